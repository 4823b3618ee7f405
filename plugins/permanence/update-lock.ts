import { UsageError } from "../model/finding.js";
import { uriKey } from "../model/identifiers.js";
import type { Register } from "../model/register.js";
import type { PermanenceOptions } from "./options.js";
import type { SideFile } from "../sources/side-file.js";
import { formatLock, readLock, type LockedStandard, type LockedUri } from "./lock-file.js";
import { Permanence } from "./permanence.js";
import { asPromisedBy, sourceOf } from "./promises.js";

export interface LockUpdate {
  total: number;
  added: number;
  renumbered: number;
}

/** Adds what the register publishes to the lock file. It never takes a URI out. */
export function updateLock(
  file: SideFile,
  register: Register,
  options: PermanenceOptions,
): LockUpdate {
  const lock = readLock(options);
  const sections = new Map<
    string,
    Omit<LockedStandard, "uris"> & { uris: Map<string, LockedUri> }
  >();
  const homes = new Map<string, Map<string, LockedUri>>();
  const put = (core: string, locked: LockedUri): LockedUri | undefined => {
    const key = uriKey(locked.uri);
    const home = homes.get(key) ?? sections.get(uriKey(core))!.uris;
    const before = home.get(key);
    homes.set(key, home.set(key, locked));
    return before;
  };
  const open = (uri: string, source: string): void => {
    sections.set(uriKey(uri), { uri, source, uris: sections.get(uriKey(uri))?.uris ?? new Map() });
  };

  for (const held of lock?.standards ?? []) {
    const locked = register.standards.reduce(
      (each, standard) => asPromisedBy(standard, each) ?? each,
      held,
    );
    if (locked.uri.startsWith("/") && !held.uri.startsWith("/")) {
      throw new UsageError(
        `"${held.source}" is locked as ${held.uri}. Give the same --site-url or --base.`,
      );
    }
    open(locked.uri, locked.source);
    for (const each of locked.uris) put(locked.uri, each);
  }
  const count = (): number => sections.size + homes.size;
  const before = count();

  let renumbered = 0;
  for (const standard of register.standards) {
    open(standard.uri, sourceOf(standard, file.path));
    for (const entry of standard.allEntries) {
      const { uri, kind, number, path } = entry;
      if (!path || register.claimants.get(uriKey(uri))![0] !== entry) continue;
      const held = put(standard.uri, { uri, kind, number });
      if (held?.number !== undefined && held.number !== number) renumbered++;
    }
  }
  for (const { uri, notice, was } of new Permanence(register, lock, options).retired()) {
    if (!was) put(notice.standard.uri, { uri });
  }

  const standards = [...sections.values()].map((each) => ({
    ...each,
    uris: [...each.uris.values()],
  }));
  file.write(formatLock(standards, options.keepNumbers || lock?.keepsNumbers === true));
  return { total: count(), added: count() - before, renumbered };
}
