import { allClauses } from "../../model/document.js";
import { rewrite } from "../../model/html.js";
import { KINDS } from "../../model/kinds.js";
import type { Derivation, SpecObject } from "../../model/object.js";
import type { SpecContent } from "../../model/spec.js";
import { clauseSegment, FreeIdentifiers, numberSegment, segmentOf } from "./names.js";
import type { NumberedObjects } from "./numbered-objects.js";

/** Gives identifiers to the objects of the kinds that the standard writes without. */
export function deriveIdentifiers(content: SpecContent, numbered: NumberedObjects): void {
  const nameless = content.objects.filter(({ identifier }) => identifier === "");
  const wanting = byCustom(nameless, content.objects);
  if (wanting.length === 0) return;

  const free = new FreeIdentifiers(content.objects);
  const clauseOf = (object: SpecObject): string => clauseSegment(numbered.places.get(object) ?? []);
  const segments: Record<Derivation, (object: SpecObject) => string> = {
    anchor: ({ anchors }) => segmentOf(anchors[0] ?? ""),
    number: numberSegment,
    target: (object) => numbered.testedBy(object)[0]?.identifier.split("/").at(-1) ?? "",
    name: ({ name = "" }) => segmentOf(name.toLowerCase()),
    clause: clauseOf,
  };
  // The steadier source goes first, so that a shakier one never takes its identifier.
  for (const [source, segmentFor] of Object.entries(segments)) {
    for (const object of wanting) {
      const segment = object.identifier === "" && segmentFor(object);
      if (!segment) continue;
      const clause = source === "clause" ? "" : clauseOf(object);
      object.identifier = free.take(
        object.kind,
        segment,
        clause ? `${clause}-${segment}` : segment,
      );
      object.derivedFrom = source as Derivation;
    }
  }
  fillPlaceholders(content, nameless);
  fillMembers(content.objects, nameless);
}

/**
 * Those that lack an identifier by custom and not by a slip: most of their kind lack one, or
 * several have a typed number in its stead. Half is enough where most of the standard is written so.
 */
function byCustom(nameless: SpecObject[], all: SpecObject[]): SpecObject[] {
  // A lone object shows no custom, unless its author took the care to give it an anchor.
  if (all.length === 1) return nameless.filter(({ anchors }) => anchors.length > 0);
  const isUsual = nameless.length * 2 > all.length;
  return KINDS.flatMap((kind) => {
    const own = nameless.filter((object) => object.kind === kind);
    const lead = own.length * 2 - all.filter((object) => object.kind === kind).length;
    if (isUsual ? lead >= 0 : lead > 0 && own.length > 1) return own;
    const numbered = own.filter(({ number }) => number !== undefined);
    return numbered.length > 1 ? numbered : [];
  });
}

function fillPlaceholders({ document }: SpecContent, nameless: SpecObject[]): void {
  let next = 0;
  for (const { body } of allClauses(document.clauses)) {
    body.html = rewrite(body.html, "[data-object]", ({ attributes }) => {
      const object = attributes["data-object"] === "" ? nameless[next++] : undefined;
      return object && { ...attributes, "data-object": object.identifier };
    });
  }
}

/** A class that holds the definition of a member with no identifier knows it by its position. */
function fillMembers(objects: SpecObject[], nameless: SpecObject[]): void {
  const byPosition = new Map(nameless.map(({ at, identifier }) => [at, identifier]));
  for (const member of objects.flatMap(({ members }) => members)) {
    member.target ||= byPosition.get(member.at) ?? "";
  }
}
