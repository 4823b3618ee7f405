import type { Clause } from "../../model/document.js";
import { toUri, uriKey } from "../../model/identifiers.js";
import { classKindOf, isClass } from "../../model/kinds.js";
import { append, groupBy } from "../../model/lists.js";
import { inClassSeries, MOST_CLAIMANTS } from "../../model/membership.js";
import type { SpecObject } from "../../model/object.js";
import { pathAndParents } from "../../model/paths.js";
import type { Places } from "./places.js";

/**
 * A class that lists no members has those that follow it in its clause, up to the next class of its
 * kind, where no path tells their class: they have derived identifiers, or neither they nor it are
 * joined to anything by a path.
 */
export function joinClassesByClause(objects: readonly SpecObject[], places: Places): void {
  const listed = new Set(objects.flatMap(({ members }) => members.map(({ target }) => target)));
  const open = new Set(objects.filter(({ members }) => members.length === 0));
  const classes = new Map<Clause, SpecObject[]>();
  let joined: Set<SpecObject> | undefined;
  for (const [object, clauses] of places) {
    const { kind, identifier, anchors, belongsTo, at } = object;
    if (isClass(kind)) append(classes, clauses[0]!, object);
    if (isClass(kind) || !identifier || belongsTo.length > 0) continue;
    if (listed.has(identifier) || anchors.some((anchor) => listed.has(`#${anchor}`))) continue;
    const holder = clauses
      .map((clause) => classes.get(clause)?.findLast((each) => each.kind === classKindOf(kind)))
      .find(Boolean);
    if (!holder?.identifier || !open.has(holder)) continue;
    if (!object.derivedFrom) {
      joined ??= joinedOtherwise(objects);
      if (joined.has(holder) || joined.has(object)) continue;
    }
    holder.members.push({ target: identifier, at });
  }
}

/** The base is not known yet, so a URI is taken for any path that it ends with. */
function mayBeSame(one: string, other: string): boolean {
  if (one.startsWith("//") === other.startsWith("//")) return one === other;
  return one.endsWith(other) || other.endsWith(one);
}

const keyOf = (name: string): string => uriKey(toUri(name, ""));
const endOf = (key: string): string => key.slice(key.lastIndexOf("/"));

/** The classes and members that a path or a reference joins. */
function joinedOtherwise(objects: readonly SpecObject[]): Set<SpecObject> {
  const byEnd = groupBy(objects, ({ identifier }) => endOf(keyOf(identifier)));
  const named = (key: string): SpecObject[] =>
    (byEnd.get(endOf(key)) ?? [])
      .slice(0, MOST_CLAIMANTS)
      .filter(({ identifier }) => mayBeSame(keyOf(identifier), key));
  const joined = new Set<SpecObject>();
  for (const object of objects) {
    const key = keyOf(object.identifier);
    const above = [key, inClassSeries(key, classKindOf(object.kind))].flatMap((each) =>
      [...pathAndParents(each)].slice(1, -1),
    );
    const stated = object.belongsTo.map(({ target }) => keyOf(target));
    for (const holder of [...above, ...stated].flatMap(named))
      if (isClass(holder.kind)) joined.add(holder).add(object);
    for (const { target } of object.members)
      for (const member of named(keyOf(target))) joined.add(member);
  }
  return joined;
}
