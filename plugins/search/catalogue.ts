import type { Catalogue, ClassList } from "../../layouts/scripts/search-keys.js";
import { KINDS } from "../model/object.js";
import type { Standard } from "../model/register.js";
import { identityOf } from "../rendering/identity.js";
import { entryTitle, shortName } from "../rendering/names.js";
import type { Renderer, Site } from "../site/site.js";
import type { Item } from "./items.js";
import type { Volume } from "./volumes.js";

interface Contents {
  items: readonly Item[];
  volumes: readonly Volume[];
  shards: number;
}

/** What the browser reads first: where the indexes are, what the filters offer, and the labels. */
export function catalogueOf(site: Site, renderer: Renderer, contents: Contents): Catalogue {
  const { standards } = site.register;
  const kinds = new Set(contents.items.map(({ kind }) => kind));
  const labels: Catalogue["labels"] = {};
  for (const standard of [undefined, ...standards]) {
    labels[labelsKey(standard)] ??= Object.fromEntries(
      Object.entries(renderer.labels(standard)).filter(([key]) => /^(?:search|kind)-/.test(key)),
    );
  }
  const names = namesOf(standards);
  return {
    format: 1,
    shards: contents.shards,
    volumes: contents.volumes.map(({ path, language }) => ({ path, language })),
    standards: standards.map((standard, index) => ({
      path: standard.path,
      name: names[index]!,
      language: standard.spec.meta.language,
      subjects: (standard.spec.meta.subjects ?? []).map(({ code, term, vocabulary }) =>
        [code, term, vocabulary && `(${vocabulary})`].filter(Boolean).join(" "),
      ),
      outdated: Boolean(identityOf(site, standard, renderer.labels(standard)).warning),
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

/** Two editions may share a reference or a title, and a reader must be able to tell them apart. */
function namesOf(standards: readonly Standard[]): string[] {
  let names = standards.map(shortName);
  const details = [({ spec }: Standard) => spec.meta.edition, ({ path }: Standard) => path];
  for (const detailOf of details) {
    const counts = new Map<string, number>();
    for (const name of names) counts.set(name, (counts.get(name) ?? 0) + 1);
    names = names.map((name, index) => {
      const detail = counts.get(name)! > 1 && detailOf(standards[index]!);
      return detail ? `${name} (${detail})` : name;
    });
  }
  return names;
}

export function classListOf(items: readonly Item[], renderer: Renderer): ClassList {
  const list: ClassList = {};
  for (const { entries, standard, path, kind } of items) {
    if (kind !== "requirements-class" && kind !== "conformance-class") continue;
    (list[standard.path] ??= []).push([path, entryTitle(entries[0]!, renderer.labels(standard))]);
  }
  return list;
}
