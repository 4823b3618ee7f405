import type { Change } from "../model/history.js";
import { element, escapeHtml, print, replace } from "../model/html.js";
import { looksLikeIdentifier } from "../model/identifiers.js";
import type { Standard } from "../model/register.js";
import { resolveTarget } from "../model/resolve.js";
import { inertText, type RichText } from "../model/text.js";
import type { Labels } from "../site/site.js";
import { markWords } from "../diff/report/mark-words.js";
import { labelFor } from "../site/labels.js";

export interface LocationContext {
  standard: Standard;
  labels: Labels;
  /** Under a heading that says "Page", the word need not be repeated. */
  barePages: boolean;
}

/** Where a change was made, with a link for each anchor and identifier that still exists. */
export function locationText(change: Change, context: LocationContext): RichText {
  const marked = change.locationText;
  if (marked) {
    const spelt = replace(
      marked.html,
      "a, math",
      (kept) => kept,
      (text) => locationHtml(text, context),
    );
    return { ...marked, html: print(spelt) };
  }
  const html = change.locations.map((location) => locationHtml(location, context)).join("; ");
  return inertText(html, change.description.at);
}

function locationHtml(location: string, context: LocationContext): string {
  const isLocality = location.includes("=");
  return location
    .split(/([,;] ?)/)
    .map((piece, index) => {
      if (index % 2 === 0) return markWords(piece, (words) => pieceHtml(words, context));
      return isLocality ? `${piece.trim()} ` : piece;
    })
    .join("");
}

/** A locality is never a link: its number is that of an earlier edition. */
function pieceHtml(written: string, { standard, labels, barePages }: LocationContext): string {
  if (written === "whole") return escapeHtml(labels.historyWhole!);
  const [, type, value] = /^(?:locality:)?([a-z]+) ?= ?(.+)$/i.exec(written) ?? [];
  if (type && value && type !== "anchor") {
    const name = barePages && type === "page" ? "" : labelFor(labels, "historyLocality", type);
    return escapeHtml(`${name} ${value.replace(/^"(.*)"$/, "$1")}`.trim());
  }
  const name = value ?? /^<<(.+)>>$/.exec(written)?.[1] ?? written;
  const href = name.startsWith("#") || looksLikeIdentifier(name) ? name : `#${name}`;
  const target = resolveTarget(standard, href);
  if (target.type === "unresolved" || target.type === "text") return escapeHtml(value ?? written);
  // An identifier says more than a number; an anchor's name says less than its target's label.
  const isUnnamed =
    target.type === "anchor" && target.anchor.type === "element" && !target.anchor.label;
  const words = looksLikeIdentifier(name) || isUnnamed ? escapeHtml(name) : "";
  return element("a", { href, "data-optional": "" }, words);
}
