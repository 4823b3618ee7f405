import { clauseWords, type Clause } from "./document.js";
import { escapeHtml, replace, wordsOf, type Html, type HtmlElement } from "./html.js";
import type { Anchor, AnyEntry, Standard, Target } from "./register.js";
import { resolveTarget } from "./resolve.js";
import { titleOf } from "./spec.js";
import { ASSET_SCHEME, type RichText } from "./text.js";

/** The words that depend on the language. Pages take theirs from the interface labels. */
export interface LinkWording {
  entry(entry: AnyEntry): string;
  clause(clause: Clause): string | undefined;
  named(label: string, name: string): string;
}

const ENGLISH: LinkWording = {
  entry: ({ label }) => label,
  clause(clause) {
    const { number, label, role } = clause;
    if (number === undefined) return label ?? (clauseWords(clause) || undefined);
    return label ?? `${role === "annex" ? "Annex" : "Clause"} ${number}`;
  },
  named: (label, name) => `${label}: ${name}`,
};

/** HTML with words in its empty links. */
export function labelLinks(standard: Standard, html: Html, wording = ENGLISH): Html {
  return replace(html, "a[href]:empty", (link) => ({
    ...link,
    children: [linkWords(link, standard, wording)],
  }));
}

/** As `plainText`, with the labels of what its empty links lead to. */
export function labelledText(standard: Standard, text?: RichText): string {
  return text ? wordsOf(labelLinks(standard, text.html)) : "";
}

/** The HTML inside an empty link of `source`, where `reader` shows it. */
export function linkWords(
  { attributes }: HtmlElement,
  source: Standard,
  wording = ENGLISH,
  reader = source,
): string {
  const { href = "", "data-style": style, "data-locality": locality } = attributes;
  if (href.startsWith(ASSET_SCHEME)) return escapeHtml(href.slice(ASSET_SCHEME.length));
  const target = resolveTarget(source.register, source, href);
  const label = labelOf(target, wording, style, reader) ?? href.replace(/^#/, "");
  return escapeHtml(locality ? `${label}, ${locality}` : label);
}

/** What an empty link says, as plain text. Undefined if its target has no name. */
export function labelOf(
  target: Target,
  wording = ENGLISH,
  style?: string,
  reader?: Standard,
): string | undefined {
  if (target.type === "anchor") return anchorLabel(target.anchor, wording, style);
  if (target.type === "external") return target.known?.label;
  if (target.type === "standard")
    return target.standard.spec.meta.reference ?? titleOf(target.standard.spec);
  if (!("entry" in target)) return undefined;

  const { entry, anchor } = target;
  if (anchor?.type === "element" && anchor.label) return anchor.label;
  const part = anchor?.type === "part" ? ` ${anchor.labels.join(".")}` : "";
  const identifier = entry.standard === reader ? entry.identifier : entry.uri;
  const label = wording.entry(entry) + part;
  if (style === "id" && identifier) return identifier + part;
  if (style === "title" || !entry.number) return entry.name ?? label;
  const isFull = style === "modspec" || style === "full";
  return isFull && identifier ? wording.named(label, identifier) : label;
}

function anchorLabel(anchor: Anchor, wording: LinkWording, style?: string): string | undefined {
  if (anchor.type === "bibliography") return anchor.cited.label;
  if (anchor.type === "footnote") return anchor.footnote.label;
  if (anchor.type === "element")
    return anchor.label ?? (anchor.clause && wording.clause(anchor.clause));
  if (anchor.type !== "clause") return undefined;
  const label = wording.clause(anchor.clause);
  const title = style === "title" || style === "full" ? clauseWords(anchor.clause) : "";
  return style === "full" && label && title && title !== label
    ? wording.named(label, title)
    : title || label;
}
