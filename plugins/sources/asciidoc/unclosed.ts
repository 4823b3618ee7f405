import { append, bisect } from "../../model/lists.js";
import { closerOf, headsBlock, holdsBlocks, isDelimiter, isHeading } from "./delimiters.js";
import { isMistyped, underlines, type Line } from "./delimiters.js";

/** A delimiter that a document lacks. Lines are counted from 0. */
export interface Slip {
  /** The delimiter that has no partner. */
  lone: number;
  lacks: "opening" | "closing";
  /** The partner goes after this line, or in its place if it is `mistyped`. With none, `lone` goes. */
  line?: number;
  mistyped?: boolean;
  /** Nothing after it could be a part of the block. */
  isCertain: boolean;
  /** The block around it closes it, and it takes in nothing else. */
  isHarmless?: boolean;
}

// Each slip costs a search to the end of its block.
const MOST_SLIPS = 200;
const DEEPEST = 100;

/**
 * Tells where a delimiter is missing. Asciidoctor pairs each with the next that is equal, so after
 * one slip every block is inside out, and only the last seems to be open.
 */
export function findSlips(lines: readonly Line[]): Slip[] {
  const pairing = new Pairing(lines);
  pairing.scan(0, lines.length, 0);
  return pairing.slips;
}

class Pairing {
  readonly slips: Slip[] = [];
  readonly #places = new Map<string, number[]>();

