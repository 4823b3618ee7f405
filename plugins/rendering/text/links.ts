import { LISTS } from "../../model/definition.js";
import { element, escapeHtml, holds } from "../../model/html.js";
import { decodePath } from "../../model/identifiers.js";
import { labelOf } from "../../model/link-labels.js";
import { targetAt } from "../../model/register.js";
import type { AnyEntry, Link, Standard, Target } from "../../model/register.js";
import { plainText, type RichText } from "../../model/text.js";
import type { Labels, Site } from "../../site/site.js";
import { displayTitle } from "../display-title.js";
import { editionName, entryLabel, linkWording } from "../names.js";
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
  if (Object.values<unknown>(LISTS).includes(target.rest)) return { path: `${under}/` };
  return { path: [under, `${under}/`].find((each) => isPublished(site, each)) ?? path };
}

/** An object as a line of a list: its label, title and identifier, all one link. */
export function entryItem(from: Viewpoint, entry: AnyEntry, href?: string): string {
  const { kind, standard, identifier } = entry;
  const name = displayTitle(entry, from.t);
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
  if (text && holds(text.html, "a")) return inline(text);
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
  const shown = words || escapeHtml(labelOf(link, linkWording(from.t)) ?? written);
  const known = link.type === "external" ? link.known : undefined;
  const more = known
    ? ` ${escapeHtml(known.name ?? "")} <code>${escapeHtml(known.uri)}</code>`
    : "";
  return href ? element("a", { href }, shown + more) : shown;
}
