import { describeShifts } from "../diff/part-letters.js";
import type { ReviewItem } from "../diff/review.js";
import { clauseNameOf } from "../diff/snapshot.js";
import { nameIn, type AnyEntry, type Standard } from "../model/register.js";
import { fill, labelFor } from "../site/labels.js";
import type { Site } from "../site/site.js";
import { runsHtml } from "./field-view.js";
import { fragmentOf } from "./status.js";

/** Gives the data of an item of the review. `entries` are the standard's, by their names. */
export function reviewViewer(
  site: Site,
  standard: Standard,
  entries: ReadonlyMap<string, AnyEntry>,
): (item: ReviewItem) => object {
  const t = site.labels(standard);
  const linkTo = (entry: AnyEntry): object => ({
    text: nameIn(standard, entry),
    href: entry.path && site.href(entry.path),
  });
  const linkToNamed = (name: string): object =>
    entries.has(name) ? linkTo(entries.get(name)!) : { text: name };

  const detailsOf = (item: ReviewItem): object => {
    switch (item.type) {
      case "new-finding": {
        const { place, message, summary } = item.finding.view;
        return { subject: { text: place }, text: message ?? summary };
      }
      case "obligation-changed": {
        const { subject, field, part, sentence } = item;
        const [from, to] = [item.from, item.to].map((words) => {
          if (field === "kind") return labelFor(t, "previewKind", words);
          return field ? (t[`obligation-${words}`] ?? words) : words || t.previewNoForm;
        });
        const isObject = "kind" in subject;
        return {
          subject: isObject
            ? linkToNamed(subject.identifier)
            : { text: clauseNameOf(subject, t.previewUntitled), isTitle: true },
          text: `${part ? `${fill(t.previewInPart, { part })} ` : ""}${fill(t.previewBecame, { from, to })}`,
          change: fragmentOf(isObject ? subject.identifier : `#${subject.anchor}`),
          sentence: sentence && runsHtml(sentence),
        };
      }
      case "parts-shifted": {
        const text = fill(t.previewPartsShifted, { shifts: describeShifts(item.shifts) });
        return { subject: linkToNamed(item.identifier), text };
      }
      case "base-changed":
      case "uri-gone": {
        const gone = item.movedTo ? t.previewUriRenamed : t.previewUriGone;
        const label = item.type === "base-changed" ? t.previewBaseChanged : gone;
        return { subject: { text: item.uri }, text: fill(label, { to: item.movedTo ?? "" }) };
      }
      default:
        return {
          subject: linkTo(item.entry),
          text: item.type === "dependants" ? t.previewDependants : t.previewTestUnchanged,
          others: item.others.map(linkTo),
          more: item.type === "dependants" && item.more,
        };
    }
  };
  return (item) => ({ type: item.type, ...detailsOf(item) });
}
