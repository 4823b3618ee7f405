import { createRequire } from "node:module";
import type Papa from "papaparse";
import { fixAt } from "../../../model/finding.js";
import { partLabel } from "../../rows/vocabulary.js";
import { directiveOf, optionOf, type Directive } from "../directive.js";
import { BOXES, contentOf, leafOf, openingOf } from "../directives.js";
import { after, endOf, endOfIndented, hanging, linesOf, wordsIn, type Line } from "../lines.js";
import type { Parser } from "./parser.js";
import type { Block, Table } from "./tree.js";

const DIRECTIVE = /^([\p{L}\d]+(?:[-_.:+][\p{L}\d]+){0,20}) ?::(?=\s|$)/u;
const TARGET = /^_(?:`([^`]+)`|((?:[^:\\]|\\.|:(?! |$)){1,500}?)) ?:(?=\s|$)/;
const NOTE = /^\[(\*|#|#?[\p{L}\d][\p{L}\d_.:+-]*)\](?=\s|$)/u;
const SUBSTITUTION = /^\|(\S[^|]*)\|(?=\s)/;
const MISTYPED = /^([\w-]+)(:+)/;
const WITH_CONTENT =
  /^(?:coq|rocq|code(?:-block)?|sourcecode|math|(?:literal)?include|image|figure|(?:csv-|list-)?table|(?:plant)?uml|raw|epigraph|parsed-literal)$/;
const WITHOUT_BODY =
  /^(?:image|(?:literal)?include|highlight|(?:default-)?role|generated|contents|sectnum)$/;
/** The options of a directive that holds prose. Any other is the start of its text. */
const SETTINGS =
  /^(?:name|class|label|collapsible|difficulty|optional|columns|sorted|heading-level)$/i;

/**
 * Adds what a line opens that starts with "..": a directive, a target, a note or a substitution.
 * Anything else there is a comment. Gives the line after it.
 */
export function explicitAt(
  lines: Line[],
  index: number,
  out: Block[],
  parser: Parser,
): number | undefined {
  const line = lines[index]!;
  if (!/^(?:\.\.|__)(?:\s|$)/.test(line.text)) return undefined;
  // Two dots alone only end what stands before them.
  if (line.text === ".." && !lines[index + 1]?.text) return index + 1;
  const first = after(line, 2);
  const { names } = parser;
  const { at } = first;
  const target = line.text.startsWith("__") ? ["", "_"] : TARGET.exec(first.text);
  // An address ends at a gap, and what is indented after that is text.
  const end = target
    ? endOf(lines, index + 1, ({ text, indent }) => !text || indent <= line.indent)
    : endOfIndented(lines, index);
  const rest = lines.slice(index + 1, end);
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
    const added = names.addNote(note[1]!, at);
    out.push({
      type: "note",
      note: added,
      blocks: parser.blocks(hanging(after(first, note[0].length), rest)),
      at,
    });
  } else if (directive && substitution) names.addSubstitution(substitution[1]!, directive);
  else if (directive) {
    addDirective(directive, out, parser);
    if (WITHOUT_BODY.test(directive.name)) parser.blocks(directive.body, out);
  } else reportMistyped(first, parser);
  return end;
}

function directiveAt(line: Line, rest: Line[], { reading }: Parser): Directive | undefined {
  const [marker, name] = DIRECTIVE.exec(line.text) ?? [];
  if (!marker || !name) return undefined;
  const { vocabulary } = reading.context;
  const first = after(line, marker.length);
  const meaning = name === "class" ? undefined : vocabulary.fieldNamed(name, "test");
  const hasLabel = meaning === "parts" && partLabel(first.text) !== undefined;
  const other = meaning && !hasLabel ? "text" : openingOf(name.toLowerCase());
  const opening = vocabulary.kindNamed(name) ? "object" : other;
  return directiveOf({ ...line, text: name }, first, rest, opening);
}

function addDirective(directive: Directive, out: Block[], parser: Parser): void {
  const { name, at, options, body } = directive;
  const { names, reading } = parser;
  const { vocabulary } = reading.context;
  const isLeaf = leafOf(directive) !== undefined;
  if (name === "include" && !isLeaf) {
    if (/^<.*>$/.test(wordsIn(directive.argument))) names.hasEntities = true;
    else reading.include(directive, (included) => parser.blocks(included, out));
    return;
  }
  const isObject = vocabulary.kindNamed(name) !== undefined;
  const label = optionOf(directive, "name") ?? optionOf(directive, "label");
  if (label && !isObject)
    out.push({ type: "target", target: names.addTarget(label, undefined, at), at });
  const fields = isObject ? options.map((option) => parser.field(option)) : [];
  let blocks: Block[] = [];
  if (name === "csv-table")
    blocks = [{ type: "table", at, ...parser.table(csvTable(directive, parser)) }];
  else if (!isLeaf && name !== "parsed-literal" && !WITHOUT_BODY.test(name))
    blocks = parser.blocks(body);
  const holdsProse = BOXES.has(name) || (!isLeaf && vocabulary.fieldNamed(name, "test"));
  const said = holdsProse && !isObject ? options.filter((it) => !SETTINGS.test(it.name)) : [];
  if (said[0]) {
    blocks.unshift({ type: "fields", fields: said.map((it) => parser.field(it)), at: said[0].at });
    directive.options = options.filter((it) => !said.includes(it));
  }
  out.push({ type: "directive", directive, blocks, fields, at });
}

function csvTable(directive: Directive, { reading }: Parser): Table<Line[]> {
  const { parse } = createRequire(import.meta.url)("papaparse") as typeof Papa;
  const given = optionOf(directive, "delim") ?? ",";
  const delimiter = given === "tab" ? "\t" : given === "space" ? " " : given[0];
  const rowsOf = (text: string, delimiter = ","): string[][] => {
    // A space may stand between a comma and the quotation mark after it.
    const tight = text.replace(/("(?:[^"]|"")*")|(?<=^|[,;|]) +(?=")/gm, "$1");
    const { data, errors } = parse<string[]>(tight, { delimiter, skipEmptyLines: true });
    if (errors.length > 0)
      reading.warn(
        "A quotation mark in this table is not closed, so its cells run together.",
        directive.at,
      );
    return data;
  };
  if (optionOf(directive, "quote") ?? optionOf(directive, "escape"))
    reading.warn(
      'The options ":quote:" and ":escape:" are not read.',
      directive.at,
      'Quote with ", and double it inside a cell.',
    );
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
function reportMistyped({ text, at }: Line, { reading }: Parser): void {
  const [typed, name = ""] = MISTYPED.exec(text) ?? [];
  const isKind = typed && reading.context.vocabulary.kindNamed(name);
  if (!isKind && !(BOXES.has(name) && name !== "todo") && !WITH_CONTENT.test(name)) return;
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
