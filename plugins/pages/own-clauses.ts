import { allClauses, clauseWords, type Clause } from "../model/document.js";
import { contentOf, element, escapeHtml, holds, print, without, wordsOf } from "../model/html.js";
import { labelledText } from "../model/link-labels.js";
import type { Standard } from "../model/register.js";
import { memoise } from "../rendering/memoise.js";
import { shortened } from "../rendering/display-title.js";
import type { TextWriter } from "../rendering/text/writer.js";

const ABSTRACT = /^(?:abstract|résumé|zusammenfassung|resumen)$/i;
const SCOPE = /^(?:scope|domaine d['’]application|anwendungsbereich)$/i;
const NORMATIVE = /^(?:normative references?|références normatives|normative verweisungen)$/i;
// OGC's name for them. Elsewhere it is that of a bibliography, which stands last.
const REFERENCES = /^(?:references|références)$/i;

/** Withheld text leaves a clause empty, and so may a block that only asks for the derived clause. */
function hasText({ body }: Clause): boolean {
  return wordsOf(without(body.html, "[data-generated]")) !== "" || holds(body.html, "img");
}

function titled(title: RegExp, among: Clause[]): Clause | undefined {
  return among.find((each) => title.test(clauseWords(each)) && allClauses([each]).some(hasText));
}

const abstractOf = memoise(({ spec }: Standard): Clause | undefined => {
  const front = spec.document.clauses.filter(({ role }, at) => role === "preface" || at < 2);
  return titled(ABSTRACT, allClauses(front)) ?? front.map(underBoldLine).find(Boolean);
});

/** Older front matter has no headings, and sets "i. Abstract" as a line in bold type. */
function underBoldLine(clause: Clause): Clause | undefined {
  const blocks = contentOf(clause.body.html);
  const titles = blocks.map((block) => {
    const isBold = holds([block], "strong") && wordsOf(without([block], "strong")) === "";
    return isBold ? wordsOf([block]).replace(/^[ivx]+\. /i, "") : "";
  });
  const start = titles.findIndex((title) => ABSTRACT.test(title)) + 1;
  if (start === 0) return undefined;
  const end = titles.findIndex((title, index) => index >= start && title !== "");
  const html = print(blocks.slice(start, end < 0 ? undefined : end));
  return html ? { ...clause, body: { ...clause.body, html }, clauses: [] } : undefined;
}

/** The clause in which the standard lists its normative references. */
export const referencesOf = memoise(({ spec }: Standard): Clause | undefined => {
  const { clauses } = spec.document;
  const last = clauses.findLastIndex(({ role }) => role === "clause");
  return (
    titled(NORMATIVE, allClauses(clauses)) ??
    titled(REFERENCES, clauses.slice(0, Math.max(last, 0)))
  );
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

/** The standard's description, or else the start of its abstract or scope. */
export function descriptionOf(standard: Standard): string | undefined {
  const { meta, document } = standard.spec;
  if (meta.description) return meta.description;
  const clause = abstractOf(standard) ?? titled(SCOPE, document.clauses);
  const first = clause && allClauses([clause]).find(hasText);
  return first && shortened(labelledText(standard, first.body), 240);
}

// In characters. Some abstracts run over pages, and would push all else out of sight.
const OPENING_LENGTH = 400;

/** What the core URI opens with. The rest of a long abstract is folded away. */
export function openingOf(writer: TextWriter): object {
  const { standard } = writer;
  const { description } = standard.spec.meta;
  const clause = abstractOf(standard);
  if (!clause) return { lead: description };
  const blocks = contentOf(quotedClause(writer, clause, 2));
  let length = 0;
  const cut = blocks.findIndex((block) => (length += wordsOf([block]).length) > OPENING_LENGTH) + 1;
  const isLong = cut > 0 && wordsOf(blocks.slice(cut)).length > OPENING_LENGTH;
  // Some readers make the description from the abstract.
  const isRepeat = description && wordsOf(blocks).includes(description.slice(0, 60));
  return {
    lead: isRepeat ? undefined : description,
    abstract: print(isLong ? blocks.slice(0, cut) : blocks),
    abstractRest: isLong && print(blocks.slice(cut)),
  };
}
