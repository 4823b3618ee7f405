import { kindName } from "../../model/kinds.js";
import type { Changes } from "../changes.js";
import { groupsOf, isUnchanged, type ObjectDifference } from "../compare.js";
import type { FieldChange } from "../fields.js";
import { describeErrors } from "../reading-errors.js";
import { rankReview } from "../review.js";
import type { Run } from "../runs.js";
import { clauseNameOf } from "../snapshot.js";
import { reviewPhrase, type Phrase } from "./phrases.js";

/** Each object of a core class has the same dependants, and a comment is short of room. */
const NAMED_IN_NOTE = 3;

export interface Item {
  phrase: Phrase;
  fields: FieldChange[];
  /** The sentence whose obligation has changed. */
  sentence?: Run[];
  /** What else to do or to look at. */
  notes?: Phrase[];
}

export interface Section {
  title: string;
  items: Item[];
  /** A reviewer must see it, however long it is. */
  matters?: boolean;
}

export interface Outline {
  title: string;
  summary: string;
  sections: Section[];
}

/** `inBrief`, for a terminal: an object has no kind before it, and one list holds all that is to review. */
export function outlineOf(changes: Changes, inBrief = false): Outline {
  const { comparison, review, removedStandards } = changes;
  const { findings, weighty, byObject } = rankReview(review);
  const { added, removed, renamed, changed } = groupsOf(comparison);
  const named = ({ old, current }: ObjectDifference): Phrase => {
    const { kind, identifier, fields } = (current ?? old)!;
    return [
      inBrief ? "" : `${kindName({ kind })} `,
      { code: identifier },
      fields.name ? ` (${fields.name})` : "",
    ];
  };
  const item = (phrase: Phrase, fields: FieldChange[] = []): Item => ({
    phrase,
    fields,
  });
  const fate = ({ movedTo, withdrawn }: ObjectDifference): Phrase =>
    movedTo ? [", moved to ", { code: movedTo }] : [withdrawn ? ", withdrawn" : ""];

  const sections: Section[] = [
    {
      title: "New findings",
      matters: true,
      items: findings.map((each) => {
        const { hint } = each.finding.view;
        return { ...item(reviewPhrase(each)), notes: hint ? [[hint]] : [] };
      }),
    },
    {
      title: "To review",
      matters: true,
      items: [
        ...weighty.map((each) => ({
          ...item(reviewPhrase(each)),
          sentence: "sentence" in each ? each.sentence : undefined,
        })),
        ...(inBrief ? [...byObject.values()].flat() : []).map((each) => item(reviewPhrase(each))),
        ...removedStandards.map(({ uri }) =>
          item([{ code: uri }, ": this standard is gone, and all its published URIs with it."]),
        ),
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
    {
      title: "Changed",
      items: changed.map((each) => ({
        ...item(named(each), each.fields),
        notes: inBrief
          ? []
          : byObject
              .get(each.current!.identifier)
              ?.map((note) => reviewPhrase(note, NAMED_IN_NOTE)),
      })),
    },
    {
      title: "Clauses",
      items: comparison.clauses.map(({ old, current, fields }) => {
        const title = clauseNameOf((current ?? old)!);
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

function summaryOf({ comparison, since, doubt, isNew, faults, removedStandards }: Changes): string {
  const counts = Object.entries(groupsOf(comparison)).map(
    ([name, { length }]) => `${length} ${name}`,
  );
  const clauses = comparison.clauses.length;
  const tally = `Since ${since}: ${counts.join(", ")}; ${clauses} ${clauses === 1 ? "clause differs" : "clauses differ"}.`;
  if (doubt) return `${tally} These may not be the changes of this pull request. ${doubt}`;
  if (faults.length > 0) return `${tally} This may be incomplete: ${describeErrors(faults)}`;
  if (isNew) return `${tally} That revision does not have this standard.`;
  return isUnchanged(comparison) && removedStandards.length === 0
    ? `No changes since ${since}.`
    : tally;
}
