import type { Position, Report } from "../model/finding.js";
import { groupBy } from "../model/lists.js";
import type { Metadata } from "../model/spec.js";
import { readMeta } from "./meta.js";
import type { Data, Field } from "./yaml/data.js";

/** A key of `_meta.yaml` with one value. A list repeats its key, and a map adds a `name`. */
export interface MetaEntry {
  key: string;
  name?: string;
  value: string;
}

export type PlacedMetaEntry = MetaEntry & { at: Position };

/** Checks flat metadata as `_meta.yaml` is checked. */
export function readMetaEntries(entries: readonly PlacedMetaEntry[], report: Report): Metadata {
  const groups = groupBy(entries, ({ key }) => key);
  const fields = [...groups].map(([key, group]): Field => ({
    key,
    at: group[0]!.at,
    value: dataOf(group),
  }));
  return entries[0] ? readMeta({ type: "map", fields, at: entries[0].at }, report) : {};
}

function dataOf(group: PlacedMetaEntry[]): Data {
  const text = ({ value, at }: PlacedMetaEntry): Data => ({ type: "text", value, at });
  const { name, at } = group[0]!;
  if (name !== undefined) {
    const fields = group.map((each) => ({ key: each.name ?? "", at: each.at, value: text(each) }));
    return { type: "map", fields, at };
  }
  return group.length > 1 ? { type: "list", items: group.map(text), at } : text(group[0]!);
}

/** Reports, and is true, if a file is in a later version of its format than the first. */
export function refusesVersion(version: string, at: Position, report: Report): boolean {
  if (version === "1") return false;
  const message = `The file is in version ${version} of its format, and this Specsite reads version 1.`;
  report({ rule: "syntax", message, at, hint: "Upgrade Specsite." });
  return true;
}
