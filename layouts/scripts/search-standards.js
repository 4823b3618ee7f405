import { wordsOfName } from "./search-keys.js";

/** @import { Catalogue } from "./search-keys.js" */

/** @typedef {"here" | "current" | "other"} Standing */

/** @type {Record<Standing, number>} What the score of a result is multiplied by. */
export const STANDING_WEIGHTS = { here: 2.5, current: 1, other: 0.35 };

/**
 * @param {Catalogue["standards"][number]} standard
 * @param {string | undefined} here The path of the standard being read.
 * @returns {Standing}
 */
export function standingOf({ path, current }, here) {
  return path === here ? "here" : current ? "current" : "other";
}

/**
 * Orders what is otherwise alike: the standard being read first, and editions not in force last.
 * @param {Catalogue} catalogue
 * @param {string | undefined} here
 * @returns {(one: { standard: string }, other: { standard: string }) => number}
 */
export function byStanding({ standards }, here) {
  const weights = new Map(
    standards.map((each) => [each.path, STANDING_WEIGHTS[standingOf(each, here)]]),
  );
  return (one, other) => (weights.get(other.standard) ?? 0) - (weights.get(one.standard) ?? 0);
}

/**
 * The standards that a query starts or ends by naming, as in "OGC API Tiles datetime" and
 * "limit 17-069", and the rest of the query. The longest name counts.
 * @param {string} query
 * @param {Catalogue} catalogue
 */
export function standardsNamedIn(query, { standards }) {
  const words = query.split(/\s+/);
  const known = standards.map(({ path, name, title, nicknames }) => ({
    path,
    nicknames: nicknames.map((each) => ` ${wordsOfName(each).join(" ")}`),
    words: wordsOfName([name, title, ...nicknames].join(" ")),
  }));
  for (let length = Math.min(words.length - 1, 12); length > 0; length--) {
    for (const start of [0, words.length - length]) {
      const said = wordsOfName(words.slice(start, start + length).join(" "));
      const named = known.filter(
        (each) =>
          said.every((word) => each.words.includes(word)) &&
          each.nicknames.some((nickname) => ` ${said.join(" ")}`.includes(nickname)),
      );
      const rest = words.toSpliced(start, length).join(" ");
      if (named.length > 0) return { paths: named.map(({ path }) => path), rest };
    }
  }
}
