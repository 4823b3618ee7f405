import type { AnyEntry } from "../model/register.js";

/** The entries that have this one's URI, itself included. */
export function claimantsOf(entry: AnyEntry): readonly AnyEntry[] {
  return entry.standard.register.claimants.get(entry.key) ?? [entry];
}

/**
 * False if the identifier is missing, invalid or already taken. No reference can reach such an
 * object, so what it lacks for that reason is not reported on top.
 */
export function isReachable(entry: AnyEntry): boolean {
  return entry.path !== undefined && claimantsOf(entry)[0] === entry;
}

/** True if references to the object may have been meant for another with its URI. */
export function isAmbiguous(entry: AnyEntry): boolean {
  return claimantsOf(entry).length > 1;
}
