import type { Report } from "../../model/finding.js";
import { looksLikeIdentifier } from "../../model/identifiers.js";
import { kindName } from "../../model/kinds.js";
import type { Reference, SpecObject } from "../../model/object.js";
import { citationsIn, type Citation } from "./citations.js";
import { wordsOfReference, type NumberedObjects } from "./numbered-objects.js";

// `references` is not among them: it is where a standard cites the requirements of others.
const BY_NUMBER = ["targets", "members", "belongsTo", "dependencies"] as const;

/** Turns "Requirement 2" in a relation into the identifier of the object that has the number. */
export function followNumbers(
  objects: readonly SpecObject[],
  numbered: NumberedObjects,
  report: Report,
): void {
  // Where objects have identifiers of their own, a number that is not found is free text.
  const isCustom = objects.some(({ derivedFrom }) => derivedFrom);
  for (const object of objects) {
    for (const relation of BY_NUMBER) {
      object[relation] = object[relation].flatMap((reference) => {
        if (looksLikeIdentifier(reference.target) || numbered.linkedBy(reference)) return reference;
        const citations = citationsIn(wordsOfReference(reference), numbered.vocabulary);
        const named = citations.map((citation) => numbered.named(citation, object));
        const found = referencesTo(named.flat(), reference);
        const lost = citations.filter((_, index) => named[index]!.length === 0);
        if (lost.length === 0 && found.length > 0) return found;
        // The rules report a member, and a lone target, that stay text.
        const isSilent = relation === "targets" ? found.length > 0 : relation !== "members";
        if (isCustom && isSilent) {
          for (const citation of lost) reportLost(citation, object, reference, report);
        }
        return [...found, reference];
      });
    }
    if (object.targets.length === 0) {
      object.targets = referencesTo(numbered.testedBy(object), object.references[0] ?? object);
    }
  }
}

function referencesTo(objects: SpecObject[], { at }: Pick<Reference, "at">): Reference[] {
  return objects.flatMap(({ identifier }) => (identifier ? { target: identifier, at } : []));
}

function reportLost(citation: Citation, from: SpecObject, { at }: Reference, report: Report): void {
  const { number, last } = citation;
  const written = `${kindName(citation)} ${last ? `${number} to ${last}` : number}`;
  report({
    rule: "unresolved-reference",
    message: `"${written}" is the number of no object, or of more than one.`,
    at,
    identifier: from.identifier || undefined,
  });
}
