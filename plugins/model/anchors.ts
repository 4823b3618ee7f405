import { allClauses, type Clause } from "./document.js";
import { select } from "./html.js";
import { labelledParts } from "./object.js";
import { textsOfEntry, type Anchor, type AnyEntry, type Standard } from "./register.js";
import type { RichText } from "./text.js";

/** The fragment of a part on its object's page: `part-A`, `part-A-1`, `step-2`. */
export function partFragment(series: "part" | "step", labels: readonly string[]): string {
  return [series, ...labels].join("-").replace(/\s+/g, "-");
}

/** Every name that a `#anchor` link can use in a standard. The first claimant of a name has it. */
export function indexAnchors(standard: Standard): Map<string, Anchor> {
  const anchors = new Map<string, Anchor>();
  const add = (anchor: Anchor): void => {
    if (!anchors.has(anchor.id)) anchors.set(anchor.id, anchor);
  };
  const { clauses, footnotes, bibliography } = standard.spec.document;
  const citable = new Map(bibliography.map((cited) => [cited.anchor, cited]));

  const addElements = (text: RichText, holder: { clause?: Clause; entry?: AnyEntry }): void => {
    for (const { attributes } of select(text.html, "[id]")) {
      const { id } = attributes;
      if (!id) continue;
      const cited = citable.get(id);
      if (cited) add({ type: "bibliography", id, standard, clause: holder.clause, cited });
      else add({ type: "element", id, standard, label: attributes["data-label"], ...holder });
    }
  };

  for (const entry of standard.allEntries) {
    const { anchors: ids } = entry.sort === "object" ? entry.object : entry.definition;
    for (const id of ids) add({ type: "entry", id, standard, entry });
    if (entry.sort !== "object") continue;
    for (const [part, labels] of labelledParts([...entry.object.parts, ...entry.object.steps]))
      if (part.anchor) add({ type: "part", id: part.anchor, standard, entry, part, labels });
  }
  for (const clause of allClauses(clauses)) {
    add({ type: "clause", id: clause.anchor, standard, clause });
    addElements(clause.title, { clause });
    addElements(clause.body, { clause });
  }
  for (const footnote of footnotes) {
    add({ type: "footnote", id: footnote.anchor, standard, footnote });
    addElements(footnote.text, {});
  }
  for (const entry of standard.allEntries) {
    for (const text of textsOfEntry(entry)) addElements(text, { entry });
  }
  return anchors;
}
