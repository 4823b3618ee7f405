import { SET_FIELDS } from "./object-fields.js";
import type { Fields } from "./snapshot.js";
import {
  digestOf,
  keyOf,
  saysTheSame,
  shownOf,
  spelledKeyOf,
  type Renaming,
  type ComparableText,
} from "./comparable-text.js";
import { markTexts, type MarkedText } from "./marks/blocks.js";
import { diffItems, diffWords, type Run } from "./runs.js";

export interface FieldChange {
  field: string;
  /** Absent where the text is withheld. It is worked out when it is asked for. */
  runs?: () => Run[];
  /** For rich text that is not withheld: the same changes, in its own structure. */
  marked?: () => MarkedText[];
}

const NOTHING: Fields = { fields: {} };

/** `quietMembers` may come and go without changing their class. */
export function fieldChanges(
  old: Fields = NOTHING,
  current: Fields = NOTHING,
  rename: Renaming,
  quietMembers?: Set<string>,
): FieldChange[] {
  const names = Object.keys({
    ...current.fields,
    ...current.withheld,
    ...old.fields,
    ...old.withheld,
  });
  return names.flatMap((field): FieldChange[] => {
    const [before, after] = [old.fields[field] ?? "", current.fields[field] ?? ""];
    if (old.withheld?.[field] ?? current.withheld?.[field]) {
      const digest = (side: Fields, text: ComparableText): string =>
        side.withheld?.[field] ?? digestOf(keyOf(text));
      return digest(old, before) === digest(current, after) ? [] : [{ field }];
    }
    if (before === after) return [];
    const quiet = field === "members" ? quietMembers : undefined;
    if (SET_FIELDS.has(field)) return itemChanges(field, before, after, rename, quiet);
    if (saysTheSame(before, after, rename)) return [];
    const [olds, news] = [old.texts?.[field], current.texts?.[field]];
    const marked = (olds ?? news) && (() => markTexts(olds ?? [], news ?? [], rename));
    return [{ field, runs: () => diffWords(before, after, rename), marked }];
  });
}

function itemChanges(
  field: string,
  before: ComparableText,
  after: ComparableText,
  rename: Renaming,
  quiet?: Set<string>,
): FieldChange[] {
  const itemsOf = (text: ComparableText): ComparableText[] =>
    [...new Set(text.split("\n"))].filter(Boolean);
  const news = new Map(itemsOf(after).map((item) => [keyOf(item), item]));
  const spelled = new Map([...news].map(([key, item]) => [spelledKeyOf(item), key]));
  const kept = new Set<string>();
  const removed = itemsOf(before).filter((item) => {
    const key = [keyOf(item, rename), keyOf(item), spelled.get(spelledKeyOf(item)) ?? ""].find(
      (each) => news.has(each) && saysTheSame(item, news.get(each)!, rename),
    );
    if (key !== undefined) kept.add(key);
    return key === undefined;
  });
  const added = [...news].filter(([key]) => !kept.has(key)).map(([, item]) => item);
  if ([...removed, ...added].every((item) => quiet?.has(shownOf(item)))) return [];
  const staying = [...kept].map((key) => news.get(key)!);
  return [{ field, runs: () => diffItems(staying, removed, added) }];
}
