import type { SourceLine } from "../liquid/lines.js";

/** A line of a document whose includes are in place. */
export interface Line extends SourceLine {
  /** Its number among the lines of its include. */
  number: number;
  /** The includes that it stands in, from the outermost. Those of an inner file start with it. */
  inclusion: string;
}

const DELIMITER = /^(?:--|([-=.*_+/])\1{3,}|[|,:!]={3,}|```(?!`).*)$/;
const NAMES: Record<string, string> = {
  "=": "example",
  "*": "sidebar",
  _: "quote",
  "-": "listing",
  "`": "listing",
  ".": "literal",
  "+": "pass",
  "/": "comment",
};

export const isDelimiter = (text: string): boolean => DELIMITER.test(text);

/** As Asciidoctor's messages have it. */
export function blockNamedBy(delimiter: string): string {
  return delimiter === "--" ? "open" : (NAMES[delimiter[0]!] ?? "table");
}

export const holdsBlocks = (delimiter: string): boolean => /^(?:--$|[=*_])/.test(delimiter);

export const closerOf = (delimiter: string): string =>
  delimiter.startsWith("`") ? "```" : delimiter;

/** An anchor, a list of attributes or a title, which belong to the block below. */
export const headsBlock = (text: string): boolean => /^(?:\[.*\]|\.[^\s.].*)$/.test(text);

export const isHeading = (text: string): boolean => /^={2,6} +\S/.test(text);

/** True of a line that is `delimiter` with a slip in it: indented, or of another length. */
export function isMistyped(text: string, delimiter: string): boolean {
  const shape = (line: string): string => line.replace(/\s/g, "").replace(/(.)\1+/g, "$1$1");
  const isShort = /^(?:-{2,3}|\.{2,3}|_{2})$/.test(text.trim()) && text.trim() !== delimiter;
  if (isShort && delimiter.length !== text.trim().length + 1) return false;
  return text !== delimiter && shape(text) === shape(delimiter);
}

/** "Title" over "-----" is a heading. */
export function underlines(text: string, above: string, aboveThat: string): boolean {
  const isTitle = /^(?!\.).*[\p{L}\d]/u.test(above) && !headsBlock(above);
  const isApart = aboveThat === "" || headsBlock(aboveThat);
  return (
    /^([-=+])\1+$/.test(text) && isTitle && isApart && Math.abs(above.length - text.length) < 2
  );
}

/** Follows the lines of a document, to tell those of code and comments, in which nothing is run. */
export class Verbatim {
  readonly #open: string[] = [];
  #above = ["", ""];
  #style = "";
  isOpen = false;

  /** It is open, and neither a comment nor an example of AsciiDoc. */
  get isCode(): boolean {
    return (
      this.isOpen &&
      !this.#open.at(-1)!.startsWith("/") &&
      !/comment|a(?:scii)?doc/.test(this.#style)
    );
  }

  pass(text: string): void {
    const [above = "", aboveThat = ""] = this.#above;
    this.#above = [text, above];
    if (!isDelimiter(text)) return;
    // The outermost block that a line can close, it closes.
    const closed = this.#open.indexOf(text);
    if (closed >= 0) [this.#open.length, this.isOpen] = [closed, false];
    else if (!this.isOpen && (this.#open.length > 0 || !underlines(text, above, aboveThat))) {
      this.#open.push(closerOf(text));
      this.#style = above + text;
      this.isOpen =
        text === "--"
          ? /^\[(?:source|listing|literal|comment|pass)\b/.test(above)
          : /^[-.+/`]/.test(text);
    }
  }
}
