import { remembered } from "../model/lists.js";
import type { Standard } from "../model/register.js";

/** The standards whose words some work has read. `fingerprint.ts` makes each text report here. */
export type Reads = Set<Standard>;

/** Those of the innermost work that does not wait. */
let current: Reads | undefined;
/** Work that waits cannot be told from other such work, so each is charged with all that they read. */
const waiting = new Set<Reads>();
const needs = new WeakMap<Standard, Reads>();

export function noteRead(standard: Standard): void {
  if (current) current.add(standard);
  else for (const reads of waiting) reads.add(standard);
}

/** Does work, and notes in `reads`, and nowhere else, whose words it reads. */
export function reading<Result>(reads: Reads, work: () => Result): Result {
  const outer = current;
  current = reads;
  try {
    const result = work();
    if (!(result instanceof Promise)) return result;
    waiting.add(reads);
    return result.finally(() => waiting.delete(reads)) as Result;
  } finally {
    current = outer;
  }
}

/**
 * All that the work for one standard has read so far. Its pages share results in many ways, so each
 * counts as having read what the earlier ones did.
 */
export function needsOf(standard: Standard): Reads {
  return remembered(needs, standard, () => new Set([standard]));
}

/**
 * Plans what shows only in the pages and files of each standard. Other planning that reads a text
 * makes every page of the site depend on it.
 */
export function perStandard<Item>(
  standards: readonly Standard[],
  plan: (standard: Standard) => Item | Item[],
): Item[] {
  return standards.flatMap((standard) => reading(needsOf(standard), () => plan(standard)));
}
