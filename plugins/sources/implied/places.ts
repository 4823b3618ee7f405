import type { Clause } from "../../model/document.js";
import { groupBy } from "../../model/lists.js";
import type { SpecObject } from "../../model/object.js";
import type { SpecContent } from "../../model/spec.js";
import { placedIn } from "../../model/text.js";

/** For each object that the document places, in that order: the clauses around it, innermost first. */
export type Places = ReadonlyMap<SpecObject, readonly Clause[]>;

/** The placeholders of one identifier, even an empty one, stand for its claimants in turn. */
export function placesOf({ objects, document }: SpecContent): Places {
  const waiting = groupBy(objects.toReversed(), ({ identifier }) => identifier);
  const places = new Map<SpecObject, Clause[]>();
  const visit = (clause: Clause, outer: Clause[]): void => {
    const around = [clause, ...outer];
    for (const identifier of placedIn(clause.body)) {
      const object = waiting.get(identifier)?.pop();
      if (object) places.set(object, around);
    }
    for (const inner of clause.clauses) visit(inner, around);
  };
  for (const clause of document.clauses) visit(clause, []);
  return places;
}
