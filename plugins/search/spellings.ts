import { keyOfAddress } from "../../layouts/scripts/search-keys.js";
import type { SiteFile } from "../site/site.js";
import type { Searchable } from "./items.js";
import { DATA_PATH } from "./lookup.js";

const ITEMS_PER_FILE = 250;
const MOST_FILES = 32;
const WORD = /[\p{L}\p{M}\p{N}]{3,}/gu;
// No number is a slip for another, and a script without spaces has no words to compare.
const SPELT = /^[^\p{N}\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}].{2,29}$/u;

export function countSpellingFiles(items: readonly Searchable[]): number {
  return Math.min(MOST_FILES, Math.floor(items.length / ITEMS_PER_FILE) + 1);
}

/**
 * What a typo may have meant: every word, the commonest first, and the end of every identifier.
 * They are filed by length, since a typo changes that but little.
 */
export function spellingFiles(items: readonly Searchable[], length: number): SiteFile[] {
  const files = Array.from({ length }, (): string[] => []);
  const keys = items.flatMap(({ entries }) => entries.map(({ uri }) => keyOfAddress(uri)));
  for (const spelling of new Set([...wordsByFrequency(items), ...keys])) {
    files[spelling.length % length]!.push(spelling);
  }
  return files.map((spellings, index) => ({
    path: `${DATA_PATH}spellings-${index}.json`,
    content: () => JSON.stringify(spellings),
  }));
}

function wordsByFrequency(items: readonly Searchable[]): string[] {
  const counts = new Map<string, number>();
  for (const { title, identifier = "", words } of items) {
    for (const word of `${title} ${identifier} ${words()}`.toLowerCase().match(WORD) ?? []) {
      counts.set(word, (counts.get(word) ?? 0) + 1);
    }
  }
  return [...counts]
    .filter(([word]) => SPELT.test(word))
    .sort(([, one], [, other]) => other - one)
    .map(([word]) => word);
}
