import { element, escapeHtml, holds } from "../../../model/html.js";
import { byNames } from "../../../model/lists.js";
import { blockTitle, wrap } from "../blocks.js";
import type { Phrase } from "../phrases.js";
import { citation, publicationId, reference } from "./citations.js";
import { sectionDetails } from "./details.js";
import { alternatives, figureRule, graphic, media } from "./figures.js";
import { footnote } from "./footnotes.js";
import { displayedFormula, inlineFormula, math, texMath } from "./formulas.js";
import { citedStandard, crossReference, externalLink } from "./links.js";
import { definitionList, itemList, listedEntry } from "./lists.js";
import { affiliation, contributor, fields, personName } from "./names.js";
import { objectOr } from "./objects.js";
import {
  abbreviation,
  code,
  keywords,
  led,
  licence,
  permissions,
  quotation,
  styled,
  titled,
} from "./passages.js";
import { innerSection } from "./structure.js";
import type { JatsRule } from "./survey.js";
import { grid, tableWrap } from "./tables.js";
import { termDisplay } from "./terms.js";

const as =
  (name: string, className?: string): JatsRule =>
  (source, writer) => {
    const html = writer.inner(source);
    return html.trim() ? element(name, { class: className }, html) : html;
  };
const text: JatsRule = (source, writer) => writer.inner(source);
const blocks: JatsRule = (source, writer) => writer.blocks(source);
const separated =
  (separator: string): JatsRule =>
  (source, writer) =>
    fields(source, separator, writer);
const inDiv =
  (rule: JatsRule, className?: string): JatsRule =>
  (source, writer) =>
    wrap("div", { class: className }, rule(source, writer));

const pointer =
  (phrase: Phrase): JatsRule =>
  (source, writer) =>
    `${element("i", {}, writer.phrase(phrase, source))} ${crossReference(source, writer)}`;

const related: JatsRule = (source, writer) => {
  const html = fields(source, ", ", writer);
  return source.attributes["xlink:href"] && !holds(html, "a") ? externalLink(source, writer) : html;
};

