import path from "node:path";
import type { Position } from "../../model/finding.js";
import { bisect } from "../../model/lists.js";

/** A line that is written in a file or generated, with the place that it comes from. */
export interface SourceLine {
  text: string;
  at: Position;
  /** Of a generated line: its runs of text, in order. */
  pieces?: Piece[];
}

export interface Piece {
  /** Its offset in the line. */
  start: number;
  at: Position;
  /** It is a value, and so is never run as a template or a generator. */
  isData: boolean;
}

export function splitLines(text: string): string[] {
  return text.replace(/\r?\n$/, "").split(/\r\n?|\n/);
}

export function fileLines(text: string, file: string): SourceLine[] {
  return splitLines(text).map((each, index) => ({
    text: each,
    at: { file, line: index + 1, column: 1 },
  }));
}

/** The paths that the name of a partial template may mean. */
export function partialPaths(name: string): string[] {
  const { dir, base } = path.posix.parse(name);
  return [`_${base}.liquid`, `${base}.liquid`, `_${base}.adoc`, base].map((each) =>
    path.posix.join(dir, each),
  );
}

/** What the markup at `at` makes of a value at `data`. Nothing in it is run again. */
export function dataLines(text: string, at: Position, data?: Position): SourceLine[] {
  const place = { ...at, generated: { data } };
  const pieces = [{ start: 0, at: place, isData: true }];
  return text.split(/\r\n?|\n/).map((each) => ({ text: each, at: place, pieces }));
}

/** The index of the piece that has an offset. A row of a table may have thousands. */
function pieceAt(pieces: readonly Piece[], offset: number): number {
  return bisect(pieces.length - 1, (index) => pieces[index + 1]!.start > offset);
}

export function positionIn({ at, pieces = [] }: SourceLine, offset: number): Position {
  const piece = pieces[pieceAt(pieces, offset)] ?? { start: 0, at, isData: false };
  if (piece.isData || offset === piece.start) return piece.at;
  return { ...piece.at, column: piece.at.column + offset - piece.start };
}

/** Whether a value gave any of the characters from `start` to `end`. */
export function holdsData({ pieces = [] }: SourceLine, start = 0, end = Infinity): boolean {
  for (let index = pieceAt(pieces, start); (pieces[index]?.start ?? end) < end; index++)
    if (pieces[index]!.isData) return true;
  return false;
}

// Noncharacters, which no text has.
const [SIGNS, MASKS] = ["\\{}%\"'|", "\ufdd0\ufdd1\ufdd2\ufdd3\ufdd4\ufdd5\ufdd6"];

/** The text of a line, in which no backslash escapes, and no value opens or closes a tag or a string. */
export function masked(line: SourceLine): string {
  return line.text.replace(line.pieces ? /[\\{}%"'|]/g : /\\/g, (sign, offset: number) =>
    sign === "\\" || holdsData(line, offset, offset + 1) ? MASKS[SIGNS.indexOf(sign)]! : sign,
  );
}

export function unmasked(text: string): string {
  return text.replace(/[\ufdd0-\ufdd6]/g, (mask) => SIGNS[MASKS.indexOf(mask)]!);
}
