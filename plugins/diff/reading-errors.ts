import type { Finding } from "../model/finding.js";
import type { Spec } from "../model/spec.js";
import { relativePath } from "../model/file-names.js";

/** Something that keeps a part of a source from being read, so that a comparison would mislead. */
export interface ReadingError {
  rule: string;
  /** From the standard's root: "clauses/core.yaml:12:3". */
  place: string;
  message: string;
}

const LOSING_TEXT = new Set(["syntax", "limit", "missing-include"]);

/** `quiet` leaves the messages out, as a parser may quote text that is withheld. */
export function readingErrorsOf({ findings, root }: Spec, quiet: boolean): ReadingError[] {
  const faultOf = ({ rule, at, message }: Finding): ReadingError => ({
    rule,
    place: `${relativePath(root, at.file)}:${at.line}:${at.column}`,
    message: quiet && rule === "syntax" ? "The syntax is wrong." : message.replaceAll(root, "."),
  });
  return findings.filter(({ rule }) => LOSING_TEXT.has(rule)).map(faultOf);
}

/** An include that both revisions lack hides no change. Every other fault may. */
export function errorsThatMislead(own: ReadingError[], other: ReadingError[]): ReadingError[] {
  const shared = new Set(other.map(({ message }) => message));
  return own.filter(({ rule, message }) => rule !== "missing-include" || !shared.has(message));
}

export function describeErrors(faults: ReadingError[]): string {
  const { place, message } = faults[0]!;
  return `${place}: ${message}${faults.length > 1 ? ` (and ${faults.length - 1} more)` : ""}`;
}
