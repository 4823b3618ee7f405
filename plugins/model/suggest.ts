import { distance } from "fastest-levenshtein";
import { fixAt, type Fix, type Position } from "./finding.js";

/** The candidate that `written` is most likely a slip for, if any is near enough. */
export function nearest(written: string, candidates: Iterable<string>): string | undefined {
  const wanted = written.toLowerCase();
  let best: string | undefined;
  let bound = Math.min(3, Math.max(1, Math.floor(wanted.length / 3))) + 1;
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - wanted.length) >= bound) continue;
    const found = slips(wanted, candidate.toLowerCase());
    if (found < bound) [best, bound] = [candidate, found];
  }
  return best;
}

/** The edit distance, with two swapped letters as one slip. */
export function slips(one: string, other: string): number {
  const edits = distance(one, other);
  const letters = (word: string): string => [...word].sort().join("");
  return edits === 2 && letters(one) === letters(other) ? 1 : edits;
}

/** The fix for a name that stands at a place and is one slip away from `meant`. */
export function respelling(at: Position, written: string, meant: string): Fix | undefined {
  const isCertain = slips(written.toLowerCase(), meant.toLowerCase()) === 1;
  return isCertain ? fixAt(at, written.length, meant) : undefined;
}

export function didYouMean(written: string, candidates: Iterable<string>): string | undefined {
  const candidate = nearest(written, candidates);
  return candidate === undefined ? undefined : `Did you mean "${candidate}"?`;
}
