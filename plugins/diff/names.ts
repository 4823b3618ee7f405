import { isAbsolute, prefixOf } from "../model/identifiers.js";
import type { AnyEntry } from "../model/register.js";

/**
 * What an entry is known by in every revision: its identifier, relative to the base. Real standards
 * keep the base of an earlier edition in some identifiers, so those lose their own base.
 */
export function nameOf({ identifier, kind }: AnyEntry): string {
  return identifier ? withoutBase(identifier) : `(${kind} without an identifier)`;
}

export function withoutBase(identifier: string): string {
  return isAbsolute(identifier) ? identifier.slice(prefixOf(identifier)?.length) : identifier;
}

/** The first claimant of each name. */
export function entriesByName<Each extends AnyEntry>(entries: readonly Each[]): Map<string, Each> {
  return new Map(entries.toReversed().map((entry) => [nameOf(entry), entry]));
}
