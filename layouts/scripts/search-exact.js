import { loadData } from "./search-data.js";
import { hashOf, keyOfAddress, keyOfName, plainAddress, wordsOfName } from "./search-keys.js";
import { slipsBetween } from "./search-slips.js";
import { byStanding } from "./search-standards.js";

/** @import { Catalogue, Row } from "./search-keys.js" */
/** @typedef {{ key: string, rank(row: Row): number }} Question A lower rank is a closer match. */

const NO_MATCH = Infinity;
const LOOSE = 10;
const MOST_ADDRESSES = 4;
// What follows an object in "Requirement 12 A", "Requirement 12B" and "/req/core/units/A".
const LABEL_PART = /(?<=\d)[\s.(-]*[a-z](?:[\s.-]*\d{1,2})?\)?$/i;
const ADDRESS_PART = /(?<=\/[^/]+)\/[a-z]\/?$/i;

/**
 * The rows that a query names, by identifier, URI or label. Only the closest kind of match counts.
 * @param {string} query
 * @param {Catalogue} catalogue
 * @param {(row: Row) => boolean} admits
 * @param {string | undefined} here The path of the standard being read.
 * @returns {Promise<Row[]>}
 */
export async function findExact(query, catalogue, admits, here) {
  const standards = new Map(catalogue.standards.map((standard) => [standard.path, standard]));
  const addresses = addressesIn(query);
  // A title, "Requirement 12: Units", starts with a label.
  const names = [...new Set([query, query.split(/:\s/)[0]])];
  const questions = [
    ...addresses.map(askForAddress),
    ...names.map((name) => askForName(name, standards)),
    ...without(ADDRESS_PART, addresses).map((address) => lastResort(askForAddress(address))),
    ...without(LABEL_PART, names).map((name) => lastResort(askForName(name, standards))),
  ];
  const answers = await Promise.all(
    questions.map(async ({ key, rank }, order) => {
      const rows = await rowsAt(key, catalogue);
      return rows.filter(admits).map((row) => ({ row, rank: rank(row) + order / 100 }));
    }),
  );
  const matches = answers.flat().filter(({ rank }) => rank < NO_MATCH);
  const best = matches.reduce((least, { rank }) => Math.min(least, rank), NO_MATCH);
  return matches
    .filter(({ rank }) => rank === best)
    .map(({ row }) => row)
    .sort(byStanding(catalogue, here));
}

/**
 * The rows that are filed under a key, among others.
 * @param {string} key
 * @param {Catalogue} catalogue
 * @returns {Promise<Row[]>}
 */
export function rowsAt(key, { shards }) {
  return loadData(hashOf(key) % shards);
}

/**
 * The texts that have such an ending, without it.
 * @param {RegExp} ending
 * @param {string[]} texts
 */
function without(ending, texts) {
  return texts.filter((text) => ending.test(text)).map((text) => text.replace(ending, ""));
}

/**
 * @param {Question} question
 * @returns {Question}
 */
function lastResort({ key, rank }) {
  return { key, rank: (row) => rank(row) + 2 * LOOSE };
}

/**
 * The query may be a line of an error message. Punctuation around an address may be part of it, so
 * each is tried both ways.
 * @param {string} query
 */
export function addressesIn(query) {
  const words = query
    .replace(/[\u200b\u2060]/g, "")
    .split(/[\s<>"`]+/)
    .filter(Boolean);
  const addresses = (words.length === 1 ? words : words.filter((word) => word.includes("/")))
    .slice(0, MOST_ADDRESSES)
    .flatMap((word) => [word, word.replace(/^[(['‘“«]+|[)\]'’”».,:;!]+$/g, "")])
    .map((word) => word.replace(/[?#].*/, "").replace(/\/index\.(?:html|json|jsonld|ttl)$/, ""));
  return [...new Set(addresses)].filter(Boolean);
}

/**
 * @param {string} address
 * @returns {Question}
 */
function askForAddress(address) {
  const asked = plainAddress(address);
  const lower = `/${asked.toLowerCase()}`;
  return {
    key: keyOfAddress(address),
    rank(row) {
      const known = [...row.addresses, row.path].map(plainAddress);
      if (known.includes(asked)) return 0;
      // Its page on another host, under a prefix or in a preview. The longest path says most.
      const page = `/${known.at(-1)}`;
      if (`/${asked}`.endsWith(page)) return 1 + 1 / page.length;
      const lowered = known.map((each) => `/${each.toLowerCase()}`);
      if (lowered.includes(lower)) return 3;
      if (lower.endsWith(page.toLowerCase())) return 4;
      if (!asked.includes("/")) return NO_MATCH;
      // The end of an identifier, or its URI in an edition that is not on this site.
      return lowered.some((each) => each.endsWith(lower) || lower.endsWith(each))
        ? LOOSE
        : NO_MATCH;
    },
  };
}

/**
 * @param {string} name
 * @param {Map<string, Catalogue["standards"][number]>} standards
 * @returns {Question}
 */
function askForName(name, standards) {
  const asked = wordsOfName(name);
  const [number, kind = "", ...others] = asked.toReversed();
  /**
   * Takes "Req 12", "Test A.1", "ISO 19135 Requirement 12" and "Tiles Requirement 12".
   * @param {string[]} words
   * @param {Row} row
   */
  const resembles = (words, row) => {
    if (words.at(-1) !== number || kind.length < 3) return false;
    const own = words.at(-2) ?? "";
    // The full text cannot tell "requirment" from the right word, as both have one stem.
    const isTypo = kind.length > 5 && slipsBetween(kind, own) === 1;
    if (!own.startsWith(kind) && !isTypo) return false;
    const { name = "", title = "" } = standards.get(row.standard) ?? {};
    const known = [...words.slice(0, -2), ...wordsOfName(`${name} ${title}`)];
    return others.every((word) => known.some((each) => each.startsWith(word)));
  };
  return {
    key: keyOfName(name),
    rank(row) {
      const known = row.names.map(wordsOfName);
      if (known.some((words) => words.join(" ") === asked.join(" "))) return 0;
      return known.some((words) => resembles(words, row)) ? LOOSE : NO_MATCH;
    },
  };
}
