import { kindName } from "../../model/kinds.js";
import { printable } from "../../model/printable.js";
import { nameIn } from "../../model/register.js";
import { describeShifts } from "../part-letters.js";
import type { ReviewItem } from "../review.js";
import { clauseNameOf } from "../snapshot.js";

/** A sentence in pieces, so that each format can mark up the identifiers in it. */
export type Phrase = (string | { code: string })[];

export function reviewPhrase(item: ReviewItem, mostNames = Infinity): Phrase {
  if (item.type === "new-finding") {
    const { severity, message, summary, identifier, place, rule } = item.finding.view;
    const subject: Phrase = identifier && !message ? [{ code: identifier }, ": "] : [];
    const said = message ?? summary ?? "The message is withheld.";
    return [
      `New ${severity}: `,
      ...subject,
      `${said} (`,
      { code: place },
      ", ",
      { code: rule },
      ")",
    ];
  }
  if (item.type === "obligation-changed") {
    const { subject, field, part } = item;
    const [from, to] = [item.from, item.to].map((words) =>
      field === "kind" ? kindName({ kind: words }) : words || "no verbal form",
    );
    const name = "kind" in subject ? { code: subject.identifier } : clauseNameOf(subject);
    return [name, part ? `, part ${part}` : "", `: ${from} became ${to}.`];
  }
  if (item.type === "parts-shifted") {
    const said = `: parts have other letters (${describeShifts(item.shifts)}), so what cites them may be wrong.`;
    return [{ code: item.identifier }, said];
  }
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
  const list = others
    .slice(0, mostNames)
    .flatMap((other, index): Phrase => [
      index > 0 ? ", " : "",
      { code: nameIn(entry.standard, other) },
    ]);
  const said =
    item.type === "dependants"
      ? " changed, and these classes depend on it: "
      : `: this ${entry.kind} changed and its test did not: `;
  return [
    { code: entry.identifier },
    said,
    ...list,
    others.length > mostNames || (item.type === "dependants" && item.more) ? " and more." : ".",
  ];
}

export function plainPhrase(phrase: Phrase): string {
  return phrase.map((piece) => (typeof piece === "string" ? piece : piece.code)).join("");
}

/** A compared text has a line for each block, and a report shows where one ends. */
export function onOneLine(text: string): string {
  return printable(text, " ¶ ");
}
