import { SYMBOLS, termOfSymbol } from "../../layouts/scripts/search-keys.js";
import type { Searchable } from "./items.js";
import type { PagefindRecord } from "./pagefind.js";

const MIXED = /\p{Ll}\p{Lu}|\p{L}\p{N}/u;
const LONGEST_WORD = 40;

/** All that a record is made from, as plain data. */
interface Source extends Pick<
  Searchable,
  "path" | "title" | "heading" | "context" | "identifier" | "kind" | "classes"
> {
  standard?: string;
  targets: string[];
  text: string;
}

export function sourceOf(item: Searchable): Source {
  const { path, title, heading, context, identifier, kind, classes, targets = [] } = item;
  const [standard, text] = [item.standard?.path, item.words()];
  return { path, title, heading, context, identifier, kind, standard, classes, targets, text };
}

/** Pagefind searches every field of `meta`, each with the weight that the browser gives it. */
export function recordOf(source: Source): PagefindRecord {
  const { path, title, heading, context, identifier, kind, standard, classes, targets } = source;
  // A withheld text has no words. Pagefind drops such a record, and cannot open an empty index.
  const words = [source.text, title].find((text) => /[\p{L}\p{N}]/u.test(text)) ?? kind;
  const meta = {
    title,
    heading,
    context,
    identifier,
    inIdentifier: identifier && lostTerms(identifier),
    inText: lostTerms(`${title} ${words}`),
  };
  return {
    url: path,
    content: inert(words),
    meta: Object.fromEntries(
      Object.entries(meta).filter((field): field is [string, string] => Boolean(field[1])),
    ),
    filters: {
      standard: standard ? [standard] : [],
      kind: [kind],
      class: classes,
      tests: targets,
    },
  };
}

/**
 * What Pagefind would not find in a text. It leaves out symbols, and of "/req/crs84" or
 * "feature.timeStamp" it keeps only the whole and the smallest parts.
 */
function lostTerms(text: string): string {
  const terms = [...new Set(text.match(SYMBOLS))].map(termOfSymbol);
  for (const compound of text.split(" ")) {
    const words = (MIXED.test(compound) && compound.match(/[\p{L}\p{N}]+/gu)) || [];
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
