import type { Position } from "../../model/finding.js";
import { element, escapeHtml } from "../../model/html.js";
import { byNames } from "../../model/lists.js";
import { didYouMean } from "../../model/suggest.js";
import { texToMathml } from "../math.js";
import { optionOf, type Directive } from "./directive.js";
import { NO_OUTPUT } from "./directives.js";
import { wordsIn } from "./lines.js";
import type { Reading } from "./reading.js";

/** The element that stands for each role. */
const TAGS = byNames({
  emphasis: "em",
  "strong command program": "strong",
  "sub subscript": "sub",
  "sup superscript": "sup",
  "title-reference title t": "cite",
  "abbr abbreviation ab acronym ac": "abbr",
  dfn: "dfn",
  kbd: "kbd",
  "code literal file samp envvar option coqid mref": "code",
  "span term doc guilabel menuselection": "span",
});
const LINKS = ["ref", "numref", "eq", "any", "download"];
const TITLED = [...LINKS, "coqid", "mref", "term", "doc"];

/** `words <target>`, or a target alone. */
export function splitTarget(text: string): [words: string, target: string | undefined] {
  const start = text.endsWith(">") ? text.lastIndexOf("<") : -1;
  if (start < 0 || /\S/.test(text[start - 1] ?? "")) return [text, undefined];
  return [text.slice(0, start).trim(), text.slice(start + 1, -1)];
}

/** Inline text with a role, in either markup. */
export class Roles {
  /** Of text in single backquotes. */
  default = "coq";
  readonly #defined = new Map<string, { base: string; language?: string }>([
    ["coq", { base: "code", language: "coq" }],
    ["rocq", { base: "code", language: "coq" }],
  ]);
  readonly #reported = new Set<string>();

  constructor(
    readonly reading: Reading,
    /** Makes a link to a label, an identifier or a file. `words` is HTML, and may be empty. */
    readonly link: (target: string, words: string, at: Position, isFile: boolean) => string,
    /** The words that a text with escapes stands for. */
    readonly unescape = (text: string): string => text,
  ) {}

  /** Takes `.. role:: name(base)` and `.. default-role:: name`. False for any other directive. */
  define(directive: Directive): boolean {
    const written = wordsIn(directive.argument).toLowerCase();
    if (directive.name === "default-role") this.default = written || "coq";
    if (directive.name !== "role") return directive.name === "default-role";
    const [name = "", base = "span"] = written.split(/[\s()]+/).filter(Boolean);
    const inherited = this.#defined.get(base);
    const language = optionOf(directive, "language") ?? optionOf(directive, "format");
    this.#defined.set(name, {
      base: inherited?.base ?? base,
      language: language ?? inherited?.language,
    });
    return true;
  }

  html(written: string, text: string, at: Position): string {
    const name = written.toLowerCase();
    const { base = name, language } = this.#defined.get(name) ?? {};
    if (base === "math")
      return texToMathml(text, { display: false, at, report: this.reading.context.report });
    if (base === "raw") return language?.includes("html") ? text : "";
    if (base === "code") return element("code", { "data-lang": language }, escapeHtml(text));

    const [shown, target] = TITLED.includes(base) ? splitTarget(text) : [text];
    const words = escapeHtml(this.unescape(shown));
    if (LINKS.includes(base)) {
      const isFile = base === "download";
      return this.link(target ?? text, target === undefined && !isFile ? "" : words, at, isFile);
    }
    const rfc = /^rfc(?:-reference)?$/.test(base) && /^(\d+)(#\S+)?$/.exec(text);
    if (rfc) {
      const href = `https://www.rfc-editor.org/rfc/rfc${text}`;
      return element("a", { href }, `RFC ${rfc[1]}`);
    }
    if (TAGS.has(base))
      return element(TAGS.get(base)!, { title: target }, words || escapeHtml(target ?? ""));

    if (!this.#reported.has(name)) {
      const message = `The role "${written}" is not known, so its text is shown as it is.`;
      const hint = didYouMean(name, [...TAGS.keys(), ...LINKS, ...this.#defined.keys(), "math"]);
      this.reading.warn(base === "mquote" ? NO_OUTPUT : message, at, hint);
    }
    this.#reported.add(name);
    return element(base === "mquote" ? "code" : "span", {}, escapeHtml(text));
  }
}
