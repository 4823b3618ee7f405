import type { Clause } from "../../model/document.js";
import { classKindOf, isClass } from "../../model/kinds.js";
import { append } from "../../model/lists.js";
import type { SpecObject } from "../../model/object.js";
import type { Places } from "./places.js";

/**
 * A derived identifier has no path to tell its class. So a class that lists no members has those
 * that follow it in its clause, up to the next class of its kind.
 */
export function joinClassesByClause(objects: readonly SpecObject[], places: Places): void {
  const listed = new Set(objects.flatMap(({ members }) => members.map(({ target }) => target)));
  const open = new Set(objects.filter(({ members }) => members.length === 0));
  const classes = new Map<Clause, SpecObject[]>();
  for (const [object, clauses] of places) {
    const { kind, identifier, anchors, belongsTo, at } = object;
    if (isClass(kind)) append(classes, clauses[0]!, object);
    if (isClass(kind) || !object.derivedFrom || belongsTo.length > 0) continue;
    if (listed.has(identifier) || anchors.some((anchor) => listed.has(`#${anchor}`))) continue;
    const holder = clauses
      .map((clause) => classes.get(clause)?.findLast((each) => each.kind === classKindOf(kind)))
      .find(Boolean);
    if (holder?.identifier && open.has(holder)) holder.members.push({ target: identifier, at });
  }
}
