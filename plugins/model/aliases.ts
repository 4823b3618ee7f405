import { allClauses, clauseWords } from "./document.js";
import { cleanIdentifier, decodePath, uriKey } from "./identifiers.js";
import { remembered } from "./lists.js";
import type { Anchor, Standard } from "./register.js";

/** The same for each way to write the address of one page. */
export function aliasKey(address: string): string {
  return uriKey(cleanIdentifier(address.replace(/#.*/s, "").replace(/\/index\.html?$/, "")));
}

/** Each tool makes its own anchor from a title: `_parameter_limit`, `parameter-limit`. */
const loose = (name: string): string => name.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, "");

const looseAnchors = new WeakMap<Standard, Map<string, Anchor | undefined>>();

/** A name that several places share leads to none of them. */
function indexLoosely({ anchors, spec }: Standard): Map<string, Anchor | undefined> {
  const index = new Map<string, Anchor | undefined>();
  const add = (name: string, anchor: Anchor | undefined): void => {
    const key = loose(name);
    if (key) index.set(key, index.has(key) && index.get(key) !== anchor ? undefined : anchor);
  };
  for (const [id, anchor] of anchors) add(id, anchor);
  for (const clause of allClauses(spec.document.clauses))
    add(clauseWords(clause), anchors.get(clause.anchor));
  return index;
}

/** The place in a standard that a fragment names in a copy of its document elsewhere. */
export function anchorOfCopy(standard: Standard, fragment: string): Anchor | undefined {
  const id = decodePath(fragment);
  if (standard.anchors.has(id)) return standard.anchors.get(id);
  return remembered(looseAnchors, standard, () => indexLoosely(standard)).get(loose(id));
}
