import { allClauses } from "./document.js";
import { isClass, isStatement, type Kind } from "./kinds.js";
import { firstClaimants } from "./membership.js";
import { RELATIONS, type Relation } from "./object.js";
import { entriesOf, type Entry, type Target } from "./register.js";
import { resolveTarget } from "./resolve.js";

/** Resolves the references of an object, and records each on the object at its other end. */
export function linkRelations(entry: Entry): void {
  const { object, links, standard } = entry;
  for (const relation of RELATIONS) {
    if (object[relation].length === 0) continue;
    const all = object[relation].map((reference) => {
      const target = resolveTarget(standard, reference.target);
      return Object.assign(
        throughClause(amongClaimants(target, entry, relation), entry, relation),
        { reference },
      );
    });
    // "<<units>>: /req/core/units" names one object twice.
    const named = new Set(
      entriesOf(all.filter(({ reference }) => !reference.target.startsWith("#"))),
    );
    links[relation] = all.filter(
      (link) =>
        !(link.reference.target.startsWith("#") && link.type === "object" && named.has(link.entry)),
    );
  }
  for (const target of entriesOf(links.targets)) target.testedBy.push(entry);
  for (const needed of entriesOf([...links.dependencies, ...links.indirectDependencies])) {
    needed.neededBy.push(entry);
  }
  for (const implemented of entriesOf(links.implements)) implemented.implementedBy.push(entry);
}

/** Where a class and its member share a URI, the relation tells which of them is meant. */
function amongClaimants(target: Target, from: Entry, relation: Relation): Target {
  if (target.type !== "object" || target.anchor) return target;
  const isMeant = ({ kind }: Entry): boolean =>
    relation === "members" ? !isClass(kind) : fits(kind, from.kind, relation);
  const { key, standard } = target.entry;
  if (isMeant(target.entry) || standard.register.claimants.get(key)?.length === 1) return target;
  const claimants = firstClaimants(standard.register, key);
  const entry = claimants.find((each) => each.standard === standard && isMeant(each));
  return entry ? { ...target, entry } : target;
}

/** Editors name a class by the clause that holds it. That is clear where the clause holds only one. */
function throughClause(target: Target, from: Entry, relation: Relation): Target {
  if (target.type !== "anchor" || target.anchor.type !== "clause") return target;
  const { standard, clause } = target.anchor;
  const placed = allClauses([clause]).flatMap((each) => standard.placements.get(each) ?? []);
  const [entry, another] = new Set(
    placed.filter((each) => each && fits(each.kind, from.kind, relation)),
  );
  return entry && entry !== from && !another ? { type: "object", entry } : target;
}

function fits(kind: Kind, from: Kind, relation: Relation): boolean {
  if (relation === "targets")
    return from === "test" ? isStatement(kind) : kind === "requirements-class";
  const isDependency = relation === "dependencies" || relation === "indirectDependencies";
  return isDependency && isClass(from) && kind === from;
}