  constructor(readonly lines: readonly Line[]) {
    for (const [index, { text }] of lines.entries())
      if (isDelimiter(text)) append(this.#places, text, index);
  }

  scan(start: number, end: number, depth: number): void {
    let free = start;
    for (let index = start; index < end && this.slips.length < MOST_SLIPS; index++) {
      const text = this.#text(index);
      if (!isDelimiter(text)) continue;
      if (depth === 0 && underlines(text, this.#text(index - 1), this.#text(index - 2))) continue;
      const closer = this.#next(index, end);
      let last = closer ?? end;
      const isEnd =
        this.#looksClosing(index) && (closer === undefined || this.#looksOpening(closer));
      const isSound = closer !== undefined && !this.#opensAnother(index, closer, end);
      const slip =
        isEnd || isSound
          ? undefined
          : this.#unclosed(index, last, depth > 0 && closer === undefined);
      // With nothing over it and nothing in it, a delimiter is also rather the end of a block.
      if (isEnd || (slip?.line === index && !this.#isHeaded(index))) {
        this.slips.push(this.#unopened(index, free));
        free = index + 1;
        continue;
      }
      if (slip) this.slips.push(slip);
      if (slip) last = slip.line!;
      if (holdsBlocks(text) && depth < DEEPEST)
        this.scan(index + 1, slip && !slip.mistyped ? last + 1 : last, depth + 1);
      index = last;
      free = last + 1;
    }
  }

  /** Whether the line that would close a block is rather the start of the next. */
  #opensAnother(opener: number, closer: number, end: number): boolean {
    if (this.#looksClosing(closer)) return false;
    const next = this.#next(closer, end);
    if (next === undefined || this.#isHeaded(next)) return false;
    if (this.#isHeaded(closer)) return true;
    return (
      this.#looksOpening(closer) &&
      (this.#looksClosing(next) || this.#limit(opener, closer) < closer)
    );
  }

  #unclosed(lone: number, end: number, isInner: boolean): Slip {
    const delimiter = closerOf(this.#text(lone));
    const limit = this.#limit(lone, end);
    const mistyped = this.#mistypedIn(lone + 1, limit, delimiter);
    if (mistyped !== undefined)
      return { lone, lacks: "closing", line: mistyped, mistyped: true, isCertain: true };
    const isBounded =
      limit === this.lines.length || !this.#isWithin(limit, lone) || (isInner && limit === end);
    const isCode = /^(?:-{4}|\.{4}|```)/.test(delimiter);
    const isFiller = (text: string): boolean =>
      text === "" ||
      (!isCode && /^\/\/(?!\/)/.test(text)) ||
      (!isBounded && (headsBlock(text) || /^(?:\+|\/\/.*|:[\w-]+:.*)$/.test(text)));
    let line = limit - 1;
    while (line > lone && isFiller(this.#text(line))) line--;
    let paragraph = line;
    while (paragraph > lone && this.#text(paragraph) !== "") paragraph--;
    const endsFile = !this.#isWithin(limit, lone) && this.lines[lone]!.inclusion !== "";
    // A cell, a field, an inner block or code is no prose of the clause.
    const endsInMarkup =
      /^(?:[\d.+<>^*]*[a-z]?\||[\w-]+::(?: |$))/.test(this.#text(paragraph + 1)) ||
      isDelimiter(this.#text(line));
    const isOwn =
      (!isCode && endsInMarkup) ||
      (!holdsBlocks(delimiter) && /^\s*(?:[}\]]|<\/.*>)$/.test(this.#text(line)));
    const isHarmless = isInner && limit === end;
    return {
      lone,
      lacks: "closing",
      line,
      isCertain: paragraph === lone || isOwn || endsFile,
      isHarmless,
    };
  }

  #unopened(lone: number, start: number): Slip {
    const slip = { lone, lacks: "opening", isCertain: true } as const;
    let first = lone;
    while (first > start && this.#isWithin(first - 1, lone) && !isHeading(this.#text(first - 1)))
      first--;
    const mistyped = this.#mistypedIn(first, lone, this.#text(lone));
    if (mistyped !== undefined) return { ...slip, line: mistyped, mistyped: true };
    // The block starts under its style, which stands over a title at most.
    for (let line = lone - 1; line >= first; line--) {
      if (!/^\[[a-z][^[]*\]$/i.test(this.#text(line))) continue;
      while (/^(?:\.[^\s.]|\[[[#])/.test(this.#text(line + 1))) line++;
      return { ...slip, line };
    }
    return { ...slip, isCertain: false };
  }

  /** The first line that a block cannot reach: a heading, or one after the end of its file. */
  #limit(opener: number, end: number): number {
    for (let index = opener + 1; index < end; index++) {
      const above = this.#text(index - 1);
      const isApart = above === "" || (headsBlock(above) && !/discrete|float/.test(above));
      if (!this.#isWithin(index, opener) || (isApart && isHeading(this.#text(index)))) return index;
    }
    return end;
  }

  /** Two that are equal are a block of their own. */
  #mistypedIn(start: number, end: number, delimiter: string): number | undefined {
    const lone = new Map<string, number>();
    for (let index = start; index < end; index++) {
      const text = this.#text(index);
      if (isMistyped(text, delimiter) && !lone.delete(text)) lone.set(text, index);
    }
    return [...lone.values()][0];
  }

  #next(opener: number, end: number): number | undefined {
    const places = this.#places.get(closerOf(this.#text(opener))) ?? [];
    const next = places[bisect(places.length, (index) => places[index]! > opener)] ?? end;
    return next < end ? next : undefined;
  }

  #isHeaded(index: number): boolean {
    let above = index - 1;
    if (this.#text(above) === "+") return true;
    while (/^\/\/(?!\/)/.test(this.#text(above))) above--;
    // A line of JSON or a step of a test may look like a list of attributes or a title.
    return /^(?:\[[[#.%a-z][^{}]*(?:\{[\w:-]+\}[^{}]*)*\]|\.[^\s.].*)$/i.test(this.#text(above));
  }

  #looksOpening(index: number): boolean {
    return (
      this.#isHeaded(index) || (this.#beside(index, -1) === "" && this.#beside(index, 1) !== "")
    );
  }

  #looksClosing(index: number): boolean {
    const above = this.#beside(index, -1);
    return (
      above !== "" &&
      !above.endsWith(":") &&
      !this.#isHeaded(index) &&
      this.#beside(index, 1) === ""
    );
  }

  /** The line above or below, where that is of the same file or of one that it includes. */
  #beside(index: number, step: number): string {
    return this.#isWithin(index + step, index) ? this.#text(index + step) : "";
  }

  #isWithin(index: number, outer: number): boolean {
    return this.lines[index]?.inclusion.startsWith(this.lines[outer]!.inclusion) ?? false;
  }

  #text(index: number): string {
    return this.lines[index]?.text ?? "";
  }
}
