import { Recent } from "../../model/recent.js";
import { slips } from "../../model/suggest.js";

/** Whether a standard uses a word, which tells it from a slip of the fingers. */
export type IsWord = (word: string) => boolean;

const INVISIBLE = /[\u00ad\u200b-\u200d\u2060\ufeff]/g;
const DASH = /[\u2010-\u2015\u2212]/g;

/** Without what a word processor puts in. */
export function withPlainPunctuation(text: string): string {
  return text
    .replace(INVISIBLE, "")
    .replace(DASH, "-")
    .replace(/[\u2044\u2215]/g, "/")
    .replace(/^[“”„‘’«»]|[“”‘’«»]$/g, "");
}

const names = new Recent<{ words: readonly string[]; folded: string }>(500_000);

/** An index asks this several times of each name, and again after each edit. */
function spellingOf(name: string): { words: readonly string[]; folded: string } {
  const known = names.get(name);
  if (known) return known;
  const words =
    withPlainPunctuation(name)
      .replace(/(?<=\p{Ll})(?=\p{Lu})/gu, " ")
      .toLowerCase()
      .match(/[\p{L}\p{M}]+|\d+/gu) ?? [];
  return names.set(name, { words, folded: words.join(" ").replace(/(?<!\d) | (?!\d)/g, "") });
}

/** The words and numbers of a name, in lower case: `fcLimit-2` has fc, limit and 2. */
export const wordsIn = (name: string): readonly string[] => spellingOf(name).words;

/** Equal for names that differ only in letter case and punctuation. "1.12" is not "11.2". */
export const folded = (name: string): string => spellingOf(name).folded;

/** RFC 3987 is no slip for RFC 3986, nor annex C for annex A. */
export function haveSameMarks(one: string, other: string): boolean {
  const marksOf = (name: string): string =>
    (
      name.toLowerCase().match(/\d+|(?<=\b(?:annex|appendix|part)[\W_]?)[a-z](?![a-z])/g) ?? []
    ).join();
  return marksOf(one) === marksOf(other);
}

/** The one word in which two names differ, as each of them has it. */
export function differingWords(
  one: readonly string[],
  other: readonly string[],
): [string, string] | undefined {
  let [start, end] = [0, 0];
  const shorter = Math.min(one.length, other.length);
  while (start < shorter && one[start] === other[start]) start++;
  while (end < shorter - start && one.at(-1 - end) === other.at(-1 - end)) end++;
  const [left, right] = [one, other].map((words) => words.slice(start, words.length - end));
  // A slip beside a hyphen or a capital parts one word in two.
  if (!left!.length || !right!.length || left!.length + right!.length > 4) return undefined;
  return [left!.join(""), right!.join("")];
}

const ENDING = /(?:ations?|ions?|ing|ies|es|ed|[esy])$/;

/** True if one word is the other mistyped or inflected, and no word of its own meaning. */
export function isSlipFor(written: string, meant: string, isWord: IsWord): boolean {
  const [shorter, longer] = [Math.min, Math.max].map((pick) => pick(written.length, meant.length));
  if (shorter! < 2 || longer! < 3 || longer! - shorter! > 4) return false;
  const stemsOf = (word: string): string[] => [
    word,
    word.replace(ENDING, ""),
    word.replace(/e$|ions?$/, ""),
  ];
  if (stemsOf(written).some((stem) => stem.length > 2 && stemsOf(meant).includes(stem)))
    return true;
  if (slips(written, meant) > (shorter! >= 9 ? 2 : 1)) return false;
  if (isWord(written) && isWord(meant)) return false;
  const letters = (word: string): string => [...word].sort().join("");
  if (letters(written) === letters(meant)) return true;
  // An "a" before a word turns it round, and another letter often makes another: get, set; height, weight.
  if (written.length !== meant.length)
    return ![`a${written}`, `a${meant}`].some((word) => word === written || word === meant);
  const isOneKnown = isWord(written) !== isWord(meant);
  return written[0] === meant[0] ? longer! > 4 || isOneKnown : longer! > 6 && isOneKnown;
}
