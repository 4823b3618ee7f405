import type { Entry, Register } from "../model/register.js";

/** The objects that have this one's URI, itself included. */
export function claimantsOf(entry: Entry, register: Register): readonly Entry[] {
  return register.claimants.get(entry.key) ?? [entry];
}

/**
 * False if the identifier is missing, invalid or already taken. No reference can reach such an
 * object, so what it lacks for that reason is not reported on top.
 */
export function isReachable(entry: Entry, register: Register): boolean {
  return entry.path !== undefined && claimantsOf(entry, register)[0] === entry;
}

/** True if references to the object may have been meant for another with its URI. */
export function isAmbiguous(entry: Entry, register: Register): boolean {
  return claimantsOf(entry, register).length > 1;
}
