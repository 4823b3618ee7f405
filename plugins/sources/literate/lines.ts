import type { Position } from "../../model/finding.js";

/** A stretch of Coq between two comments of prose. */
export interface Code {
  source: string;
  at: Position;
  /** What the directive before it says, such as "none". */
  flags?: Line;
}

/** A line of prose, which knows its place wherever it is moved. */
export interface Line {
  indent: number;
  /** Without the white space around it. */
  text: string;
  /** Of the text. */
  at: Position;
  /** The line stands for this. */
  code?: Code;
}

const TAB = 8;

export function linesOf(text: string, start: Position): Line[] {
  return text.split("\n").map((whole, index) => {
    const lead = /^[ \t\f]*/.exec(whole)![0];
    let indent = 0;
    for (const space of lead) indent += space === "\t" ? TAB - (indent % TAB) : 1;
    const column = (index === 0 ? start.column : 1) + lead.length;
    const at = { file: start.file, line: start.line + index, column };
    return { indent, text: whole.slice(lead.length).trimEnd(), at };
  });
}

export const blankAt = (at: Position): Line => ({ indent: 0, text: "", at });

/** What is left of a line after so many characters, and the spaces that follow them. */
export function after({ indent, text, at }: Line, count: number): Line {
  const rest = text.slice(count).trimStart();
  const skipped = text.length - rest.length;
  return { indent: indent + skipped, text: rest, at: { ...at, column: at.column + skipped } };
}

/** Infinite if all are blank. */
export function marginOf(lines: readonly Line[]): number {
  return lines.reduce(
    (least, { indent, text }) => (text ? Math.min(least, indent) : least),
    Infinity,
  );
}

/** Without blank lines at either end. */
export function trimmed(lines: readonly Line[]): Line[] {
  const first = lines.findIndex(({ text }) => text);
  return first < 0 ? [] : lines.slice(first, lines.findLastIndex(({ text }) => text) + 1);
}

/** The index of the first line from `start` on that passes the test, or else their number. */
export function endOf(
  lines: readonly Line[],
  start: number,
  ends: (line: Line) => boolean,
): number {
  while (start < lines.length && !ends(lines[start]!)) start++;
  return start;
}

/** The end of the lines after one that are indented more than it. */
export function endOfIndented(lines: readonly Line[], index: number): number {
  const { indent } = lines[index]!;
  return endOf(lines, index + 1, (line) => line.text !== "" && line.indent <= indent);
}

/** A text that starts after a marker, and goes on below at an indentation of its own. */
export function hanging(first: Line, rest: readonly Line[]): Line[] {
  const margin = marginOf(rest);
  return [margin === Infinity ? first : { ...first, indent: margin }, ...rest];
}

export function wordsIn(lines: readonly Line[]): string {
  return lines
    .map(({ text }) => text)
    .join(" ")
    .trim();
}

/** As they are written, less their common indentation. */
export function verbatim(lines: readonly Line[]): string {
  const margin = marginOf(lines);
  return trimmed(lines)
    .map(({ indent, text }) => text && " ".repeat(indent - margin) + text)
    .join("\n");
}
