import type { Clause } from "../../model/document.js";
import { isClass, KIND, type Kind } from "../../model/kinds.js";
import type { SpecObject } from "../../model/object.js";

const LONGEST_SEGMENT = 60;

/** Some words as one segment of a path. Empty if they hold no letter or digit. */
export function segmentOf(words: string): string {
  const safe = words.normalize("NFC").replace(/[^\p{L}\p{M}\p{N}._-]+/gu, "-");
  const bounded = [...safe.replace(/^[._-]+/, "")].slice(0, LONGEST_SEGMENT).join("");
  return bounded.replace(/[._-]+$/, "");
}

// What the readers call a clause that has no name: these change with every insertion.
const COUNTED_ANCHOR = /^_?(?:clause|text)(?:[-_]\d+)?$/;

/** For the first of some clauses, innermost first, that has a name of its own. */
export function clauseSegment(clauses: readonly Clause[]): string {
  const named = clauses.find(({ anchor }) => !COUNTED_ANCHOR.test(anchor)) ?? clauses[0];
  return segmentOf(named?.anchor ?? "");
}

/** Classes share `/req` and `/conf` with their members, and count from 1 as they do. */
export function numberSegment({ kind, number = "" }: SpecObject): string {
  const segment = segmentOf(number);
  return segment && isClass(kind) ? `class-${segment}` : segment;
}

/** Hands out identifiers that no object of a standard has. */
export class FreeIdentifiers {
  /** In lower case: some disks would put two pages that differ by case in one folder. */
  readonly #taken = new Set<string>();
  readonly #counts = new Map<string, number>();

  constructor(objects: readonly SpecObject[]) {
    for (const { identifier } of objects) {
      this.#taken.add(`/${identifier.split("/").slice(-2).join("/")}`.toLowerCase());
    }
  }

  /** The first of the segments that is free, or else the last with "-2", "-3" and so on. */
  take(kind: Kind, ...segments: string[]): string {
    const wanted = segments.map((segment) => `/${KIND[kind].series[0]}/${segment}`);
    const isFree = (identifier: string): boolean => !this.#taken.has(identifier.toLowerCase());
    const last = wanted.at(-1)!;
    let identifier = wanted.find(isFree) ?? last;
    while (!isFree(identifier)) {
      const count = (this.#counts.get(last) ?? 1) + 1;
      this.#counts.set(last, count);
      identifier = `${last}-${count}`;
    }
    this.#taken.add(identifier.toLowerCase());
    return identifier;
  }
}
