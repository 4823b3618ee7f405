import type { Change } from "../../model/history.js";
import { holds } from "../../model/html.js";
import { plainText, type RichText } from "../../model/text.js";

export const MORE_THAN_WORDS = "a, img, math";

/** Files a value under its tag, which is a key in YAML or the heading of a column. */
export function classify(change: Change, tag: string, value: RichText): void {
  const words = plainText(value);
  const name = tag.toLowerCase().replace(/[\s_-]+/g, " ");
  const list = words.split(/ ?[,;] ?/).filter(Boolean);
  // A link or an image would be lost in a field of plain text.
  const isPlain = !holds(value.html, MORE_THAN_WORDS);
  if (isPlain && words === "") return;
  if (/^(?:publishers?|sdo)$/.test(name))
    change.publishers = (change.publishers ?? []).concat(list);
  else if (isPlain && name === "type" && change.type === undefined) change.type = words;
  else if (isPlain && isBallotComment(name, list)) {
    change.comments = (change.comments ?? []).concat(list);
  } else (change.classification ??= []).push({ tag, value });
}

function isBallotComment(tag: string, values: string[]): boolean {
  return (
    /^(?:ballot|(?:ballot )?comments?(?: (?:id|number|no\.?))?)$/.test(tag) &&
    values.every((value) => /^\S+(?: \S+)?$/.test(value) && /\d/.test(value))
  );
}
