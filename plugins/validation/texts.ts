import { documentTexts } from "../model/document.js";
import { holds, wordsOf } from "../model/html.js";
import { RELATIONS, type Relation } from "../model/object.js";
import { textsOfEntry } from "../model/register.js";
import type { AnyEntry, Entry, Link, Standard } from "../model/register.js";
import type { RichText } from "../model/text.js";

/** Every text of a standard, with the entry that it is a part of. */
export function* textsIn(standard: Standard): Generator<{ text: RichText; entry?: AnyEntry }> {
  for (const entry of standard.allEntries) {
    if (entry.sort === "definition" && entry.definition.inDocument) continue;
    for (const text of textsOfEntry(entry)) yield { text, entry };
  }
  const { document, history } = standard.spec;
  for (const text of documentTexts(document)) yield { text };
  for (const { changes } of history)
    for (const change of changes) yield { text: change.description };
}

/** Every reference of a standard's objects. */
export function* relationsIn(
  { entries }: Standard,
  among = RELATIONS,
): Generator<[Entry, Relation, Link]> {
  for (const entry of entries) {
    for (const relation of among)
      for (const link of entry.links[relation]) yield [entry, relation, link];
  }
}

export function hasContent(text: RichText | undefined): boolean {
  return text !== undefined && (wordsOf(text.html) !== "" || holds(text.html, "img, a"));
}
