import type { Position } from "./finding.js";
import type { RichText } from "./text.js";

export interface Contributor {
  name: string;
  role?: string;
}

export interface Change {
  description: RichText;
  /** Each is `whole`, a locality such as `clause=5.1`, an anchor, an identifier, or free text. */
  locations: string[];
  /** The location as the author marked it up in a table. It is shown in place of `locations`. */
  locationText?: RichText;
  /** "Editorial" or "Substantive" in NIST's errata table. */
  type?: string;
  /** What was done at the location: `add`, `modify`, `delete` or `replace`. */
  action?: string;
  /** The numbers of the ballot comments that it answers: "DK001". */
  comments?: string[];
  /** Of a joint standard, the only publishers whose editions have this change. */
  publishers?: string[];
  /** Other tags and values, and the cells of a table's other columns under their headings. */
  classification?: { tag: string; value: RichText }[];
  /** It was found by comparing two releases, and no editor wrote it. */
  derived?: boolean;
}

/** One entry of the revision history. */
export interface Revision {
  /** ISO 8601 where the source's date has one reading, else as typed. */
  date?: string;
  /** Every date, where the source gives them with types such as `published` and `updated`. */
  dates?: { type: string; value: string }[];
  release?: string;
  contributors: Contributor[];
  changes: Change[];
  /** The anchor of the clause whose table it was a row of. */
  clause?: string;
  at: Position;
}

/** Every rich text of a history. */
export function historyTexts(history: readonly Revision[]): RichText[] {
  return history
    .flatMap((revision) => revision.changes)
    .flatMap(({ description, locationText, classification = [] }) => [
      description,
      ...(locationText ? [locationText] : []),
      ...classification.map(({ value }) => value),
    ]);
}
