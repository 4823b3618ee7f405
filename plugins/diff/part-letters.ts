import { parse } from "../model/html.js";
import type { Renaming } from "./comparable-text.js";
import { BY_WORDS, isSame, pairUp, type Worded } from "./pair-up.js";
import { wordedBy } from "./shown-texts.js";
import type { Fields } from "./snapshot.js";

export interface Shift {
  from: string;
  to: string;
}

/** The parts that stay under another letter. Tests and other standards cite a part by its letter. */
export function shiftsOf(old: Fields, current: Fields, rename: Renaming): Shift[] {
  if (old.fields.parts === current.fields.parts) return [];
  const partsOf = ({ texts }: Fields, renaming?: Renaming): (Worded & { label: string })[] =>
    (texts?.parts ?? []).map(({ label = "", html }) => ({
      label,
      ...wordedBy(parse(html), renaming),
    }));
  const pairs = pairUp(partsOf(old, rename), partsOf(current), BY_WORDS);
  const gone = pairs.flatMap(({ old: part, current: kept }) => (kept ? [] : part!));
  return pairs.flatMap(({ old: before, current: after }) => {
    // A part that has changed places is in no pair.
    const former = after && (before ?? gone.find((each) => isSame(each, after)));
    return former && former.label !== after.label ? { from: former.label, to: after.label } : [];
  });
}

export function describeShifts(shifts: Shift[]): string {
  return shifts.map(({ from, to }) => `${from} → ${to}`).join(", ");
}
