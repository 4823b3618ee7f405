import path from "node:path";
import { startOf, type Position } from "../../../model/finding.js";
import { element, escapeHtml } from "../../../model/html.js";
import { looksLikeIdentifier } from "../../../model/identifiers.js";
import { append } from "../../../model/lists.js";
import type { RichText } from "../../../model/text.js";
import { Lines } from "../../lines.js";
import { richText } from "../../rich-text.js";
import type { Directive } from "../directive.js";
import { leafOf, NO_OUTPUT } from "../directives.js";
import { wordsIn, type Line } from "../lines.js";
import type { Reading } from "../reading.js";
import { Roles, splitTarget } from "../roles.js";
import { anchorFor, type Names } from "./names.js";

// Markup starts only after, and ends only before, a space or certain punctuation.
const FOREIGN = String.raw`(?![\0-\x7f])\p{P}`;
const BEFORE = String.raw`(?<=^|[\s\-:/'"<([{]|${FOREIGN})`;
const AFTER = String.raw`(?=$|[\s\-.,:;!?\\/'")\]}>]|${FOREIGN})`;
const NAME = String.raw`[\p{L}\d]{1,80}(?:[-._+:][\p{L}\d]{1,80}){0,12}`;
const UNESCAPED = String.raw`(?<!\s|(?<!\\)\\)`;

const STARTS = [
  String.raw`(?<mark>\*\*|\*(?!\*)|\x60\x60|_\x60|\|(?!\|)|(?::(?<role>${NAME}):)?\x60(?!\x60))(?=\S)`,
  String.raw`\[(?<note>\*|#|#?${NAME})\]_${AFTER}`,
  String.raw`(?<uri>(?:(?:https?|ftp)://|mailto:)[^\s<>"\x60\\]{0,2000}[\p{L}\d/=+~*_])`,
  String.raw`(?<name>${NAME})(?<tail>__?)${AFTER}`,
];
const START = new RegExp(String.raw`\\[^]|${BEFORE}(?:${STARTS.join("|")})`, "gu");
const ENDS = new Map(
  Object.entries({
    "**": String.raw`${UNESCAPED}\*\*`,
    "*": String.raw`${UNESCAPED}\*`,
    "``": String.raw`(?<!\s)\x60\x60`,
    "_`": String.raw`${UNESCAPED}\x60`,
    "|": String.raw`${UNESCAPED}\|(__?)?`,
    "`": String.raw`${UNESCAPED}\x60(?:(__?)|:(${NAME}):)?`,
  }).map(([mark, end]) => [mark, new RegExp(end + AFTER, "gu")]),
);
/** A mark between these is quoted, and opens nothing. */
const PAIR = /^(?:''|""|<>|\(\)|\[\]|\{\}|[«»‘-‟‹›]{2})$/;

const unescape = (text: string): string => text.replace(/\\(?:\s|([^]))/g, "$1");
const words = (text: string): string => escapeHtml(unescape(text));

/** Writes the inline markup of reStructuredText, and keeps the place of each link. */
export class Inline {
  readonly roles: Roles;
  #places = new Map<string, Position[]>();
  readonly #substituting: string[] = [];

  constructor(
    readonly reading: Reading,
    readonly names: Names,
  ) {
    const link = (target: string, html: string, at: Position, isFile: boolean): string =>
      isFile || looksLikeIdentifier(target)
        ? this.#link(target, html, at)
        : this.#reference(target, html, at);
    this.roles = new Roles(reading, link, unescape);
  }

