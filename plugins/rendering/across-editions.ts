import { decodePath, toUri, uriKey } from "../model/identifiers.js";
import type { AnyEntry, Standard } from "../model/register.js";
import type { Site } from "../site/site.js";
import { memoise } from "./memoise.js";
import { editionSegment, editionsOf } from "./editions.js";
import { uniqueNames } from "./outline.js";

const movesOf = memoise(
  ({ spec, uri }: Standard) =>
    new Map(
      spec.meta.moved?.map(({ identifier, value }) => [
        uriKey(toUri(identifier, uri)),
        uriKey(toUri(value, uri)),
      ]),
    ),
);

/** The entry of another edition that has the same identifier, or that says it moved from there. */
export function counterpartIn(other: Standard, entry: AnyEntry): AnyEntry | undefined {
  const key = uriKey(toUri(entry.identifier, other.uri));
  const moves = movesOf(other);
  return [key, moves.get(key), moves.get(entry.key)]
    .flatMap((each) => (each && other.register.claimants.get(each)) || [])
    .find(({ standard, path }) => standard === other && path);
}

/** The path of a standard with `latest` for its edition. Undefined if the path names no edition. */
export function latestPath(standard: Standard): string | undefined {
  const at = editionSegment(standard);
  return at === undefined ? undefined : standard.path.split("/").with(at, "latest").join("/");
}

/** Each `latest/` of the site, with the edition that it leads to. */
export const latestRoutes = memoise(({ register, features }: Site) => {
  const cores = new Set(register.standards.map(({ path }) => path));
  const routes = new Map<string, Standard>();
  if (!features.has("pages") || !features.has("hosting")) return routes;
  for (const standard of register.standards) {
    const [path, { newest }] = [latestPath(standard), editionsOf(standard)];
    if (path && newest && !cores.has(path) && !routes.has(path)) routes.set(path, newest);
  }
  return routes;
});

/** A page that shows what changed from one edition to a later one. */
export interface EditionPair {
  old: Standard;
  current: Standard;
  path: string;
}

/** With the edition before it, and for the newest with every earlier one: all pairs would be too many. */
export const comparisonsOf = memoise((current: Standard): EditionPair[] => {
  const { all, newest } = editionsOf(current);
  const earlier = all.slice(0, all.indexOf(current));
  const slug = uniqueNames();
  const pairs = earlier.map((old) => {
    const at = editionSegment(old);
    const { edition, reference } = old.spec.meta;
    const name = at === undefined ? (edition ?? reference ?? old.path) : old.path.split("/")[at]!;
    return { old, current, path: `${current.path}changes-since/${slug(decodePath(name))}/` };
  });
  return current === newest ? pairs : pairs.slice(-1);
});
