import type { Changes } from "../changes.js";
import { groupsOf } from "../compare.js";
import type { FieldChange } from "../fields.js";
import { shownOf } from "../comparable-text.js";
import { plainPhrase, reviewPhrase } from "./outline.js";

const FORMAT = 1;

function fieldsRecord(changes: FieldChange[]): object {
  return {
    fields: changes.map(({ field }) => field),
    words: Object.fromEntries(changes.map(({ field, runs }) => [field, runs?.() ?? null])),
  };
}

function listsOf({ comparison, review, faults }: Changes): Record<string, unknown[]> {
  const { added, removed, renamed, changed } = groupsOf(comparison);
  return {
    added: added.map(({ current }) => current!.identifier),
    removed: removed.map(({ old }) => old!.identifier),
    renamed: renamed.map(({ old, current }) => ({
      from: old!.identifier,
      to: current!.identifier,
    })),
    changed: changed.map(({ current, fields }) => ({
      identifier: current!.identifier,
      ...fieldsRecord(fields),
    })),
    clauses: comparison.clauses.map(({ old, current, fields }) => {
      const { anchor, fields: own } = (current ?? old)!;
      const status = old && current ? "changed" : current ? "added" : "removed";
      return { anchor, title: shownOf(own.title ?? ""), status, ...fieldsRecord(fields) };
    }),
    metadata: comparison.fields.map(({ field, runs }) => ({ field, words: runs?.() })),
    review: review.map((item) => ({
      type: item.type,
      identifier:
        "entry" in item ? item.entry.identifier : item.type === "uri-gone" ? item.identifier : null,
      message: plainPhrase(reviewPhrase(item)),
    })),
    faults,
  };
}

/** With several standards, the lists at the top hold the items of all, and `standards` parts them. */
export function formatJson(all: Changes[]): string {
  const lists = all.map(listsOf);
  const merged = Object.keys(lists[0]!).map((key) => [key, lists.flatMap((each) => each[key]!)]);
  const standards = all.map(({ comparison: { current } }, index) => ({
    uri: current.uri,
    title: current.title,
    ...lists[index],
  }));
  const removedStandards = all.flatMap((changes) => changes.removedStandards.map(({ uri }) => uri));
  const record = {
    format: FORMAT,
    ...Object.fromEntries(merged),
    removedStandards,
    standards: all.length > 1 ? standards : undefined,
  };
  return `${JSON.stringify(record, null, 2)}\n`;
}
