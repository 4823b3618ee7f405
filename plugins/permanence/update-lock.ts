import { UsageError } from "../model/finding.js";
import { uriKey } from "../model/identifiers.js";
import type { Register } from "../model/register.js";
import type { PermanenceOptions } from "./options.js";
import type { SideFile } from "../sources/side-file.js";
import { writtenAnchors } from "./anchors.js";
import { formatLock, readLock, type LockedStandard, type LockedUri } from "./lock-file.js";
import { Permanence } from "./permanence.js";
import { asPromisedBy, sourceOf } from "./promises.js";

export interface LockUpdate {
  total: number;
  added: number;
  renumbered: number;
  anchors: number;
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
    Pick<LockedStandard, "uri" | "source"> & { uris: Map<string, LockedUri>; anchors: Set<string> }
  >();
  const homes = new Map<string, Map<string, LockedUri>>();
  const put = (core: string, locked: LockedUri): LockedUri | undefined => {
    const key = uriKey(locked.uri);
    const home = homes.get(key) ?? sections.get(uriKey(core))!.uris;
    const before = home.get(key);
    homes.set(key, home.set(key, locked));
    return before;
  };
  const open = (uri: string, source: string, more: readonly { id: string }[]): void => {
    const { uris = new Map(), anchors = new Set<string>() } = sections.get(uriKey(uri)) ?? {};
    for (const { id } of more) anchors.add(id);
    sections.set(uriKey(uri), { uri, source, uris, anchors });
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
    open(locked.uri, locked.source, locked.anchors);
    for (const each of locked.uris) put(locked.uri, each);
  }
  const count = (): number => sections.size + homes.size;
  const before = count();

  let renumbered = 0;
  for (const standard of register.standards) {
    open(standard.uri, sourceOf(standard, file.path), writtenAnchors(standard));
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
    anchors: [...each.anchors].map((id) => ({ id })),
  }));
  file.write(formatLock(standards, options.keepNumbers || lock?.keepsNumbers === true));
  return {
    total: count(),
    added: count() - before,
    renumbered,
    anchors: standards.flatMap(({ anchors }) => anchors).length,
  };
}
