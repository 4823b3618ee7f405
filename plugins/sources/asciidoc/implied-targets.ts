import { allClauses, type Clause } from "../../model/document.js";
import { isClass, isStatement, type Kind } from "../../model/kinds.js";
import { remembered } from "../../model/lists.js";
import type { SpecObject } from "../../model/object.js";
import { placedIn } from "../../model/text.js";

/** Metanorma gives each object an anchor made of its identifier: `_req_core_units`. */
export function addImpliedAnchors(
  objects: readonly SpecObject[],
  cited: ReadonlySet<string>,
): string[] {
  return objects.flatMap(({ identifier, anchors }) => {
    const implied = identifier.replace(/[^\p{L}\p{N}_.-]/gu, "_");
    if (!cited.has(implied) || anchors.includes(implied)) return [];
    anchors.push(implied);
    return implied;
  });
}

/**
 * Editors often name a class by the anchor of the clause that presents it. A target, or a class's
 * dependency, that links to a clause means the one object of the fitting kind in that clause.
 */
export function followClauseLinks(objects: readonly SpecObject[], top: readonly Clause[]): void {
  const clauses = new Map(allClauses(top).map((clause) => [`#${clause.anchor}`, clause]));
  const series = (kind: Kind): Kind => (isStatement(kind) ? "requirement" : kind);
  const defined = new Set(objects.map(({ kind, identifier }) => `${series(kind)} ${identifier}`));
  const known = new Map<string, string | undefined>();

  const onlyOne = (clause: Clause, kind: Kind): string | undefined =>
    remembered(known, `${kind} ${clause.anchor}`, () => {
      const found = allClauses([clause])
        .flatMap(({ body }) => placedIn(body))
        .filter((identifier) => identifier !== "" && defined.has(`${kind} ${identifier}`));
      return found.length === 1 ? found[0] : undefined;
    });

  for (const object of objects) {
    const tested = object.kind === "test" ? "requirement" : "requirements-class";
    const relations = [
      [object.targets, tested],
      [isClass(object.kind) ? object.dependencies : [], object.kind],
    ] as const;
    for (const [references, kind] of relations) {
      for (const reference of references) {
        const clause = clauses.get(reference.target);
        const identifier = clause && onlyOne(clause, kind);
        if (identifier && identifier !== object.identifier) reference.target = identifier;
      }
    }
  }
}
