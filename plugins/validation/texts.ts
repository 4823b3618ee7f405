import { documentTexts } from "../model/document.js";
import { textsOfEntry, type AnyEntry, type Standard } from "../model/register.js";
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
