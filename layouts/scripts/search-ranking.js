import { fold, withoutFillers } from "./search-terms.js";

/**
 * @typedef {object} Contender
 * @property {number} score Pagefind's, for the words.
 * @property {number} weight For its kind and its standard.
 * @property {string[]} queries The query, and what is left of it if it names this standard.
 * @property {any} data What Pagefind holds on it.
 */

/** @type {Record<string, number>} What the score is multiplied by. Any other kind has 1. */
export const KIND_WEIGHTS = {
  recommendation: 0.85,
  permission: 0.75,
  test: 0.5,
  "conformance-class": 0.5,
  clause: 0.55,
};

const TITLE_WORTH = 1.5;
const PHRASE_WORTH = 0.4;
/** For words that are spread over the title, the identifier and the clauses around. */
const SPREAD = 0.7;

/**
 * Puts the best of Pagefind's results in their final order. Pagefind cannot tell a title that is the
 * query from a long one that holds it, nor words that stand together from those that do not.
 * @template {Contender} Each
 * @param {Each[]} contenders
 */
export function inFinalOrder(contenders) {
  const best = Math.max(...contenders.map(({ score }) => score)) || 1;
  const merits = new Map(
    contenders.map(({ score, weight, queries, data }) => {
      const fit = Math.max(...queries.map((query) => fitOf(query, data)));
      return [data.raw_url, weight * (score / best + fit)];
    }),
  );
  // A test repeats the words of what it tests, and must not overtake it.
  for (const { data } of contenders) {
    const above = (merits.get(data.raw_url) ?? 0) * 1.001;
    for (const path of data.filters.tests ?? []) {
      merits.set(path, Math.max(merits.get(path) ?? 0, above));
    }
  }
  /** @param {Contender} contender */
  const meritOf = ({ data }) => merits.get(data.raw_url) ?? 0;
  return contenders.toSorted((one, other) => meritOf(other) - meritOf(one));
}

/**
 * @param {string} query
 * @param {any} data
 */
function fitOf(query, { meta: { heading = "", identifier = "", context = "" }, content }) {
  const asked = wordsIn(fold(withoutFillers(query)));
  if (asked.length === 0) return 0;
  // The first segment only says the kind.
  const segments = identifier.split("/").filter(Boolean).slice(1);
  const titles = [heading, segments.at(-1) ?? "", segments.join(" ")];
  const inTitle = Math.max(
    ...titles.map((title) => likeness(asked, title)),
    SPREAD * likeness(asked, [heading, ...segments, context].join(" ")),
  );
  const isPhrase = asked.length > 1 && spaced(content).includes(spaced(query));
  return TITLE_WORTH * inTitle + (isPhrase ? PHRASE_WORTH : 0);
}

/**
 * From 0 to 1: how much of the query a title holds, and how little else.
 * @param {string[]} asked
 * @param {string} title
 */
function likeness(asked, title) {
  const words = wordsIn(title).map((word) =>
    [word, ...word.split(/(?<=\p{Ll})(?=\p{Lu})/u)].map(fold),
  );
  /** @type {(term: string, forms: string[]) => boolean} */
  const matches = (term, forms) => forms.some((form) => areAkin(term, form));
  const held = asked.filter((term) => words.some((forms) => matches(term, forms))).length;
  const used = words.filter((forms) => asked.some((term) => matches(term, forms))).length;
  return held === 0 ? 0 : ((held / asked.length) ** 2 * (1 + used / words.length)) / 2;
}

/**
 * Stands in for a stemmer, which Pagefind keeps to itself: "job" and "jobs", "param" and "parameter".
 * @param {string} one
 * @param {string} other
 */
function areAkin(one, other) {
  const [short, long] = one.length < other.length ? [one, other] : [other, one];
  if (short.length < 5) return long.startsWith(short) && long.length <= short.length * 1.5;
  return long.startsWith(short.slice(0, Math.max(5, short.length - 2)));
}

/** @param {string} text */
function spaced(text) {
  return wordsIn(fold(text)).join(" ");
}

/** @param {string} text */
function wordsIn(text) {
  return text.match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];
}
