import type { Changes } from "../changes.js";
import { groupsOf } from "../compare.js";
import type { FieldChange } from "../fields.js";
import { shownOf } from "../comparable-text.js";
import { statusOf } from "../pair-up.js";
import type { ReviewItem } from "../review.js";
import { plainPhrase, reviewPhrase } from "./phrases.js";

const FORMAT = 1;

function fieldsRecord(changes: FieldChange[]): object {
  return {
    fields: changes.map(({ field }) => field),
    words: Object.fromEntries(changes.map(({ field, runs }) => [field, runs?.() ?? null])),
  };
}

function detailsOf(item: ReviewItem): object {
  switch (item.type) {
    case "new-finding": {
      const { identifier = null, rule, severity, place } = item.finding.view;
      return { identifier, rule, severity, place };
    }
    case "obligation-changed": {
      const { subject, part, from, to } = item;
      const where =
        "kind" in subject ? { identifier: subject.identifier } : { anchor: subject.anchor };
      return { ...where, part, from, to };
    }
    case "parts-shifted":
      return { identifier: item.identifier, shifts: item.shifts };
    case "uri-gone":
      return { identifier: item.identifier };
    case "base-changed":
      return {};
    default:
      return { identifier: item.entry.identifier };
  }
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
      const status = statusOf({ old, current });
      return { anchor, title: shownOf(own.title ?? ""), status, ...fieldsRecord(fields) };
    }),
    metadata: comparison.fields.map(({ field, runs }) => ({ field, words: runs?.() })),
    review: review.map((item) => ({
      type: item.type,
      identifier: null,
      message: plainPhrase(reviewPhrase(item)),
      ...detailsOf(item),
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
