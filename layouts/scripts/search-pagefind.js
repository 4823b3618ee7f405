import { loadData, prefix } from "./search-data.js";
import { holdsTerm, isPhrase, termsOf } from "./search-terms.js";

/** @import { VolumeList } from "./search-keys.js" */

/**
 * @typedef {object} Volume One Pagefind index.
 * @property {string} language
 * @property {(query: string | null, options?: object) => Promise<any>} search
 *
 * @typedef {{ id: string, score: number, data(): Promise<any>, leads?: boolean }} Result `leads`
 *   marks the best of a volume.
 *
 * @typedef {object} Answer
 * @property {Result[]} results
 * @property {string[]} unknown The terms that are no word of the site, nor the start of one.
 * @property {string[]} rare The terms that hardly any text has.
 */

const RARE = 2;
const SETTINGS = {
  excerptLength: 26,
  excerptEllipsis: "…",
  ranking: {
    // A shown title may be no more than the first words of the text.
    metaWeights: { title: 0, heading: 4, identifier: 3, inIdentifier: 3, context: 1, inText: 1 },
  },
};

/** @returns {Promise<Volume[]>} */
export async function openVolumes() {
  /** @type {VolumeList} */
  const volumes = await loadData("volumes");
  const languages = [...new Set(volumes.map(({ language }) => language))];
  const opened = languages.map((each) =>
    start(volumes.filter(({ language }) => language === each)),
  );
  return (await Promise.all(opened)).flat();
}

/**
 * A copy of Pagefind's program has one stemmer, so each language has its own.
 * @param {VolumeList} volumes
 * @returns {Promise<Volume[]>}
 */
async function start(volumes) {
  const pagefind = await import(`${prefix}${volumes[0].path}pagefind.js`);
  /** @param {VolumeList[number]} volume */
  const open = async ({ path, language }) => {
    const { search } = pagefind.createInstance({ ...SETTINGS, basePath: prefix + path });
    // This throws where WebAssembly is forbidden.
    await search("");
    return { language, search };
  };
  // Volumes share their WebAssembly, and two that load it at once would corrupt each other. The first
  // runs in the page if the worker is slow to come, and then the second is the worker's first.
  const opened = [];
  for (const volume of volumes.slice(0, 2)) opened.push(await open(volume));
  return [...opened, ...(await Promise.all(volumes.slice(2).map(open)))];
}

/**
 * Pagefind's own answer, from all volumes. Without a query, it is all that passes the filters.
 * @param {Volume[]} volumes
 * @param {string | null} query
 * @param {object} filters
 * @returns {Promise<Result[]>}
 */
export async function ask(volumes, query, filters) {
  const answers = await Promise.all(volumes.map(({ search }) => search(query, { filters })));
  return answers.flatMap(({ results }) => results);
}

/**
 * @param {Volume[]} volumes
 * @param {string} query
 * @param {object} filters
 * @returns {Promise<Answer>}
 */
export async function searchVolumes(volumes, query, filters) {
  if (!query) return { results: await ask(volumes, null, filters), unknown: [], rare: [] };
  const answer = await searchWords(volumes, query, filters);
  if (!isPhrase(query)) return answer;
  // Pagefind gives every text that has a phrase the same score.
  const scores = new Map(answer.results.map(({ id, score }) => [id, score]));
  const results = await ask(volumes, query, filters);
  return {
    results: results.map((result) => ({ ...result, score: scores.get(result.id) ?? result.score })),
    unknown: results.length > 0 ? [] : answer.unknown,
    rare: [],
  };
}

/**
 * Where a volume lacks a term, Pagefind drops the term or shortens it, so that "aardvark" finds every
 * "a". That holds for all results of the volume or for none, so one look at the first result tells.
 * @param {Volume[]} volumes
 * @param {string} query
 * @param {object} filters
 * @returns {Promise<Answer>}
 */
async function searchWords(volumes, query, filters) {
  /** @type {Map<string, number>} How many texts have each term. */
  const counts = new Map();
  const answers = await Promise.all(
    volumes.map(async ({ language, search }) => {
      const terms = termsOf(query, language);
      const [{ results }, ...probes] = await Promise.all([
        search(terms.join(" "), { filters }),
        // A filter that nothing passes spares the ranking.
        ...terms.map((term) => search(`"${term}"`, { filters: { kind: "-" } })),
      ]);
      const own = probes.map((probe) => probe.unfilteredResultCount);
      terms.forEach((term, index) => counts.set(term, (counts.get(term) ?? 0) + own[index]));
      if (results.length > 0) results[0].leads = true;
      return { results, lacking: terms.filter((_, index) => own[index] === 0) };
    }),
  );
  const unknown = new Set([...counts.keys()].filter((term) => counts.get(term) === 0));
  const kept = await Promise.all(
    answers.map(async ({ results, lacking }) => {
      if (results.length === 0 || lacking.length === 0) return results;
      const { meta, content } = await results[0].data();
      const text = [...Object.values(meta), content].join(" ");
      for (const term of lacking) if (holdsTerm(text, term, true)) unknown.delete(term);
      return lacking.every((term) => holdsTerm(text, term, counts.get(term) !== 0)) ? results : [];
    }),
  );
  const rare = [...counts].filter(([, count]) => count > 0 && count <= RARE).map(([term]) => term);
  return { results: kept.flat(), unknown: [...unknown], rare };
}
