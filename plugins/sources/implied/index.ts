import type { SpecObject } from "../../model/object.js";
import type { SpecContent } from "../../model/spec.js";
import type { ReadContext } from "../reader.js";
import { deriveIdentifiers } from "./identifiers.js";
import { joinClassesByClause } from "./membership.js";
import { NumberedObjects } from "./numbered-objects.js";
import { followNumbers } from "./numbered-references.js";
import { placesOf } from "./places.js";

/** Spells out what a standard only implies, whatever its format: identifiers, targets and members. */
export function addImplied(content: SpecContent, { report, vocabulary }: ReadContext): void {
  const { objects } = content;
  const isExplicit = ({ kind, identifier, number, targets }: SpecObject): boolean =>
    identifier !== "" && number === undefined && (kind !== "test" || targets.length > 0);
  const places = placesOf(content);
  if (!objects.every(isExplicit)) {
    const numbered = new NumberedObjects(objects, places, vocabulary);
    deriveIdentifiers(content, numbered);
    followNumbers(objects, numbered, report);
  }
  joinClassesByClause(objects, places);
}
