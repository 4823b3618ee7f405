import { aliasKey, anchorOfCopy } from "./aliases.js";
import { followPartLink } from "./cited-parts.js";
import { partFragment } from "./anchors.js";
import { LIST_NAMES, LISTS } from "./definition.js";
import { ELEMENT_ANCHOR } from "./element.js";
import {
  cleanIdentifier,
  decodePath,
  isAbsolute,
  looksLikeIdentifier,
  pathUnder,
  toUri,
  uriKey,
} from "./identifiers.js";
import { DERIVED_PAGES, PAGE_FILES, pathAndParents } from "./paths.js";
import { targetAt } from "./register.js";
import type { Anchor, ExternalStandard, Register, Standard, Target } from "./register.js";

/** What `written`, in a reference or a link of the standard `from`, leads to. */
export function resolveTarget(from: Standard, written: string): Target {
  if (written.startsWith("#")) return resolveAnchor(from, written.slice(1));
  const { register } = from;
  const hash = written.indexOf("#");
  const identifier = cleanIdentifier(hash < 0 ? written : written.slice(0, hash));
  const fragment = hash < 0 ? undefined : written.slice(hash + 1);
  const uri = toUri(identifier, from.uri);

  const claimants = register.claimants.get(uriKey(uri));
  if (claimants) {
    const entry = claimants.find((claimant) => claimant.standard === from) ?? claimants[0]!;
    const schemeMismatch = isAbsolute(identifier) && schemesDiffer(uri, entry.uri);
    return targetAt(entry, { fragment, schemeMismatch });
  }
  if (!looksLikeIdentifier(identifier)) {
    const isUri = /^(?:urn|mailto|ftp|tel|doi):\S+$/i.test(written);
    return isUri ? { type: "external", uri: written } : { type: "text" };
  }
  const aliased = register.byAlias.size > 0 && register.byAlias.get(aliasKey(identifier));
  if (aliased) {
    const standard = aliased.includes(from) ? from : aliased[0]!;
    if (!fragment) return { type: "standard", standard };
    // Only the copy elsewhere can show a place that the sources do not have.
    const anchor = anchorOfCopy(standard, fragment);
    return anchor ? targetOf(anchor) : { type: "external", uri: written };
  }
  const owner = isAbsolute(identifier) ? ownerOf(register, uri) : from;
  if (!owner) return { type: "external", uri: written };

  const rest = pathUnder(uri, owner.uri) ?? "";
  const isOwnPage = rest === "" || DERIVED.has(rest) || isList(rest, owner);
  if ("spec" in owner) {
    if (!isOwnPage) return partAt(register, uri) ?? { type: "unresolved", uri, within: owner };
    const anchor = fragment === undefined ? undefined : owner.anchors.get(decodePath(fragment));
    if (anchor) return targetOf(anchor);
    const schemeMismatch = schemesDiffer(uri, owner.uri);
    return { type: "standard", standard: owner, rest: rest || undefined, schemeMismatch };
  }
  const known = owner.objects.get(uriKey(uri));
  if (!known && !isOwnPage) return { type: "unresolved", uri, within: owner };
  const schemeMismatch = schemesDiffer(uri, known?.uri ?? owner.uri);
  return { type: "external", uri: known && !fragment ? known.uri : written, known, schemeMismatch };
}

/** `/req/core/units/B` is part B of `/req/core/units`, and `…/B/1` the first part inside that. */
function partAt(register: Register, uri: string): Target | undefined {
  const key = uriKey(uri);
  for (const path of pathAndParents(key)) {
    const entry = register.claimants.get(path)?.[0];
    if (!entry) continue;
    const labels: string[] = [];
    let parts = "object" in entry ? entry.object.parts : [];
    for (const segment of key.slice(path.length + 1).split("/")) {
      const part = parts.find(({ label }) => label?.toLowerCase() === segment.toLowerCase());
      if (!part) return undefined;
      labels.push(part.label!);
      parts = part.parts;
    }
    return targetAt(entry, { fragment: partFragment("part", labels) });
  }
  return undefined;
}

function resolveAnchor(from: Standard, id: string): Target {
  if (id.startsWith(ELEMENT_ANCHOR) && !from.anchors.has(id)) {
    const all = from.register.byElementKey.get(decodePath(id.slice(ELEMENT_ANCHOR.length))) ?? [];
    const entry = all.find(({ standard }) => standard === from) ?? all[0];
    return entry ? targetAt(entry) : { type: "text" };
  }
  const anchor = from.anchors.get(id) ?? from.anchors.get(decodePath(id));
  if (anchor) return targetOf(anchor);
  const part = followPartLink(from, `#${id}`);
  if (part?.anchor) return targetOf(part.anchor);
  if (part?.isWhole) return { type: "standard", standard: part.standard };
  if (part) return { type: "unresolved", within: part.standard };
  // Metanorma lets an object's identifier serve as its anchor.
  if (looksLikeIdentifier(id)) return resolveTarget(from, id);
  return { type: "unresolved", within: from };
}

function targetOf(anchor: Anchor): Target {
  if (anchor.type === "entry") return targetAt(anchor.entry);
  if ((anchor.type === "part" || anchor.type === "element") && anchor.entry) {
    return targetAt(anchor.entry, { anchor });
  }
  return { type: "anchor", anchor };
}

/** The standard with the longest core URI that this URI lies under. */
export function ownerOf(register: Register, uri: string): Standard | ExternalStandard | undefined {
  for (const key of pathAndParents(uriKey(uri))) {
    const owner = register.byCoreUri.get(key) ?? register.externals.get(key);
    if (owner) return owner;
  }
  return undefined;
}

const DERIVED = new Set([...DERIVED_PAGES, ...PAGE_FILES].map((name) => `/${name}`));

function isList(rest: string, owner: Standard | ExternalStandard): boolean {
  const name = LIST_NAMES.find((each) => LISTS[each] === rest);
  return name !== undefined && "lists" in owner && owner.lists[name].length > 0;
}

function schemesDiffer(one: string, other: string): boolean {
  return /^https/i.test(one) !== /^https/i.test(other);
}
