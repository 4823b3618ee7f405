import { allClauses, type Clause } from "../model/document.js";
import { remembered } from "../model/lists.js";
import type { AnyEntry, Standard } from "../model/register.js";
import type { Site } from "../site/site.js";

/** What an item is made from: the entries at one path, a clause, or else the standard itself. */
export interface Subject {
  standard: Standard;
  entries?: AnyEntry[];
  clause?: Clause;
}

/** Subjects of one core path, whose data is made and kept together. */
export interface Batch {
  /** With the outlines of its `sources`, it settles what the subjects are. */
  name: string;
  sources: Standard[];
  subjects: Subject[];
}

const ENTRIES_IN_BATCH = 500;

/** All that a search may find. Listing it reads no text. */
export function batchesOf({ register: { standards }, features }: Site): Batch[] {
  const byCore = new Map<string, { owner: Standard; pages: Subject[]; clauses: Subject[] }>();
  const firstAt = new Map<string, Subject>();
  /** The standards that want a path which another wants too. */
  const rivals = new Set<Standard>();
  for (const standard of standards) {
    const { pages, clauses } = remembered(byCore, standard.path, () => ({
      owner: standard,
      pages: [],
      clauses: [],
    }));
    const add = (path: string, entries?: AnyEntry[]): void => {
      const first = firstAt.get(path);
      if (first) {
        if (entries) first.entries?.push(...entries);
        if (first.standard !== standard) rivals.add(first.standard).add(standard);
      } else {
        pages.push({ standard, entries });
        firstAt.set(path, pages.at(-1)!);
      }
    };
    for (const entry of standard.allEntries) if (entry.path) add(entry.path, [entry]);
    add(standard.path);
    // Without our pages, a user's own templates may still stand at the URIs, but no document does.
    if (!features.has("pages")) continue;
    for (const clause of allClauses(standard.spec.document.clauses))
      clauses.push({ standard, clause });
  }
  const places = [...rivals].map((rival) => standards.indexOf(rival));
  return [...byCore.values()].flatMap(({ owner, pages, clauses }) => {
    const sources = [owner, ...(rivals.has(owner) ? rivals : [])];
    const length = Math.max(1, Math.round(pages.length / ENTRIES_IN_BATCH));
    return Array.from({ length }, (_, index) => {
      const start = index * ENTRIES_IN_BATCH;
      const subjects =
        index < length - 1
          ? pages.slice(start, start + ENTRIES_IN_BATCH)
          : [...pages.slice(start), ...clauses];
      return { name: `search ${index} ${places.join()}`, sources, subjects };
    });
  });
}
