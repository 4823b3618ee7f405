import type { Clause } from "./document.js";
import { kindName } from "./kinds.js";
import type { Part } from "./object.js";
import type { Entry, Standard } from "./register.js";

export const NUMBER = String.raw`\(?(?:[A-Z]|\d+)(?:[.-]\d+)*\)?`;
export const NUMBERED_LABEL = new RegExp(
  `^(?:(?:(?:sub)?clause|section|annexe?|appendix|figure|fig\\.|table|tableau|formula|equation|example|note|listing|requirements?(?: class)?|recommendation|permission|(?:abstract|conformance) (?:test|class))\\s${NUMBER}|\\[\\d+\\]|(?:[A-Z]|\\d+)(?:\\.\\d+)+)$`,
  "i",
);

/** True for "Figure 3" or "(2)", which say nothing of what they name. */
export function isNumberedLabel(words = ""): boolean {
  return NUMBERED_LABEL.test(words) || !/\p{L}{2}/u.test(words);
}

/** A to Z, then AA. `index` counts from 1. */
export function letter(index: number): string {
  const last = String.fromCharCode(65 + ((index - 1) % 26));
  return index > 26 ? letter(Math.floor((index - 1) / 26)) + last : last;
}

function ordinalOf(number: string): number | undefined {
  if (/^[A-Z]$/.test(number)) return number.charCodeAt(0) - 64;
  return Number(/\d+$/.exec(number)?.[0]) || undefined;
}

/** Numbers the clauses that have no number yet. Counting goes on from a number that is given. */
export function numberClauses(clauses: Clause[], parent?: Clause): void {
  const counts = { annex: 0, other: 0 };
  for (const clause of clauses) {
    const series = !parent && clause.role === "annex" ? "annex" : "other";
    if (clause.number !== undefined) {
      counts[series] = ordinalOf(clause.number) ?? counts[series] + 1;
    } else if (clause.numbered && (!parent || parent.number !== undefined)) {
      const count = ++counts[series];
      const own = series === "annex" ? letter(count) : String(count);
      clause.number = parent ? `${parent.number}.${own}` : own;
    }
    numberClauses(clause.clauses, clause);
  }
}

/** Parts count A, B, C and steps 1, 2, 3; each inner level uses the other series. */
export function labelParts(parts: Part[], lettered: boolean): void {
  parts.forEach((part, index) => {
    part.label ??= lettered ? letter(index + 1) : String(index + 1);
    labelParts(part.parts, !lettered);
  });
}

/** A number that a lock file holds, with the kind that it was counted in. */
export type LockedNumbers = ReadonlyMap<string, { kind: string; number: string }>;

/**
 * Numbers objects by kind in document order; tests in an annex count within it (A.1).
 * `locked` is by `uriKey`. A locked number is never given again, even if its object is gone.
 */
export function numberEntries(standard: Standard, locked: LockedNumbers | undefined): void {
  const fixedNumber = (entry: Entry): string | undefined => {
    const held = locked?.get(entry.key);
    return entry.object.number ?? (held?.kind === entry.kind ? held.number : undefined);
  };
  const taken = new Set<string>();
  for (const { kind, number } of locked?.values() ?? []) taken.add(`${kind} ${number}`);
  for (const entry of standard.entries) {
    const number = fixedNumber(entry);
    if (number !== undefined) taken.add(`${entry.kind} ${number}`);
  }

  const counts = new Map<string, number>();
  for (const entry of standard.entries) {
    let number = fixedNumber(entry);
    if (number === undefined) {
      const top = entry.kind === "test" && entry.clause && standard.topClause.get(entry.clause);
      const prefix = top && top.role === "annex" && top.number ? `${top.number}.` : "";
      const series = `${entry.kind} ${prefix}`;
      let count = (counts.get(series) ?? 0) + 1;
      while (taken.has(series + count)) count++;
      counts.set(series, count);
      number = prefix + count;
    }
    entry.number = number;
    entry.label = `${kindName(entry.object)} ${number}`;
  }
}
