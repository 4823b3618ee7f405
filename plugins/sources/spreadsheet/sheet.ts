import type { Position } from "../../model/finding.js";
import { letter } from "../../model/numbering.js";

export interface Cell {
  text: string;
  at: Position;
  /** It lies in a merged range, and repeats the cell at the top of that. */
  repeats?: boolean;
}

/** The cells that hold something, by the index of their column. */
export type Row = Map<number, Cell>;

/** The rows that hold something, whatever file they came from. */
export interface Sheet {
  rows: Row[];
}

/** `row` and `column` count from 1. */
export function cellName(sheet: string | undefined, row: number, column: number): string {
  return `${sheet === undefined ? "" : `sheet "${sheet}", `}cell ${letter(column)}${row}`;
}

/** The place of an empty cell in a row. */
export function placeIn(row: Row, column: number): Position {
  const { at } = row.values().next().value!;
  return { ...at, cell: at.cell!.replace(/[A-Z]+(?=\d+$)/, letter(column + 1)) };
}
