import { allClauses } from "./document.js";
import { textsOfEntry, type AnyEntry, type Standard } from "./register.js";
import { resolveTarget } from "./resolve.js";
import type { RichText } from "./text.js";

/** Records on each entry the entries and clauses whose text links to it. */
export function linkMentions(standard: Standard): void {
  const mentioned = (texts: RichText[]): AnyEntry[] =>
    texts.flatMap((text) =>
      text.links.flatMap((link) => {
        const target = resolveTarget(standard, link.target);
        return "entry" in target && !link.places ? target.entry : [];
      }),
    );
  for (const entry of standard.allEntries) {
    const others = mentioned(textsOfEntry(entry));
    for (const link of entry.sort === "object" ? entry.links.references : [])
      if ("entry" in link) others.push(link.entry);
    for (const other of new Set(others)) if (other !== entry) other.mentionedBy.push(entry);
  }
  for (const clause of allClauses(standard.spec.document.clauses)) {
    for (const other of new Set(mentioned([clause.body]))) {
      other.mentionedIn.push({ standard, clause });
    }
  }
}
