import { createRequire } from "node:module";
import type Papa from "papaparse";
import { fixAt } from "../../../model/finding.js";
import { partLabel } from "../../rows/vocabulary.js";
import { directiveOf, optionOf, type Directive } from "../directive.js";
import { BOXES, contentOf, leafOf, openingOf } from "../directives.js";
import { after, endOfIndented, hanging, linesOf, wordsIn, type Line } from "../lines.js";
import type { Block, Parsing, Table } from "./tree.js";

const DIRECTIVE = /^([\p{L}\d]+(?:[-_.:+][\p{L}\d]+){0,20}) ?::(?=\s|$)/u;
const TARGET = /^_(?:`([^`]+)`|((?:[^:\\]|\\.|:(?! |$)){1,500}?)) ?:(?=\s|$)/;
const NOTE = /^\[(\*|#|#?[\p{L}\d][\p{L}\d_.:+-]*)\](?=\s|$)/u;
const SUBSTITUTION = /^\|(\S[^|]*)\|(?=\s)/;
const MISTYPED = /^([\w-]+)(:+)/;

/**
 * Adds what a line opens that starts with "..": a directive, a target, a note or a substitution.
 * Anything else there is a comment. Gives the line after it.
 */
export function explicitAt(
  lines: Line[],
  index: number,
  out: Block[],
  parser: Parsing,
): number | undefined {
  const line = lines[index]!;
  if (!/^(?:\.\.|__)(?:\s|$)/.test(line.text)) return undefined;
  // Two dots alone only end what stands before them.
  if (line.text === ".." && !lines[index + 1]?.text) return index + 1;
  const end = endOfIndented(lines, index);
  const [first, rest] = [after(line, 2), lines.slice(index + 1, end)];
  const { names } = parser;
  const { at } = first;

  const target = line.text.startsWith("__") ? ["", "_"] : TARGET.exec(first.text);
  const note = NOTE.exec(first.text);
  const substitution = SUBSTITUTION.exec(first.text);
  const directive = directiveAt(after(first, substitution?.[0].length ?? 0), rest, parser);
  if (target) {
    const address = after(first, target[0]!.length);
    const name = (target[1] ?? target[2]!).replace(/\\(.)/g, "$1");
    const own = names.addTarget(
      name,
      wordsIn([address, ...rest]) || undefined,
      address.text ? address.at : at,
    );
    // Targets in a row all lead where the last one does.
    for (let last = out.at(-1); own.address && last?.type === "target"; last = out.at(-1)) {
      last.target.address = own.address;
      out.pop();
    }
    if (!own.address) out.push({ type: "target", target: own, at });
  } else if (note) {
    const added = names.addNote(note[1]!);
    out.push({
      type: "note",
      note: added,
      blocks: parser.blocks(hanging(after(first, note[0].length), rest)),
      at,
    });
  } else if (directive && substitution) names.addSubstitution(substitution[1]!, directive);
  else if (directive) addDirective(directive, out, parser);
  else reportMistyped(first, parser);
  return end;
}

function directiveAt(line: Line, rest: Line[], { reading }: Parsing): Directive | undefined {
  const [marker, name] = DIRECTIVE.exec(line.text) ?? [];
  if (!marker || !name) return undefined;
  const { vocabulary } = reading.context;
  const first = after(line, marker.length);
  const meaning = /^(?:title|class)$/.test(name) ? undefined : vocabulary.fieldNamed(name, "test");
  const hasLabel = meaning === "parts" && partLabel(first.text) !== undefined;
  const other = meaning && !hasLabel ? "text" : openingOf(name.toLowerCase());
  const opening = vocabulary.kindNamed(name) ? "object" : other;
  return directiveOf({ ...line, text: name }, first, rest, opening);
}

function addDirective(directive: Directive, out: Block[], parser: Parsing): void {
  const { name, at, options, body } = directive;
  const { names, reading } = parser;
  const isLeaf = leafOf(directive) !== undefined;
  if (name === "include" && !isLeaf) {
    if (/^<.*>$/.test(wordsIn(directive.argument))) names.hasEntities = true;
    else reading.include(directive, (included) => parser.blocks(included, out));
    return;
  }
  const isObject = reading.context.vocabulary.kindNamed(name) !== undefined;
  const label = optionOf(directive, "name") ?? optionOf(directive, "label");
  if (label && !isObject)
    out.push({ type: "target", target: names.addTarget(label, undefined, at), at });
  const fields = isObject ? options.map((option) => parser.field(option)) : [];
  let blocks: Block[] = [];
  if (name === "csv-table")
    blocks = [{ type: "table", at, ...parser.table(csvTable(directive, parser)) }];
  else if (!isLeaf && name !== "parsed-literal") blocks = parser.blocks(body);
  out.push({ type: "directive", directive, blocks, fields, at });
}

function csvTable(directive: Directive, { reading }: Parsing): Table<Line[]> {
  const { parse } = createRequire(import.meta.url)("papaparse") as typeof Papa;
  const given = optionOf(directive, "delim") ?? ",";
  const delimiter = given === "tab" ? "\t" : given === "space" ? " " : given[0];
  const rowsOf = (text: string, delimiter = ","): string[][] => {
    // A space may stand between a comma and the quotation mark after it.
    const tight = text.replace(/("(?:[^"]|"")*")|(?<=^|[,;|]) +(?=")/gm, "$1");
    return parse<string[]>(tight, { delimiter, skipEmptyLines: true }).data;
  };
  const head = rowsOf(optionOf(directive, "header") ?? "");
  const rows = [...head, ...rowsOf(contentOf(directive, reading), delimiter)];
  let { at } = directive;
  reading.spend("table cells", rows.flat().length, at);
  const cellOf = (text: string): { content: Line[] } => {
    if (!optionOf(directive, "file"))
      at = reading.context.files.locate(at, text.trim().split(/["\n]/)[0]!);
    return { content: linesOf(text.trim(), at) };
  };
  return {
    rows: rows.map((row) => row.map(cellOf)),
    head: head.length + (Number(optionOf(directive, "header-rows")) || 0),
  };
}

/** A directive with a slip in its colons is a comment, and all its text would go without a word. */
function reportMistyped({ text, at }: Line, { reading }: Parsing): void {
  const [typed, name = ""] = MISTYPED.exec(text) ?? [];
  const isKind = typed && reading.context.vocabulary.kindNamed(name);
  if (
    !isKind &&
    !(BOXES.has(name) && name !== "todo") &&
    !/^(?:coq|code|math|include|image|figure)$/.test(name)
  )
    return;
  reading.context.report({
    rule: isKind ? "unread-object" : "unsupported-markup",
    message: "This is a comment and no directive, so it is left out.",
    at,
    hint: `Write ".. ${name}:: ", with two colons and a space.`,
    fix: isKind
      ? fixAt(at, typed.length, `${name}::${/^\S/.test(text.slice(typed.length)) ? " " : ""}`)
      : undefined,
  });
}
