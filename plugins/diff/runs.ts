import { diffArrays } from "diff";
import { keyOf, shownOf, tokensOf, type Renaming, type ComparableText } from "./comparable-text.js";
import { isSame, MOST_EDITS, type Worded } from "./pair-up.js";

/** A stretch of text, with the spaces around it. Old and new are the sums of their runs. */
export interface Run {
  type: "same" | "removed" | "added";
  text: string;
}

interface Stretch {
  type: Run["type"];
  items: ComparableText[];
}

function align(
  olds: ComparableText[],
  news: ComparableText[],
  rename: Renaming,
): Stretch[] | undefined {
  const itemOf = (
    wording: ComparableText,
    renaming?: Renaming,
  ): Worded & { wording: ComparableText } =>
    wording === "\n"
      ? { wording, key: wording }
      : { wording, key: keyOf(wording), renamed: renaming && keyOf(wording, renaming) };
  return diffArrays(
    olds.map((each) => itemOf(each, rename)),
    news.map((each) => itemOf(each)),
    { comparator: isSame, maxEditLength: MOST_EDITS },
  )?.map(({ added, removed, value }) => ({
    type: added ? "added" : removed ? "removed" : "same",
    items: value.map((item) => item.wording),
  }));
}

const replaced = (olds: ComparableText[], news: ComparableText[]): Stretch[] => [
  { type: "removed", items: olds },
  { type: "added", items: news },
];

/** Compares block by block, and word by word within the blocks that differ. */
export function diffWords(old: ComparableText, current: ComparableText, rename: Renaming): Run[] {
  const linesOf = (text: ComparableText): ComparableText[] => (text ? text.split("\n") : []);
  const [olds, news] = [linesOf(old), linesOf(current)];
  const wordsOf = (lines: ComparableText[]): ComparableText[] =>
    lines.flatMap((line) => [...tokensOf(line), "\n"]);
  const blocks = align(olds, news, rename) ?? replaced(olds, news);
  const stretches = blocks.flatMap(({ type, items }, index): Stretch[] => {
    const next = blocks[index + 1];
    if (type === "added" && blocks[index - 1]?.type === "removed") return [];
    if (type !== "removed" || next?.type !== "added") return [{ type, items: wordsOf(items) }];
    const [before, after] = [wordsOf(items), wordsOf(next.items)];
    return align(before, after, rename) ?? replaced(before, after);
  });
  return toRuns(stretches, old !== "" && current !== "");
}

/** For a field whose lines are a set: the items that stay, go and come. */
export function diffItems(
  kept: ComparableText[],
  removed: ComparableText[],
  added: ComparableText[],
): Run[] {
  const stretches: Stretch[] = [{ type: "same", items: kept }, ...replaced(removed, added)];
  return toRuns(
    stretches.map(({ type, items }) => ({ type, items: items.flatMap((item) => [item, "\n"]) })),
  );
}

function toRuns(stretches: Stretch[], isEdit = false): Run[] {
  const runs: Run[] = [];
  for (const { type, items } of stretches) {
    const text = items
      .map((item) => (item === "\n" ? item : `${shownOf(item, isEdit && type !== "same")} `))
      .join("");
    const last = runs.at(-1);
    if (last?.type === type) last.text += text;
    else if (text) runs.push({ type, text });
  }
  for (const run of runs) run.text = run.text.replaceAll(" \n", "\n");
  if (runs.at(-1)?.text === "\n") runs.pop();
  if (runs.length > 0) runs.at(-1)!.text = runs.at(-1)!.text.trimEnd();
  return runs;
}

const CONTEXT = 160;

/** Cuts the middle out of each long stretch that did not change. */
export function abridge(runs: Run[]): Run[] {
  return runs.map((run, index) => {
    const { type, text } = run;
    if (type !== "same" || text.length < 3 * CONTEXT) return run;
    const start = index === 0 ? "" : text.slice(0, CONTEXT).replace(/\S*$/, "");
    const end = index === runs.length - 1 ? "" : text.slice(-CONTEXT).replace(/^\S*/, "");
    return { type, text: `${start}[…]${end}` };
  });
}
