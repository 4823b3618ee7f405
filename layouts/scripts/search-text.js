import { excerptOf } from "./search-excerpt.js";
import { ask, openVolumes, searchVolumes } from "./search-pagefind.js";
import { inFinalOrder, KIND_WEIGHTS } from "./search-ranking.js";
import { STANDING_WEIGHTS, standardsNamedIn, standingOf } from "./search-standards.js";
import { isPhrase } from "./search-terms.js";

/** @import { Catalogue } from "./search-keys.js" */
/** @import { Hit, Scope } from "./search-hits.js" */
/** @import { Answer, Volume } from "./search-pagefind.js" */

/** @typedef {Omit<Answer, "results"> & { found: (() => Promise<Hit>)[] }} TextResults */

/** So many results are read in order to rank them. */
const SHORTLIST = 40;
/** What the score is multiplied by in a standard that the query names. */
const NAMED_WEIGHT = 2;

/**
 * Starts Pagefind, and gives the function that searches the full text.
 * @param {Catalogue} catalogue
 * @param {string | undefined} here The path of the standard being read.
 * @returns {(query: string, scope: Scope) => Promise<TextResults>}
 */
export function startTextSearch(catalogue, here) {
  const started = openVolumes().then(async (volumes) => ({
    volumes,
    weights: await weightsOf(volumes, catalogue, here),
  }));
  // The first search reports it.
  started.catch(() => {});

  return async (query, { standards, kind, class: inClass }) => {
    if (standards?.length === 0) return { found: [], unknown: [], rare: [] };
    const { volumes, weights } = await started;
    /** @type {(words: string, paths?: string[]) => Promise<Answer>} */
    const search = (words, paths) =>
      searchVolumes(volumes, words, { standard: paths && { any: paths }, kind, class: inClass });
    const { paths = [], rest = query } =
      (!isPhrase(query) && standardsNamedIn(query, catalogue)) || {};
    const named = paths.filter((path) => standards?.includes(path) ?? true);
    const [whole, within] = await Promise.all([
      search(query, standards),
      named.length > 0 ? search(rest, named) : undefined,
    ]);

    const inNamed = new Set(within?.results.map(({ id }) => id));
    const results = new Map(
      [...(within?.results ?? []), ...whole.results].map((each) => [each.id, each]),
    );
    const ranked = [...results.values()]
      .map(({ id, score, data, leads }) => ({
        score,
        leads,
        weight: (weights.get(id) ?? 1) * (inNamed.has(id) ? NAMED_WEIGHT : 1),
        queries: inNamed.has(id) ? [query, rest] : [query],
        load: data,
      }))
      .sort((one, other) => other.score * other.weight - one.score * one.weight);
    // A word is less rare in a small volume, so the best of one may have a poor score.
    const shortlist = new Set(ranked.filter(({ leads }, index) => leads || index < SHORTLIST));
    const best = await Promise.all(
      [...shortlist].map(async (each) => ({ ...each, data: await each.load() })),
    );
    const { unknown, rare } = within?.results.length ? within : whole;
    const found = [...inFinalOrder(best), ...ranked.filter((each) => !shortlist.has(each))].map(
      ({ load }) =>
        async () =>
          toHit(await load(), query),
    );
    return { found, unknown, rare };
  };
}

/**
 * The weight of each result by its id, where that is not 1. A result says nothing of itself until it
 * is loaded, so the filters are asked once for all.
 * @param {Volume[]} volumes
 * @param {Catalogue} catalogue
 * @param {string | undefined} here
 */
async function weightsOf(volumes, { standards, kinds }, here) {
  const groups = [
    ...kinds.map((kind) => ({ name: "kind", values: [kind], weight: KIND_WEIGHTS[kind] ?? 1 })),
    ...Object.entries(STANDING_WEIGHTS).map(([standing, weight]) => ({
      name: "standard",
      values: standards
        .filter((each) => standingOf(each, here) === standing)
        .map(({ path }) => path),
      weight,
    })),
  ].filter(({ values, weight }) => values.length > 0 && weight !== 1);
  /** @type {Map<string, number>} */
  const weights = new Map();
  await Promise.all(
    groups.map(async ({ name, values, weight }) => {
      for (const { id } of await ask(volumes, null, { [name]: { any: values } })) {
        weights.set(id, (weights.get(id) ?? 1) * weight);
      }
    }),
  );
  return weights;
}

/**
 * @param {any} data What Pagefind holds on a result.
 * @param {string} query
 * @returns {Hit}
 */
function toHit(data, query) {
  const { raw_url: path, meta, filters } = data;
  return {
    path,
    title: meta.title,
    identifier: meta.identifier,
    kind: filters.kind[0],
    standard: filters.standard?.[0] ?? "",
    excerpt: data.content === meta.title ? [] : excerptOf(data, query),
  };
}
