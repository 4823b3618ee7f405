import type { Position, Report } from "../../model/finding.js";
import { didYouMean } from "../../model/suggest.js";
import { Lines } from "../lines.js";
import { closingOf } from "./coq.js";
import { linesOf, verbatim, type Code } from "./lines.js";

const OUTPUTS = ["out", "goals", "hyps", "ccls", "messages"];
const FILTERS = ["in", ...OUTPUTS].flatMap((name) => [name, `no-${name}`]);
const FLAGS = ["all", "none", "fold", "unfold", "fails", "succeeds", ...FILTERS];

/** A word, or a path into the prover's output such as `-.g#1.h(n = 0)`. */
const FLAG = /(?:[^\s({]|\([^()]*\)|\{[^{}]*\})+/g;
const ANNOTATION = /^\(\*\s+([-+]?\.[a-z][^]{0,2000}?)\s*\*\)$/;
const PATH = /^[-+]\.[a-z]|^\.[a-z]+[.#({[]/;
const HIDING_PATH = /^-(?:\.s\((.*)\)|\.s\{(.*)\})?(?:\.in)?$/;

/** A bullet, a brace or a goal's number with its brace is a sentence with no full stop. */
const BULLET = /([-+*])\1*|[{}]|(?:\d+|\[\w+\])\s*:\s*\{/y;
const MARKS = /\(\*|"|(?<!\.)(?:\.\.\.|\.)(?=\s|\(\*|$)/g;

/** A sentence with the comments in it and after it on its line, or else a comment by itself. */
interface Piece {
  text: string;
  flags: string[];
}

/** Whether flags show a sentence's own text. Undefined if they leave that to the block. */
function shows(flags: string[], sentence: string): boolean | undefined {
  let shown: boolean | undefined;
  for (const flag of flags) {
    const [path, part, pattern] = HIDING_PATH.exec(flag) ?? [];
    if (
      path &&
      (part ?? pattern ?? "").split(part ? "\0" : "*").every((it) => sentence.includes(it))
    )
      return false;
    if (["all", "in", "none", "no-in"].includes(flag)) shown = !flag.startsWith("no");
    // To ask for some output is to ask for that alone.
    else if (FILTERS.includes(flag)) shown ??= flag.startsWith("no-");
  }
  return shown;
}

/** Undefined, with a report, if one is not known. */
function flagsIn(written: string, at: Position, report: Report): string[] | undefined {
  const flags = (written.match(FLAG) ?? []).map((it) =>
    PATH.test(it) ? it : it.replace(/^\./, ""),
  );
  const unknown = flags.find((flag) => !FLAGS.includes(flag) && !PATH.test(flag));
  const warn = (message: string, hint?: string): void =>
    report({ rule: "unsupported-markup", message, at, hint });
  if (unknown !== undefined) {
    warn(
      `"${unknown}" is no flag of a sentence, so these flags hide nothing.`,
      didYouMean(unknown, FLAGS),
    );
    return undefined;
  }
  const words = flags.filter((flag) => FLAGS.includes(flag));
  if (shows(words, "") === false && words.some((flag) => FILTERS.includes(flag)))
    warn(
      "These flags ask only for the prover's output, so nothing is shown.",
      'Add "in" to show the code.',
    );
  return flags;
}

/** Parts code as Coq would, so that each flag meets its sentence. Each piece has the space before it. */
function piecesOf({ source, at }: Code, report: Report): Piece[] {
  const places = new Lines(source, at);
  const pieces: Piece[] = [];
  let [offset, sentence]: [number, Piece?] = [0];
  const takeUntil = (piece: Piece, end: number): void => {
    piece.text += source.slice(offset, end);
    offset = end;
  };
  /** Takes the comment or string at `start`. Flags go to the sentence, and are not shown. */
  const takeEnclosed = (piece: Piece, start: number): void => {
    const end = closingOf(source, start) ?? source.length;
    const written = ANNOTATION.exec(source.slice(start, end))?.[1];
    const areFlags = written?.match(FLAG)?.every((word) => /^[-+]?\.[a-z]/.test(word));
    const flags = areFlags && flagsIn(written!, places.positionOf(start), report);
    if (flags && piece !== sentence) {
      const message = "These flags follow no sentence on their line, so they hide nothing.";
      report({ rule: "unsupported-markup", message, at: places.positionOf(start) });
    }
    if (!flags || piece !== sentence) return takeUntil(piece, end);
    piece.text += source.slice(offset, start).trimEnd();
    piece.flags.push(...flags);
    offset = end;
  };

  for (const next = /\S/g; (next.lastIndex = offset), next.test(source);) {
    const start = next.lastIndex - 1;
    const isComment = source.startsWith("(*", start);
    const staysOnLine = pieces.length > 0 && !source.slice(offset, start).includes("\n");
    if (!isComment || !staysOnLine) pieces.push({ text: "", flags: [] });
    const piece = pieces.at(-1)!;
    if (isComment) {
      takeEnclosed(piece, start);
      continue;
    }
    sentence = piece;
    BULLET.lastIndex = MARKS.lastIndex = start;
    if (BULLET.test(source)) {
      takeUntil(piece, BULLET.lastIndex);
      continue;
    }
    let mark = MARKS.exec(source);
    for (; mark && !mark[0].startsWith("."); mark = MARKS.exec(source)) {
      takeEnclosed(piece, mark.index);
      MARKS.lastIndex = offset;
    }
    takeUntil(piece, mark ? MARKS.lastIndex : source.length);
  }
  return pieces;
}

/** The code without its hidden sentences, and without the comments that only hold flags. */
export function shownCode(code: Code, report: Report): string {
  const own = (code.flags && flagsIn(code.flags.text.slice(0, 2000), code.flags.at, report)) ?? [];
  let [shown, gap] = ["", ""];
  for (const { text, flags } of piecesOf(code, report)) {
    const words = text.trimStart();
    const space = text.slice(0, text.length - words.length);
    // What follows a hidden sentence takes its place, and keeps a blank line that stood before that.
    if (space.includes("\n"))
      gap = (/\n\s*\n/.test(gap) ? "\n" : "") + space.replace(/^[^\n]*/, "");
    else gap ||= space;
    const byPath = own.some((flag) => flag.startsWith("-") && shows([flag], words) === false);
    if (!words || byPath || !(shows(flags, words) ?? shows(own, words) ?? true)) continue;
    shown += gap.replace(/^\n\s*\n/, "\n\n") + words;
    gap = "";
  }
  return verbatim(linesOf(shown, code.at));
}
