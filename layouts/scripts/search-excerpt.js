import { SYMBOLS, termOfSymbol } from "./search-keys.js";
import { symbolsIn } from "./search-terms.js";

/** The words on each side of a symbol. */
const REACH = 13;

/**
 * Plain text in pieces, of which every second is a match.
 * @param {{ excerpt: string, content: string }} data What Pagefind holds on a result.
 * @param {string} query
 */
export function excerptOf({ excerpt, content }, query) {
  const terms = symbolsIn(query).map(termOfSymbol);
  /** @param {string} text */
  const symbolsOf = (text) =>
    [...text.matchAll(SYMBOLS)].filter(([symbol]) => terms.includes(termOfSymbol(symbol)));

  let pieces = excerpt
    .split(/<\/?mark>/)
    .map((piece) => piece.replaceAll("&lt;", "<").replaceAll("&gt;", ">"));
  // Pagefind does not know where a symbol stands.
  if (terms.length > 0 && symbolsOf(pieces.join("")).length === 0) {
    const words = content.split(" ");
    const at = words.findIndex((word) => symbolsOf(word).length > 0);
    const [start, end] = [Math.max(0, at - REACH), at + REACH];
    const shown = [start > 0 && "…", ...words.slice(start, end), end < words.length && "…"];
    if (at >= 0) pieces = [shown.filter(Boolean).join(" ")];
  }
  return pieces
    .flatMap((piece, index) => (index % 2 ? piece : cutAt(symbolsOf(piece), piece)))
    .map((piece) => piece.replaceAll("\u2060", ""));
}

/**
 * @param {RegExpExecArray[]} matches
 * @param {string} text
 */
function cutAt(matches, text) {
  const cuts = [0, ...matches.flatMap(({ index, 0: match }) => [index, index + match.length])];
  return cuts.map((cut, index) => text.slice(cut, cuts[index + 1]));
}
