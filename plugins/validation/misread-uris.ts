import { isAbsolute, pathUnder, uriKey } from "../model/identifiers.js";
import { KIND, KINDS } from "../model/kinds.js";
import type { Entry, Standard } from "../model/register.js";
import type { Promised } from "../permanence/promises.js";
import type { SourceLines } from "./source-lines.js";

const LINK = /https?:\/\/[^\s[]{1,1000}(?=\[)/g;
const LABELS = new Set(KINDS.map((kind) => `/${KIND[kind].name.toLowerCase()}`));

/**
 * Tells the URIs of a lock file that no editor took away: an earlier release read the same source
 * in another way. It took the address of a link for its words or a label for an identifier, or saw
 * no base where tables state one.
 */
export function misreadUris(
  locked: Promised,
  standard: Standard | undefined,
  sources: SourceLines,
): (uri: string) => boolean {
  if (!standard) return () => false;
  const { entries } = standard;
  const hasFoundBase =
    !isAbsolute(locked.uri) && isAbsolute(standard.uri) && !standard.spec.meta.base;
  if (hasFoundBase && entries.some(({ object }) => object.layout)) return () => true;
  const known = new Set(locked.uris.map(({ uri }) => uriKey(uri)));
  const linkedAt = ({ at }: Entry): string[] =>
    sources.of(at.file, standard)[at.line - 1]?.match(LINK) ?? [];
  const beside = new Set(
    entries
      .filter(({ key }) => !known.has(key))
      .flatMap(linkedAt)
      .map(uriKey),
  );
  return (uri) =>
    beside.has(uriKey(uri)) || LABELS.has(pathUnder(uri, locked.uri)?.toLowerCase() ?? "");
}
