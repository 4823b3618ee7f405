import { distance } from "fastest-levenshtein";
import { matchBySigns } from "../model/lists.js";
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
  const [before, after] = [olds.map(traitsOf), news.map(traitsOf)];
  const matches = matchBySigns(before, after, SIGNS);
  const continued = new Set(matches.values());
  const left = before.filter((old) => !continued.has(old)).reverse();
  const byPlace = new Map(left.map((old) => [placeOf(old), old]));
  for (const current of after.filter((each) => !matches.has(each))) {
    const old = byPlace.get(placeOf(current));
    if (old && isRetouched(old.title, current.title) && byPlace.delete(placeOf(old)))
      matches.set(current, old);
  }
  return new Map([...matches].map(([current, old]) => [current.clause, old.clause]));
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
