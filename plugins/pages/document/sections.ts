import { clauseWords, type Clause } from "../../model/document.js";
import { escapeHtml } from "../../model/html.js";
import { letter } from "../../model/numbering.js";
import type { Standard } from "../../model/register.js";
import type { GeneratedClause } from "../../model/text.js";
import type { Labels, Site } from "../../site/site.js";
import { isBibliography } from "../../sources/history/annex.js";
import { DERIVED_CLAUSES } from "../derived/clauses.js";
import { className } from "../../rendering/display-title.js";
import type { Group } from "../../rendering/groups.js";
import { slotHtml } from "../../rendering/layout/slots.js";
import { clauseLabel } from "../../rendering/names.js";
import { fill } from "../../site/labels.js";
import { cardHtml } from "../object/card.js";
import { objectId } from "../../rendering/places.js";
import type { TextWriter } from "../../rendering/text/writer.js";
import { outlineOf, type Chapter } from "../../rendering/outline.js";

/** A clause of the source, or one that the document adds. */
export interface Section {
  id: string;
  role: string;
  clause?: Clause;
  /** "5.1", or "Annex A". */
  number?: string;
  obligation?: string;
  /** Plain text. Empty for text that stands under no heading. */
  title: string;
  heading(writer: TextWriter): string;
  body(writer: TextWriter): string;
  sections: Section[];
}

function generatedBy(site: Site, name: string, standard: Standard): string {
  return site.contributions
    .map(({ generated = {} }) =>
      Object.hasOwn(generated, name) ? generated[name as GeneratedClause]!(standard) : "",
    )
    .join("");
}

/** Undefined for the annex of a history that is empty. */
export function sectionOf(site: Site, standard: Standard, chapter: Chapter): Section | undefined {
  const t = site.labels(standard);
  if (chapter.type === "clause") return fromClause(chapter.clause, t, true);
  if (chapter.type !== "history") {
    const title = chapter.type === "tests" ? t.chapterTests : t.chapterRequirements;
    const sections = chapter.groups.map((group) => fromGroup(standard, chapter, group, t));
    return { ...added(chapter.anchor, title, () => ""), sections };
  }
  const html = generatedBy(site, "history", standard);
  if (!html) return undefined;
  return {
    ...added(chapter.anchor, t["derived-history"], () => html),
    role: "annex",
    number: nextAnnex(standard, t),
    obligation: t["obligation-informative"],
  };
}

function nextAnnex({ spec }: Standard, t: Labels): string | undefined {
  const annexes = spec.document.clauses.filter(({ role }) => role === "annex");
  // A bibliography that is an annex keeps its letter, and the next one would be out of order.
  const final = spec.document.clauses.at(-1);
  if (final?.role === "annex" && final.number && isBibliography(final)) return t.annexWithoutLetter;
  const taken = new Set(annexes.map(({ number }) => number));
  const last = annexes.findLast(({ number }) => /^[A-Z]$/.test(number ?? ""))?.number;
  let index = last ? last.charCodeAt(0) - 63 : 1;
  while (taken.has(letter(index))) index++;
  return fill(t.annexNumber, { number: letter(index) });
}

function added(id: string, title = "", body: Section["body"]): Section {
  return { id, role: "clause", title, heading: () => escapeHtml(title), body, sections: [] };
}

function fromGroup(standard: Standard, chapter: Chapter, group: Group, t: Labels): Section {
  const { holder, members } = group;
  const id = holder ? `${objectId(holder)}.class` : `${chapter.anchor}-other`;
  const title = holder ? className(holder, t) : t.inNoClass;
  const isHere = holder && outlineOf(standard).chapterOf.get(holder) === chapter;
  return added(id, title, (writer) =>
    (isHere ? [holder, ...members] : members)
      .map((entry) => cardHtml(writer, entry, { anchored: true }))
      .join(""),
  );
}

function fromClause(clause: Clause, t: Labels, isTop = false): Section {
  const { anchor: id, role, number, obligation } = clause;
  return {
    id,
    role,
    clause,
    number: clause.label ?? (isTop && number && role === "annex" ? clauseLabel(clause, t) : number),
    obligation: obligation && isTop && role === "annex" ? t[`obligation-${obligation}`] : undefined,
    title: clauseWords(clause),
    heading: (writer) => writer.text(clause.title),
    body: (writer) => clauseBody(writer, clause),
    sections: clause.clauses.map((inner) => fromClause(inner, t)),
  };
}

function clauseBody(writer: TextWriter, clause: Clause): string {
  const { site, standard } = writer;
  const placed = standard.placements.get(clause) ?? [];
  let count = 0;
  return writer.text(clause.body, {
    place(attribute, value) {
      if (attribute === "data-object") {
        const entry = placed[count++];
        return entry && cardHtml(writer, entry, { anchored: entry.clause === clause });
      }
      // A derived clause is written out once; a second block links to its page.
      const isFirst = outlineOf(standard).generatedIn.get(value) === clause;
      if (!isFirst || !writer.claim(`ss-generated-${value}`)) return undefined;
      return DERIVED_CLAUSES.get(value)?.(writer, true) ?? generatedBy(site, value, standard);
    },
  });
}

/** Added and not joined, which would copy the text once for each level. */
export function sectionsHtml(writer: TextWriter, sections: Section[], level: number): string {
  return sections.reduce((html, each) => html + sectionHtml(writer, each, level), "");
}

/** A section with all that is in it. `level` is that of its heading. */
export function sectionHtml(writer: TextWriter, section: Section, level: number): string {
  const { role, clause, number, obligation } = section;
  const id = writer.claim(section.id);
  const heading = section.heading(writer);
  const isHeaded = Boolean(heading || number);
  const body = section.body(writer);
  const inner = sectionsHtml(writer, section.sections, level + Number(isHeaded));
  const former = writer.formerAnchors(id);
  return (
    former +
    writer.template("clause", {
      id,
      role,
      number,
      obligation,
      heading,
      badge:
        clause && slotHtml(writer.site, (slots) => slots.clauseBadge?.(writer.standard, clause)),
      level: isHeaded && Math.min(level, 6),
      body,
      inner,
    })
  );
}
