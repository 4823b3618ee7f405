import type { Report } from "../../model/finding.js";
import type { PlacedMetaEntry } from "../meta-entries.js";
import { METADATA_MARK, type ColumnName } from "./columns.js";
import type { Cell, Sheet } from "./sheet.js";
import type { Table } from "./table.js";

/** The cell with the version, if this is the sheet of metadata. */
export function versionOf({ rows: [first] }: Sheet): Cell | undefined {
  return first?.get(0)?.text === METADATA_MARK ? first.get(1) : undefined;
}

/** Each row is a key and its value, or a key, a name and a value. */
export function sheetEntries({ rows }: Sheet): PlacedMetaEntry[] {
  return rows.slice(1).flatMap((row) => {
    const [key, second, third] = [0, 1, 2].map((column) => row.get(column));
    const value = third ?? second;
    if (!key || !value) return [];
    return { key: key.text.trim(), name: third && second?.text, value: value.text, at: value.at };
  });
}

/** A CSV file has no second sheet, so some columns say which standard its rows belong to. */
export function columnEntries(tables: Table[], report: Report): PlacedMetaEntry[] {
  const cellsOf = (name: ColumnName): Cell[] => {
    const cells = tables.flatMap(({ rows, columns }) =>
      rows.flatMap((row) => row.get(columns.get(name) ?? -1) ?? []),
    );
    const seen = new Set<string>();
    return cells.filter(({ text }) => !seen.has(text.trim()) && seen.add(text.trim()));
  };
  const entries: PlacedMetaEntry[] = [];
  for (const [key, name] of [
    ["title", "standard"],
    ["status", "status"],
    ["base", "base"],
  ] as const) {
    const [first, other] = cellsOf(name);
    if (first) entries.push({ key, value: first.text, at: first.at });
    if (first && other) {
      const message = `A file holds one standard, but this row says "${other.text}" and an earlier one "${first.text}".`;
      report({ rule: key === "base" ? "syntax" : "unknown-field", message, at: other.at });
    }
  }
  for (const { text, at } of cellsOf("withheld")) {
    for (const value of text.match(/[^\s,;]+/g) ?? [])
      entries.push({ key: "hide_fields", value, at });
  }
  return entries;
}
