import type { Change } from "./history.js";
import type { Spec } from "./spec.js";
import { plainText } from "./text.js";

const keyOf = (name: string): string => name.trim().toLowerCase();

/** Metanorma has no fixed tag for this, so `scope` counts where it names one of the publishers. */
function publishersOf(change: Change, { meta }: Spec): string[] {
  const known = new Set(meta.publishers?.map(keyOf));
  const scopes = (change.classification ?? [])
    .filter(({ tag }) => keyOf(tag) === "scope")
    .map(({ value }) => plainText(value))
    .filter((name) => known.has(keyOf(name)));
  return (change.publishers ?? []).concat(scopes);
}

/** The publishers that some change of a standard is limited to. */
export function limitingPublishers(spec: Spec): string[] {
  const changes = spec.history.flatMap((revision) => revision.changes);
  return [...new Set(changes.flatMap((change) => publishersOf(change, spec)))];
}

export function isAmong(publisher: string, names: string[]): boolean {
  return names.map(keyOf).includes(keyOf(publisher));
}

/** Leaves in the history the shared changes, and those of one publisher. */
export function keepPublisher(spec: Spec, publisher: string | undefined): void {
  if (publisher === undefined) return;
  spec.history = spec.history.flatMap((revision) => {
    const changes = revision.changes.filter((change) => {
      const names = publishersOf(change, spec);
      return names.length === 0 || isAmong(publisher, names);
    });
    return changes.length === 0 && revision.changes.length > 0 ? [] : { ...revision, changes };
  });
}
