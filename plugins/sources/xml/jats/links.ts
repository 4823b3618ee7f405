import { element, escapeHtml, holds, unwrap } from "../../../model/html.js";
import { looksLikeIdentifier } from "../../../model/identifiers.js";
import { remembered } from "../../../model/lists.js";
import { footnoteMark } from "../blocks.js";
import { fileAddress, findFile, hasScheme } from "../media.js";
import {
  ancestorOf,
  childOf,
  childrenOf,
  hasOwnText,
  isElement,
  textOf,
  type XmlElement,
} from "../tree.js";
import { asLabel, wordsAt, wordsIn } from "../plain-text.js";
import { objectIn } from "./objects.js";
import { standardKeys, targetIds, type JatsRule, type JatsWriter } from "./survey.js";

/** The element whose children are the label and title of this one. */
export function headingOf(source: XmlElement): XmlElement {
  const meta =
    childOf(source, "book-part-meta", "front-stub") ??
    childOf(childOf(source, "front"), "article-meta");
  return childOf(meta ?? source, "title-group", "toc-title-group", "index-title-group") ?? source;
}

/** The label that the author gave an element, or its number where it needs one. */
export function labelOf(source: XmlElement, { index }: JatsWriter): string {
  const label = wordsAt(headingOf(source), "label");
  if (source.name === "fn" && label) return label;
  return asLabel(label || (index.numbers.get(source) ?? ""));
}

const COUNTED = new Map([
  ["fig", "figure"],
  ["table-wrap", "table"],
  ["disp-formula", "formula"],
] as const);

/** The words of an empty link. None for an object, whose label is known only after linking. */
function nameOf(target: XmlElement, writer: JatsWriter): string {
  return remembered(writer.index.labels, target, () =>
    objectIn(target, writer.context.vocabulary) ? "" : ownName(target, writer),
  );
}

function ownName(target: XmlElement, writer: JatsWriter): string {
  const label = labelOf(target, writer);
  const outer = target.parent ? nameOf(target.parent, writer) : "↑";
  // The words inside an object may be withheld, so no link may repeat them.
  if (label || !outer) return label;
  const title =
    childOf(headingOf(target), "title", "article-title", "term", "award-id", "funding-source") ??
    childOf(childOf(target, "caption"), "title") ??
    childOf(childOf(target, "std"), "std-ref") ??
    (/^(?:aff|corresp|target|term)$|citation$/.test(target.name) ? target : undefined);
  const counted = COUNTED.get(target.name as never);
  const ordinal =
    counted && `${writer.phrase(counted, target)} ${writer.index.ordinals.get(target)}`;
  return asLabel(wordsIn(title)) || ordinal || outer;
}

const TERM_PARTS = new Set(["termEntry", "langSet", "tig", "term"]);

/** The parts of a term's entry stand for the clause that it makes. */
function shownFor(target: XmlElement): XmlElement {
  const inEntry =
    target.name === "termEntry" || (TERM_PARTS.has(target.name) && ancestorOf(target, "termEntry"));
  return (inEntry && ancestorOf(target, "term-sec")) || target;
}

export const crossReference: JatsRule = (source, writer) => {
  const ids = targetIds(source);
  const line = writer.line(source);
  const own = unwrap(line, "sup, b, i") && line;
  if (ids.length === 0) return own;
  const linkTo = (id: string, content: string): string => {
    const found = writer.anchors.target(id);
    const withheld = found ? undefined : writer.index.printOnly.get(id);
    if (withheld)
      return withheld.name === "fn" ? "" : content || escapeHtml(labelOf(withheld, writer));
    if (!found) return writer.link(`#${id}`, content, source);
    const target = shownFor(found);
    const name = content ? "" : bracketed(nameOf(target, writer), target, source, writer);
    const isMark = target.name === "fn" && (!content || /^\S{1,4}$/.test(textOf(source).trim()));
    if (!isMark && !(target.name === "aff" && source.parent?.name === "contrib"))
      return content
        ? writer.linkTo(target, content, source)
        : writer.namingLink(target, name, source);
    const words = content || escapeHtml(name);
    const link = writer.linkTo(target, unwrap(words, "sup"), source);
    return source.parent?.name === "sup" ? link : footnoteMark(link);
  };
  const areFootnotes = ids.every((id) => writer.anchors.target(id)?.name === "fn");
  if (!own) return ids.map((id) => linkTo(id, "")).join(areFootnotes ? "<sup>,</sup>" : ", ");

  // "Tables 1 and 2" has a piece for each of two targets.
  const pieces =
    ids.length > 1 && !own.includes("<") ? own.split(/(\s*[,;]\s*(?:and |et )?| and | et )/) : [];
  if (pieces.length === ids.length * 2 - 1) {
    return pieces
      .map((piece, index) => (index % 2 ? piece : linkTo(ids[index / 2]!, piece)))
      .join("");
  }
  // The words lead to the first target. The others must exist all the same.
  const missing = ids.slice(1).filter((id) => !writer.anchors.target(id));
  return [linkTo(ids[0]!, own), ...missing.map((id) => linkTo(id, ""))].join(" ");
};