/** The elements of NISO STS, JATS, BITS and the NLM tag sets before them. */
export const JATS_RULES = byNames<JatsRule>({
  // Text
  bold: as("b"),
  italic: as("i"),
  monospace: as("code"),
  underline: as("u"),
  strike: as("s"),
  sub: as("sub"),
  sup: as("sup"),
  sc: as("span", "small-caps"),
  overline: as("span", "overline"),
  roman: as("span", "upright"),
  ruby: as("ruby"),
  rt: as("rt"),
  rp: as("rp"),
  "styled-content": styled,
  abbrev: abbreviation,
  break: () => "<br>",
  hr: () => "<hr>",
  "private-char": (source, writer) =>
    writer.inner(source).trim() ||
    escapeHtml(`[${source.attributes.description ?? source.attributes.name ?? "?"}]`),
  [`named-content sans-serif serif fixed-case font rb x num textual-form chem-struct target acronym
    inline-code related-term part-of-speech pronunciation`]: text,

  // Blocks
  "p license-p def": blocks,
  "title subtitle label": (source, writer) => blockTitle(writer.line(source)),
  "sec-meta": sectionDetails,
  [`sec term-sec app app-group ack bio glossary notes ref-list abstract trans-abstract index index-div
    index-group toc toc-group toc-div fn-group author-notes legend sub-article response book-part`]:
    innerSection,
  "non-normative-note normative-note": titled("note", "note"),
  "non-normative-example normative-example": titled("example", "example"),
  "boxed-text": objectOr(titled("box")),
  statement: objectOr(titled("box statement")),
  "editing-instruction": inDiv(blocks, "editing-instruction"),
  "disp-quote": quotation,
  "attrib attribution": inDiv(text, "attribution"),
  speech: led("speaker", "speech"),
  "verse-group": titled("verse"),
  "verse-line sig corresp copyright-statement funding-statement annex-type long-desc": inDiv(text),
  "code preformat": code,
  list: itemList,
  "def-list gloss-group": definitionList,
  "term-display": termDisplay,
  "term-source": (source, writer) => wrap("p", { class: "term-source" }, writer.line(source)),
  term: (source, writer) =>
    source.parent?.name === "term-display"
      ? wrap("p", { class: "term-admitted" }, writer.line(source))
      : writer.inner(source),
  "question option explanation": led("label", "question"),
  answer: titled("example", "answer"),
  [`notes-group sig-block note annotation author-comment caption meta-note open-access body back
    question-wrap question-wrap-group question-preamble answer-set disp-formula-group table-wrap-group
    funding-group support-group contributed-resource-group support-description resource-group
    award-desc contrib-group custom-meta-group name-address-wrap index-title-group toc-title-group`]:
    inDiv(blocks),
  permissions,
  license: licence,

  // Floats, tables and formulas
  fig: figureRule(),
  "fig-group chem-struct-wrap chem-struct-wrapper": figureRule("figure-group"),
  "graphic inline-graphic": graphic,
  "media inline-media supplementary-material inline-supplementary-material": media,
  "alternatives block-alternatives citation-alternatives": alternatives,
  "table-wrap": objectOr(tableWrap),
  "table array": objectOr(grid),
  "table-wrap-foot": inDiv(blocks, "table-notes"),
  "disp-formula": displayedFormula,
  "inline-formula": inlineFormula,
  math,
  "tex-math": texMath,

  // Links, notes and references
  "xref nav-pointer": crossReference,
  "ext-link uri email self-uri license_ref": externalLink,
  "related-article related-object": related,
  fn: footnote,
  ref: reference,
  "mixed-citation element-citation nlm-citation citation product": citation,
  "pub-id article-id book-id book-part-id collection-id contrib-id": publicationId,
  std: citedStandard,
  "toc-entry index-entry": listedEntry,
  "see-entry see": pointer("see"),
  "see-also-entry see-also": pointer("seeAlso"),
  "index-term": (source, writer) =>
    element("span", { id: writer.anchors.place(source, "index-term") }, ""),

  // People, bodies and other fields
  "name string-name": personName,
  contrib: contributor,
  "aff aff-alternatives": affiliation,
  etal: (source, writer) => writer.line(source) || "et al.",
  anonymous: (source, writer) => writer.line(source) || "Anonymous",
  "address award-group event": inDiv(separated(", ")),
  "kwd-group nested-kwd": keywords,
  "custom-meta": inDiv(separated(": ")),
  [`name-alternatives collab-alternatives collab-name-alternatives content-version-alternatives
    article-version-alternatives`]: separated(" / "),
  [`person-group collab collab-wrap addr-line institution-wrap publisher conference std-org std-org-loc std-id-group
    std-xref comm-ref-group subj-group trans-title-group issue-title-group volume-issue-group nav-pointer-group
    principal-award-recipient principal-investigator resource-wrap support-source funding-source string-conf
    std-ident title-wrap volume-in-collection xref-group`]: separated(", "),
  "date string-date pub-date date-in-citation access-date conf-date compound-kwd compound-subject ics ics-wrap":
    separated(" "),
  [`surname given-names prefix suffix degrees role on-behalf-of collab-name institution city state country postal-code
    phone fax day month year season era time-stamp article-title chapter-title part-title data-title book-title
    trans-title trans-subtitle source trans-source series series-title series-text journal-title journal-subtitle
    edition version volume volume-id volume-series book-volume-number book-volume-id issue issue-id issue-title
    issue-subtitle issue-sponsor issue-part supplement fpage lpage page-range elocation-id size price comment
    publisher-name publisher-loc isbn issn issn-l patent gov conf-name conf-acronym conf-loc conf-num conf-sponsor
    conf-theme kwd unstructured-kwd-group compound-kwd-part subject compound-subject-part award-id award-name
    contract-num contract-sponsor grant-num grant-sponsor resource-name resource-id copyright-year copyright-holder
    event-desc content-version article-version speaker std-ref std-id std-organization std-org-name std-org-abbrev
    doc-ref doc-type doc-number part-number originator sdo proj-id wi-number urn release-version release-version-id
    suppl-type suppl-number suppl-version comm-ref secretariat ics-desc accrediting-organization authorization
    journal-id volume-number volume-title intro main compl full release-date meta-date content-language meta-name meta-value`]:
    text,
  "alt-title": (source, writer) =>
    /title-(?:group|wrap)$/.test(source.parent!.name) ? writer.inner(source) : "",

  // For machines, or taken by the element around them
  [`alt-text object-id institution-id processing-meta free_to_read glyph-data glyph-ref milestone-start milestone-end
    underline-start underline-end overline-start overline-end index-term-range-end page-count counts`]:
    () => "",
});
