import type { Change, Revision } from "./history.js";
import { titleOf, type Spec } from "./spec.js";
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

const isAmong = (publisher: string, names: string[]): boolean =>
  names.map(keyOf).includes(keyOf(publisher));

/** The shared changes, and those of one publisher. It is the spec's own list if that has no others. */
export function historyOfPublisher(spec: Spec, publisher: string | undefined): Revision[] {
  const isOthers = (change: Change): boolean => {
    const names = publishersOf(change, spec);
    return names.length > 0 && !isAmong(publisher!, names);
  };
  if (publisher === undefined || !spec.history.some(({ changes }) => changes.some(isOthers)))
    return spec.history;
  return spec.history.flatMap((revision) => {
    const changes = revision.changes.filter((change) => !isOthers(change));
    return changes.length === 0 && revision.changes.length > 0 ? [] : { ...revision, changes };
  });
}

/** A warning, if some changes are limited to publishers and the standard knows none of this name. */
export function unknownPublisher(spec: Spec, publisher: string | undefined): string[] {
  const changes = spec.history.flatMap((revision) => revision.changes);
  const limiting = changes.flatMap((change) => publishersOf(change, spec));
  const known = [...new Set([...(spec.meta.publishers ?? []), ...limiting])];
  if (publisher === undefined || limiting.length === 0 || isAmong(publisher, known)) return [];
  return [
    `"${titleOf(spec)}" names no publisher "${publisher}", only ${known.join(", ")}. ` +
      "Its history shows the shared changes alone.",
  ];
}
