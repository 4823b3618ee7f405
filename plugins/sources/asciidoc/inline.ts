import type { Position } from "../../model/finding.js";
import { element, escapeHtml, unescapeHtml, openTag } from "../../model/html.js";
import { Recent } from "../../model/recent.js";
import { didYouMean } from "../../model/suggest.js";
import { identifiersIn } from "../identifier-lists.js";
import { undisguise } from "./anchor-names.js";
import { Substitutions } from "./asciidoctor.js";
import { ASCIIDOC_LIMITS } from "./budget.js";
import type { Conversion } from "./conversion.js";
import { crossReference } from "./cross-references.js";
import { expandMacros, isInCode, macrosNotRun, mendMacros } from "./macros.js";
import { replaceSafely } from "./replacements.js";
import type { Node } from "./tree.js";

const HELD = /\uE000(\d+)\uE001/g;
const HIDDEN = /\uE003(\d+)\uE001/g;
// In "…/a.html#_items_", the marks are part of the address.
const ADDRESS = /(?:https?:\/\/|\b(?:link|xref|image):)(?:[^\s[`*]+(?=\[)|[^\s[`*]*[\p{L}\p{N}])/gu;
const IDENTIFIER = /(?<![\w\\])identifier:\[((?:[^\]\\]|\\.)*)\]/g;
const CONCEPT = /(?<!\\)\{\{([^{}]+)\}\}|(?<![\w\\])term:\[([^\]]+)\]/g;
const CROSS_REFERENCE =
  /(\\?)(?:&lt;&lt;([\p{L}\p{N}_#/.:{](?:(?!&lt;&lt;).)*?)&gt;&gt;|\bxref:([\p{L}\p{N}_#/.:{][^\s[]*)\[((?:[^\]\\]|\\.)*)\])/gsu;
// "https://example.org/<name>" is a pattern of addresses, of which Asciidoctor would link a piece.
const ADDRESS_PATTERN =
  /(?<![\w:]|&lt;)https?:\/\/[^\s[<&]{1,500}&lt;[^\s[<\uE000]{1,500}(?![^\s<])/g;

// In a list of identifiers, "_", "~" and "--" are no markup.
const LISTED_PATH = /(?<![^\s;,])(?:\/|(?:req|rec|per|conf|ats)\/)[^\s;,[\]`*<>]+(?![^\s;,])/g;
const MARKED_ITEM = /<<[^<>]*>>|\[[^[\]]*\]|`[^`]*`| \+$/gm;

const isIdentifierList = (source: string): boolean =>
  identifiersIn(source.replace(MARKED_ITEM, " ").replace(/\s+/g, " ").trim()) !== undefined;

const MAY_BE_MACRO = /[:[@]|&lt;&lt;|\(\(/;
const MAY_BE_MARKUP = /[^A-Za-z\d ,;/?%=.:()-]|\.\.|--|:\S|\((?:\(|C\)|R\)|TM\))/;

/** Most labels, identifiers and cells are short, and hold nothing that a substitution would change. */
export const isPlain = (text: string): boolean => text.length < 1000 && !MAY_BE_MARKUP.test(text);

/** Asciidoctor tries a dozen patterns on any text with a mark in it. */
const quoted = new Recent<string>(1_000_000);

/** Asciidoctor's inline markup with Metanorma's added. One instance converts one text. */
export class InlineText extends Substitutions {
  readonly #held: string[] = [];
  readonly #conversion: Conversion;
  readonly #node: Node;
  readonly #locate: (written: string) => Position;

  constructor(conversion: Conversion, node: Node, locate: (written: string) => Position) {
    super(conversion.root, "paragraph");
    this.#conversion = conversion;
    this.#node = node;
    this.#locate = locate;
  }

  async toHtml(written: string, subs?: string[]): Promise<string> {
    const source = undisguise(written);
    const { paragraph } = ASCIIDOC_LIMITS;
    const hasMarkup = subs?.some((each) => /quotes|macros/.test(each)) ?? true;
    if (hasMarkup && source.length > paragraph) {
      const message = `This paragraph is longer than the limit of ${paragraph} characters.`;
      this.#conversion.report({ rule: "limit", message, at: this.#locate("") });
      return escapeHtml(source);
    }
    if (hasMarkup) this.#conversion.budget.chargeMarkup(source, () => this.#locate(""));
    // A "+" that would join a paragraph to a list is left over where a blank line ended the list.
    return this.applySubs(hasMarkup ? source.replace(/^\+\n/, "") : source, subs);
  }

  /** Puts back what was set aside in a piece of the text that leaves it, as a footnote does. */
  release(html: string): Promise<string> {
    return this.restorePassthroughs(this.#restore(html));
  }

  override extractPassthroughs(source: string): string {
    const { root, report } = this.#conversion;
    const asTyped = (path: string): string => this.#hold(root.subAttributes(escapeHtml(path)));
    const rest = mendMacros(super.extractPassthroughs(source));
    for (const name of macrosNotRun(rest)) {
      if (/^(?:kbd|btn|menu)$/.test(name) && "experimental" in root.attributes) continue;
      const message = `"${name}" is not run, so its source is shown in place of its result.`;
      report({ rule: "unsupported-markup", message, at: this.#locate(`${name}:`) });
    }
    const isList = this.#conversion.innerObjects !== undefined && isIdentifierList(rest);
    return (isList ? rest.replace(LISTED_PATH, asTyped) : rest)
      .replace(IDENTIFIER, (_, written: string) => {
        const identifier = root.subAttributes(escapeHtml(written.replaceAll("\\]", "]")));
        const link = { href: unescapeHtml(identifier), "data-optional": "object" };
        const isPath = /^(?:\/|https?:\/\/)[^\s\u0096]+$/.test(identifier);
        const code = element("code", {}, identifier);
        return this.#hold(isPath ? element("a", link, code) : code);
      })
      .replace(CONCEPT, (match, braced, named, at, text) => {
        const markup = !isInCode(text, at) && this.#concept(braced ?? named, match);
        return markup || this.#hold(escapeHtml(match));
      });
  }

  override async subQuotes(html: string): Promise<string> {
    const text = html.replace(ADDRESS, (address) => this.#hide(address));
    // Without a list of attributes, which may set an anchor, the text alone decides the result.
    const isPure = !text.includes("[") && !this.#conversion.root.compatMode;
    const known = isPure ? quoted.get(text) : undefined;
    const result = known ?? (await super.subQuotes(text));
    return this.#restore(isPure ? quoted.set(text, result) : result, HIDDEN);
  }

  override subReplacements(html: string): string {
    const { innerObjects, hasProseProvisions } = this.#conversion;
    const isProvision = hasProseProvisions || innerObjects !== undefined;
    return replaceSafely(html, isProvision, (prose) => super.subReplacements(prose));
  }

  override async subMacros(source: string): Promise<string> {
    if (!MAY_BE_MACRO.test(source)) return this.#restore(source);
    const html = source.includes(":") ? expandMacros(source) : source;
    let [result, copied] = ["", 0];
    for (const match of html.matchAll(CROSS_REFERENCE)) {
      const [whole, escape, angled, target = "", bracketed = ""] = match;
      const targets = angled?.split(",", 1)[0] ?? target;
      const text = angled?.slice(targets.length + 1) ?? bracketed;
      const shown = text.includes("[") ? await super.subMacros(text.replaceAll("\\]", "]")) : text;
      const links = escape
        ? whole.slice(1)
        : crossReference(targets, shown, this.#node, this.#conversion);
      result += html.slice(copied, match.index) + this.#hold(this.#restore(links));
      copied = match.index + whole.length;
    }
    // What is left is no cross-reference, and Asciidoctor would take cubic time to find that out.
    const rest = (result + html.slice(copied))
      .replace(ADDRESS_PATTERN, (address) => this.#hold(address))
      .replace(/xref:|&lt;&lt;/g, (start) => this.#hold(start));
    return this.#restore(await super.subMacros(rest));
  }

  /** `{{term}}`, `{{term,shown text}}`, or either after `<<anchor>>,`. Gives markup to go on with. */
  #concept(content: string, written: string): string | undefined {
    const [, anchor, rest = content] = /^<<([^>]+)>>,?(.*)$/s.exec(content) ?? [];
    const fields = (rest.match(/"[^"]*"|[^,]+/g) ?? [])
      .map((field) => field.trim().replace(/^"(.*)"$/s, "$1"))
      .filter((field) => field !== "" && !/^(?:options?|opts)=/.test(field));
    const [term = "", shown = term] = fields;
    // "IEV:171-05-02" is an entry of a term base, and no anchor.
    const { refs } = this.#conversion.root.catalog;
    if (anchor && /^[A-Z]+:/.test(anchor) && !Object.hasOwn(refs, anchor)) return shown || anchor;
    if (anchor) return shown ? `<<${anchor.split(",")[0]},${shown}>>` : `<<${anchor}>>`;

    const { terms, report } = this.#conversion;
    const found = terms.anchorOf(term);
    if (found) return this.#hold(openTag("a", { href: `#${found}` })) + shown + this.#hold("</a>");
    if (/^\p{L}[\p{L}\p{N}\s,'’()-]*$/u.test(content)) {
      const message = `The term "${term}" is not defined, so ${written} is shown as it is typed.`;
      const hint = didYouMean(term, terms.names());
      report({ rule: "unsupported-markup", message, at: this.#locate(written), hint });
    }
    return undefined;
  }

  /** Sets finished HTML aside, out of the reach of later substitutions. */
  #hold(html: string): string {
    return `\uE000${this.#held.push(html) - 1}\uE001`;
  }

  /** Sets text aside for one step only. */
  #hide(text: string): string {
    return `\uE003${this.#held.push(text) - 1}\uE001`;
  }

  #restore(html: string, marks = HELD): string {
    return html.replace(marks, (own, index: string) => this.#held[Number(index)] ?? own);
  }
}
