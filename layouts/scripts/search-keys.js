// The build files things under the keys that these functions give, and the browser finds them again.

/**
 * 32-bit FNV-1a.
 * @param {string} text
 */
export function hashOf(text) {
  let hash = 0x811c9dc5;
  for (let index = 0; index < text.length; index++) {
    hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  }
  // Its low bits mix poorly, and a remainder keeps only those.
  return (hash ^ (hash >>> 15)) >>> 0;
}

/**
 * A URI or an identifier without scheme, escapes and outer slashes.
 * @param {string} address
 */
export function plainAddress(address) {
  const plain = address
    .replace(/^https?:\/\/([^/]*)/i, (_, host) => host.toLowerCase())
    .replace(/^\/|\/$/g, "");
  try {
    return decodeURIComponent(plain).normalize();
  } catch {
    return plain.normalize();
  }
}

/**
 * The last two segments, which an identifier shares with its URI and with its page on any host.
 * @param {string} address
 */
export function keyOfAddress(address) {
  return plainAddress(address).split("/").slice(-2).join("/").toLowerCase();
}

/**
 * The words of a label, without case and accents: "Req.12" gives "req" and "12".
 * @param {string} name
 */
export function wordsOfName(name) {
  return name
    .toLowerCase()
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .replaceAll("’", "'")
    .replace(/(?<=\p{L}{3})\.?(?=\d)/gu, " ")
    .split(/[.,:;]*(?:[\s#"“”«»()]+|$)/)
    .filter((word) => /[^-–—]/.test(word));
}

/**
 * The number, which a label has in every language.
 * @param {string} name
 */
export function keyOfName(name) {
  return wordsOfName(name).at(-1) ?? "";
}

/** "C++", "C#", ".." and runs of signs such as "<=". Pagefind leaves signs out of its index. */
export const SYMBOLS = /\b[a-z](?:\+\+|#(?!\w))|(?<!\.)\.\.(?!\.)|[\p{Sm}\p{Sc}⇐!&*%^°#@]+/giu;

/** @type {Record<string, string>} AsciiDoc sets "<=" as an arrow. */
const TYPED = { "≤": "<=", "⇐": "<=", "≥": ">=", "≠": "!=" };

/**
 * A word that stands for a symbol in the index. It is the start of no other.
 * @param {string} symbol
 */
export function termOfSymbol(symbol) {
  const signs = [...(TYPED[symbol] ?? symbol.toLowerCase())].slice(0, 8);
  return `qq${signs.map((sign) => sign.codePointAt(0)?.toString(16)).join("")}q`;
}
