import { startOf, type Position, type Report } from "../../model/finding.js";
import { Lines } from "../lines.js";
import { after, blankAt, linesOf, marginOf, trimmed, type Code, type Line } from "./lines.js";

/** Where a string or a comment ends; undefined if it never does. Comments nest, and hold strings. */
export function closingOf(text: string, start: number): number | undefined {
  if (text[start] === '"') return text.indexOf('"', start + 1) + 1 || undefined;
  const marks = /\(\*|\*\)|"/g;
  marks.lastIndex = start + 2;
  for (let depth = 1, match; (match = marks.exec(text));) {
    if (match[0] === '"') {
      // Coq would refuse a lone quotation mark in prose, but it must not cost the rest of the file.
      const string = text.slice(match.index, closingOf(text, match.index) ?? match.index + 1);
      if (!string.includes("|*)") || !string.includes("\n"))
        marks.lastIndex = match.index + string.length;
    } else if ((depth += match[0] === "(*" ? 1 : -1) === 0) return marks.lastIndex;
  }
  return undefined;
}

const ESCAPES = 'In prose, write "(\\ *" for "(*" and "*\\ )" for "*)".';

/** The file's comments of prose, as lines, and the code between them. */
function piecesOf(text: string, file: string, report: Report): (Line[] | Code)[] {
  const places = new Lines(text, startOf(file));
  const pieces: (Line[] | Code)[] = [];
  const fault = (offset: number, message: string, hint?: string): void =>
    report({ rule: "syntax", message, hint, at: places.positionOf(offset) });
  let [done, isSound] = [0, true];
  const addCode = (end: number): void => {
    const source = text.slice(done, end);
    if (source.trim()) pieces.push({ source, at: places.positionOf(done) });
  };
  const marks = /\(\*\|?|\|\*\)|"/g;
  for (let match; (match = marks.exec(text));) {
    const [{ index }, [mark]] = [match, match];
    if (mark === "|*)") {
      if (isSound) fault(index, 'This "|*)" closes no comment.', ESCAPES);
      continue;
    }
    // After one fault, only the marks of prose are trusted.
    let end: number | undefined = isSound ? closingOf(text, index) : undefined;
    if (end === undefined && isSound) {
      const what = mark === '"' ? "string" : "comment";
      fault(index, `This ${what} is never closed.`, mark === "(*|" ? ESCAPES : undefined);
      isSound = false;
    }
    if (mark === "(*|") {
      const close = end ?? text.indexOf("|*)", index + 3);
      end ??= close < 0 ? text.length : close + 3;
      addCode(index);
      const prose = text.slice(index + 3, end).replace(/\|?\*\)$/, "");
      pieces.push(proseLines(prose, places.positionOf(index + 3)));
      done = end;
    }
    marks.lastIndex = end ?? marks.lastIndex;
  }
  addCode(text.length);
  return pieces;
}

/** Prose may be indented as its comment is, or line up under words on the comment's first line. */
function proseLines(prose: string, start: Position): Line[] {
  const unescaped = prose.replaceAll("(\\ *", "(*").replaceAll("*\\ )", "*)");
  const [first, ...rest] = linesOf(unescaped, start) as [Line, ...Line[]];
  const margin = marginOf(rest);
  const opensBlock = /^(?:\.\.|[-*+]) |::$/.test(first.text);
  const own = first.text ? first.at.column - 1 : start.column - 4;
  const isAligned = margin > own || (margin === own && !opensBlock);
  for (const line of rest) line.indent -= isAligned ? own : Math.min(margin, start.column - 4);
  return trimmed([{ ...first, indent: 0 }, ...rest]);
}

const HEADER = /^\.\. +(?:coq|rocq)::/;

/** The index of the `.. coq::` that a comment ends in, or -1. */
function headerIn(prose: Line[]): number {
  const index = prose.findLastIndex(({ text }) => HEADER.test(text));
  return index >= 0 && marginOf(prose.slice(index + 1)) > prose[index]!.indent ? index : -1;
}

/**
 * A literate file as prose, with one line for each stretch of code. That line is inside a note or
 * an object only where a `.. coq::` puts it there, or where the prose around it continues one.
 */
export function weave(text: string, file: string, report: Report): Line[] {
  const pieces = piecesOf(text, file, report);
  return pieces.flatMap((piece, index) => {
    if (Array.isArray(piece)) {
      const [header, last] = [headerIn(piece), piece.at(-1)];
      const lines = header > 0 ? piece.toSpliced(header, 0, blankAt(piece[header]!.at)) : piece;
      return last ? [...lines, blankAt(last.at)] : [];
    }
    const [before = [], next = []] = [pieces[index - 1], pieces[index + 1]] as Line[][];
    const header = before[headerIn(before)];
    const inside = Math.max(before[0]?.indent ?? 0, next[0]?.indent ?? 0);
    const indent = header?.indent ?? Math.min(before.at(-1)?.indent ?? 0, inside);
    const flags = header && after(header, header.text.indexOf("::") + 2);
    const { at } = linesOf(piece.source, piece.at).find((line) => line.text)!;
    return [{ indent, text: "\ufffc", at, code: { ...piece, flags } }, blankAt(at)];
  });
}
