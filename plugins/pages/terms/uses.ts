import { allClauses, type Clause } from "../../model/document.js";
import { linesOf, select, without } from "../../model/html.js";
import { append } from "../../model/lists.js";
import { fieldOf, textsOfEntry } from "../../model/register.js";
import type { AnyEntry, DefinitionEntry, Standard } from "../../model/register.js";
import { resolveTarget } from "../../model/resolve.js";
import type { RichText } from "../../model/text.js";
import { memoise } from "../../rendering/memoise.js";
import { termAt } from "../../rendering/text/term-links.js";
import { TermFinder } from "./wording.js";

export type Use = AnyEntry | { standard: Standard; clause: Clause };

const NO_PROSE = "pre, code, math, sup.footnote, ul.bibliography, a:empty";

/** What links to each term of a standard or has its words. Only published text is looked at. */
export const usesOf = memoise((standard: Standard): Map<DefinitionEntry, Use[]> => {
  const { lists, entries, spec } = standard;
  const uses = new Map<DefinitionEntry, Use[]>();
  const finder = new TermFinder(lists.terms.filter((term) => !fieldOf(term, "status")));
  const note = (use: Use, texts: (RichText | undefined)[]): void => {
    const used = new Set<DefinitionEntry | undefined>();
    for (const { html } of texts.filter((text) => text !== undefined)) {
      for (const { attributes } of select(html, "a[href]"))
        used.add(termAt(resolveTarget(standard, attributes.href!)));
      for (const line of linesOf(without(html, NO_PROSE, " | "), "p, li, dt, dd, td, th"))
        for (const term of finder.termsIn(line)) used.add(term);
    }
    for (const term of used)
      if (term && !("definition" in use && use.name === term.name)) append(uses, term, use);
  };
  for (const entry of entries) note(entry, textsOfEntry(entry));
  const defining = new Set(lists.terms.map(({ definition }) => definition.inDocument?.clause));
  for (const clause of allClauses(spec.document.clauses)) {
    if (!defining.has(clause.anchor) && clause.role !== "bibliography")
      note({ standard, clause }, [clause.body]);
  }
  for (const term of lists.terms)
    note(
      term,
      ["definition", "notes", "examples"].map((name) => fieldOf(term, name)),
    );
  return uses;
});
