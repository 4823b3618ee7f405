import type { Catalogue, ClassList } from "../../layouts/scripts/search-keys.js";
import { KINDS } from "../model/kinds.js";
import type { Standard } from "../model/register.js";
import { isDraft, titleOf } from "../model/spec.js";
import { memoise } from "../rendering/memoise.js";
import { editionsOf } from "../rendering/editions.js";
import { identityOf } from "../rendering/identity.js";
import type { Site } from "../site/site.js";
import type { Item } from "./items.js";
import { namesOf } from "./standard-names.js";

interface Contents {
  kinds: ReadonlySet<string>;
  shards: number;
  spellingFiles: number;
}

/** What the browser reads first: the standards, what the filters offer, and the labels. */
export function catalogueOf(site: Site, contents: Contents): Catalogue {
  const { standards } = site.register;
  const { kinds } = contents;
  const labels: Catalogue["labels"] = {};
  for (const standard of [undefined, ...standards]) {
    labels[labelsKey(standard)] ??= Object.fromEntries(
      Object.entries(site.labels(standard)).filter(([key]) => /^(?:search|kind)-/.test(key)),
    );
  }
  const isOutdated = memoise((standard: Standard) =>
    Boolean(identityOf(site, standard, site.labels(standard)).warning),
  );
  return {
    format: 2,
    shards: contents.shards,
    spellingFiles: contents.spellingFiles,
    standards: standards.map((standard) => ({
      path: standard.path,
      name: namesOf(standard).shown,
      title: titleOf(standard.spec),
      nicknames: namesOf(standard).nicknames,
      language: standard.spec.meta.language,
      subjects: (standard.spec.meta.subjects ?? []).map(({ code, term, vocabulary }) =>
        [code, term, vocabulary && `(${vocabulary})`].filter(Boolean).join(" "),
      ),
      outdated: isOutdated(standard),
      current: isCurrent(standard, isOutdated),
    })),
    kinds: [...new Set([...KINDS, "clause", "standard", ...kinds])].filter((kind) =>
      kinds.has(kind),
    ),
    labels,
  };
}

/** Names the set of interface labels that the pages of a standard use. */
export function labelsKey(standard: Standard | undefined): string {
  return `lang:${standard?.spec.meta.language ?? ""}`;
}

/** Of the editions that are not outdated, the latest published one counts, or else the latest draft. */
function isCurrent(standard: Standard, isOutdated: (each: Standard) => boolean): boolean {
  const all = editionsOf(standard).all.filter((each) => !isOutdated(each));
  return standard === (all.findLast(({ spec }) => !isDraft(spec.meta)) ?? all.at(-1));
}

export type ClassRow = [standard: string, path: string, title: string];

export function classRowsOf(items: readonly Item[]): ClassRow[] {
  return items
    .filter(({ kind }) => kind === "requirements-class" || kind === "conformance-class")
    .map(({ standard, path, title }) => [standard.path, path, title]);
}

export function classListOf(rows: readonly ClassRow[]): ClassList {
  const list: ClassList = {};
  for (const [standard, path, title] of rows) (list[standard] ??= []).push([path, title]);
  return list;
}
