import { cleanIdentifier, uriKey } from "../model/identifiers.js";
import { alphabetically, append, connected } from "../model/lists.js";
import type { Entry, Register, Standard } from "../model/register.js";
import { isDraft, type Metadata } from "../model/spec.js";
import { memoise } from "./memoise.js";

/** A standard among its editions on the site. */
export interface Editions {
  /** Oldest first, with itself. */
  all: Standard[];
  /** What the sources say replaces it: a standard of the site, or a reference or URI as written. */
  supersededBy: (Standard | string)[];
  /** The newest edition that is published. */
  newest?: Standard;
  /** The same, if it is a later one. */
  latest?: Standard;
}

// "ISO 6:2024(E)" and "OGC 18-062r2".
const DATED = /(?::(\d{4})(?: ?\([\w/,]+\))?|(?<=\d)r(\d+))$/;
const spaced = (reference: string): string => reference.replace(/\s+/g, " ");

function isVersion(segment: string, { edition }: Metadata): boolean {
  return segment === edition || /^(?:v\d+|v?\d{1,2}(?:\.\d+)+)(?:-\w+)?$/.test(segment);
}

/** Editions share a title, a reference without its date, or a core URI without its version. */
function familyKeys({ uri, spec: { meta } }: Standard): string[] {
  const [, parent, last = ""] = /^(.*)\/([^/]*)$/.exec(uriKey(uri)) ?? [];
  const reference = meta.reference && spaced(meta.reference);
  const undated = reference?.replace(DATED, "");
  return [
    ...(isVersion(last, meta) ? [`uri ${parent}`] : []),
    ...(undated && (meta.edition || undated !== reference) ? [`reference ${undated}`] : []),
    ...(meta.title && meta.edition ? [`title ${meta.title}`] : []),
  ];
}

function versionOf({ uri, spec: { meta } }: Standard): string {
  const [, year, revision] = DATED.exec(meta.reference ?? "") ?? [];
  return meta.edition ?? year ?? revision ?? uri.replace(/.*\/v?/, "");
}

const byVersion = (one: Standard, other: Standard): number =>
  alphabetically(versionOf(one), versionOf(other));

const byName = memoise(({ standards }: Register) => {
  const index = new Map<string, Standard[]>();
  const newestFirst = standards.toSorted(byVersion).reverse();
  for (const field of ["reference", "otherReferences"] as const) {
    for (const standard of newestFirst) {
      for (const name of [standard.spec.meta[field] ?? []].flat())
        append(index, spaced(name), standard);
    }
  }
  return index;
});

/** The other standard that a relation names. A name that editions share means the latest. */
export function standardNamed(from: Standard, target: string): Standard | undefined {
  const { register } = from;
  const byUri = register.byCoreUri.get(uriKey(cleanIdentifier(target)));
  const named = byUri ? [byUri] : byName(register).get(spaced(target));
  return named?.find((each) => each !== from);
}

function successorsOf({ standards }: Register): Map<Standard, (Standard | string)[]> {
  const successors = new Map<Standard, (Standard | string)[]>();
  for (const standard of standards) {
    for (const { type, target } of standard.spec.meta.relations ?? []) {
      const other = standardNamed(standard, target);
      if (/^(?:superseded|obsoleted|replaced)[ _-]?by$/i.test(type)) {
        append(successors, standard, other ?? target);
      } else if (other && /^(?:supersedes|obsoletes|replaces|revises|revision.of)$/i.test(type)) {
        // An undated name may lead to a later edition of the same standard, which this does not replace.
        const isLater =
          familyKeys(other).some((key) => familyKeys(standard).includes(key)) &&
          byVersion(other, standard) > 0;
        if (!isLater) append(successors, other, standard);
      }
    }
  }
  return successors;
}

function familiesOf(standards: Standard[], successors: Map<Standard, unknown[]>): Standard[][] {
  const keysOf = new Map<Standard, unknown[]>();
  const holders = new Map<unknown, Standard[]>();
  for (const standard of standards) {
    keysOf.set(standard, [standard, ...familyKeys(standard), ...(successors.get(standard) ?? [])]);
    for (const key of keysOf.get(standard)!) append(holders, key, standard);
  }
  const holdersOf = (key: unknown): Standard[] => holders.get(key)!.splice(0);
  const families = connected(standards, (standard) => keysOf.get(standard)!.flatMap(holdersOf));
  return families.map((family) => family.sort(byVersion));
}

export function isWithdrawn({ status = "" }: Metadata): boolean {
  return /withdrawn|retired|deprecated|rescinded|^95\.99$/i.test(status);
}

const indexEditions = memoise((register: Register) => {
  const successors = successorsOf(register);
  // A draft supersedes nothing until it is published.
  const replacements = (standard: Standard): Editions["supersededBy"] =>
    [...new Set(successors.get(standard))].filter(
      (each) => typeof each === "string" || !isDraft(each.spec.meta),
    );
  const index = new Map<Standard, Editions>();
  for (const all of familiesOf(register.standards, successors)) {
    const published = all.filter(({ spec }) => !isDraft(spec.meta));
    const inForce = published.findLast(
      (each) => !isWithdrawn(each.spec.meta) && replacements(each).length === 0,
    );
    const newest = inForce ?? published.at(-1);
    for (const standard of all) {
      const supersededBy = replacements(standard);
      const isOlder = inForce && byVersion(standard, inForce) < 0;
      index.set(standard, { all, supersededBy, newest, latest: isOlder ? newest : undefined });
    }
  }
  return index;
});

export function editionsOf(standard: Standard): Editions {
  return indexEditions(standard.register).get(standard) ?? { all: [standard], supersededBy: [] };
}

/** Which segment of its path names the edition: a version, or the only one that another's lacks. */
export function editionSegment(standard: Standard): number | undefined {
  const segments = standard.path.split("/");
  const version = segments.findLastIndex((each) => isVersion(each, standard.spec.meta));
  if (version > 0) return version;
  for (const other of editionsOf(standard).all) {
    const others = other.path.split("/");
    const differing = segments.flatMap((each, at) => (each === others[at] ? [] : at));
    const [at] = differing;
    if (others.length === segments.length && differing.length === 1 && /^\d/.test(segments[at!]!))
      return at;
  }
  return undefined;
}

const byIdentifier = memoise((editions: Standard[]) => {
  const index = new Map<string, Entry[]>();
  for (const entry of editions.flatMap((standard) => standard.entries)) {
    const isRepeat = index.get(entry.identifier)?.at(-1)?.standard === entry.standard;
    if (entry.path && !isRepeat) append(index, entry.identifier, entry);
  }
  return index;
});

/** The objects with the same identifier in the other editions, newest first. */
export function inOtherEditions(entry: Entry, limit: number): Entry[] {
  const { all } = editionsOf(entry.standard);
  if (all.length === 1) return [];
  const newest = byIdentifier(all).get(entry.identifier)?.slice(-limit).reverse() ?? [];
  return newest.filter(({ standard }) => standard !== entry.standard);
}
