import { element, escapeHtml } from "../../../model/html.js";
import { byNames } from "../../../model/lists.js";
import { joined, wrap } from "../blocks.js";
import { hasScheme } from "../media.js";
import { childOf, childrenOf, descendantsOf } from "../tree.js";
import { wordsIn } from "../plain-text.js";
import { bibliographyEntry } from "./bibliography.js";
import * as blocks from "./blocks.js";
import { styledText } from "./fonts.js";
import { contents } from "./generated.js";
import { listedItem } from "../entries.js";
import { citation, glossaryReference, reference } from "./links.js";
import { shownOverlays } from "./slides.js";
import { SECTIONS, tagOf, type LatexmlRule } from "./survey.js";

const as =
  (name: string, className?: string): LatexmlRule =>
  (source, writer) =>
    wrap(name, { class: className }, writer.inner(source));
const block =
  (name: string, className?: string): LatexmlRule =>
  (source, writer) =>
    wrap(name, { class: className }, writer.blocks(source));
const text: LatexmlRule = (source, writer) => writer.inner(source);
const spaced: LatexmlRule = (source, writer) => ` ${writer.inner(source)} `;

const picture: LatexmlRule = (source, writer) => {
  writer.warn(
    source,
    `A <${source.name}> is not drawn.`,
    "Its text is kept. Include it as an image file.",
  );
  const texts = descendantsOf(source, "text", "Math", "graphics").filter(
    ({ parent }) => !/^(?:text|Math|XM.*)$/.test(parent!.name),
  );
  return joined(
    texts.map((each) => writer.node(each)),
    " ",
  );
};

const linked: LatexmlRule = (source, writer) => {
  const { href = "", id = "", name = "" } = source.attributes;
  const words = joined([writer.line(source), escapeHtml(source.name === "contact" ? "" : id)], " ");
  return (
    escapeHtml(name) +
    (hasScheme(href) ? writer.link(href, words || escapeHtml(href), source) : words)
  );
};

const creator: LatexmlRule = (source, writer) => {
  const fields = childrenOf(source).map((each) => writer.node(each).trim());
  return wrap("div", {}, joined(fields, ", "));
};

/** The elements of LaTeXML's schema. */
export const LATEXML_RULES = byNames<LatexmlRule>({
  // Text
  text: styledText,
  emph: as("em"),
  del: as("del"),
  sub: as("sub"),
  sup: as("sup"),
  acronym: (source, writer) =>
    element(
      "abbr",
      { title: source.attributes.name ?? source.attributes.title },
      writer.inner(source),
    ),
  break: () => "<br>",
  tag: (source, writer) =>
    escapeHtml(source.attributes.open ?? "") +
    writer.inner(source) +
    escapeHtml(source.attributes.close ?? ""),
  anchor: (source, writer) =>
    element("span", { id: writer.anchors.place(source) }, writer.inner(source)),
  "cite personname inline-itemize inline-enumerate inline-description indexphrase": text,
  "inline-item": (source, writer) =>
    `${writer.line(tagOf(source))} ${writer.inner(source, "tag")} `,
  "inline-block inline-para inline-logical-block inline-sectional-block": text,
  verbatim: blocks.verbatim,
  ERROR: as("code", "tex"),
  "rawhtml rawliteral": (source, writer) => {
    writer.unknown(source);
    return escapeHtml(wordsIn(source));
  },

  // Blocks
  "p para": (source, writer) => writer.blocks(source),
  [`block logical-block sectional-block titlepage abstract acknowledgements bibliography index glossary
    keywords classification date pubnote`]: block("div"),
  [SECTIONS.join(" ")]: block("section"),
  slidesequence: (source, writer) => writer.flow(shownOverlays(source)),
  "title subtitle caption": blocks.heading,
  quote: (source, writer) =>
    (source.attributes.role === "verse" ? block("div", "verse") : block("blockquote"))(
      source,
      writer,
    ),
  "itemize enumerate description": blocks.itemList,
  "theorem proof": blocks.theorem,
  "listing listingblock": blocks.listing,
  "figure table float": blocks.float,
  graphics: blocks.graphics,
  "picture svg": picture,
  tabular: (source, writer) => element("table", {}, writer.inner(source)),
  thead: as("thead"),
  tbody: as("tbody"),
  tfoot: as("tfoot"),
  tr: as("tr"),
  td: blocks.cell,
  creator,
  "contact bib-identifier bib-review bib-url": linked,

  // Formulas
  Math: blocks.math,
  "equation equationgroup": blocks.equation,
  MathFork: (source, writer) => writer.node(childOf(source, "Math", "text")),
  constraint: (source, writer) =>
    source.attributes.hidden === "true" ? "" : spaced(source, writer),

  // Links, notes and lists made from marks
  ref: reference,
  bibref: citation,
  glossaryref: glossaryReference,
  note: blocks.note,
  indexmark: (source, writer) =>
    element("span", { id: writer.anchors.place(source, "index-mark") }, ""),
  TOC: contents,
  "toclist indexlist glossarylist": as("ul", "plain-list"),
  "tocentry indexentry": (source, writer) => listedItem("li", {}, writer.inner(source)),
  glossaryentry: as("li"),
  biblist: (source, writer) => writer.blocks(source),
  "bibitem bibentry": bibliographyEntry,
  [`bibblock indexrefs indexsee glossaryphrase bib-name surname givenname lineage bib-title bib-subtitle bib-type
    bib-date bib-publisher bib-organization bib-place bib-related bib-part bib-edition bib-status bib-links
    bib-language bib-note`]: spaced,

  // Second forms of what is printed elsewhere, and what is for machines or for paper
  [`tags toctitle toccaption glossarydefinition resource navigation rdf declare pagination rule
    bib-key bib-data bib-extract`]: () => "",
});
