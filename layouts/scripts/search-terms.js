import { SYMBOLS, termOfSymbol } from "./search-keys.js";

const MOST_TERMS = 24;
const UNSPACED_LANGUAGES = ["zh", "ja", "th"];
const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}]/u;
const UNINDEXED = /[^\p{L}\p{M}\p{N}\p{Emoji_Presentation}\s_]/gu;

// In capitals they may be keywords, such as "IN".
const FILLERS = new Set(
  "a an are can do does for how How I in is of the to what What which Which de des du la le les un une".split(
    " ",
  ),
);

/**
 * "how to delete a job" asks for "delete job".
 * @param {string} query
 */
export function withoutFillers(query) {
  return (
    query
      .split(/\s+/)
      .filter((word) => !FILLERS.has(word))
      .join(" ") || query
  );
}

/**
 * The index does not know where a symbol stands, so a phrase with one is only its words.
 * @param {string} query
 */
export const isPhrase = (query) => /^".+"$/.test(query) && symbolsIn(query).length === 0;

/** @param {string} text */
export const fold = (text) => text.toLowerCase().normalize("NFD").replace(/\p{M}/gu, "");

/**
 * The symbols that a query asks for. Among words, a lone "&" or ">" is only punctuation.
 * @param {string} query
 */
export function symbolsIn(query) {
  const words = query.split(/[\s"'`“”(),;]+/).filter(Boolean);
  return words.filter(
    (word) => word.match(SYMBOLS)?.[0] === word && (words.length === 1 || !/^[!-~]$/.test(word)),
  );
}

/**
 * The words of a query, as the index has them.
 * @param {string} query
 * @param {string} language That of the index. Pagefind itself would go by that of the page.
 */
export function termsOf(query, language) {
  // A text cites identifiers, seldom whole URIs.
  let text = withoutFillers(query).replace(/https?:\/\/\S*?(?=\/(?:req|rec|per|conf|ats)\/)/gi, "");
  if (UNSPACED_LANGUAGES.includes(language) && UNSPACED.test(text) && Intl.Segmenter) {
    const words = new Intl.Segmenter(language, { granularity: "word" }).segment(text);
    text = Array.from(words, ({ segment }) => segment).join(" ");
  }
  const symbols = symbolsIn(query);
  return symbols
    .reduce((rest, symbol) => rest.replace(symbol, " "), text)
    .split(/\s+/)
    .flatMap(partsOf)
    .map((term) => term.replace(UNINDEXED, (symbol) => (symbol === "/" ? symbol : "")))
    .filter((term) => /[^/]/.test(term))
    .concat(symbols.map(termOfSymbol))
    .slice(0, MOST_TERMS);
}

/**
 * The index has a compound both whole and in parts, but no part of one character. An identifier
 * stays whole, and so finds what cites it and what lies under it.
 * @param {string} term
 */
function partsOf(term) {
  if (/^\W*(?:\/|(?:req|rec|per|conf|ats)\/)/i.test(term)) return [term];
  const parts = term.split(/[\p{Pd}/'’]/u);
  const long = parts.filter((part) => part.replace(UNINDEXED, "").length > 1);
  return long.length === 0 || parts.some((part) => /^\d\W*$/.test(part)) ? [term] : long;
}

/**
 * Whether a word of a text starts with a term. A term that is no word anywhere may be half typed, and
 * longer than the stem in the index, so then most of it is enough.
 * @param {string} text
 * @param {string} term
 * @param {boolean} isWord
 */
export function holdsTerm(text, term, isWord) {
  const letters = fold(term).replaceAll("/", "");
  const whole = isWord || /[/\d]/.test(term);
  const start = whole ? letters : letters.slice(0, Math.max(4, Math.ceil(letters.length / 2)));
  // Not at the start of words only: Pagefind also parts camelCase and text without spaces.
  return fold(text).replace(UNINDEXED, "").includes(start);
}
