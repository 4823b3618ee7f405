import { clauseWords, type Clause } from "../../model/document.js";
import type { Position } from "../../model/finding.js";
import { contentOf, holds, select } from "../../model/html.js";
import type { SpecContent } from "../../model/spec.js";
import { inertText } from "../../model/text.js";
import { hiddenFields } from "../../model/withhold.js";
import type { ReadContext } from "../reader.js";
import { termEntries } from "./entries.js";
import { partsOf } from "./parts.js";
import { definitionOf, segmentsOf, type Term } from "./term.js";
import { isNoTerm } from "./titles.js";

// Anything longer is a sentence.
const LONGEST_NAME = 150;

/** Gives a standard the terms that its document defines, whatever its format, and those of its glossaries. */
export async function addTerms(content: SpecContent, context: ReadContext): Promise<void> {
  let terms = termsOfDocument(content, context);
  if (context.concepts.size > 0)
    terms = await (await import("../glossary/terms.js")).withConcepts(terms, content, context);
  const segments = segmentsOf(terms);
  for (const [index, term] of terms.entries())
    (content.definitions ??= []).push(definitionOf(term, segments[index]!));
}

function termsOfDocument(
  { document, meta }: SpecContent,
  { files, overrides }: ReadContext,
): Term[] {
  const withholds = hiddenFields(overrides).size > 0;
  const reached = new Map<Clause, Position>();
  return termEntries(document.clauses).flatMap((entry): Term | [] => {
    const { clause, isClause, blocks } = entry;
    const heads = entry.heads.flatMap((head) => contentOf(head));
    // Such an entry stands only for the text that cites it, which may be withheld.
    if (withholds && !isClause && holds(heads, "[data-note-for]")) return [];
    const { name, domain, html } = partsOf(entry, overrides.language ?? meta.language);
    if (!name || name.length > LONGEST_NAME || (!isClause && isNoTerm(name))) return [];
    const at = isClause ? clause.at : files.locate(reached.get(clause) ?? clause.body.at, name);
    reached.set(clause, at);
    const named = [...select(heads, "[id]"), ...select(blocks, "div.term-language")];
    const anchors = [isClause && clause.anchor, ...named.map(({ attributes }) => attributes.id)];
    return {
      name,
      domain,
      at,
      // The links and files of these copies are checked where they stand.
      texts: Object.fromEntries(
        Object.entries(html).map(([key, text]) => [key, inertText(text, at)]),
      ),
      group: isClause ? "terms clause" : `clause "${clauseWords(clause)}"`,
      inDocument: {
        clause: clause.anchor,
        anchors: anchors.filter((id) => typeof id === "string"),
      },
    };
  });
}
