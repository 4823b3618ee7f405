import { uriKey } from "./identifiers.js";
import { classKindOf, isClass, type Kind } from "./kinds.js";
import { pathAndParents } from "./paths.js";
import { entriesOf, type Entry, type Register } from "./register.js";

/** Membership is what the source states, from either side. Otherwise it follows the path. */
export function linkMembership(entries: readonly Entry[]): void {
  const join = (holder: Entry, member: Entry): void => {
    if (member.classes.includes(holder)) return;
    member.classes.push(holder);
    holder.members.push(member);
  };
  for (const entry of entries) {
    for (const member of listedMembers(entry)) join(entry, member);
  }
  for (const entry of entries) {
    const named = entriesOf(entry.links.belongsTo).filter((holder) => isClass(holder.kind));
    for (const holder of named) join(holder, entry);

    const settled = entry.classes.length === 1 && !isClass(entry.kind);
    const byPath = settled ? undefined : classByPath(entry);
    if (isClass(entry.kind)) {
      entry.parent = byPath;
      byPath?.subclasses.push(entry);
    } else if (byPath && entry.classes.length === 0 && entry.links.belongsTo.length === 0) {
      join(byPath, entry);
    }
    entry.class = named[0] ?? entry.classes.find((each) => each === byPath) ?? entry.classes[0];
  }
}

/** A class that lists a duplicated URI has all its claimants, so that none looks like an orphan. */
function listedMembers(entry: Entry): Entry[] {
  return entriesOf(entry.links.members).flatMap((member) => {
    const claimants = firstClaimants(entry.standard.register, member.key);
    return claimants.length <= 1
      ? member
      : claimants.filter((each) => each !== entry && each.standard === member.standard);
  });
}

// Thousands of objects with one URI must not make linking quadratic.
export const MOST_CLAIMANTS = 50;

export function firstClaimants(register: Register, key: string): Entry[] {
  return (register.claimants.get(key)?.slice(0, MOST_CLAIMANTS) ?? []).filter(
    (each) => each.sort === "object",
  );
}

/** A recommendation lies under /rec/, and its class under /req/. */
export function inClassSeries(path: string, classKind: Kind): string {
  return path.replace(
    /\/(?:rec|per|ats)\//,
    classKind === "requirements-class" ? "/req/" : "/conf/",
  );
}

export function classByPath(entry: Entry): Entry | undefined {
  const kind = classKindOf(entry.kind);
  const { uri, standard } = entry;
  const base = uriKey(standard.uri);
  const key = uriKey(uri);
  const from = key.startsWith(`${base}/`) ? base.length : 0;
  const respelt = key.slice(0, from) + inClassSeries(key.slice(from), kind);
  for (const spelling of key === respelt ? [key] : [key, respelt]) {
    for (const path of pathAndParents(spelling)) {
      if (path.length <= from) break;
      const found = firstClaimants(standard.register, path).find(
        (each) => each.kind === kind && each !== entry && each.standard === standard,
      );
      if (found) return found;
    }
  }
  return undefined;
}
