import { hashOf, SYMBOLS, termOfSymbol } from "../../layouts/scripts/search-keys.js";
import type { Searchable } from "./items.js";
import { requestToAdd } from "./pagefind.js";

const MIXED = /\p{Ll}\p{Lu}|\p{L}\p{N}/u;
const MIXED_FROM = new RegExp(MIXED, "gu");
const LONGEST_WORD = 40;

/** What a volume needs of an item. */
export interface SearchRecord extends Pick<Searchable, "language" | "size"> {
  /** Of its path. */
  hash: number;
  request: Buffer;
}

/** Pagefind searches every field of `meta`, each with the weight that the browser gives it. */
export function recordOf(item: Searchable): SearchRecord {
  const { path, language, size, title, heading, context, identifier, kind, standard } = item;
  // A withheld text has no words. Pagefind drops such a record, and cannot open an empty index.
  const words = [item.words, title].find((text) => /[\p{L}\p{N}]/u.test(text)) ?? kind;
  const meta = {
    title: title || undefined,
    heading: heading || undefined,
    context: context || undefined,
    identifier: identifier || undefined,
    inIdentifier: (identifier && lostTerms(identifier)) || undefined,
    inText: lostTerms(`${title} ${words}`) || undefined,
  };
  const filters = {
    standard: standard ? [standard.path] : [],
    kind: [kind],
    class: item.classes,
    tests: item.targets ?? [],
  };
  const request = requestToAdd({ url: path, language, content: inert(words), meta, filters });
  return { language, size, hash: hashOf(path), request };
}

/**
 * What Pagefind would not find in a text. It leaves out symbols, and of "/req/crs84" or
 * "feature.timeStamp" it keeps only the whole and the smallest parts.
 */
function lostTerms(text: string): string {
  const terms = [...new Set(text.match(SYMBOLS))].map(termOfSymbol);
  // Few words are mixed, so one search of the whole text is quicker than one of each word.
  for (let mixed; (mixed = MIXED_FROM.exec(text));) {
    const end = text.indexOf(" ", mixed.index);
    MIXED_FROM.lastIndex = end < 0 ? text.length : end;
    const compound = text.slice(text.lastIndexOf(" ", mixed.index) + 1, MIXED_FROM.lastIndex);
    const words = compound.match(/[\p{L}\p{N}]+/gu)!;
    for (const word of words.length > 1 ? words : []) {
      if (word.length <= LONGEST_WORD && MIXED.test(word)) terms.push(word.toLowerCase());
    }
  }
  return [...new Set(terms)].join(" ");
}

/**
 * Pagefind takes some words as instructions, and its excerpts escape "<" but not "&". A word joiner
 * hides both from it, and the browser takes the joiner out again.
 */
function inert(text: string): string {
  return text.replace(/&(?=[#\w]+;)|___(?=(?:END_)?PAGEFIND)/g, "$&\u2060");
}
