import { FIELDS, type FieldName } from "../../model/fields.js";
import type { Kind } from "../../model/kinds.js";
import { compact, type Vocabulary } from "../rows/vocabulary.js";
import { keyNamed } from "../yaml/keys.js";

/** The columns that are no field. The first heading is the one that is written. */
export const COLUMNS = {
  kind: ["Kind", "obligation", "level", "object type", "nature"],
  identifier: ["Identifier", "id", "uri", "requirement id", "req id", "identifiant"],
  standard: ["Standard"],
  status: ["Standard status"],
  base: ["Core URI", "base"],
  withheld: ["Withheld", "hide fields"],
} as const;

/** Headings that mean one field in every row, and go before any other spelling of it. */
const HEADINGS: { [Name in FieldName]?: string[] } = {
  number: ["no", "nr", "#"],
  name: ["title", "nom", "titre"],
  belongsTo: ["requirements class", "conformance class"],
  text: ["statement", "requirement", "requirement text", "texte", "énoncé"],
  members: ["normative statements"],
  targets: ["target", "tests requirement"],
};

export type ColumnName = keyof typeof COLUMNS | FieldName;

/** Ends the heading of a column that holds what was too long for the cell before it. */
export const CONTINUED = " (continued)";

/** The first cell of the sheet that holds a workbook's metadata. The version stands beside it. */
export const METADATA_MARK = "Specsite format";

const BY_HEADING = new Map(
  [
    ...Object.entries({ ...COLUMNS, ...HEADINGS }),
    ...FIELDS.flatMap(({ name, label, spellings }) =>
      spellings ? [[name, [label]] as const] : [],
    ),
  ].flatMap(([name, headings]) => headings.map((each) => [compact(each), name as ColumnName])),
);

export function isOwnHeading(heading: string, vocabulary: Vocabulary): boolean {
  return BY_HEADING.has(compact(heading)) || vocabulary.taught(heading) !== undefined;
}

/** What a heading means for an object of this kind. */
export function columnNamed(
  heading: string,
  vocabulary: Vocabulary,
  kind: Kind = "requirement",
): ColumnName | undefined {
  if (heading.length > 60) return undefined;
  const key = compact(vocabulary.taught(heading) ?? heading);
  // Many a list of links has a column "URL".
  const name =
    BY_HEADING.get(key) ?? (key === "url" ? undefined : keyNamed(heading, kind, vocabulary));
  return name === "obligation" || name === "remarks" ? undefined : name;
}

/** What a spreadsheet would run as a formula, with any apostrophes that already guard it. */
export const FORMULA_START = /^'*[=+\-@\t\r]/;
