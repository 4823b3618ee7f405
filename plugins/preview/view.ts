import type { Changes } from "../diff/changes.js";
import { groupsOf, isUnchanged, type Difference, type ObjectDifference } from "../diff/compare.js";
import type { FieldChange } from "../diff/fields.js";
import { entriesByName, withoutBase } from "../diff/names.js";
import { statusOf } from "../diff/pair-up.js";
import { describeErrors } from "../diff/reading-errors.js";
import { rankReview } from "../diff/review.js";
import { clauseNameOf, type ClauseSnapshot } from "../diff/snapshot.js";
import { element, escapeHtml } from "../model/html.js";
import type { Standard } from "../model/register.js";
import { inertText } from "../model/text.js";
import { displayTitle } from "../rendering/display-title.js";
import { fill, labelFor } from "../site/labels.js";
import type { Site } from "../site/site.js";
import { fieldHtml } from "./field-view.js";
import { reviewViewer } from "./review-view.js";
import { fragmentOf } from "./status.js";

const IN_HEADING = new Set(["kind", "name"]);

/** The data of the changes page. */
export function changesView(site: Site, standard: Standard, changes: Changes): object {
  const { comparison, review, since, doubt, isNew, faults, removedStandards } = changes;
  const labels = site.labels(standard);
  const entries = entriesByName(standard.allEntries);
  const { findings, weighty, byObject } = rankReview(review);
  const reviewView = reviewViewer(site, standard, entries);
  const text = (html: string): string => site.text(inertText(html, standard.spec.at), standard);
  const fieldsView = (fields: FieldChange[]): object[] =>
    fields.map((change) => ({
      name: labelFor(labels, "historyField", change.field),
      html: fieldHtml(change, labels, text),
    }));

  const objectView = (difference: ObjectDifference): object => {
    const { old, current, fields, rename, movedTo, withdrawn } = difference;
    const object = (current ?? old)!;
    const entry = current && entries.get(current.identifier);
    return {
      id: fragmentOf(object.identifier),
      status: statusOf(difference),
      label: entry ? site.label(entry) : labelFor(labels, "previewKind", object.kind),
      title: entry ? displayTitle(entry, labels) : object.fields.name,
      identifier: object.identifier,
      href: entry?.path && site.href(entry.path),
      formerly: rename && old!.identifier,
      note: movedTo
        ? fill(labels.previewMovedTo, { identifier: movedTo })
        : withdrawn && labels.previewWithdrawn,
      fields: fieldsView(fields.filter(({ field }) => (old && current) || !IN_HEADING.has(field))),
      review: byObject.get(object.identifier)?.map(reviewView) ?? [],
    };
  };
  const clauseView = (difference: Difference<ClauseSnapshot>): object => {
    const { old, current, fields } = difference;
    const words = escapeHtml(clauseNameOf((current ?? old)!, labels.previewUntitled));
    const link = current
      ? element("a", { href: `#${current.anchor}`, "data-optional": "" }, words)
      : words;
    return {
      status: statusOf(difference),
      id: current && fragmentOf(`#${current.anchor}`),
      statusName: labelFor(labels, "previewStatus", statusOf(difference)),
      heading: text(link),
      fields: fieldsView(fields.filter(({ field }) => field !== "title" || (old && current))),
    };
  };

  const groups = groupsOf(comparison);
  groups.changed = groups.changed.filter(({ rename }) => !rename);
  const sections = [
    ...Object.entries(groups).map(([name, items]) => ({ name, items: items.map(objectView) })),
    { name: "clauses", items: comparison.clauses.map(clauseView) },
  ];
  const gone = removedStandards.map(({ uri }) => ({
    type: "uri-gone",
    subject: { text: uri },
    text: labels.previewStandardGone,
  }));
  return {
    since,
    doubt,
    isNew,
    incomplete: faults.length > 0 && describeErrors(faults),
    unchanged: isUnchanged(comparison) && faults.length + review.length === 0,
    findings: findings.map(({ finding: { view, identifier = "" } }) => {
      const path = entries.get(withoutBase(identifier))?.path;
      return { ...view, href: path && site.href(path) };
    }),
    weighty: [...weighty.map(reviewView), ...gone],
    // A publisher's template may show the whole review as one list.
    review: [...review.map(reviewView), ...gone],
    sections: sections
      .filter(({ items }) => items.length > 0)
      .map((section) => ({ ...section, title: labelFor(labels, "history", section.name) })),
    metadata: fieldsView(comparison.fields),
  };
}
