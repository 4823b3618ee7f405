import { decode, fetchJson } from "./elements.js";
import { distance } from "./levenshtein.js";

/** @import { Suggestion } from "./not-found.js" */
/** @typedef {{ title: string, reference: string | null, url: string, model: string }} Standard */
/** @typedef {Suggestion & { identifier: string, url: string | null }} ObjectRecord */

/** @param {string} path */
const tidy = (path) => decode(path).toLowerCase().replace(/\/$/, "");
/** @param {string} path */
const lastOf = (path) => path.slice(path.lastIndexOf("/"));

/**
 * @template Item
 * @param {Item[]} items
 * @param {(item: Item) => number} distanceOf
 * @param {number} count
 */
function nearest(items, distanceOf, count) {
  const ranked = items.map((item) => ({ item, away: distanceOf(item) }));
  return ranked.sort((one, other) => one.away - other.away).slice(0, count);
}

/**
 * The objects whose addresses are spelt most like one that was not found. It needs no search index.
 * @param {string} address A site path.
 * @param {string} prefix
 * @returns {Promise<Suggestion[]>}
 */
export async function nearestObjects(address, prefix) {
  const wanted = address.toLowerCase();
  /** @type {{ specs: Standard[] }} */
  const { specs } = await fetchJson(`${prefix}/specsite.json`);
  const standards = nearest(
    specs,
    ({ url }) => distance(tidy(url), wanted.slice(0, tidy(url).length)),
    3,
  );
  const candidates = await Promise.all(
    standards.map(async ({ item: standard }) => {
      /** @type {{ objects: ObjectRecord[] }} */
      const { objects } = await fetchJson(prefix + standard.model);
      return objects.flatMap((object) => (object.url ? { standard, object, url: object.url } : []));
    }),
  );

  // An address under a core URI asks for that standard. Another counts if it has the very identifier.
  const [own] = specs
    .filter(({ url }) => url !== "/" && wanted.startsWith(`${tidy(url)}/`))
    .sort((one, other) => other.url.length - one.url.length);
  const relevant = candidates
    .flat()
    .filter(
      ({ standard, object }) =>
        !own || standard === own || wanted.endsWith(tidy(object.identifier)),
    );

  // The last segment counts twice, which finds an object that has moved to another class.
  // An identifier may also have been typed without the core URI before it.
  const similar = nearest(
    relevant,
    ({ url, object }) =>
      Math.min(distance(tidy(url), wanted), distance(tidy(object.identifier), wanted) + 1) +
      distance(lastOf(tidy(url)), lastOf(wanted)),
    5,
  ).filter(({ away }, _, [first]) => away <= Math.min(wanted.length, first.away + 12));
  // The class that the address lies under lists what there is.
  const above = relevant.filter(({ url }) => wanted.startsWith(`${tidy(url)}/`));
  const best = new Set([...similar.map(({ item }) => item), ...above]);
  return [...best].map(({ standard, object, url }) => ({
    ...object,
    path: url,
    standardName: specs.length > 1 ? (standard.reference ?? standard.title) : undefined,
  }));
}
