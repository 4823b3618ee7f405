import path from "node:path";
import { allClauses, type BibliographyEntry } from "./document.js";
import type { Anchor, Standard, Target } from "./register.js";

/** Where a link into another document leads. With no `anchor`, the place that it names is not there. */
export type PartLink = { standard: Standard; anchor?: Anchor; isWhole?: boolean };

const DOCUMENT_FILE = /\.a(?:scii)?doc$/;

/** The document and the place in it that `#DOCUMENT#PLACE` or `#FILE` names, if it has that form. */
export function splitPartLink(written: string): { document: string; place: string } | undefined {
  const [, document = "", place] = /^#([^#]+)(?:#(.*))?$/s.exec(written) ?? [];
  if (place === undefined && !DOCUMENT_FILE.test(document)) return undefined;
  return { document, place: place ?? "" };
}

/**
 * `document` is the anchor of an entry in the bibliography, or the path of a source file from the
 * root document. `place` is an anchor, `clause=NUMBER` or empty. Undefined if it is no such link.
 */
export function followPartLink(from: Standard, written: string): PartLink | undefined {
  const { document, place = "" } = splitPartLink(written) ?? {};
  if (document === undefined) return undefined;
  const entry = from.anchors.get(document);
  const isCitation = entry?.type === "bibliography";
  if (!isCitation && !DOCUMENT_FILE.test(document)) return undefined;

  const file = path.resolve(path.dirname(from.spec.path), document);
  const others = from.register.standards.filter((each) => each !== from);
  const found = others.filter(isCitation ? isCitedBy(entry.cited) : (each) => hasFile(each, file));
  // Of several editions, the one that lies with this one is meant.
  const [standard] = found.sort((one, other) => distance(from, one) - distance(from, other));
  if (!standard) return { standard: from, anchor: isCitation ? entry : from.anchors.get(place) };
  if (place === "") return { standard, isWhole: true };
  const number = /^clause=(.*)/.exec(place)?.[1];
  if (number === undefined) return { standard, anchor: standard.anchors.get(place) };
  const clauses = allClauses(standard.spec.document.clauses);
  // "5.1-5.4" starts at 5.1, and a source with no clauses has none to check.
  const clause = clauses.find((each) => each.number === /^[\w.]*\w/.exec(number)?.[0]);
  const anchor = clause && standard.anchors.get(clause.anchor);
  return { standard, anchor, isWhole: clauses.every((each) => each.number === undefined) };
}

/** The standard that a place is in. */
export function standardOf(target: Target): Standard | undefined {
  if (target.type === "anchor") return target.anchor.standard;
  return "entry" in target ? target.entry.standard : undefined;
}

/** "ISO 9-1" is also written `iso9-1`, and "ISO 91" is another document. */
const keyOf = (name: string): string => name.toLowerCase().replace(/[\s_]+|(?<!\d)-/g, "");

function isCitedBy({ label, part }: BibliographyEntry): (standard: Standard) => boolean {
  const wanted = [label, part ?? label].map(keyOf);
  return ({ spec }) => {
    const { reference, secondReference, otherReferences = [] } = spec.meta;
    const files = part ? [path.parse(spec.path).name, spec.name] : [];
    const names = [reference, reference?.replace(/:\d{4}$/, ""), secondReference];
    return [...names, ...otherReferences, ...files].some(
      (name) => name && wanted.includes(keyOf(name)),
    );
  };
}

function hasFile({ spec }: Standard, file: string): boolean {
  return spec.path === file || allClauses(spec.document.clauses).some(({ at }) => at.file === file);
}

function distance(from: Standard, to: Standard): number {
  return path.relative(from.spec.path, to.spec.path).split(path.sep).length;
}
