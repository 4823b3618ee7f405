import { is, parse, rewrite, unescapeHtml } from "../model/html.js";
import type { HtmlElement, HtmlNode } from "../model/html.js";
import { cleanIdentifier, relativeIdentifier } from "../model/identifiers.js";
import type { AnyEntry, Link, Standard, Target } from "../model/register.js";
import { NUMBER, NUMBERED_LABEL } from "../model/numbering.js";
import { resolveTarget } from "../model/resolve.js";
import { ASSET_SCHEME, plainText, type RichText } from "../model/text.js";
import { nameOf } from "./names.js";
import {
  aside,
  digestOf,
  reference,
  withoutMarks,
  type ComparableText,
} from "./comparable-text.js";

/** The attribute that tells what a link, a file or a formula says. */
export const SAYS = "data-says";
export const BLOCK =
  "p, div, li, dt, dd, tr, pre, h1, h2, h3, h4, h5, h6, figure, figcaption, caption, blockquote, table, ul, ol";
const SPACED = "td, th, br, hr, mtd, mtr, summary";
const UNSAID = "annotation, span.formula-number, span.citation-label";
/** Markup that changes what the words mean. */
export const SIGNS: Record<string, string> = {
  sup: "^",
  sub: "_",
  s: "~",
  del: "~",
  msup: " sup ",
  msub: " sub ",
  msubsup: " subsup ",
  mfrac: " frac ",
  msqrt: " sqrt ",
  mroot: " root ",
};
const NUMBERED_TITLE = new RegExp(
  `^(\\s*(?:note|example|exemple|listing|table|tableau|figure))\\s${NUMBER}(?!\\w)`,
  "i",
);

/** Reduces the rich text of one standard to what it says. */
export class ComparableTextReader {
  constructor(readonly standard: Standard) {}

  text(text: RichText | undefined, inFootnote = false): ComparableText {
    return text ? this.#said(parse(text.html), inFootnote) : "";
  }

  /** A text's HTML, with what only the register can tell written into it. */
  annotated({ html }: RichText): string {
    return rewrite(html, `[href], [src], math, ${UNSAID}`, (node) => ({
      ...node.attributes,
      [SAYS]: this.#said([node], false),
    }));
  }

  #said(nodes: readonly HtmlNode[], inFootnote: boolean): ComparableText {
    const read = (node: HtmlNode, outerLabel?: string): string => {
      if (typeof node === "string") return withoutMarks(unescapeHtml(node)).replace(/\s+/g, " ");
      const { name, attributes, children } = node;
      const { href, src, alt = "", "data-label": label = outerLabel } = attributes;
      const pieces = children.map((child) => read(child, label));
      if (typeof children[0] === "string") pieces[0] = withoutNumber(pieces[0]!, node, label);
      const words = pieces.join("");
      if (is(node, UNSAID)) return "";
      const cited = this.#citedAs(node);
      if (cited !== undefined) return name === "span" ? cited : `\n${cited}${words}\n`;
      if (href !== undefined) return this.#anchorElement(node, words.trim(), inFootnote);
      if (src !== undefined) return ` ${fileWording(src)} ${withoutMarks(alt)} ${words}`;
      if (is(node, BLOCK)) return `\n${words}\n`;
      if (is(node, SPACED)) return ` ${words} `;
      return (attributes.class === "footnote" ? "" : (SIGNS[name] ?? "")) + words;
    };
    return nodes
      .map((node) => read(node))
      .join("")
      .split("\n")
      .map((line) => line.replace(/ {2,}/g, " ").trim())
      .filter(Boolean)
      .join("\n");
  }

  nameOf(entry: AnyEntry): string {
    return entry.standard === this.standard ? nameOf(entry) : entry.uri;
  }

  /** One end of a relation. The words of a link to an object are not part of the relation. */
  link(link: Link): ComparableText {
    const { target, text } = link.reference;
    // As in any identifier, a slash at the end makes no other.
    if (link.type !== "text") return this.#target(link, cleanIdentifier(target));
    return text ? this.text(text).replaceAll("\n", " ") : withoutMarks(target);
  }

  /** The label of a bibliography's entry, which Markdown has in the item and not on it. */
  #citedAs({ attributes: { id, "data-label": label } }: HtmlElement): string | undefined {
    if (!id || !label || this.standard.anchors.get(id)?.type !== "bibliography") return undefined;
    return NUMBERED_LABEL.test(label) ? "" : `${withoutMarks(label)} `;
  }

  #anchorElement({ attributes }: HtmlElement, words: string, inFootnote: boolean): ComparableText {
    const href = attributes.href!;
    if (href.startsWith(ASSET_SCHEME)) return `${words} ${fileWording(href)}`;
    const target = resolveTarget(this.standard, href);
    if (target.type === "anchor" && target.anchor.type === "footnote") {
      const note = inFootnote ? "" : this.text(target.anchor.footnote.text, true);
      return ` [${note.replaceAll("\n", " ")}]`;
    }
    const locality = attributes["data-locality"];
    const named = this.#target(target, href) + (locality ? `, ${withoutMarks(locality)}` : "");
    const isOnlyAName =
      words === "" ||
      words === href.replace(/^mailto:/, "") ||
      ("entry" in target && words === target.entry.identifier) ||
      (target.type !== "external" && NUMBERED_LABEL.test(words));
    return isOnlyAName ? named : words + aside(named);
  }

  #target(target: Target, written: string): ComparableText {
    const relative = (uri: string): string => relativeIdentifier(uri, this.standard.uri);
    if ("entry" in target) {
      const fragment = target.anchor?.id ?? target.fragment;
      return reference(this.nameOf(target.entry) + (fragment ? `#${fragment}` : ""));
    }
    if (target.type === "anchor") {
      const { anchor } = target;
      const title = anchor.type === "clause" ? plainText(anchor.clause.title) : undefined;
      const cited = anchor.type === "bibliography" ? anchor.cited.label : undefined;
      const label = anchor.type === "element" ? anchor.label : undefined;
      return reference(`#${anchor.id}`, title ?? cited ?? label);
    }
    if (target.type === "standard" && target.standard === this.standard) {
      return reference(target.rest ?? "/");
    }
    return reference(target.type === "unresolved" && target.uri ? relative(target.uri) : written);
  }
}

/** The words that `holder` starts with, less the number of a caption or title. */
function withoutNumber(words: string, holder: HtmlElement, label = ""): string {
  if (is(holder, ".block-title")) return words.replace(NUMBERED_TITLE, "$1");
  if (!is(holder, "caption, figcaption")) return words;
  const isLabelled = /\d/.test(label) && words.trimStart().startsWith(label);
  const rest = isLabelled
    ? words.trimStart().slice(label.length)
    : words.replace(NUMBERED_TITLE, "");
  return rest.replace(/^\s*[—–:.-]/, "");
}

/** A file is the same wherever it lies, and changes with its content. */
function fileWording(url: string): ComparableText {
  const isAsset = url.startsWith(ASSET_SCHEME);
  const [hash, ...name] = isAsset ? url.slice(ASSET_SCHEME.length).split("-") : [digestOf(url)];
  return reference(`file:${hash}`, `[${name.join("-")} ${hash!.slice(0, 6)}]`);
}
