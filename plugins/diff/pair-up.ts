import { overlap } from "../model/lists.js";
import { diffArrays } from "diff";

/** Without `old` the item was added, and without `current` it was removed. */
export interface Pair<Item> {
  old?: Item;
  current?: Item;
}

export type Status = "added" | "removed" | "renamed" | "changed";

export function statusOf({ old, current, rename }: Pair<object> & { rename?: string }): Status {
  if (!old || !current) return current ? "added" : "removed";
  return rename ? "renamed" : "changed";
}

/** `isEven`: as many items go as come in the gap that these two lie in. */
export type Match<Item> = (old: Item, current: Item, isEven: boolean) => boolean;

/** The search takes the square of the edits, so past this nothing in a gap matches. */
const MOST_EDITS = 600;

/** Pairs two lists in order. Each way to match is tried on the gaps that the one before has left. */
export function pairUp<Item>(
  olds: Item[],
  news: Item[],
  [match, ...looser]: Match<Item>[],
): Pair<Item>[] {
  if (!match || olds.length === 0 || news.length === 0) {
    return [...olds.map((old) => ({ old })), ...news.map((current) => ({ current }))];
  }
  const stretches = diffArrays(olds, news, {
    comparator: (old, current) => match(old, current, olds.length === news.length),
    maxEditLength: MOST_EDITS,
  });
  const pairs: Pair<Item>[][] = [];
  let [oldStart, newStart, oldAt, newAt] = [0, 0, 0, 0];
  for (const { added, removed, count } of stretches ?? []) {
    if (added) newAt += count;
    else if (removed) oldAt += count;
    else {
      pairs.push(pairUp(olds.slice(oldStart, oldAt), news.slice(newStart, newAt), looser));
      for (let left = count; left > 0; left--)
        pairs.push([{ old: olds[oldAt++], current: news[newAt++] }]);
      [oldStart, newStart] = [oldAt, newAt];
    }
  }
  return [...pairs.flat(), ...pairUp(olds.slice(oldStart), news.slice(newStart), looser)];
}

/** Each item that stands out by itself, and those between them together. */
export function stretchesOf<Item>(
  items: readonly Item[],
  standsOut: (item: Item) => boolean,
): Item[][] {
  const stretches: Item[][] = [];
  let open: Item[] | undefined;
  for (const item of items) {
    if (standsOut(item)) {
      stretches.push([item]);
      open = undefined;
    } else if (open) open.push(item);
    else stretches.push((open = [item]));
  }
  return stretches;
}

/** Something that is compared by what it says. */
export interface Worded {
  key: string;
  /** The key with the names of the new revision. */
  renamed?: string;
  words?: Set<string>;
}

export function isSame(old: Worded, current: Worded): boolean {
  return old.key === current.key || old.renamed === current.key;
}

/** The share of their words that two have in common, from 0 to 1. */
function likeness(old: Worded, current: Worded): number {
  const wordsIn = (each: Worded): Set<string> =>
    (each.words ??= new Set(each.key.toLowerCase().match(/[\p{L}\p{N}]+/gu)));
  return overlap(wordsIn(old), wordsIn(current));
}

function isLike(least: number): Match<Worded> {
  return (old, current) => likeness(old, current) >= least;
}

/** From the surest match to the weakest. */
export const BY_WORDS: Match<Worded>[] = [isSame, isLike(0.8), isLike(0.5)];
