import type { Comparison } from "../diff/compare.js";
import { statusOf, type Status } from "../diff/pair-up.js";

/** By the identifier of an object, or the `#anchor` of a clause. */
export function statusesOf({ objects, clauses }: Comparison): Map<string, Status> {
  const statuses = new Map<string, Status>();
  for (const each of objects)
    if (each.current) statuses.set(each.current.identifier, statusOf(each));
  for (const each of clauses)
    if (each.current) statuses.set(`#${each.current.anchor}`, statusOf(each));
  return statuses;
}

/** The place of an object or a clause on the changes page. Two never share one. */
export function fragmentOf(identifier: string): string {
  const escape = (character: string): string =>
    character === "/" ? "." : `_${character.codePointAt(0)}_`;
  return `ss-change${identifier.replace(/[^\w-]|_/gu, escape)}`;
}
