import { partFragment } from "../model/anchors.js";
import type { Clause } from "../model/document.js";
import { allParts } from "../model/object.js";
import type { Anchor, AnyEntry, Entry, Standard } from "../model/register.js";
import { question } from "../site/reads.js";
import type { Site } from "../site/site.js";
import { memoise } from "./memoise.js";
import { outlineOf, uniqueNames } from "./outline.js";

/** Where a thing is shown: a site path, and an id on that page. */
export interface Place {
  path: string;
  fragment?: string;
}

/** The page of its top clause where the document is long, and otherwise the whole document. */
export function clausePlace(standard: Standard, clause: Clause): Required<Place> {
  const { chapterOf, path } = outlineOf(standard);
  return { path: chapterOf.get(clause)?.path ?? path, fragment: clause.anchor };
}

const objectIds = memoise(({ entries }: Standard) => {
  const unique = uniqueNames();
  return new Map(entries.map((entry) => [entry, `ss-o-${unique(entry.identifier)}`]));
});

/** The id of an object on a page that shows many. */
export function objectId(entry: Entry): string {
  return objectIds(entry.standard).get(entry)!;
}

export function placeInDocument(entry: Entry): Place {
  const { chapterOf, clauseOf, path } = outlineOf(entry.standard);
  return { path: chapterOf.get(clauseOf(entry) ?? entry)?.path ?? path, fragment: objectId(entry) };
}

/** Its own page. An object without a valid identifier is only in the document. */
export function entryPlace(entry: AnyEntry): Place {
  if (entry.path) return { path: entry.path };
  return entry.sort === "object" ? placeInDocument(entry) : { path: entry.standard.path };
}

const stepsOf = memoise((entry: Entry) => new Set(allParts(entry.object.steps)));

export function anchorPlace(anchor: Anchor): Place {
  if (anchor.type === "entry") return entryPlace(anchor.entry);
  if (anchor.type === "part" && anchor.entry.path) {
    const series = stepsOf(anchor.entry).has(anchor.part) ? "step" : "part";
    return { path: anchor.entry.path, fragment: partFragment(series, anchor.labels) };
  }
  const { standard, id: fragment } = anchor;
  if ("entry" in anchor && anchor.entry) return { path: entryPlace(anchor.entry).path, fragment };
  if ("clause" in anchor && anchor.clause) {
    return { path: clausePlace(standard, anchor.clause).path, fragment };
  }
  return { path: outlineOf(standard).path, fragment };
}

export function fragmentHref(id: string): string {
  return `#${id.replace(/[%\s"<>`#]/g, encodeURIComponent)}`;
}

export function hrefOf(site: Site, { path, fragment }: Place): string {
  return site.href(path) + (fragment === undefined ? "" : fragmentHref(fragment));
}

const pathsOf = memoise(
  ({ contributions }: Site) =>
    new Set(
      contributions.flatMap(({ pages = [], files = [] }) =>
        [...pages, ...files].map(({ path }) => path),
      ),
    ),
);

/** Whether a feature publishes a page or file there. Ask only while rendering. */
export const isPublished = question("published", (site, path) => pathsOf(site).has(path));
