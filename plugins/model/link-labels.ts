import type { Clause } from "./document.js";
import { escapeHtml, rewriteTags, wordsOf } from "./html.js";
import type { Anchor, Standard, Target } from "./register.js";
import { resolveTarget } from "./resolve.js";
import { titleOf } from "./spec.js";
import { plainText, type RichText } from "./text.js";

/** The HTML of a text with words in its empty links. In English: pages use the interface labels. */
export function labelLinks(standard: Standard, { html }: RichText): string {
  if (!html.includes('"></a>')) return html;
  return rewriteTags(html, ({ attributes, start, end }) => {
    const { href, "data-style": style, "data-locality": locality } = attributes;
    if (href === undefined || !html.startsWith("</a>", end)) return undefined;
    const label = labelOf(resolveTarget(standard.register, standard, href), style) ?? href;
    return html.slice(start, end) + escapeHtml(locality ? `${label}, ${locality}` : label);
  });
}

/** As `plainText`, with the labels of what its empty links lead to. */
export function labelledText(standard: Standard, text?: RichText): string {
  return text ? wordsOf(labelLinks(standard, text)) : "";
}

/** What an empty link to a target says. `style` is its `data-style`. */
export function labelOf(target: Target, style?: string): string | undefined {
  if (target.type === "anchor") return anchorLabel(target.anchor, style);
  if (target.type === "external") return target.known?.label;
  if (target.type === "standard") {
    return target.standard.spec.meta.reference ?? titleOf(target.standard.spec);
  }
  if (!("entry" in target)) return undefined;

  const { entry, anchor } = target;
  if (anchor?.type === "part") return `${entry.label} ${anchor.labels.join(".")}`;
  if (anchor?.type === "element" && anchor.label) return anchor.label;
  if (style === "id") return entry.identifier;
  if (style === "modspec") return `${entry.label}: ${entry.identifier}`;
  return ((style === "title" || !entry.number) && entry.name) || entry.label;
}

function anchorLabel(anchor: Anchor, style: string | undefined): string | undefined {
  if (anchor.type === "bibliography") return anchor.cited.label;
  if (anchor.type === "footnote") return anchor.footnote.label;
  if (anchor.type === "element" && anchor.label) return anchor.label;
  const clause = "clause" in anchor ? anchor.clause : undefined;
  return clause && clauseLabel(clause, style);
}

function clauseLabel(
  { number, label, role, title }: Clause,
  style: string | undefined,
): string | undefined {
  if (number === undefined || style === "title") return plainText(title) || undefined;
  return label ?? `${role === "annex" ? "Annex" : "Clause"} ${number}`;
}
