import { findExact } from "./search-exact.js";
import { correctAddress, correctWords } from "./search-spelling.js";
import { startTextSearch } from "./search-text.js";

/** @import { Catalogue, Row } from "./search-keys.js" */
/** @import { TextResults } from "./search-text.js" */

/**
 * @typedef {object} Hit
 * @property {string} path
 * @property {string} title
 * @property {string} [identifier]
 * @property {string} kind
 * @property {string} standard Empty for a page outside the standards.
 * @property {string[]} excerpt Plain text. Every second piece is a match.
 *
 * @typedef {{ standards?: string[], kind?: string, class?: string }} Scope
 *
 * @typedef {object} Batch
 * @property {Hit[]} hits
 * @property {"pending" | "more" | "done"} rest Whether hits follow at once, on request, or not at all.
 * @property {number} total
 * @property {boolean} [estimated] The total may count a hit twice.
 * @property {boolean} [exactOnly] The full text could not be searched.
 * @property {{ typed: string, meant: string, instead: boolean }} [correction] Another spelling was
 *   searched, instead or as well.
 *
 * @typedef {{ exact: Promise<Hit[]>, inText: Promise<TextResults | undefined> }} Attempt
 */

const BATCH_SIZE = 20;
/** Authors make typos too. A rare word may be one, if a like word finds this many times as much. */
const COMMONER = 10;

/**
 * Gives the function that searches. Its hits come in batches: first the exact ones, which need no
 * WebAssembly, then those of the full text. No page comes twice.
 * @param {Catalogue} catalogue
 * @param {string | undefined} here The path of the standard being read.
 * @returns {(query: string, scope: Scope) => AsyncGenerator<Batch, void>}
 */
export function createSearch(catalogue, here) {
  const searchText = startTextSearch(catalogue, here);

  /** @type {(query: string, scope: Scope) => Attempt} */
  const attempt = (query, scope) => ({
    inText: searchText(query, scope).catch(() => undefined),
    exact: findExact(query, catalogue, (row) => isIn(scope, row), here).then((rows) =>
      rows.map((row) => ({ ...row, excerpt: [row.cut ? `${row.summary} …` : row.summary] })),
    ),
  });

  /**
   * The first other spelling that is worth showing, with its hits.
   * @param {string} typed
   * @param {Partial<TextResults> | undefined} literal
   * @param {Scope} scope
   */
  async function correct(typed, { found = [], unknown = [], rare = [] } = {}, scope) {
    const instead = found.length === 0 || unknown.length > 0;
    const spellings = await Promise.all([
      found.length === 0 ? correctAddress(typed, catalogue, here) : [],
      correctWords(typed, unknown.length > 0 ? unknown : rare, catalogue),
    ]);
    for (const meant of spellings.flat()) {
      const { exact, inText } = attempt(meant, scope);
      const hits = (await exact).map((hit) => async () => hit);
      const others = (await inText)?.found ?? [];
      if (hits.length + others.length > (instead ? 0 : COMMONER * found.length)) {
        const all = [...(instead ? [] : found), ...hits, ...others];
        return {
          all,
          overlaps: !instead || hits.length > 0,
          correction: { typed, meant, instead },
        };
      }
    }
  }

  return async function* (query, scope) {
    /** @type {Set<string>} */
    const seen = new Set();
    /** @param {Hit[]} hits */
    const unseen = (hits) => hits.filter(({ path }) => !seen.has(path) && seen.add(path));
    const first = attempt(query, scope);
    const exact = unseen(await first.exact);
    if (exact.length > 0) yield { hits: exact, rest: "pending", total: seen.size };

    const literal = await first.inText;
    const corrected = exact.length > 0 ? undefined : await correct(query, literal, scope);
    const { all: waiting = literal?.found ?? [], overlaps = exact.length > 0 } = corrected ?? {};
    do {
      const hits = unseen(await Promise.all(waiting.splice(0, BATCH_SIZE).map((load) => load())));
      const more = waiting.length > 0;
      yield {
        hits,
        rest: more ? "more" : "done",
        total: seen.size + waiting.length,
        estimated: more && overlaps,
        exactOnly: !literal,
        correction: corrected?.correction,
      };
    } while (waiting.length > 0);
  };
}

/**
 * @param {Scope} scope
 * @param {Row} row
 */
function isIn({ standards, kind, class: inClass }, row) {
  return (
    (!standards || standards.includes(row.standard)) &&
    (!kind || kind === row.kind) &&
    (!inClass || row.classes.includes(inClass))
  );
}
