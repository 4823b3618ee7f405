import { distance } from "fastest-levenshtein";
import { groupBy } from "../model/lists.js";
import type { ClauseSnapshot } from "./snapshot.js";
import { digestOf, keyOf } from "./comparable-text.js";

interface Traits {
  clause: ClauseSnapshot;
  anchor: string;
  within: string;
  title: string;
  text: string;
}

/** From the surest sign to the weakest. An anchor comes late, as readers number those they make. */
const SIGNS: ((traits: Traits) => string | false)[] = [
  ({ within, title, text }) => `${within} ${text} ${title}`,
  ({ title, text }) => text !== "" && `${text} ${title}`,
  ({ within, title, anchor }) => `${within} ${anchor} ${title}`,
  ({ within, title }) => `${within} ${title}`,
  ({ anchor }) => anchor,
  ({ text }) => text !== "" && text,
  ({ title }) => title !== "" && title,
];

/** The old clause that each new one continues, whatever its number and its place. */
export function matchClauses(
  olds: ClauseSnapshot[],
  news: ClauseSnapshot[],
): Map<ClauseSnapshot, ClauseSnapshot> {
  const matches = new Map<ClauseSnapshot, ClauseSnapshot>();
  const unmatched = new Set(olds.map(traitsOf).reverse());
  let seeking = news.map(traitsOf);
  for (const signOf of SIGNS) {
    const stacks = groupBy(unmatched, signOf);
    stacks.delete(false);
    seeking = seeking.filter((current) => {
      const old = stacks.get(signOf(current))?.pop();
      if (!old) return true;
      matches.set(current.clause, old.clause);
      return !unmatched.delete(old);
    });
  }
  const byPlace = new Map([...unmatched].map((old) => [placeOf(old), old]));
  for (const current of seeking) {
    const old = byPlace.get(placeOf(current));
    if (old && isRetouched(old.title, current.title) && unmatched.delete(old))
      matches.set(current.clause, old.clause);
  }
  return matches;
}

function placeOf({ within, clause }: Traits): string {
  return `${within} ${clause.number}`;
}

function isRetouched(old: string, current: string): boolean {
  return distance(old.slice(0, 200), current.slice(0, 200)) <= Math.min(old.length, 200) / 4;
}

function traitsOf(clause: ClauseSnapshot): Traits {
  const { anchor, within, fields, withheld } = clause;
  const text = withheld?.text ?? (fields.text ? digestOf(keyOf(fields.text)) : "");
  return { clause, anchor, within, title: keyOf(fields.title ?? ""), text };
}
