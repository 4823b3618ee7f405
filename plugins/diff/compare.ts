import { matchClauses } from "./clauses.js";
import { fieldChanges, type FieldChange } from "./fields.js";
import { addEvidentRenames, destinationsOf } from "./renames.js";
import { type ClauseSnapshot, type ObjectSnapshot, type Snapshot } from "./snapshot.js";
import type { Renaming } from "./comparable-text.js";
import type { Pair, Status } from "./pair-up.js";
import { diffWords } from "./runs.js";

export interface Difference<Item> extends Pair<Item> {
  fields: FieldChange[];
}

export interface ObjectDifference extends Difference<ObjectSnapshot> {
  /** Set if its identifier changed. */
  rename?: "declared" | "evident";
  /** What the new revision says of an identifier that it no longer has. */
  movedTo?: string;
  withdrawn?: boolean;
}

export interface Comparison {
  old: Snapshot;
  current: Snapshot;
  /** In the order of the new revision; the removed ones come last. */
  objects: ObjectDifference[];
  clauses: Difference<ClauseSnapshot>[];
  /** Changes to the standard's title, edition, status and history. */
  fields: FieldChange[];
  rename: Renaming;
}

export function uriOf({ elsewhere, identifier }: ObjectSnapshot, { uri }: Snapshot): string {
  return elsewhere ?? uri + identifier;
}

export function isUnchanged({ objects, clauses, fields }: Comparison): boolean {
  return objects.length + clauses.length + fields.length === 0;
}

/** The objects by what happened to them. One that was renamed may also have changed. */
export function groupsOf({ objects }: Comparison): Record<Status, ObjectDifference[]> {
  return {
    added: objects.filter(({ old }) => !old),
    removed: objects.filter(({ current }) => !current),
    renamed: objects.filter(({ rename }) => rename),
    changed: objects.filter(({ old, current, fields }) => old && current && fields.length > 0),
  };
}

/** Compares two revisions of a standard as models. */
export function compare(old: Snapshot, current: Snapshot): Comparison {
  const byIdentifier = ({ objects }: Snapshot): Map<string, ObjectSnapshot> =>
    new Map(objects.map((object) => [object.identifier, object]));
  const [olds, news] = [byIdentifier(old), byIdentifier(current)];
  const gone = old.objects.filter(({ identifier }) => !news.has(identifier));
  const come = current.objects.filter(({ identifier }) => !olds.has(identifier));

  const clauseMatches = matchClauses(old.clauses, current.clauses);
  const anchors = new Map(
    [...clauseMatches].map(([now, then]) => [`#${then.anchor}`, `#${now.anchor}`]),
  );
  const renames = new Map<string, string>();
  const rename: Renaming = (target) =>
    anchors.get(target) ??
    target.replace(/^[^#]+/, (identifier) => renames.get(identifier) ?? identifier);

  const destinations = destinationsOf(current);
  const withdrawn = new Set(current.withdrawn);
  const free = new Set(come.map(({ identifier }) => identifier));
  for (const { identifier } of gone) {
    const to = destinations.get(identifier);
    if (to !== undefined && free.delete(to)) renames.set(identifier, to);
  }
  const undeclared = gone.filter(
    ({ identifier }) => !destinations.has(identifier) && !withdrawn.has(identifier),
  );
  addEvidentRenames(undeclared, come, renames, rename);
  const formerNames = new Map([...renames].map(([from, to]) => [to, from]));

  const objects = current.objects.flatMap((object): ObjectDifference[] => {
    const former = formerNames.get(object.identifier);
    const before = olds.get(former ?? object.identifier);
    if (!before) return [{ current: object, fields: fieldChanges(undefined, object, rename) }];
    // A member that comes or goes by its path alone is listed already, and the class was not edited.
    const quiet = new Set([
      ...(before.implied ?? []).filter((each) => !news.has(rename(each))),
      ...(object.implied ?? []).filter((each) => !olds.has(formerNames.get(each) ?? each)),
    ]);
    const fields = fieldChanges(before, object, rename, quiet);
    if (former === undefined && before.elsewhere !== object.elsewhere) {
      const [from, to] = [uriOf(before, old), uriOf(object, current)];
      if (from !== to) fields.unshift({ field: "uri", runs: () => diffWords(from, to, rename) });
    }
    const difference = { old: before, current: object, fields };
    if (former === undefined) return fields.length > 0 ? [difference] : [];
    return [{ ...difference, rename: destinations.has(former) ? "declared" : "evident" }];
  });
  for (const object of gone.filter(({ identifier }) => !renames.has(identifier))) {
    const fields = fieldChanges(object, undefined, rename);
    const { identifier } = object;
    objects.push({
      old: object,
      fields,
      movedTo: destinations.get(identifier),
      withdrawn: withdrawn.has(identifier),
    });
  }

  const continued = new Set(clauseMatches.values());
  const clauses = [
    ...current.clauses.map((clause) => ({ old: clauseMatches.get(clause), current: clause })),
    ...old.clauses
      .filter((clause) => !continued.has(clause))
      .map((clause) => ({ old: clause, current: undefined })),
  ]
    .map((pair) => ({ ...pair, fields: fieldChanges(pair.old, pair.current, rename) }))
    .filter(({ fields }) => fields.length > 0);

  // Not every format can state each of these, so their absence on one side says nothing.
  const fields = fieldChanges(old, current, rename).filter(
    ({ field }) => field === "history" || (old.fields[field] && current.fields[field]),
  );
  return { old, current, objects, clauses, fields, rename };
}
