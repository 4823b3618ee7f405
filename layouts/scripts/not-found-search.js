import { loadCatalogue } from "./search-data.js";
import { findExact } from "./search-exact.js";
import { createSearch } from "./search-hits.js";

/** @import { Suggestion } from "./not-found.js" */
/** @import { Hit } from "./search-hits.js" */

const MOST_HITS = 5;

/**
 * What search finds for an address, as if from the standard that it lies under. Where that is
 * nothing, it tries the words that end the address.
 * @param {string} wanted A site path.
 * @returns {Promise<Suggestion[]>}
 */
export async function searchAddress(wanted) {
  const catalogue = await loadCatalogue();
  const [here = ""] = catalogue.standards
    .map(({ path }) => path)
    .filter((path) => `${wanted}/`.toLowerCase().startsWith(path.toLowerCase()))
    .sort((one, other) => other.length - one.length);
  const search = createSearch(catalogue, here);
  const segments = wanted.slice(here.length).split("/").filter(Boolean);
  /** @param {number} count */
  const lastWords = (count) =>
    segments
      .slice(-count)
      .join(" ")
      .replace(/\.html?$/, "")
      .replace(/[-_]/g, " ");

  /** @type {(query: string) => Promise<Omit<Hit, "excerpt">[]>} */
  const hitsOf = async (query) => (query && (await search(query, {}).next()).value?.hits) || [];
  let hits = await hitsOf(wanted);
  if (hits.length === 0) {
    const [two, one] = await Promise.all([2, 1].map((count) => hitsOf(lastWords(count))));
    // An object that has moved to another class keeps its last segment.
    const ending = `/${segments.at(-1)}/`.toLowerCase();
    const moved = one.filter(({ path }) => path.toLowerCase().endsWith(ending));
    hits = [...moved, ...two, ...one];
  }
  if (hits.length === 0) return [];

  // The class that the address lies under lists what there is.
  const parent = `${wanted.slice(0, wanted.lastIndexOf("/"))}/`;
  const above = await findExact(parent, catalogue, ({ path }) => path === parent, here);
  const names = new Map(catalogue.standards.map(({ path, name }) => [path, name]));
  /** @param {typeof hits} all */
  const distinct = (all) => [...new Map(all.map((hit) => [hit.path, hit])).values()];
  return distinct([...distinct(hits).slice(0, MOST_HITS), ...above]).map(
    ({ path, kind, title, identifier, standard }) => {
      const [, label = title, name] = (identifier && /^(.*?)\s?: (.*)$/s.exec(title)) || [];
      const standardName = names.size > 1 ? names.get(standard) : undefined;
      return { path, kind, label, name, identifier, standardName };
    },
  );
}
