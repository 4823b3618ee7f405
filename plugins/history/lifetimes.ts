import type { ObjectSnapshot } from "../diff/snapshot.js";
import type { Release } from "./releases.js";

/** The story of one object through the releases. */
export interface Lifetime {
  added: Release;
  changed?: Release;
  formerly: string[];
  /** Its identifier today. Undefined if it was removed. */
  identifier?: string;
}

export interface Lifetimes {
  /** By today's identifier. */
  current: Map<string, Lifetime>;
  /** For the objects that some release lists. */
  of: Map<ObjectSnapshot, Lifetime>;
}

export function lifetimesOf(releases: Release[]): Lifetimes {
  const current = new Map<string, Lifetime>();
  const of = new Map<ObjectSnapshot, Lifetime>();
  for (const release of releases) {
    for (const { old, current: object } of release.comparison.objects) {
      const lifetime = (old && current.get(old.identifier)) ?? { added: release, formerly: [] };
      if (old) current.delete(old.identifier);
      if (old && object) lifetime.changed = release;
      if (old && object && old.identifier !== object.identifier)
        lifetime.formerly.push(old.identifier);
      lifetime.identifier = object?.elsewhere ?? object?.identifier;
      if (!object) continue;
      current.set(object.identifier, lifetime);
      of.set(object, lifetime);
    }
  }
  return { current, of };
}