/** A number that we gave a reference needs brackets, unless the author set it off. */
function bracketed(
  name: string,
  target: XmlElement,
  xref: XmlElement,
  { index }: JatsWriter,
): string {
  if (target.name !== "ref" || !index.numbers.has(target) || xref.parent!.name === "sup")
    return name;
  const siblings = xref.parent!.children;
  const place = siblings.indexOf(xref);
  const before = siblings.slice(Math.max(0, place - 40), place).filter((node) => !isElement(node));
  return /[[(][^\])]{0,60}$/.test(before.join("").slice(-80)) ? name : `[${name}]`;
}

const RESOLVERS = new Map([
  ["doi", "https://doi.org/"],
  ["pmid", "https://pubmed.ncbi.nlm.nih.gov/"],
  ["pubmed", "https://pubmed.ncbi.nlm.nih.gov/"],
  ["arxiv", "https://arxiv.org/abs/"],
  ["orcid", "https://orcid.org/"],
]);

/** The URL of an identifier such as a DOI, if it has one. */
export function addressOf(written: string, type = ""): string | undefined {
  const value = written.replace(/^(?:doi|arxiv):\s*/i, "");
  if (hasScheme(value)) return value;
  if (/^www\./i.test(value)) return `https://${value}`;
  const resolver = RESOLVERS.get(type.toLowerCase());
  return resolver && resolver + value.replace(/[#?<>"\s]/g, encodeURIComponent);
}

export const externalLink: JatsRule = (source, writer) => {
  const { "xlink:href": stated, "ext-link-type": type } = source.attributes;
  const href = stated?.trim() || wordsIn(source);
  const content = writer.line(source) || escapeHtml(source.attributes["xlink:title"] ?? href);
  if (!href || ancestorOf(source, "xref", "ext-link")) return content;
  if (source.name === "email" || type === "email") {
    return writer.link(`mailto:${href.replace(/^mailto:/i, "")}`, content, source);
  }
  const address = addressOf(href, type);
  if (address) return writer.link(address, content, source);
  if (source.name === "self-uri") {
    // It says where the document is kept, and that need not be here.
    const file = findFile([href], source, writer);
    return file ? writer.link(file, content, source) : content;
  }
  if (looksLikeIdentifier(href) || href.startsWith("#")) {
    return writer.link(href, content, source, { "data-optional": stated ? undefined : "" });
  }
  // Any other type names a database, and the address is a key in it.
  const isFile =
    stated &&
    /^(?:uri|url|ftp|)$/.test(type ?? "") &&
    /^(?:ext-link|uri|inline-.*)$/.test(source.name);
  return isFile ? writer.link(fileAddress(href, source, writer), content, source) : content;
};

/** A standard that the text names leads to its entry in the references. */
export const citedStandard: JatsRule = (source, writer) => {
  const isKey = (each: XmlElement): boolean => each.name.startsWith("std-id");
  const hasWords = source.children.some((node) => (isElement(node) ? !isKey(node) : node.trim()));
  const pieces = source.children.map((node, index) => {
    if (hasWords && isElement(node) && isKey(node)) return "";
    const isTitle = isElement(node) && node.name === "title";
    const html = isTitle ? element("i", {}, writer.line(node)) : writer.node(node);
    return isTitle && isElement(source.children[index - 1]) ? `, ${html}` : html;
  });
  // Line ends around its fields only lay out the XML.
  const html = hasOwnText(source) ? pieces.join("") : pieces.join("").trim();
  const entry = standardKeys(source)
    .flatMap((key) => [key, key.split(",")[0]!])
    .map((key) => writer.index.standards.get(key))
    .find(Boolean);
  const isPlain = !ancestorOf(source, "ref", "xref", "ext-link") && !holds(html, "a");
  return entry && isPlain && childrenOf(source, "fn").length === 0
    ? writer.linkTo(entry, html, source)
    : html;
};
