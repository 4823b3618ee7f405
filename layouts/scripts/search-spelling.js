import { loadData } from "./search-data.js";
import { addressesIn, rowsAt } from "./search-exact.js";
import { keyOfAddress, plainAddress } from "./search-keys.js";
import { forgivenIn, slipsBetween } from "./search-slips.js";
import { byStanding } from "./search-standards.js";
import { fold } from "./search-terms.js";

/** @import { Catalogue } from "./search-keys.js" */

const MOST_GUESSES = 3;
const WORDS = /[\p{L}\p{M}\p{N}]+/gu;

/**
 * The words, or ends of identifiers, that a text may be a typo of. The likeliest is first.
 * @param {string} typed
 * @param {Catalogue} catalogue
 */
async function spellingsNear(typed, { spellingFiles }) {
  const [text, most] = [fold(typed), forgivenIn(typed)];
  const lengths = Array.from({ length: 2 * most + 1 }, (_, index) => text.length - most + index);
  /** @type {string[][]} */
  const files = await Promise.all(
    [...new Set(lengths.map((length) => length % spellingFiles))].map((index) =>
      // What was found as typed is still worth showing.
      loadData(`spellings-${index}`).catch(() => []),
    ),
  );
  return files
    .flatMap((file) =>
      file.flatMap((spelling, place) => {
        if (Math.abs(spelling.length - text.length) > most) return [];
        const slips = slipsBetween(text, fold(spelling));
        // A first letter is seldom wrong, and a file has its commonest words first.
        const doubt = slips + (spelling[0] === text[0] ? 0 : 0.5) + place / file.length / 2;
        return slips > 0 && slips <= most ? { spelling, doubt } : [];
      }),
    )
    .sort((one, other) => one.doubt - other.doubt)
    .slice(0, MOST_GUESSES)
    .map(({ spelling }) => spelling);
}

/**
 * The query with other spellings of some of its words.
 * @param {string} query
 * @param {string[]} doubted
 * @param {Catalogue} catalogue
 */
export async function correctWords(query, doubted, catalogue) {
  const words = doubted.filter((word) => /^\p{L}[^/]*$/u.test(word));
  const guesses = await Promise.all(words.map((word) => spellingsNear(word, catalogue)));
  const queries = Array.from({ length: MOST_GUESSES }, (_, turn) =>
    query.replace(WORDS, (word) => {
      const own = guesses[words.indexOf(word)] ?? [];
      return own[turn] ?? own[0] ?? word;
    }),
  );
  return [...new Set(queries)].filter((each) => each !== query);
}

/**
 * The identifier or URI that an address in the query is a typo of, if there is one.
 * @param {string} query
 * @param {Catalogue} catalogue
 * @param {string | undefined} here The path of the standard being read.
 */
export async function correctAddress(query, catalogue, here) {
  const address = addressesIn(query).findLast((each) => each.includes("/"));
  if (!address) return [];
  const key = keyOfAddress(address);
  const keys = [key, ...(await spellingsNear(key, catalogue))];
  const rows = (await Promise.all(keys.map((each) => rowsAt(each, catalogue)))).flat();
  const asked = segmentsOf(address);
  const [best] = rows
    .sort(byStanding(catalogue, here))
    .flatMap((row) => [...row.addresses, row.path])
    .filter((known) => keys.includes(keyOfAddress(known)))
    .map((known) => {
      const segments = segmentsOf(known);
      const shared = Math.min(segments.length, asked.length);
      const [one, other] = [asked, segments].map((each) => each.slice(-shared).join("/"));
      const slips = slipsBetween(one, other);
      // A whole URI also says which edition is meant.
      const unsaid = Math.abs(segments.length - asked.length);
      return { known, slips, unsaid, isNear: slips <= forgivenIn(one) };
    })
    .filter(({ isNear }) => isNear)
    .sort((one, other) => one.slips - other.slips || one.unsaid - other.unsaid);
  return best?.slips > 0 ? [best.known] : [];
}

/** @param {string} address */
function segmentsOf(address) {
  return plainAddress(address).toLowerCase().split("/");
}
