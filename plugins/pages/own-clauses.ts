import { allClauses, clauseWords, type Clause } from "../model/document.js";
import { element, escapeHtml, holds, without, wordsOf } from "../model/html.js";
import { labelledText } from "../model/link-labels.js";
import type { Standard } from "../model/register.js";
import { memoise } from "../rendering/context.js";
import { shortened } from "../rendering/display-title.js";
import type { TextWriter } from "../rendering/text/writer.js";

const ABSTRACT = /^(?:abstract|résumé|zusammenfassung|resumen)$/i;
const NORMATIVE = /^(?:normative references?|références normatives|normative verweisungen)$/i;
// OGC's name for them. Elsewhere it is that of a bibliography, which stands last.
const REFERENCES = /^(?:references|références)$/i;

/** Withheld text leaves a clause empty, and so may a block that only asks for the derived clause. */
function hasText({ body }: Clause): boolean {
  return wordsOf(without(body.html, "[data-generated]")) !== "" || holds(body.html, "img");
}

/** The clause that is the standard's abstract. */
export const abstractOf = memoise(({ spec }: Standard): Clause | undefined => {
  const front = spec.document.clauses.filter(({ role }, at) => role === "preface" || at < 2);
  return allClauses(front).find(
    (clause) => ABSTRACT.test(clauseWords(clause)) && allClauses([clause]).some(hasText),
  );
});

/** The clause in which the standard lists its normative references. */
export const referencesOf = memoise(({ spec }: Standard): Clause | undefined => {
  const { clauses } = spec.document;
  const body = clauses.slice(0, clauses.findLastIndex(({ role }) => role === "clause") + 1);
  const titled = (title: RegExp, among: Clause[]): Clause | undefined =>
    among.find((clause) => title.test(clauseWords(clause)) && allClauses([clause]).some(hasText));
  return titled(NORMATIVE, allClauses(clauses)) ?? titled(REFERENCES, body.slice(0, -1));
});

/** A clause's text and that of its inner clauses, for a page that is not the document. */
export function quotedClause(writer: TextWriter, clause: Clause, level: number): string {
  const place = (attribute: string): string | undefined =>
    attribute === "data-generated" ? "" : undefined;
  const inner = clause.clauses.map((each) => {
    const title = escapeHtml(clauseWords(each));
    if (!title) return quotedClause(writer, each, level);
    return element(`h${Math.min(level, 6)}`, {}, title) + quotedClause(writer, each, level + 1);
  });
  return writer.text(clause.body, { copy: true, place }) + inner.join("");
}

/** The standard's description, or else the start of its abstract. */
export function descriptionOf(standard: Standard): string | undefined {
  const [first] = allClauses([abstractOf(standard) ?? []].flat()).filter(hasText);
  return (
    standard.spec.meta.description ?? (first && shortened(labelledText(standard, first.body), 240))
  );
}

export function isStartOf(clause: Clause, words = ""): boolean {
  const text = allClauses([clause]).map(({ body }) => wordsOf(body.html));
  return text.some((each) => each.startsWith(words.slice(0, 60)));
}
