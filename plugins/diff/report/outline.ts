import { printable } from "../../model/printable.js";
import type { Changes } from "../changes.js";
import { groupsOf, isUnchanged, type ObjectDifference } from "../compare.js";
import type { FieldChange } from "../fields.js";
import type { ReviewItem } from "../review.js";
import { shownOf } from "../comparable-text.js";
import { describeErrors } from "../reading-errors.js";

/** A sentence in pieces, so that each format can mark up the identifiers in it. */
export type Phrase = (string | { code: string })[];

export interface Section {
  title: string;
  items: { phrase: Phrase; fields: FieldChange[] }[];
}

/** What the text and Markdown formats both say of one standard. */
export interface Outline {
  title: string;
  summary: string;
  sections: Section[];
}

export function outlineOf(changes: Changes): Outline {
  const { comparison, review, removedStandards } = changes;
  const { added, removed, renamed, changed } = groupsOf(comparison);
  const named = ({ old, current }: ObjectDifference): Phrase => {
    const { identifier, fields } = (current ?? old)!;
    return [{ code: identifier }, fields.name ? ` (${fields.name})` : ""];
  };
  const item = (phrase: Phrase, fields: FieldChange[] = []): Section["items"][number] => ({
    phrase,
    fields,
  });
  const fate = ({ movedTo, withdrawn }: ObjectDifference): Phrase =>
    movedTo ? [", moved to ", { code: movedTo }] : [withdrawn ? ", withdrawn" : ""];

  const sections: Section[] = [
    {
      title: "To review",
      items: [
        ...removedStandards.map(({ uri }) =>
          item([{ code: uri }, ": this standard is gone, and all its published URIs with it."]),
        ),
        ...review.map((each) => item(reviewPhrase(each))),
      ],
    },
    { title: "Added", items: added.map((each) => item(named(each))) },
    { title: "Removed", items: removed.map((each) => item([...named(each), ...fate(each)])) },
    {
      title: "Renamed",
      items: renamed.map((each) =>
        item([{ code: each.old!.identifier }, " → ", { code: each.current!.identifier }]),
      ),
    },
    { title: "Changed", items: changed.map((each) => item(named(each), each.fields)) },
    {
      title: "Clauses",
      items: comparison.clauses.map(({ old, current, fields }) => {
        const clause = (current ?? old)!;
        const title =
          `${clause.number ?? ""} ${shownOf(clause.fields.title ?? "Text under no heading")}`.trim();
        return old && current
          ? item([title], fields)
          : item([`${title} (${current ? "added" : "removed"})`]);
      }),
    },
    {
      title: "Metadata",
      items:
        comparison.fields.length > 0 ? [item([comparison.current.title], comparison.fields)] : [],
    },
  ];
  return {
    title: comparison.current.title,
    summary: summaryOf(changes),
    sections: sections.filter(({ items }) => items.length > 0),
  };
}

function summaryOf({ comparison, since, isNew, faults, removedStandards }: Changes): string {
  const counts = Object.entries(groupsOf(comparison)).map(
    ([name, { length }]) => `${length} ${name}`,
  );
  const clauses = comparison.clauses.length;
  const tally = `Since ${since}: ${counts.join(", ")}; ${clauses} ${clauses === 1 ? "clause differs" : "clauses differ"}.`;
  if (faults.length > 0) return `${tally} This may be incomplete: ${describeErrors(faults)}`;
  if (isNew) return `${tally} That revision does not have this standard.`;
  return isUnchanged(comparison) && removedStandards.length === 0
    ? `No changes since ${since}.`
    : tally;
}

export function reviewPhrase(item: ReviewItem): Phrase {
  if (item.type === "base-changed") {
    return [
      { code: item.uri },
      ": the core URI is now ",
      { code: item.movedTo },
      ", so every published URI under it is gone.",
    ];
  }
  if (item.type === "uri-gone") {
    const advice = item.movedTo
      ? ["as moved to ", { code: item.movedTo }]
      : ["under moved or withdrawn"];
    return [{ code: item.identifier }, ": this published URI is gone. List it ", ...advice, "."];
  }
  const { entry, others } = item;
  const list = others.flatMap((other, index): Phrase => [
    index > 0 ? ", " : "",
    { code: other.standard === entry.standard ? other.identifier : other.uri },
  ]);
  const said =
    item.type === "dependants"
      ? " changed, and these classes depend on it: "
      : `: this ${entry.kind} changed and its test did not: `;
  return [
    { code: entry.identifier },
    said,
    ...list,
    item.type === "dependants" && item.more ? " and more." : ".",
  ];
}

export function plainPhrase(phrase: Phrase): string {
  return phrase.map((piece) => (typeof piece === "string" ? piece : piece.code)).join("");
}

/** A compared text has a line for each block, and a report shows where one ends. */
export function onOneLine(text: string): string {
  return printable(text, " ¶ ");
}
