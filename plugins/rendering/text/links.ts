import { element, escapeHtml } from "../../model/html.js";
import { decodePath } from "../../model/identifiers.js";
import { targetAt } from "../../model/register.js";
import type { Anchor, AnyEntry, Link, Standard, Target } from "../../model/register.js";
import { plainText, type RichText } from "../../model/text.js";
import type { Labels, Site } from "../../site/site.js";
import {
  clauseLabel,
  clauseTitle,
  clauseWords,
  editionName,
  entryLabel,
  shortName,
} from "../names.js";
import { fill } from "../../site/labels.js";
import { anchorPlace, entryPlace, hrefOf, isPublished, type Place } from "../places.js";

/** The page that a link stands on. */
export interface Viewpoint {
  site: Site;
  t: Labels;
  standard?: Standard;
  /** On a page of no standard, whether an object is shown with the name of its own. */
  namesStandard?: boolean;
}

const FOLLOWABLE = /^(?:https?:\/\/|ftp:\/\/|mailto:|tel:)/i;

/** Undefined where no page shows the target. */
export function targetHref(site: Site, target: Target): string | undefined {
  if (target.type === "external") return FOLLOWABLE.test(target.uri) ? target.uri : undefined;
  const place = site.features.has("pages") ? placeOf(site, target) : undefined;
  return place && hrefOf(site, place);
}

function placeOf(site: Site, target: Target): Place | undefined {
  if (target.type === "anchor") return anchorPlace(target.anchor);
  if ("entry" in target) {
    if (target.anchor) return anchorPlace(target.anchor);
    const { entry, fragment } = target;
    if (!fragment || !entry.path) return entryPlace(entry);
    return { path: entry.path, fragment: decodePath(fragment) };
  }
  if (target.type !== "standard") return undefined;
  const { path } = target.standard;
  const under = path + (target.rest?.slice(1) ?? "");
  if (target.rest === "/index.json") return { path: under };
  return { path: [under, `${under}/`].find((each) => isPublished(site, each)) ?? path };
}

/** The words of a link that has none, as plain text. Undefined if the target has no name. */
export function targetLabel(from: Viewpoint, target: Target, style?: string): string | undefined {
  if (target.type === "standard") return shortName(target.standard);
  if (target.type === "external") return target.known?.label;
  if (target.type === "anchor") return anchorLabel(target.anchor, from.t, style);
  if (!("entry" in target)) return undefined;

  const { entry, anchor } = target;
  if (anchor?.type === "element" && anchor.label) return anchor.label;
  const part = anchor?.type === "part" ? ` ${anchor.labels.join(".")}` : "";
  const identifier = entry.standard === from.standard ? entry.identifier : entry.uri;
  const label = entryLabel(entry, from.t) + part;
  if (style === "id" && identifier) return identifier + part;
  if (style === "title" || !entry.number) return entry.name ?? label;
  if ((style === "modspec" || style === "full") && identifier) {
    return fill(from.t.labelAndName, { label, name: identifier });
  }
  return label;
}

function anchorLabel(anchor: Anchor, t: Labels, style?: string): string | undefined {
  switch (anchor.type) {
    case "clause":
      if (style === "full") return clauseTitle(anchor.clause, t);
      return (style === "title" && clauseWords(anchor.clause)) || clauseLabel(anchor.clause, t);
    case "bibliography":
      return anchor.cited.label;
    case "footnote":
      return anchor.footnote.label;
    case "element":
      return anchor.label ?? (anchor.clause && clauseLabel(anchor.clause, t));
    default:
      return undefined;
  }
}

/** An object as a line of a list: its label, name and identifier, all one link. */
export function entryItem(from: Viewpoint, entry: AnyEntry, href?: string): string {
  const { kind, name, standard, identifier } = entry;
  const elsewhere = from.standard ? standard !== from.standard : from.namesStandard;
  href ??= targetHref(from.site, targetAt(entry));
  return (
    `<a class="ss-item"${href ? ` href="${escapeHtml(href)}"` : ""}>` +
    `<span class="ss-kind ss-kind-${kind}">${escapeHtml(entryLabel(entry, from.t))}</span> ` +
    (name ? `<span class="ss-item-name">${escapeHtml(name)}</span> ` : "") +
    (elsewhere ? `<cite>${escapeHtml(editionName(standard, from.t))}</cite> ` : "") +
    `<code>${escapeHtml(identifier)}</code></a>`
  );
}

/** One end of a relation. `inline` renders the author's own words for it. */
export function linkItem(from: Viewpoint, link: Link, inline: (text: RichText) => string): string {
  const { text, target: written } = link.reference;
  if (text?.html.includes("<a ")) return inline(text);
  const href = targetHref(from.site, link);
  const words = text && inline(text);
  if ("entry" in link && !link.anchor) {
    const { entry } = link;
    const known = [written, entry.identifier, entry.uri, entry.name, entry.label, ""];
    const remark = known.includes(plainText(text)) ? "" : ` <span class="ss-muted">${words}</span>`;
    return entryItem(from, entry, href) + remark;
  }
  if (link.type === "unresolved") {
    const note = element("small", {}, escapeHtml(`(${from.t.unresolvedLink})`));
    return element("span", { class: "ss-unresolved" }, `${words ?? escapeHtml(written)} ${note}`);
  }
  const shown = words || escapeHtml(targetLabel(from, link) ?? written);
  const known = link.type === "external" ? link.known : undefined;
  const more = known
    ? ` ${escapeHtml(known.name ?? "")} <code>${escapeHtml(known.uri)}</code>`
    : "";
  return href ? element("a", { href }, shown + more) : shown;
}
