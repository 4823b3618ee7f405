import { documentTexts } from "../model/document.js";
import { holds, wordsOf } from "../model/html.js";
import { remembered } from "../model/lists.js";
import { RELATIONS, type Relation } from "../model/object.js";
import { textsOfEntry } from "../model/register.js";
import type { AnyEntry, Entry, Link, Standard } from "../model/register.js";
import type { RichText } from "../model/text.js";

type HeldText = { text: RichText; entry?: AnyEntry };
type HeldLink = [Entry, Relation, Link];

// Many rules ask for each of these lists.
const texts = new WeakMap<Standard, HeldText[]>();
const relations = new WeakMap<Standard, readonly HeldLink[]>();

/** Every text of a standard, with the entry that it is a part of. */
export function textsIn(standard: Standard): readonly HeldText[] {
  return remembered(texts, standard, () => {
    const all: HeldText[] = [];
    for (const entry of standard.allEntries) {
      if (entry.sort === "definition" && entry.definition.inDocument) continue;
      for (const text of textsOfEntry(entry)) all.push({ text, entry });
    }
    const { document, history } = standard.spec;
    for (const text of documentTexts(document)) all.push({ text });
    for (const { changes } of history)
      for (const change of changes) all.push({ text: change.description });
    return all;
  });
}

/** Every reference of a standard's objects. */
export function relationsIn(standard: Standard, among?: readonly Relation[]): readonly HeldLink[] {
  if (!among) return remembered(relations, standard, () => relationsIn(standard, RELATIONS));
  const all: HeldLink[] = [];
  for (const entry of standard.entries) {
    for (const relation of among)
      for (const link of entry.links[relation]) all.push([entry, relation, link]);
  }
  return all;
}

export function hasContent(text: RichText | undefined): boolean {
  return text !== undefined && (wordsOf(text.html) !== "" || holds(text.html, "img, a"));
}
