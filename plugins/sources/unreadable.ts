import { LimitPassed, PlacedError, type Finding, type Position } from "../model/finding.js";

/** Ends the reading of a damaged file. It becomes a `syntax` finding. */
export class Unreadable extends PlacedError {}

/** Why the reading of a file ended. An error that is no fault of the file is thrown again. */
export function findingOf(error: unknown, start: Position): Finding {
  if (!(error instanceof PlacedError)) throw error;
  const rule = error instanceof LimitPassed ? "limit" : "syntax";
  return { rule, message: error.message, at: error.at ?? start };
}
