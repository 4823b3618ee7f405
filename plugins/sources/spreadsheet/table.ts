import { looksLikeIdentifier } from "../../model/identifiers.js";
import type { Vocabulary } from "../rows/vocabulary.js";
import { columnNamed, CONTINUED, isOwnHeading, type ColumnName } from "./columns.js";
import type { Cell, Row, Sheet } from "./sheet.js";

/** The part of a sheet that holds objects. */
export interface Table {
  /** What stands above the headings. */
  above: Row[];
  headings: Row;
  /** The index of each known column. */
  columns: Map<ColumnName, number>;
  rows: Row[];
}

const MOST_ROWS_ABOVE = 50;

/** The headings are the first row that names the identifier and one more column. */
export function tableOf({ rows }: Sheet, vocabulary: Vocabulary): Table | undefined {
  const index = rows.slice(0, MOST_ROWS_ABOVE).findIndex((row) => {
    const names = new Set(
      [...row.values()].flatMap(({ text }) => columnNamed(text, vocabulary) ?? []),
    );
    return names.has("identifier") && names.size > 1;
  });
  const headings = rows[index];
  if (!headings) return undefined;
  // A long table may repeat its headings.
  const body = rows
    .slice(index + 1)
    .filter((row) => [...row].some(([column, { text }]) => text !== headings.get(column)?.text));
  joinContinued(headings, body);
  const columns = columnsOf(headings, body, vocabulary);
  const above = rows.slice(0, index);
  return { above, headings, columns, rows: joinMerged(body, columns.get("identifier")!) };
}

function columnsOf(headings: Row, rows: Row[], vocabulary: Vocabulary): Table["columns"] {
  const kindNamed = (text: string): unknown => vocabulary.kindNamed(text);
  const holds = (column: number, test: (text: string) => unknown): boolean =>
    rows.some((row) => test(row.get(column)?.text.trim() ?? ""));
  const columns: Table["columns"] = new Map();
  const rank = ({ text }: Cell): number => (isOwnHeading(text, vocabulary) ? 0 : 1);
  for (const [column, heading] of [...headings].sort(
    ([, one], [, other]) => rank(one) - rank(other),
  )) {
    let name = columnNamed(heading.text, vocabulary);
    // "Type" may mean the kind or the type of a test, and "ID" a committee's own key.
    if (name === "testType" && !columns.has("kind") && holds(column, kindNamed)) name = "kind";
    const earlier = name && columns.get(name);
    const isBetter =
      earlier === undefined ||
      (name === "identifier" && rank(heading) === 0 && !holds(earlier, looksLikeIdentifier)) ||
      (name === "kind" && !holds(earlier, kindNamed));
    if (name && isBetter) columns.set(name, column);
  }
  return columns;
}

function joinContinued(headings: Row, rows: Row[]): void {
  const byHeading = new Map([...headings].map(([column, { text }]) => [text + CONTINUED, column]));
  for (const [column, { text }] of headings) {
    const first = byHeading.get(text);
    if (first === undefined) continue;
    headings.delete(column);
    for (const row of rows) {
      append(row, first, row.get(column), "");
      row.delete(column);
    }
  }
}

/** Rows that share one merged identifier are one object. */
function joinMerged(rows: Row[], identifier: number): Row[] {
  const joined: Row[] = [];
  for (const row of rows) {
    const top = row.get(identifier)?.repeats && joined.at(-1);
    if (!top) joined.push(row);
    else for (const [column, cell] of row) if (!cell.repeats) append(top, column, cell, "\n\n");
  }
  return joined;
}

function append(row: Row, column: number, cell: Cell | undefined, gap: string): void {
  const earlier = row.get(column);
  if (cell) row.set(column, earlier ? { ...earlier, text: earlier.text + gap + cell.text } : cell);
}
