import papa from "papaparse";
import { titleOf } from "../../model/spec.js";
import { COLUMNS, FORMULA_START } from "../../sources/spreadsheet/columns.js";
import type { ExportContext } from "../export-context.js";
import { hiddenKeys, metaKeys } from "../metadata.js";
import { columnsOf } from "./rows.js";

/** UTF-8 with a byte-order mark, without which Excel assumes a legacy code page. */
export function write(exporting: ExportContext): string {
  const { spec, uri, baseMissing, entries } = exporting.standard;
  const others = Object.keys(metaKeys(exporting)).filter(
    (key) => !["title", "status", "base", "hide_fields"].includes(key),
  );
  exporting.lose(`the metadata ${others.join(", ")}, which are left out`, others.length);

  const constants = [
    [COLUMNS.standard[0], titleOf(spec)],
    [COLUMNS.status[0], spec.meta.status],
    [COLUMNS.base[0], baseMissing ? "" : uri],
    [COLUMNS.withheld[0], hiddenKeys(exporting).join(", ")],
  ] as const;
  const columns = [
    ...columnsOf(exporting),
    ...constants.flatMap(([heading, cell]) =>
      cell ? { heading, cells: entries.map(() => cell) } : [],
    ),
  ];
  const guard = (cell: string): string => (cell && FORMULA_START.test(cell) ? `'${cell}` : cell);
  const rows = [
    columns.map(({ heading }) => guard(heading)),
    ...entries.map((_, row) => columns.map(({ cells }) => guard(cells[row]!))),
  ];
  // Where Excel splits at semicolons or tabs, what follows one must not become a cell of its own.
  const quotes = (cell: string): boolean => cell.includes(";") || cell.includes("\t");
  return `\ufeff${papa.unparse(rows, { newline: "\r\n", quotes })}\r\n`;
}
