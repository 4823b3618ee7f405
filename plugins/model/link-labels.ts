import { splitPartLink, standardOf } from "./cited-parts.js";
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
  /** For a target that has no name. */
  address(href: string): string;
}

const ENGLISH: LinkWording = {
  entry: ({ label }) => label,
  clause(clause) {
    const { number, label, role } = clause;
    if (number === undefined) return label ?? (clauseWords(clause) || undefined);
    return label ?? `${role === "annex" ? "Annex" : "Clause"} ${number}`;
  },
  named: (label, name) => `${label}: ${name}`,
  address: (href) => href,
};

/** The reference number, or else the title. */
export function shortName({ spec }: Standard): string {
  return spec.meta.reference ?? titleOf(spec);
}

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
  const target = resolveTarget(source, href);
  const label = labelOf(target, wording, style, reader) ?? wording.address(href);
  // "Clause 2" alone would be taken for that of this part.
  const owner = splitPartLink(href) && standardOf(target);
  const part = owner && owner !== source && shortName(owner);
  return escapeHtml([part, label, locality].filter(Boolean).join(", "));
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
  if (target.type === "standard") return shortName(target.standard);
  if (!("entry" in target)) return undefined;

  const { entry, anchor } = target;
  if (anchor?.type === "element" && anchor.label) return anchor.label;
  const part = anchor?.type === "part" ? ` ${anchor.labels.join(".")}` : "";
  const identifier = entry.standard === reader ? entry.identifier : entry.uri;
  const label = wording.entry(entry) + part;
  if (style === "id" && identifier) return identifier + part;
  if (style === "title" || !entry.number) return entry.name ?? label;
  if (style === "full" && entry.name) return wording.named(label, entry.name);
  const isFull = style === "modspec" || style === "full";
  return isFull && identifier ? wording.named(label, identifier) : label;
}

function anchorLabel(anchor: Anchor, wording: LinkWording, style?: string): string | undefined {
  if (anchor.type === "bibliography") return anchor.cited.label;
  if (anchor.type === "footnote") return anchor.footnote.label;
  if (style === "iso" && "clause" in anchor && anchor.clause) {
    const own = anchor.type === "element" && anchor.label;
    const clause = isoLabel(anchor.clause, wording);
    // "3.1, Note 2", but "3.1 b)".
    return own && clause ? `${clause}${/^\w+\)/.test(own) ? "" : ","} ${own}` : own || clause;
  }
  if (anchor.type === "element")
    return anchor.label ?? (anchor.clause && wording.clause(anchor.clause));
  if (anchor.type !== "clause") return undefined;
  const label = wording.clause(anchor.clause);
  const title = style === "title" || style === "full" ? clauseWords(anchor.clause) : "";
  return style === "full" && label && title && title !== label
    ? wording.named(label, title)
    : title || label;
}

/** "Clause 3" and "3.1"; "Annex A", "Clause A.1" and "A.1.1". */
function isoLabel(clause: Clause, wording: LinkWording): string | undefined {
  const depth = clause.number?.split(".").length ?? 1;
  if (depth === 1) return wording.clause(clause);
  const isOfAnnex = depth === 2 && clause.role === "annex";
  return isOfAnnex ? wording.clause({ ...clause, role: "clause" }) : clause.number;
}
