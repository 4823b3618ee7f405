import { keyOf, shownOf, tokensOf, type Renaming, type ComparableText } from "./comparable-text.js";
import { isSame, pairUp, stretchesOf } from "./pair-up.js";

/** A stretch of text, with the spaces around it. Old and new are the sums of their runs. */
export interface Run {
  type: "same" | "removed" | "added";
  text: string;
}

/** A line or a word, and what became of it. */
interface Piece {
  type: Run["type"];
  wording: ComparableText;
}

const isKept = ({ type }: Piece): boolean => type === "same";

const all = (type: Run["type"], wordings: ComparableText[]): Piece[] =>
  wordings.map((wording) => ({ type, wording }));

function align(olds: ComparableText[], news: ComparableText[], rename: Renaming): Piece[] {
  const itemsOf = (wordings: ComparableText[], renaming?: Renaming) =>
    wordings.map((wording) =>
      wording === "\n"
        ? { wording, key: wording }
        : { wording, key: keyOf(wording), renamed: renaming && keyOf(wording, renaming) },
    );
  return pairUp(itemsOf(olds, rename), itemsOf(news), [isSame]).map(({ old, current }) => ({
    type: old && current ? "same" : old ? "removed" : "added",
    wording: (current ?? old)!.wording,
  }));
}

/** Compares block by block, and word by word within the blocks that differ. */
export function diffWords(old: ComparableText, current: ComparableText, rename: Renaming): Run[] {
  const linesOf = (text: ComparableText): ComparableText[] => (text ? text.split("\n") : []);
  const pieces = stretchesOf(align(linesOf(old), linesOf(current), rename), isKept).flatMap(
    (lines) => {
      const wordsOf = (type: Run["type"]): ComparableText[] =>
        lines.flatMap((line) => (line.type === type ? [...tokensOf(line.wording), "\n"] : []));
      return [
        ...all("same", wordsOf("same")),
        ...align(wordsOf("removed"), wordsOf("added"), rename),
      ];
    },
  );
  return toRuns(pieces, old !== "" && current !== "");
}

/** For a field whose lines are a set: the items that stay, go and come. */
export function diffItems(
  kept: ComparableText[],
  removed: ComparableText[],
  added: ComparableText[],
): Run[] {
  const lines = [...all("same", kept), ...all("removed", removed), ...all("added", added)];
  return toRuns(lines.flatMap(({ type, wording }) => all(type, [wording, "\n"])));
}

function toRuns(pieces: Piece[], isEdit = false): Run[] {
  const runs: Run[] = [];
  for (const { type, wording } of pieces) {
    const text = wording === "\n" ? wording : `${shownOf(wording, isEdit && type !== "same")} `;
    const last = runs.at(-1);
    if (last?.type === type) last.text += text;
    else runs.push({ type, text });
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
