import type { Position } from "./finding.js";
import { without, wordsOf } from "./html.js";
import { flattened } from "./lists.js";
import { inertText, type RichText } from "./text.js";

export type ClauseRole = "preface" | "clause" | "annex" | "bibliography";

export interface Clause {
  /** Unique within the standard. */
  anchor: string;
  /** An inner clause has the role of the top clause that holds it. */
  role: ClauseRole;
  /** Inline HTML. Empty for text that stands under no heading. */
  title: RichText;
  numbered: boolean;
  /** "5.1", "A" or "A.2". Linking fills it in where the clause is numbered and it is absent. */
  number?: string;
  /** The source's own words for the number, where they are more than it: "Chapter 3". */
  label?: string;
  obligation?: "normative" | "informative";
  /** Where the markup says so: it is the entry of a term, holds such entries, or is neither. */
  defines?: "term" | "terms" | "nothing";
  /** What stands before the first inner clause. */
  body: RichText;
  clauses: Clause[];
  at: Position;
}

export interface Footnote {
  /** Texts refer to it as `<sup class="footnote"><a href="#ANCHOR">LABEL</a></sup>`. */
  anchor: string;
  label: string;
  text: RichText;
}

/** An index entry: the entry itself stands in a clause, on an element whose `id` is `anchor`. */
export interface BibliographyEntry {
  anchor: string;
  /** How a citation shows it: "RFC 8259". */
  label: string;
  text: RichText;
  /** The name of the document in their collection, if it is another part of this standard. */
  part?: string;
}

export interface SpecDocument {
  clauses: Clause[];
  footnotes: Footnote[];
  bibliography: BibliographyEntry[];
  /** Anchors of elements that are not written, which the clause or object around them answers to. */
  unwritten?: string[];
  /** Anchors that no editor chose. They change with a title or a count, so they are not locked. */
  generated?: string[];
}

export function emptyDocument(): SpecDocument {
  return { clauses: [], footnotes: [], bibliography: [] };
}

/** Clauses and their inner clauses, in reading order. */
export function allClauses(clauses: readonly Clause[]): Clause[] {
  return flattened(clauses, (clause) => clause.clauses);
}

/** Every rich text of a document, without those of its objects. */
export function documentTexts(document: SpecDocument): RichText[] {
  return [
    ...allClauses(document.clauses).flatMap((clause) => [clause.title, clause.body]),
    ...document.footnotes.map((footnote) => footnote.text),
  ];
}

/** The title of a clause as plain words, without its footnote marks. */
export function clauseWords({ title }: Clause): string {
  return wordsOf(without(title.html, "sup.footnote"));
}

/** With no number, no inner clause and no text, until `given` says otherwise. */
export function createClause(anchor: string, at: Position, given: Partial<Clause>): Clause {
  const [title, body] = [inertText("", at), inertText("", at)];
  return { anchor, role: "clause", title, numbered: false, body, clauses: [], at, ...given };
}