  /** Rich text of the HTML that `write` makes. */
  text(at: Position, write: () => string): RichText {
    const outer = this.#places;
    const places = (this.#places = new Map<string, Position[]>());
    const html = write();
    this.#places = outer;
    for (const list of places.values()) list.reverse();
    return richText(this.reading.context.files, html, at, {
      locate: (it) => places.get(it)?.pop(),
    });
  }

  /** Tells where the next link or image with this address is written. */
  place(address: string, at: Position): void {
    append(this.#places, address, at);
  }

  html(lines: Line[], text = lines.map((line) => line.text).join("\n")): string {
    let offsets: Lines | undefined;
    const positionOf = (offset: number): Position => {
      const { line, column } = (offsets ??= new Lines(text, startOf(""))).positionOf(offset);
      const { at } = lines[line - 1]!;
      const guess = { ...at, column: at.column + column - 1 };
      // An escaped mark of a comment is longer in the file.
      const found = this.reading.context.files.locate(guess, text.slice(offset, offset + 2));
      return found.line === guess.line ? found : guess;
    };
    const unclosed = new Set<string>();
    let [html, done] = ["", 0];
    for (let from = 0, match; (START.lastIndex = from), (match = START.exec(text));) {
      const { index } = match;
      const { mark, role, note, uri, name, tail } = match.groups!;
      const at = (): Position => positionOf(index);
      let made: string | undefined;
      from = START.lastIndex;
      if (note) made = this.#note(note, at());
      else if (uri) made = this.#link(uri, escapeHtml(uri), at());
      else if (name) made = this.#reference(tail === "_" ? name : undefined, words(name), at());
      else if (mark && !PAIR.test(`${text[index - 1]}${text[from]}`)) {
        const sign = role ? "`" : mark;
        const closing = ENDS.get(sign)!;
        closing.lastIndex = from + 1;
        const end = unclosed.has(sign) ? null : closing.exec(text);
        if (end) {
          made = this.#marked(sign, text.slice(from, end.index), role ?? end[2], end[1], at);
          from = end.index + end[0].length;
        } else unclosed.add(sign);
      }
      if (made === undefined) continue;
      // The markup needs a space before a footnote's mark, and the page none.
      const before = words(text.slice(done, index));
      html += (note && made.startsWith("<sup") && before.trim() ? before.trimEnd() : before) + made;
      done = from;
    }
    return html + words(text.slice(done));
  }

  /** `tail` is the "_" of a link, or the "__" of one to an anonymous target. */
  #marked(
    sign: string,
    text: string,
    role: string | undefined,
    tail: string | undefined,
    at: () => Position,
  ): string {
    if (sign === "``") return element("code", {}, escapeHtml(text));
    if (sign.startsWith("*")) return element(sign === "*" ? "em" : "strong", {}, words(text));
    if (sign === "_`") return element("span", { id: anchorFor(text) }, words(text));
    if (sign === "`" && !tail) return this.roles.html(role ?? this.roles.default, text, at());
    const [name, address] = sign === "`" ? splitTarget(text) : [text];
    const html = sign === "|" ? this.#substitute(name, at()) : words(name);
    if (!tail) return html;
    if (address === undefined)
      return this.#reference(tail === "_" ? unescape(name) : undefined, html, at());
    const href = this.names.follow(address, at())?.href ?? `#${anchorFor(address.slice(0, -1))}`;
    // A link to an object with no words of its own takes the object's label.
    return this.#link(href, html || (address.startsWith("/") ? "" : words(address)), at());
  }

  /** One that leads nowhere stays a link, for the rule that finds those. */
  #reference(name: string | undefined, html: string, at: Position): string {
    const found = this.names.resolve(name);
    if (found || name)
      return this.#link(found?.href ?? `#${anchorFor(name!)}`, html, found?.at ?? at);
    this.reading.warn("This anonymous link has no target left.", at, 'Add a line "__ ADDRESS".');
    return html;
  }

  #link(href: string, html: string, at: Position): string {
    const isPage = /^[^:#]+\.html(?:#|$)/.test(href) && !href.startsWith("/");
    if (
      isPage &&
      this.reading.context.files.refusal(path.join(path.dirname(at.file), href.split("#")[0]!))
    ) {
      const hint = "Link to a label, an identifier or a whole address.";
      this.reading.warn(
        `"${href}" is a page that another tool makes, so this is no link.`,
        at,
        hint,
      );
      return html;
    }
    this.place(href, at);
    return element("a", { href }, html);
  }

  #note(label: string, at: Position): string {
    const note = this.names.note(label);
    if (note?.isCitation) return this.#link(`#${note.anchor}`, escapeHtml(`[${note.label}]`), at);
    if (note)
      return element("sup", { class: "footnote" }, this.#link(`#${note.anchor}`, note.label, at));
    this.reading.warn(`No footnote or citation is defined for "[${label}]_".`, at);
    return escapeHtml(`[${label}]`);
  }

  #substitute(name: string, at: Position): string {
    const found = this.names.substitution(name);
    if (typeof found === "string") return escapeHtml(found);
    const isCircular = this.#substituting.includes(name) || this.#substituting.length > 20;
    this.#substituting.push(name);
    const html = found && !isCircular ? this.#replacement(found) : undefined;
    this.#substituting.pop();
    // Even one that gives nothing takes time.
    this.reading.spend(
      "characters",
      20 + (html?.length ?? 0) + (found ? wordsIn(found.body).length : 0),
      at,
    );
    if (html !== undefined) return html;
    const fault = found ? "cannot be made" : "is not defined";
    this.reading.warn(
      found?.name === "mquote" ? NO_OUTPUT : `The substitution "|${name}|" ${fault}.`,
      at,
    );
    return escapeHtml(`|${name}|`);
  }

  #replacement(directive: Directive): string | undefined {
    if (directive.name === "replace") return this.html(directive.body);
    if (directive.name !== "unicode") return leafOf(directive)?.(directive, this.reading);
    const codes = wordsIn(directive.argument).split(" .. ")[0]!.split(/\s+/);
    const characterOf = (code: string): string => {
      const hex = /^(?:0x|\\?[xu]\+?|&#x)([\da-f]{1,6});?$/i.exec(code)?.[1];
      return hex || /^\d+$/.test(code) ? `&#${hex ? `x${hex}` : code};` : escapeHtml(code);
    };
    return codes.map(characterOf).join("");
  }
}
