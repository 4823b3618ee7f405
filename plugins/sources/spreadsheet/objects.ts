import type { Report } from "../../model/finding.js";
import { cleanIdentifier } from "../../model/identifiers.js";
import { isStatement, type Kind, type SpecObject } from "../../model/object.js";
import { didYouMean } from "../../model/suggest.js";
import { literalText } from "../../model/text.js";
import { KIND_NAMES, type NamedKind } from "../kind-names.js";
import { Vocabulary } from "../rows/vocabulary.js";
import type { Data, Field } from "../yaml/data.js";
import type { FieldName } from "../yaml/fields.js";
import { readObject, type ObjectContext } from "../yaml/object.js";
import { lines, parts, plain, prose, references, texts } from "./cells.js";
import { COLUMNS, type ColumnName } from "./columns.js";
import { placeIn, type Cell, type Row } from "./sheet.js";
import type { Table } from "./table.js";

/** The YAML field that each column stands for, and the syntax of its cells. */
const FIELDS: Partial<Record<ColumnName, [FieldName, (cell: Cell) => Data]>> = {
  identifier: ["identifier", plain],
  number: ["number", plain],
  name: ["name", plain],
  class: ["belongs_to", references],
  text: ["statement", prose],
  parts: ["parts", parts],
  conditions: ["condition", texts],
  subject: ["subject", plain],
  targets: ["targets", references],
  dependencies: ["dependencies", references],
  purpose: ["purpose", prose],
  method: ["method", prose],
  steps: ["steps", parts],
  guidance: ["guidance", texts],
  examples: ["examples", texts],
  description: ["description", prose],
  indirectDependencies: ["indirect_dependency", references],
  implements: ["implements", references],
  members: ["members", references],
  references: ["reference", references],
  testType: ["type", plain],
  methodType: ["method_type", plain],
  abstract: ["abstract", plain],
  classification: ["classification", lines],
  source: ["source", plain],
};

export function readObjects(table: Table, context: ObjectContext): SpecObject[] {
  const { report } = context;
  const names = new Map([...table.columns].map(([name, column]) => [column, name]));
  const unknown = new Set<number>();
  return table.rows.flatMap((row) => {
    if (isHeadline(row, table, report)) return [];
    const cellOf = (name: ColumnName): Cell | undefined => row.get(table.columns.get(name) ?? -1);
    const { kind, abstract } = kindOf(cellOf("kind"), cellOf("identifier")?.text ?? "", report);
    const fields: Field[] = [];
    const others: SpecObject["unknownFields"] = [];
    for (const [column, cell] of row) {
      const name = names.get(column);
      const [key, syntax] = (name && FIELDS[name]) ?? [];
      if (key && syntax) {
        const own = key === "statement" && !isStatement(kind) ? "description" : key;
        fields.push({ key: own, at: cell.at, value: syntax(cell) });
      } else if (!name) {
        const heading = table.headings.get(column);
        if (!unknown.has(column)) reportColumn(heading, cell, report);
        if (heading) unknown.add(column);
        others.push({
          name: heading?.text.trim() ?? "Note",
          value: literalText(cell.text, cell.at),
        });
      }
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
    const known = Object.values(COLUMNS).map(([first]) => first);
    const message = `The column "${heading.text.trim()}" is not known, or repeats another.`;
    report({
      rule: "unknown-field",
      message,
      at: heading.at,
      hint: didYouMean(heading.text, known),
    });
  } else {
    const hint = "Give its column a heading. In a CSV file, quote a text that holds the delimiter.";
    report({ rule: "syntax", message: "This cell stands under no heading.", at: cell.at, hint });
  }
}

const VERBS: Record<string, Kind> = {
  shall: "requirement",
  should: "recommendation",
  may: "permission",
};

function kindOf(cell: Cell | undefined, identifier: string, report: Report): NamedKind {
  const written = cell?.text.trim() ?? "";
  const verb = Object.hasOwn(VERBS, written.toLowerCase()) && VERBS[written.toLowerCase()];
  const named = verb ? { kind: verb } : new Vocabulary().kindNamed(written);
  if (named) return named;
  if (cell) {
    const hint = didYouMean(written, KIND_NAMES.keys());
    report({
      rule: "unknown-kind",
      message: `"${written}" is no kind of object.`,
      at: cell.at,
      hint,
    });
  }
  const [, series, rest = ""] =
    /(?:^|\/)(req|rec|per|conf|ats)\/(.*)$/.exec(cleanIdentifier(identifier)) ?? [];
  const isMember = rest.includes("/");
  if (series === "conf" || series === "ats")
    return { kind: isMember ? "test" : "conformance-class" };
  if (series === "rec" || series === "per") {
    return { kind: series === "rec" ? "recommendation" : "permission" };
  }
  return { kind: series && !isMember ? "requirements-class" : "requirement" };
}
