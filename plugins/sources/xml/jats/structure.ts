import type { Clause, ClauseRole } from "../../../model/document.js";
import { blockTitle, joined, wrap } from "../blocks.js";
import type { Structure } from "../outline.js";
import type { Phrase } from "../phrases.js";
import {
  ancestorOf,
  childOf,
  childrenExcept,
  childrenOf,
  isElement,
  type XmlElement,
} from "../tree.js";
import { wordsAt, wordsIn } from "../plain-text.js";
import { aboutClause } from "./about.js";
import { ABSTRACTS, sectionDetails } from "./details.js";
import { layersOf, META_BLOCKS, metaBlocksIn } from "./identity.js";
import { headingOf } from "./links.js";
import { markedIndex } from "./lists.js";
import type { JatsWriter } from "./survey.js";
import { definingOf, termHeading } from "./terms.js";

const words = (list: string): Set<string> => new Set(list.split(/\s+/));

const GROUPS =
  words(`standard adoption adoption-front front body back app-group floats-group floats-wrap
  book-body book-back book-front front-matter named-book-part-body index-group toc-group`);
const PARTS = words("book-part book-app book-app-group front-matter-part sub-article response");
const SECTIONS = words("sec term-sec app");

/** These make a clause if they have a title, or stand where there is no clause to hold them. */
const DEFAULT_TITLES = new Map<string, Phrase>([
  ["abstract", "abstract"],
  ["trans-abstract", "abstract"],
  ["ack", "acknowledgements"],
  ["bio", "contributors"],
  ["dedication", "dedication"],
  ["foreword", "foreword"],
  ["glossary", "glossary"],
  ["index", "index"],
  ["notes", "notes"],
  ["preface", "preface"],
  ["ref-list", "references"],
  ["response", "response"],
]);

const HEADING_PARTS = [
  "label",
  "title",
  "subtitle",
  "alt-title",
  "index-title-group",
  "toc-title-group",
  ...META_BLOCKS,
];

function titleOf(source: XmlElement, writer: JatsWriter): string {
  const heading = headingOf(source);
  const titles = [childOf(heading, "title", "article-title"), ...childrenOf(heading, "subtitle")];
  return joined(
    titles.map((each) => each && writer.anchored(each, writer.line(each))),
    " — ",
  );
}

/** The authors, abstract and other metadata of a section or part. */
function ownMetadata(source: XmlElement, writer: JatsWriter): string {
  return [source, ...childrenOf(source, "front")]
    .flatMap(metaBlocksIn)
    .map((block) => sectionDetails(block, writer))
    .join("");
}

export function structureOf(writer: JatsWriter): Structure {
  const { root } = writer;
  const { numbersClauses } = writer.index;
  const layers = layersOf(root);
  const isWhole = (source: XmlElement): boolean =>
    source === root && !SECTIONS.has(source.name) && source.name !== "ack";

  return {
    contentOfGroup(source) {
      if (!GROUPS.has(source.name) && !isWhole(source)) return undefined;
      const content = childrenExcept(source, ...META_BLOCKS);
      const blocks = metaBlocksIn(source).filter((block) => layers.includes(block));
      return [
        ...blocks.flatMap((block) => childrenOf(block, ...ABSTRACTS)),
        ...blocks.slice(0, 1),
        ...content,
      ];
    },

    divisionOf(source) {
      const { name } = source;
      if (META_BLOCKS.includes(name))
        return layers.includes(source) ? aboutClause(source, layers, writer) : undefined;
      const phrase = DEFAULT_TITLES.get(name);
      const titled = childOf(headingOf(source), "title") !== undefined;
      if (!SECTIONS.has(name) && !PARTS.has(name)) {
        const isHeld = /^(?:sec|app|body|ref-list|glossary)$/.test(source.parent?.name ?? "");
        if (!phrase || (!titled && (isHeld || (name === "notes" && !wordsIn(source)))))
          return undefined;
      }
      const obligation = obligationOf(source);
      const label = wordsAt(headingOf(source), "label");
      // With no heading at all, an appendix would read as the end of the one before it.
      const isBare = /^(?:book-)?app$/.test(name) && !label && !numbersClauses;
      const fallback = isBare ? "appendix" : phrase;
      const content = childrenExcept(
        source,
        ...HEADING_PARTS,
        ...(obligation ? ["annex-type"] : []),
      );
      return {
        title: () =>
          titleOf(source, writer) ||
          (name === "term-sec"
            ? termHeading(source, writer)
            : fallback
              ? writer.phrase(fallback, source)
              : ""),
        label,
        numbered:
          numbersClauses &&
          SECTIONS.has(name) &&
          (name === "app" || ancestorOf(source, "body", "app") !== undefined),
        obligation,
        defines: definingOf(source),
        opening: () =>
          ownMetadata(source, writer) +
          (name === "index" && !content.some(isElement) && writer.mayGenerate(source)
            ? markedIndex(writer)
            : ""),
        content,
      };
    },

    roleOf(source): ClauseRole {
      const { name, attributes } = source;
      const type =
        attributes["content-type"] ?? attributes["sec-type"] ?? attributes["book-part-type"] ?? "";
      const inFront = ancestorOf(
        source,
        "front",
        "adoption-front",
        "front-matter",
        "book-front",
        ...META_BLOCKS,
      );
      if (inFront || META_BLOCKS.includes(name)) return "preface";
      if (name === "ref-list" || /^bibl/.test(type)) return "bibliography";
      return /^(?:book-)?app(?:-group)?$/.test(name) || (name === "book-part" && /^app/.test(type))
        ? "annex"
        : "clause";
    },
  };
}

function obligationOf(source: XmlElement): Clause["obligation"] {
  if (!/^(?:book-)?app$/.test(source.name)) return undefined;
  const { "content-type": type, "annex-type": attribute } = source.attributes;
  const written = wordsAt(source, "annex-type") || attribute || type || "";
  return /inform|non-?norm/i.test(written)
    ? "informative"
    : /norm/i.test(written)
      ? "normative"
      : undefined;
}

/** A section inside a block, where it cannot be a clause. */
export function innerSection(source: XmlElement, writer: JatsWriter): string {
  const label = writer.line(childOf(headingOf(source), "label"));
  const title =
    titleOf(source, writer) ||
    (ABSTRACTS.includes(source.name)
      ? writer.phrase("abstract", source)
      : termHeading(source, writer));
  const html =
    blockTitle(joined([label, title], " ")) +
    ownMetadata(source, writer) +
    writer.blocks(source, ...HEADING_PARTS);
  return wrap(source.name === "sec" ? "section" : "div", {}, html);
}
