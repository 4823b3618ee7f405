import { distance } from "./levenshtein.js";

/**
 * How many slips a text may have and still be known.
 * @param {string} text
 */
export const forgivenIn = ({ length }) => (length < 3 ? 0 : length < 8 ? 1 : 2);

/**
 * The edit distance, in which two letters that changed places are one slip.
 * @param {string} one
 * @param {string} other
 */
export function slipsBetween(one, other) {
  const edits = distance(one, other);
  if (edits !== 2) return edits;
  let at = 0;
  while (one[at] === other[at]) at++;
  return other === one.slice(0, at) + one[at + 1] + one[at] + one.slice(at + 2) ? 1 : 2;
}
