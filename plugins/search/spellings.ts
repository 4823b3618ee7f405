import { keyOfAddress } from "../../layouts/scripts/search-keys.js";
import { tally } from "../model/lists.js";
import type { Searchable } from "./items.js";

const ITEMS_PER_FILE = 250;
const MOST_FILES = 32;
const WORD = /[\p{L}\p{M}\p{N}]{3,}/gu;
// No number is a slip for another, and a script without spaces has no words to compare.
const SPELT = /^[^\p{N}\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}].{2,29}$/u;

/** What a typo may have meant: every word, with its count, and the end of every identifier. */
export interface Spellings {
  words: Map<string, number>;
  keys: string[];
}

export function countSpellingFiles(items: number): number {
  return Math.min(MOST_FILES, Math.floor(items / ITEMS_PER_FILE) + 1);
}

export function spellingsOf(items: readonly Searchable[]): Spellings {
  const counts = new Map<string, number>();
  for (const { title, identifier = "", words } of items) {
    for (const word of `${title} ${identifier} ${words}`.toLowerCase().match(WORD) ?? []) {
      tally(counts, word);
    }
  }
  for (const word of counts.keys()) if (!SPELT.test(word)) counts.delete(word);
  return {
    words: counts,
    keys: items.flatMap(({ entries }) => entries.map(({ uri }) => keyOfAddress(uri))),
  };
}

/** They are filed by length, since a typo changes that but little. The commonest word is first. */
export function divideSpellings(all: readonly Spellings[], length: number): string[][] {
  const counts = new Map<string, number>();
  for (const { words } of all) {
    words.forEach((count, word) => tally(counts, word, count));
  }
  const words = [...counts].sort((one, other) => other[1] - one[1]).map(([word]) => word);
  const files = Array.from({ length }, (): string[] => []);
  for (const spelling of new Set(words.concat(...all.map(({ keys }) => keys)))) {
    files[spelling.length % length]!.push(spelling);
  }
  return files;
}
