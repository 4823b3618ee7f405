import { escapeHtml } from "../../model/html.js";
import type { Standard } from "../../model/register.js";
import type { Page, Site } from "../../site/site.js";
import { memoise } from "../../rendering/memoise.js";
import { identityOf } from "../../rendering/identity.js";
import { logoPath } from "../../rendering/layout/assets.js";
import { clauseTitle, subtitleOf } from "../../rendering/names.js";
import { withheldHtml } from "../object/body.js";
import { fragmentHref } from "../../rendering/places.js";
import { editHref } from "../../rendering/provenance.js";
import { metadataRows } from "../site/metadata-rows.js";
import { TextWriter } from "../../rendering/text/writer.js";
import { outlineOf, type Chapter } from "../../rendering/outline.js";
import { sectionHtml, sectionOf, sectionsHtml, type Section } from "./sections.js";

interface Shown {
  chapter: Chapter;
  section: Section;
}

const CONTENTS_DEPTH = 3;
// The contents of a clause's page name only this many clauses on each side, or the work is quadratic.
const NEIGHBOURS = 30;

/** The whole document, and where it is long a page for each top clause. */
export function documentPages(site: Site, standard: Standard): Page[] {
  const t = site.labels(standard);
  const { path, chapters, split } = outlineOf(standard);
  // The history comes from a feature that is set up after this one.
  const shownOf = memoise((all: Chapter[]): Shown[] =>
    all.flatMap((chapter) => {
      const section = sectionOf(site, standard, chapter);
      return section ? [{ chapter, section }] : [];
    }),
  );
  const all = (): Shown[] => shownOf(chapters);

  const description = (): string | undefined => standard.spec.meta.description;
  const writer = (): TextWriter => new TextWriter(site, standard, { isDocument: true });
  const view = (): object => wholeView(writer(), all());
  const title = t.documentTab!;
  const whole: Page = { path, template: "document", title, description, standard, view };
  if (!split) return [whole];

  const paged = chapters.filter(({ type }) => type !== "history");
  const historyIndex = chapters.findIndex(({ type }) => type === "history");
  const byClause = paged.map((chapter, index): Page => {
    const title =
      chapter.type === "clause"
        ? clauseTitle(chapter.clause, t)
        : t[chapter.type === "tests" ? "chapterTests" : "chapterRequirements"]!;
    const view = (): object => {
      const isPastHistory = all().length > paged.length && index >= historyIndex;
      return chapterView(writer(), all(), index + Number(isPastHistory));
    };
    const clause = chapter.type === "clause" ? chapter.clause : undefined;
    return { path: chapter.path, template: "document-clause", title, standard, clause, view };
  });
  return [whole, ...byClause];
}

/** The annex of the history has the history's own page. */
function chapterHref({ site, standard }: TextWriter, { type, path }: Chapter): string {
  return site.href(type === "history" ? `${standard.path}history/` : path);
}

function contentsOf(sections: Section[], depth: number): object[] {
  // An inner clause with a number and no title is only a numbered paragraph.
  if (depth === 0) return [];
  return sections.flatMap(({ id, number, title, sections: inner }) =>
    title || (number && depth === CONTENTS_DEPTH)
      ? { number, title, href: fragmentHref(id), items: contentsOf(inner, depth - 1) }
      : contentsOf(inner, depth),
  );
}

function wholeView(writer: TextWriter, shown: Shown[]): object {
  const { site, standard, t } = writer;
  const { path, split } = outlineOf(standard);
  const sections = shown.map(({ section }) => section);
  const body = sectionsHtml(writer, sections, 2);
  const logo = logoPath(site.options);
  return {
    standard: identityOf(site, standard, t),
    logo: logo && site.href(logo),
    subtitle: subtitleOf(standard),
    copyright: standard.spec.meta.copyright,
    particulars: metadataRows(site, standard, t),
    withheld: withheldHtml(writer, standard),
    byClause: split && chapterHref(writer, shown[0]!.chapter),
    contents: contentsOf(sections, CONTENTS_DEPTH),
    body: keepOnPage(body + writer.footnotes(true), site.href(path), "(?:[\\w-]+/)?"),
  };
}

function chapterView(writer: TextWriter, shown: Shown[], index: number): object {
  const { site, standard, t } = writer;
  const { chapter, section } = shown[index]!;
  const linkTo = (other: Shown | undefined): object | undefined =>
    other && {
      label: other.section.number,
      number: other.section.number,
      text: other.section.title || t.documentStart,
      title: other.section.title || t.documentStart,
      href: chapterHref(writer, other.chapter),
    };
  const items = contentsOf(section.sections, CONTENTS_DEPTH - 1);
  const isHeaded = section.number || section.title;
  const body = sectionHtml(writer, section, isHeaded ? 1 : 2);
  return {
    heading: !isHeaded && identityOf(site, standard, t).title,
    whole: site.href(outlineOf(standard).path) + fragmentHref(section.id),
    withheld: withheldHtml(writer, standard),
    contents: shown.slice(Math.max(0, index - NEIGHBOURS), index + NEIGHBOURS + 1).map((each) => ({
      ...linkTo(each),
      ...(each.chapter === chapter && { items, current: true }),
    })),
    body: keepOnPage(body + writer.footnotes(), site.href(chapter.path)),
    edit: chapter.type === "clause" && editHref(site, standard, chapter.clause.at),
    previous: linkTo(shown[index - 1]),
    next: linkTo(shown[index + 1]),
  };
}

/** Makes the links to what this page shows stay on it, which they then do in a PDF too. */
function keepOnPage(html: string, href: string, deeper = ""): string {
  const literal = escapeHtml(href).replace(/[.*+?^${}()|[\]\\]/g, "\\$&");
  return html.replace(new RegExp(`(<a (?:[^<>]* )?href=")${literal}${deeper}#`, "g"), "$1#");
}
