import type { Changes } from "../diff/changes.js";
import { groupsOf, isUnchanged, type Difference, type ObjectDifference } from "../diff/compare.js";
import type { FieldChange } from "../diff/fields.js";
import { entriesByName } from "../diff/names.js";
import type { ReviewItem } from "../diff/review.js";
import type { ClauseSnapshot } from "../diff/snapshot.js";
import { shownOf } from "../diff/comparable-text.js";
import { abridge, type Run } from "../diff/runs.js";
import { markWords } from "../diff/report/mark-words.js";
import { describeErrors } from "../diff/reading-errors.js";
import { fill, labelFor } from "../site/labels.js";
import { element, escapeHtml } from "../model/html.js";
import type { AnyEntry, Standard } from "../model/register.js";
import { inertText } from "../model/text.js";
import type { Renderer, Site } from "../site/site.js";
import { fragmentOf, statusOf } from "./status.js";

/** The data of the changes page. */
export function changesView(
  site: Site,
  renderer: Renderer,
  standard: Standard,
  changes: Changes,
): object {
  const { comparison, review, since, isNew, faults, removedStandards } = changes;
  const labels = renderer.labels(standard);
  const entries = entriesByName(standard.allEntries);
  const linkTo = (entry: AnyEntry): object => ({
    text: entry.standard === standard ? entry.identifier : entry.uri,
    href: entry.path && site.href(entry.path),
  });
  const fieldsView = (fields: FieldChange[]): object[] =>
    fields.map(({ field, runs }) => ({
      name: labelFor(labels, "historyField", field),
      html: runs && abridge(runs()).map(runHtml).join(""),
    }));

  const objectView = (difference: ObjectDifference): object => {
    const { old, current, fields, rename, movedTo, withdrawn } = difference;
    const object = (current ?? old)!;
    const entry = current && entries.get(current.identifier);
    return {
      id: fragmentOf(object.identifier),
      status: statusOf(difference),
      label: entry ? renderer.label(entry) : labelFor(labels, "previewKind", object.kind),
      identifier: object.identifier,
      href: entry?.path && site.href(entry.path),
      formerly: rename && old!.identifier,
      note: movedTo
        ? fill(labels.previewMovedTo, { identifier: movedTo })
        : withdrawn && labels.previewWithdrawn,
      fields: fieldsView(fields.filter(({ field }) => field !== "kind" || (old && current))),
    };
  };
  const clauseView = (difference: Difference<ClauseSnapshot>): object => {
    const { old, current, fields } = difference;
    const clause = (current ?? old)!;
    const title = `${clause.number ?? ""} ${shownOf(clause.fields.title ?? "")}`.trim();
    const words = escapeHtml(title || labels.previewUntitled!);
    const link = current
      ? element("a", { href: `#${current.anchor}`, "data-optional": "" }, words)
      : words;
    return {
      status: statusOf(difference),
      id: current && fragmentOf(`#${current.anchor}`),
      statusName: labelFor(labels, "previewStatus", statusOf(difference)),
      heading: renderer.text(inertText(link, standard.spec.at), standard),
      fields: fieldsView(fields.filter(({ field }) => field !== "title" || (old && current))),
    };
  };
  const reviewView = (item: ReviewItem): object => {
    if ("entry" in item) {
      const text =
        item.type === "dependants" ? labels.previewDependants : labels.previewTestUnchanged;
      const more = item.type === "dependants" && item.more;
      return {
        type: item.type,
        subject: linkTo(item.entry),
        text,
        others: item.others.map(linkTo),
        more,
      };
    }
    const label =
      item.type === "base-changed"
        ? labels.previewBaseChanged
        : item.movedTo
          ? labels.previewUriRenamed
          : labels.previewUriGone;
    return {
      type: item.type,
      subject: { text: item.uri },
      text: fill(label, { to: item.movedTo ?? "" }),
    };
  };

  const groups = groupsOf(comparison);
  groups.changed = groups.changed.filter(({ rename }) => !rename);
  const sections = [
    ...Object.entries(groups).map(([name, items]) => ({ name, items: items.map(objectView) })),
    { name: "clauses", items: comparison.clauses.map(clauseView) },
  ];
  return {
    since,
    isNew,
    incomplete: faults.length > 0 && describeErrors(faults),
    unchanged: isUnchanged(comparison) && faults.length === 0,
    review: [
      ...removedStandards.map(({ uri }) => ({
        type: "uri-gone",
        subject: { text: uri },
        text: labels.previewStandardGone,
      })),
      ...review.map(reviewView),
    ],
    sections: sections
      .filter(({ items }) => items.length > 0)
      .map((section) => ({ ...section, title: labelFor(labels, "history", section.name) })),
    metadata: fieldsView(comparison.fields),
  };
}

function runHtml({ type, text }: Run): string {
  const html = escapeHtml(text);
  if (type === "same") return html;
  return markWords(html, (words) => element(type === "added" ? "ins" : "del", {}, words));
}
