import { element, escapeHtml } from "../../../model/html.js";
import { joined, tight, wrap } from "../blocks.js";
import type { Phrase } from "../phrases.js";
import { childOf, childrenOf, type XmlElement } from "../tree.js";
import { wordsIn } from "../plain-text.js";
import { DATE_ELEMENTS, dateIn, dateType } from "./dates.js";
import { ownLayers, titleElementOf, wrappedTitle } from "./identity.js";
import { VERSION_ELEMENTS } from "./meta.js";
import type { JatsRule, JatsWriter } from "./survey.js";

/** The headings of the details, each with the elements that stand under it. */
const HEADINGS: [Phrase, string][] = [
  ["otherTitles", "title-wrap alt-title trans-title trans-subtitle trans-title-group"],
  ["contributors", "contrib-group"],
  ["affiliations", "aff aff-alternatives"],
  ["type", "doc-type suppl-type suppl-number suppl-version"],
  [
    "identifiers",
    `doc-ref std-ref article-id book-id book-part-id collection-id object-id doc-number part-number
    proj-id wi-number std-id std-id-group urn isbn issn issn-l self-uri`,
  ],
  ["edition", "edition"],
  ["version", `version release-version release-version-id ${VERSION_ELEMENTS.join(" ")}`],
  ["dates", `${DATE_ELEMENTS.join(" ")} history pub-history`],
  ["publisher", "publisher std-org accrediting-organization authorization"],
  [
    "publishedIn",
    `journal-title journal-subtitle series-title series-text volume volume-id volume-series
    volume-in-collection volume-issue-group book-volume-number book-volume-id issue issue-id issue-title issue-subtitle issue-title-group
    issue-sponsor issue-part supplement fpage lpage page-range elocation-id`,
  ],
  ["conference", "conference"],
  ["committee", "comm-ref comm-ref-group"],
  ["secretariat", "secretariat"],
  ["subjects", "subj-group ics ics-wrap"],
  ["keywords", "kwd-group"],
  [
    "related",
    "std-xref related-article related-object product ext-link uri email supplementary-material",
  ],
  ["funding", "funding-group support-group contract-num contract-sponsor grant-num grant-sponsor"],
  ["copyright", "permissions copyright-statement copyright-year license"],
];
const HEADING_OF = new Map(
  HEADINGS.flatMap(([phrase, names]) => names.split(/\s+/).map((name) => [name, phrase] as const)),
);

const GROUPS = new Set(
  `doc-ident std-ident title-group book-title-group journal-title-group article-categories
  std-org-group custom-meta-group custom-meta-wrap`.split(/\s+/),
);

/** For machines, or said elsewhere on the page. */
const NOT_SHOWN = new Set(
  `counts page-count journal-id abbrev-journal-title sdo originator language content-language
  is-proof pub-date-not-available label title subtitle article-title book-title`.split(/\s+/),
);

/** What the model's metadata holds of the document's own block. */
const IN_MODEL = new Set([
  ..."doc-ref std-xref edition release-version".split(" "),
  ...DATE_ELEMENTS,
  ...VERSION_ELEMENTS,
]);

export const ABSTRACTS = ["abstract", "trans-abstract"];

/** Metadata as a list of headings and values. `layers` are the blocks of the whole document. */
export function details(blocks: XmlElement[], layers: XmlElement[], writer: JatsWriter): string {
  const [block] = blocks;
  const ownTitle = layers.map(titleElementOf).find(Boolean);
  const rows = new Map<string, string[]>(
    HEADINGS.map(([phrase]) => [writer.phrase(phrase, block), []]),
  );
  const add = (heading: string, html: string): void => {
    if (!rows.has(heading)) rows.set(heading, []);
    if (html.trim()) rows.get(heading)!.push(html);
  };
  const visit = (source: XmlElement, isOwn: boolean): void => {
    const { name } = source;
    if (name === "title-group" && source.parent!.name === "collection-meta") {
      const titles = childrenOf(source, "label", "title", "subtitle");
      add(writer.phrase("publishedIn", block), writer.lines(titles, " — "));
    }
    if (name === "title-wrap")
      childrenOf(source, "alt-title").forEach((each) => visit(each, isOwn));
    if (GROUPS.has(name)) return childrenOf(source).forEach((each) => visit(each, isOwn));
    if (
      NOT_SHOWN.has(name) ||
      ABSTRACTS.includes(name) ||
      source === ownTitle ||
      (isOwn && IN_MODEL.has(name))
    )
      return;
    // The reference that heads the page is not repeated, but its other forms are shown.
    if (isOwn && name === "std-ref" && wordsIn(source) === writer.content.meta.reference) return;
    if (/^(?:pub-)?history$/.test(name) && layers.length > 0) return;
    if (name === "custom-meta") {
      return add(
        writer.line(childOf(source, "meta-name")),
        writer.blocks(childOf(source, "meta-value")),
      );
    }
    add(writer.phrase(HEADING_OF.get(name) ?? "notes", block), valueOf(source, writer));
  };
  for (const each of blocks)
    for (const child of childrenOf(each)) visit(child, ownLayers(layers).includes(each));
  const venue = writer.phrase("publishedIn", block);
  rows.set(venue, [joined(rows.get(venue)!, ", ").replace(", – ", "–")].filter(Boolean));

  const items = [...rows]
    .filter(([, values]) => values.length > 0)
    .map(
      ([heading, values]) =>
        element("dt", {}, heading) + values.map((html) => element("dd", {}, tight(html))).join(""),
    );
  return wrap("dl", { class: "document-details" }, items.join("\n"));
}

/** The details of a section or part, and then its abstracts. */
export const sectionDetails: JatsRule = (block, writer) =>
  details([block], [], writer) + writer.flow(childrenOf(block, ...ABSTRACTS));

const PREFIXES = new Map([
  ["isbn", "ISBN"],
  ["issn", "ISSN"],
  ["issn-l", "ISSN-L"],
  ["ics", "ICS"],
  ["volume", "vol."],
  ["issue", "no."],
  ["fpage", "p."],
  ["lpage", "–"],
  ["doc-number", "no."],
  ["part-number", "part"],
  ["proj-id", "project"],
  ["wi-number", "work item"],
]);

function valueOf(source: XmlElement, writer: JatsWriter): string {
  const { name, attributes } = source;
  if (name === "title-wrap") {
    const titles = [wrappedTitle(source), ...childrenOf(source, "subtitle").map(wordsIn)];
    return wrap("span", { lang: attributes["xml:lang"] }, escapeHtml(joined(titles, " — ")));
  }
  if (DATE_ELEMENTS.includes(name)) return datedLine(source);
  if (name === "history" || name === "pub-history") {
    const lineOf = (each: XmlElement): string =>
      DATE_ELEMENTS.includes(each.name) ? datedLine(each) : writer.node(each);
    return childrenOf(source)
      .map((each) => wrap("div", {}, lineOf(each)))
      .join("");
  }
  const html = writer.node(source);
  const prefix = name === "std-xref" ? attributes.type?.replaceAll("_", " ") : PREFIXES.get(name);
  return html.trim() ? joined([escapeHtml(prefix ?? ""), html], " ") : html;
}

function datedLine(source: XmlElement): string {
  const date = dateIn(source);
  return date && escapeHtml(`${date} (${dateType(source)})`);
}
