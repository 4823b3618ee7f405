import type { Comparison } from "../diff/compare.js";
import type { FieldChange } from "../diff/fields.js";
import { entriesByName } from "../diff/names.js";
import { fieldTextsOf, type FieldText } from "../diff/shown-texts.js";
import { allClauses } from "../model/document.js";
import { element } from "../model/html.js";
import type { Standard } from "../model/register.js";
import type { RichText } from "../model/text.js";
import { labelFor } from "../site/labels.js";
import type { Labels, Site } from "../site/site.js";
import { labelled } from "./field-view.js";

/** The HTML of each text that has changed, with its marks. What is wholly new has only its badge. */
export function marksInPlace(
  compared: { standard: Standard; comparison: Comparison }[],
  site: Site,
): Map<RichText, string> {
  const marked = new Map<RichText, string>();
  for (const { standard, comparison } of compared) {
    const labels = site.labels(standard);
    const entries = entriesByName(standard.allEntries);
    for (const { old, current, fields } of comparison.objects) {
      const entry = old && current && entries.get(current.identifier);
      if (entry) markOwner(fieldTextsOf(entry), fields, labels, marked);
    }
    // Two clauses may claim one anchor, so each is known by its place.
    const clauses = new Map(
      allClauses(standard.spec.document.clauses).map((clause, index) => [
        comparison.current.clauses[index],
        clause,
      ]),
    );
    for (const { old, current, fields } of comparison.clauses) {
      if (old && current) markOwner(fieldTextsOf(clauses.get(current)!), fields, labels, marked);
    }
  }
  return marked;
}

/** A text that is gone has no place of its own, so it stands with a neighbour. */
function markOwner(
  texts: FieldText[],
  changes: FieldChange[],
  labels: Labels,
  marked: Map<RichText, string>,
): void {
  const gone: { beside: RichText | undefined; isBefore: boolean; html: string }[] = [];
  for (const change of changes) {
    const own = texts.filter(({ field }) => field === change.field).map(({ text }) => text);
    let previous: RichText | undefined;
    for (const each of change.marked?.() ?? []) {
      if (each.index !== undefined) {
        previous = own[each.index];
        if (previous) marked.set(previous, each.html);
        continue;
      }
      const name = own.length > 0 ? undefined : labelFor(labels, "historyField", change.field);
      const html = labelled({ ...each, label: each.label ?? name });
      gone.push({
        beside: previous ?? own[0] ?? texts.findLast(({ field }) => field !== "title")?.text,
        isBefore: !previous && own.length > 0,
        html: element("div", { "data-removed": "" }, html),
      });
    }
  }
  const leading = new Map<RichText, string>();
  for (const { beside, isBefore, html } of gone) {
    if (beside && isBefore) leading.set(beside, (leading.get(beside) ?? "") + html);
    else if (beside) marked.set(beside, (marked.get(beside) ?? beside.html) + html);
  }
  for (const [text, html] of leading) marked.set(text, html + (marked.get(text) ?? text.html));
}
