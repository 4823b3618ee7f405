import { remembered } from "../model/lists.js";
import type { Standard } from "../model/register.js";
import type { Site } from "./site.js";

/**
 * A part of the view: a text, a position or a finding, or a standard for its outline. A string is a
 * question, with its name before the first space. `watch.ts` makes each part report here.
 */
export type Read = object | string;
export type Reads = Set<Read>;

/** Stands for more than the view. What reads it is made in every build. */
export const UNWATCHED: Read = {};
const IGNORED: Reads = new Set();
/** Those of the innermost work that does not wait. */
let current: Reads | undefined;
/** Work that waits cannot be told from other such work, so each is charged with all that they read. */
const waiting = new Set<Reads>();
const needs = new WeakMap<Standard, Reads>();
const answers = new Map<string, (site: Site, key: string) => unknown>();

export function noteRead(read: Read): void {
  if (current === IGNORED) return;
  if (current) current.add(read);
  else for (const reads of waiting) reads.add(read);
}

/** Does work, and notes in `reads`, and nowhere else, what it reads. */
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

export interface Shared<Value> {
  value: Value;
  reads: Read[];
}

/** As `remembered`. Whoever gets the value counts as having read what it was made from. */
export function shared<Key, Value>(
  made: { get(key: Key): Shared<Value> | undefined; set(key: Key, made: Shared<Value>): unknown },
  key: Key,
  make: (key: Key) => Value,
): Value {
  let known = made.get(key);
  if (!known) {
    const reads: Reads = new Set();
    made.set(key, (known = { value: reading(reads, () => make(key)), reads: [...reads] }));
  }
  for (const read of known.reads) noteRead(read);
  return known.value;
}

/** For work whose result is accounted for in another way, which the caller must name. */
export function unnoted<Result>(work: () => Result): Result {
  return reading(IGNORED, work);
}

/**
 * A look-up over the whole site. A page that asks depends on the answer, which must be plain data,
 * and not on all that was read to find it.
 */
export function question<Answer>(
  name: string,
  answer: (site: Site, key: string) => Answer,
): typeof answer {
  answers.set(name, answer);
  return (site, key) => {
    noteRead(`${name} ${key}`);
    return unnoted(() => answer(site, key));
  };
}

export function askAgain(site: Site, name: string, key: string): unknown {
  return unnoted(() => answers.get(name)?.(site, key));
}

/** What every page and file of a standard counts as having read. */
export function needsOf(standard: Standard): Reads {
  return remembered(needs, standard, () => new Set([standard]));
}

/**
 * Plans what shows only in the pages and files of each standard. Every page of the site depends on
 * what other planning reads.
 */
export function perStandard<Item>(
  site: Site,
  plan: (site: Site, standard: Standard) => Item | Item[],
): Item[] {
  return site.register.standards.flatMap((each) => reading(needsOf(each), () => plan(site, each)));
}
