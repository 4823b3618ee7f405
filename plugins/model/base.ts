import { baseFault, identifierFault, isAbsolute, prefixOf, uriKey } from "./identifiers.js";
import { isClass } from "./kinds.js";
import type { Spec } from "./spec.js";
import { groupBy, mostUsual } from "./lists.js";

/** The core URI of a standard. Without a site URL, the last resort is a bare path. */
export function baseOf(spec: Spec, siteUrl: string | undefined): string {
  const stated = spec.meta.base;
  if (stated !== undefined && !baseFault(stated)) return stated;
  return sharedPrefix(spec) ?? `${siteUrl ?? ""}/${spec.name.split("/").map(asSegment).join("/")}`;
}

function asSegment(name: string): string {
  const visible = name.replace(/^\.+|\p{C}/gu, "") || "standard";
  return visible.replace(/[\s%<>"\\^`{|}?#*]/g, (character) =>
    character === "*" ? "%2A" : encodeURIComponent(character),
  );
}

/** The most common prefix wins, so that one mistyped identifier does not move the whole standard. */
function sharedPrefix(spec: Spec): string | undefined {
  const absolute = absoluteIdentifiers(spec);
  const prefixes = absolute.flatMap((identifier) => prefixOf(identifier) ?? []);
  return (
    mostUsual(prefixes, uriKey) ?? (namesOnlyClasses(spec) ? undefined : commonFolder(absolute))
  );
}

/** Such classes lie in a register of the publisher, which all its standards would take as their base. */
function namesOnlyClasses({ objects }: Spec): boolean {
  return (
    objects.some(({ derivedFrom }) => derivedFrom) &&
    objects.every(({ kind, identifier }) => isClass(kind) || !isAbsolute(identifier))
  );
}

function absoluteIdentifiers({ objects }: Spec): string[] {
  return objects
    .map((object) => object.identifier)
    .filter((identifier) => isAbsolute(identifier) && !identifierFault(identifier));
}

const UP_TO_VERSION = /^https?:\/\/[^/]+(?:\/[^/]+)*?\/v?\d+(?:\.\d+)+(?=\/)/i;

/**
 * The bases that identifiers suggest, the most frequent first, where `base` is only what is left of
 * them: it stops short of the version that they have.
 */
export function rivalBases(spec: Spec, base: string): { base: string; count: number }[] {
  const identifiers = absoluteIdentifiers(spec);
  const isAgreed = identifiers.some((each) => uriKey(prefixOf(each) ?? "") === uriKey(base));
  if (spec.meta.base !== undefined || isAgreed || UP_TO_VERSION.test(`${base}/`)) return [];
  const rivals = identifiers.flatMap((identifier) => UP_TO_VERSION.exec(identifier)?.[0] ?? []);
  return [...groupBy(rivals, (rival) => rival)]
    .filter(([rival]) => rival.startsWith(`${base}/`))
    .map(([rival, { length }]) => ({ base: rival, count: length }))
    .sort((a, b) => b.count - a.count);
}

function commonFolder(uris: string[]): string | undefined {
  let shared = uris[0]?.split("/").slice(0, -1) ?? [];
  for (const uri of uris) {
    const segments = uri.split("/").slice(0, -1);
    const differs = shared.findIndex((segment, index) => segment !== segments[index]);
    if (differs >= 0) shared = shared.slice(0, differs);
  }
  // "https:", "" and the host.
  return shared.length >= 3 ? shared.join("/") : undefined;
}
