import { LimitPassed, type Position } from "../../model/finding.js";

export const MODEL_LIMITS = {
  /** Other files that one model refers to. */
  linkedFiles: 200,
  /** Ends of one association, and clients or suppliers of one dependency. */
  ends: 50,
  /** Characters in a name, which every reference repeats. */
  name: 2000,
  /** Characters of notes, tags and constraints, counted for each element that they belong to. */
  words: 32_000_000,
} as const;

const WHAT = {
  ends: "ends of a relation",
  name: "characters in a name",
  words: "characters of notes, tags and constraints",
};

export function checkLimit(limit: keyof typeof WHAT, count: number, at: Position): void {
  if (count <= MODEL_LIMITS[limit]) return;
  const most = MODEL_LIMITS[limit].toLocaleString("en");
  throw new LimitPassed(`The model has more than the limit of ${most} ${WHAT[limit]}.`, at);
}
