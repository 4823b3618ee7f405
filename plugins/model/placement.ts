import { allClauses } from "./document.js";
import { cleanIdentifier, toUri, uriKey } from "./identifiers.js";
import type { Entry, Standard } from "./register.js";
import { placedIn } from "./text.js";
import { groupBy } from "./lists.js";

// Further ones become links, so that a short source cannot ask for a site of any size.
const MOST_REPEATS = 10;

/** Ties the placeholders of the document to objects, and puts the objects in document order. */
export function placeEntries(standard: Standard): void {
  const { clauses } = standard.spec.document;
  if (clauses.length === 0) return;

  // Where an identifier is claimed twice, its second placeholder means the second claimant.
  const claimants = groupBy(standard.entries, ({ key }) => key);
  const counts = new Map<string, number>();

  const ordered = new Set<Entry>();
  for (const top of clauses) {
    for (const clause of allClauses([top])) {
      standard.topClause.set(clause, top);
      const placed = placedIn(clause.body).map((identifier) => {
        const key = uriKey(toUri(cleanIdentifier(identifier), standard.uri));
        const [entries, earlier] = [claimants.get(key), counts.get(key) ?? 0];
        if (!entries || earlier >= entries.length + MOST_REPEATS) return undefined;
        counts.set(key, earlier + 1);
        const entry = entries[earlier] ?? entries[0]!;
        entry.clause ??= clause;
        ordered.add(entry);
        return entry;
      });
      standard.placements.set(clause, placed);
    }
  }
  for (const entry of standard.entries) ordered.add(entry);
  standard.entries = [...ordered];
}
