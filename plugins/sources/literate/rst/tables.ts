import { linesOf, trimmed, type Line } from "../lines.js";
import type { Cell, Table } from "./tree.js";

export const GRID_BORDER = /^\+-[-+]*-\+$/;
export const SIMPLE_BORDER = /^=+(?: +=+)+$/;

const WIDE =
  /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff01-\uff60\p{Emoji_Presentation}]/u;

/** A table as it is drawn: for each line, what stands in each column of the screen. */
class Drawing {
  readonly rows: string[][];

  constructor(readonly lines: Line[]) {
    this.rows = lines.map(({ indent, text }) => {
      const whole = " ".repeat(Math.max(0, indent - lines[0]!.indent)) + text;
      return (whole.match(/\P{M}\p{M}*/gu) ?? []).flatMap((it) => (WIDE.test(it) ? [it, ""] : it));
    });
  }

  /** The lines within a rectangle, without its far edges. */
  cut(top: number, bottom: number, left: number, right: number): Line[] {
    const cut = this.lines.slice(top, bottom).flatMap(({ at, indent }, index) => {
      const row = this.rows[top + index]!;
      const before = row.slice(0, left).join("").length - (indent - this.lines[0]!.indent);
      return linesOf(row.slice(left, right).join(""), { ...at, column: at.column + before });
    });
    return trimmed(cut);
  }
}

const spanning = (count: number): number | undefined => (count > 1 ? count : undefined);

/** Undefined if its lines do not close. */
export function gridTable(lines: Line[]): Table<Line[]> | undefined {
  const drawing = new Drawing(lines);
  const { rows } = drawing;
  const width = rows[0]!.length;
  if (rows.some((row) => row.length !== width)) return undefined;
  const isAcross = (y: number, from: number, to: number): boolean =>
    rows[y]![from] === "+" && rows[y]!.slice(from, to).every((sign) => /[-=+]/.test(sign));
  const isDown = (y: number, x: number): boolean => /[|+]/.test(rows[y]?.[x] ?? "");
  /** The first corner down and to the right that closes a box. */
  const cornerFrom = (top: number, left: number): [number, number] | undefined => {
    for (let x = left + 1; /[-=+]/.test(rows[top]![x] ?? ""); x++) {
      for (let y = top + 1; rows[top]![x] === "+" && isDown(y, x) && isDown(y, left); y++)
        if (rows[y]![x] === "+" && isAcross(y, left, x)) return [y, x];
    }
    return undefined;
  };

  const boxes: [top: number, bottom: number, left: number, right: number][] = [];
  /** For each column, the line down to which boxes cover it. */
  const covered = new Array<number>(width - 1).fill(0);
  for (let top = 0; top < rows.length - 1; top++) {
    for (let left = covered.indexOf(top); left >= 0; left = covered.indexOf(top, left)) {
      const [bottom, right] = cornerFrom(top, left) ?? [];
      if (!bottom || !right) return undefined;
      boxes.push([top, bottom, left, right]);
      covered.fill(bottom, left, right);
    }
  }
  const ranksOf = (edges: number[]): Map<number, number> =>
    new Map([...new Set(edges)].sort((a, b) => a - b).map((edge, rank) => [edge, rank]));
  const ys = ranksOf(boxes.flatMap((box) => box.slice(0, 2)));
  const xs = ranksOf(boxes.flatMap((box) => box.slice(2)));
  const cells = Array.from({ length: ys.size - 1 }, (): Cell<Line[]>[] => []);
  for (const [top, bottom, left, right] of boxes) {
    cells[ys.get(top)!]!.push({
      content: drawing.cut(top + 1, bottom, left + 1, right),
      rowspan: spanning(ys.get(bottom)! - ys.get(top)!),
      colspan: spanning(xs.get(right)! - xs.get(left)!),
    });
  }
  const head = ys.get(lines.findIndex(({ text }) => /^\+=[=+]*$/.test(text))) ?? 0;
  return boxes.length > 0 ? { rows: cells, head } : undefined;
}

/** `lines` run from its first border to its last. Undefined if text stands between two columns. */
export function simpleTable(lines: Line[]): Table<Line[]> | undefined {
  const drawing = new Drawing(lines);
  const columnsOf = (text: string): [number, number][] =>
    Array.from(text.matchAll(/[-=]+/g), ({ index, 0: rule }) => [index, index + rule.length]);
  const columns = columnsOf(lines[0]!.text);
  const isRule = ({ text, indent }: Line): boolean =>
    indent === lines[0]!.indent && /^(?:=[= ]*|--[- ]*)$/.test(text);
  const table: Table<Line[]> = { rows: [], head: 0 };
  for (let top = 1, bottom; top < lines.length - 1; top = bottom) {
    bottom = top + 1;
    if (lines[top]!.text.startsWith("=") && isRule(lines[top]!)) table.head = table.rows.length;
    if (!lines[top]!.text || isRule(lines[top]!)) continue;
    // A line with nothing in the first column continues the row.
    const continues = ({ text, indent }: Line): boolean =>
      !text || indent - lines[0]!.indent >= columns[0]![1];
    while (bottom < lines.length - 1 && continues(lines[bottom]!)) bottom++;
    const own = isRule(lines[bottom]!) ? columnsOf(lines[bottom]!.text) : columns;
    const row: Cell<Line[]>[] = [];
    for (const [index, [left, right]] of own.entries()) {
      const next = own[index + 1]?.[0];
      if (next && drawing.cut(top, bottom, right, next).length > 0) return undefined;
      const spanned =
        own === columns ? [] : columns.filter(([start]) => start >= left && start < right);
      row.push({
        content: drawing.cut(top, bottom, left, next ?? Infinity),
        colspan: spanning(spanned.length),
      });
    }
    table.rows.push(row);
  }
  return table;
}
