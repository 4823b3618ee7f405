import { printable } from "../model/printable.js";
import type { Position } from "../model/finding.js";

/** A source line, cut to a readable length, in three pieces. */
export interface Excerpt {
  before: string;
  marked: string;
  after: string;
}

const CONTEXT = 70;

/** The offsets of what `message` quotes, if that stands at the column, and else of the word there. */
export function spanOf(
  line: string,
  column: number,
  message: string,
): [start: number, end: number] {
  const start = Math.min(column - 1, line.length);
  const rest = line.slice(start, start + 400);
  const opening = /^["']?/.exec(rest)![0].length;
  const quoted = [...message.matchAll(/"([^"]+)"/g)]
    .map((match) => match[1]!)
    .filter((value) => rest.startsWith(value, opening))
    .reduce((longest, value) => (value.length > longest.length ? value : longest), "");
  const word =
    /^(?:"[^"]{1,200}"|[\p{L}\p{N}_-]+(?=[.,;:!?]?(?:[\s"')\]<]|$))|\S{1,70})/u.exec(rest)?.[0] ??
    rest.slice(0, 1);
  return [start, start + (quoted ? quoted.length + 2 * opening : word.length)];
}

export function excerptOf(
  lines: readonly string[],
  at: Position,
  message: string,
): Excerpt | undefined {
  const line = lines[at.line - 1];
  if (!line?.trim()) return undefined;
  const [start, end] = spanOf(line, at.column, message);
  return {
    before: printable(
      start > CONTEXT ? `…${line.slice(start - CONTEXT, start)}` : line.slice(0, start),
    ),
    marked: printable(line.slice(start, end)),
    after: printable(
      line.length > end + CONTEXT
        ? `${line.slice(end, end + CONTEXT)}…`
        : line.slice(end).trimEnd(),
    ),
  };
}
