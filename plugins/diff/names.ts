import { isAbsolute, prefixOf } from "../model/identifiers.js";
import type { Entry } from "../model/register.js";

/**
 * What an object is known by in every revision: its identifier, relative to the base. Real standards
 * keep the base of an earlier edition in some identifiers, so those lose their own base.
 */
export function nameOf({ identifier, kind }: Entry): string {
  return identifier ? withoutBase(identifier) : `(${kind} without an identifier)`;
}

export function withoutBase(identifier: string): string {
  return isAbsolute(identifier) ? identifier.slice(prefixOf(identifier)?.length) : identifier;
}

/** The first claimant of each name. */
export function entriesByName(entries: readonly Entry[]): Map<string, Entry> {
  return new Map(entries.toReversed().map((entry) => [nameOf(entry), entry]));
}
