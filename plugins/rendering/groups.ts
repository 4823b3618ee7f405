import { classKindOf, isClass } from "../model/kinds.js";
import { groupBy, remembered } from "../model/lists.js";
import type { Entry } from "../model/register.js";
import { targetTypeOf } from "./names.js";

/** Objects of one class. Without a `holder`, they are in no class of their standard. */
export interface Group {
  holder?: Entry;
  members: Entry[];
}

export interface Groups {
  requirements: Group[];
  tests: Group[];
}

/** Sorts objects of one standard by class. Each is in one group, as its holder or as a member. */
export function byClass(entries: readonly Entry[]): Groups {
  const groups = new Map<Entry, Group>();
  const groupOf = (holder: Entry): Group =>
    remembered(groups, holder, () => ({ holder, members: [] }));
  const loose: Entry[] = [];
  for (const entry of entries) if (isClass(entry.kind)) groupOf(entry);
  for (const entry of entries.filter(({ kind }) => !isClass(kind))) {
    if (entry.class?.standard === entry.standard) groupOf(entry.class).members.push(entry);
    else loose.push(entry);
  }
  const series = (kind: string): Group[] => {
    const members = loose.filter((entry) => classKindOf(entry.kind) === kind);
    const held = [...groups.values()].filter(({ holder }) => holder!.kind === kind);
    return members.length > 0 ? [...held, { members }] : held;
  };
  return { requirements: series("requirements-class"), tests: series("conformance-class") };
}

/** Classes by what they are about, whatever its case. Those that do not say come last. */
export function byTargetType(classes: Entry[]): { targetType?: string; classes: Entry[] }[] {
  return [...groupBy(classes, (entry) => targetTypeOf(entry)?.toLowerCase() ?? "")]
    .sort(([one], [other]) => Number(!one) - Number(!other))
    .map(([, members]) => ({ targetType: targetTypeOf(members[0]!), classes: members }));
}
