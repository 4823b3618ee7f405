import { FIELDS, isList, type Shape } from "../../model/fields.js";
import type { Report } from "../../model/finding.js";
import { cleanIdentifier } from "../../model/identifiers.js";
import { isStatement, kindInPath, type Kind } from "../../model/kinds.js";
import type { SpecObject } from "../../model/object.js";
import { didYouMean } from "../../model/suggest.js";
import { literalText } from "../../model/text.js";
import type { NamedKind } from "../kind-names.js";
import type { Vocabulary } from "../rows/vocabulary.js";
import type { Data, Field } from "../yaml/data.js";
import { readObject, type ObjectContext } from "../yaml/object.js";
import { lines, parts, plain, prose, references, texts } from "./cells.js";
import { columnNamed, COLUMNS, type ColumnName } from "./columns.js";
import { placeIn, type Cell, type Row } from "./sheet.js";
import type { Table } from "./table.js";

/** The syntax of a cell, where it is more than plain text. */
const SYNTAX: { [S in Shape]?: (cell: Cell) => Data } = {
  text: prose,
  texts,
  parts,
  references,
  classification: lines,
};

/** By column: the YAML field that a cell stands for. A column that is not known is absent. */
type CellReaders = Map<number, (cell: Cell) => Field | undefined>;

function readersOf({ headings, columns }: Table, kind: Kind, vocabulary: Vocabulary): CellReaders {
  const readers: CellReaders = new Map();
  const names = new Map([...columns].map(([name, column]) => [column, name]));
  for (const [column, { text }] of headings) {
    const name = names.get(column) === "kind" ? "kind" : columnNamed(text, vocabulary, kind);
    const field = FIELDS.find((each) => each.name === name);
    // Several columns may add to a list.
    if (!names.has(column) && !(field && isList(field))) continue;
    const own = name === "text" && !isStatement(kind) ? "description" : field?.yaml;
    const key = name === "identifier" ? name : own;
    const syntax = (field && SYNTAX[field.shape]) ?? plain;
    readers.set(column, (cell) => (key ? { key, at: cell.at, value: syntax(cell) } : undefined));
  }
  return readers;
}

export function readObjects(table: Table, context: ObjectContext): SpecObject[] {
  const { report, vocabulary } = context;
  const readers: { [K in Kind]?: CellReaders } = {};
  const unknown = new Set<number>();
  return table.rows.flatMap((row) => {
    if (isHeadline(row, table, report)) return [];
    const cellOf = (name: ColumnName): Cell | undefined => row.get(table.columns.get(name) ?? -1);
    const { kind, abstract } = kindOf(cellOf("kind"), cellOf("identifier")?.text ?? "", context);
    const fields: Field[] = [];
    const others: SpecObject["unknownFields"] = [];
    for (const [column, cell] of row) {
      const read = (readers[kind] ??= readersOf(table, kind, vocabulary)).get(column);
      const field = read?.(cell);
      if (field) fields.push(field);
      if (read) continue;
      const heading = table.headings.get(column);
      if (!unknown.has(column)) reportColumn(heading, cell, report);
      if (heading) unknown.add(column);
      others.push({ name: heading?.text.trim() ?? "Note", value: literalText(cell.text, cell.at) });
    }
    const at = placeIn(row, table.columns.get("identifier")!);
    const object = readObject({ type: "map", fields, at }, { kind }, context)[0]!;
    object.abstract ??= abstract;
    object.unknownFields.push(...others);
    return object;
  });
}

/** A row with one cell, which is neither an identifier nor a text, heads the rows below it. */
function isHeadline(row: Row, { columns }: Table, report: Report): boolean {
  const [[column, { text, at }]] = [...row] as [[number, Cell]];
  const isIdentifier = column === columns.get("identifier") && !/\s/.test(text.trim());
  const isObject = isIdentifier || text.trim().startsWith("/") || column === columns.get("text");
  if (row.size > 1 || isObject) return false;
  const message = `This row has only "${text.trim().slice(0, 60)}", so it is passed over as a heading.`;
  report({ rule: "unsupported-markup", message, at });
  return true;
}

function reportColumn(heading: Cell | undefined, cell: Cell, report: Report): void {
  if (heading) {
    const known = [
      ...Object.values(COLUMNS).map(([first]) => first),
      ...FIELDS.flatMap(({ label, spellings }) => (spellings ? label : [])),
    ];
    const message = `The column "${heading.text.trim()}" is not known, or repeats another.`;
    const hint = didYouMean(heading.text, known);
    report({ rule: "unknown-field", message, at: heading.at, hint });
  } else {
    const hint = "Give its column a heading. In a CSV file, quote a text that holds the delimiter.";
    report({ rule: "syntax", message: "This cell stands under no heading.", at: cell.at, hint });
  }
}

const VERBS = new Map([
  ["shall", "requirement"],
  ["should", "recommendation"],
  ["may", "permission"],
]);

function kindOf(
  cell: Cell | undefined,
  identifier: string,
  { report, vocabulary }: ObjectContext,
): NamedKind {
  const written = cell?.text.trim() ?? "";
  const named = vocabulary.kindNamed(VERBS.get(written.toLowerCase()) ?? written);
  if (cell && !named) {
    const message = `"${written}" is no kind of object.`;
    const hint = didYouMean(written, vocabulary.kindNames);
    report({ rule: "unknown-kind", message, at: cell.at, hint });
  }
  return named ?? { kind: kindInPath(cleanIdentifier(identifier)) ?? "requirement" };
}
