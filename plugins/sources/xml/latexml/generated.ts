import { element, escapeHtml } from "../../../model/html.js";
import { alphabetically } from "../../../model/lists.js";
import { indexList } from "../back-index.js";
import { blockTitle, joined, wrap } from "../blocks.js";
import {
  ancestorOf,
  childOf,
  childrenOf,
  descendantsOf,
  tokensOf,
  type XmlElement,
} from "../tree.js";
import { shortened, wordsIn } from "../plain-text.js";
import { glossaryPhrase, shortTitle, shownAs } from "./links.js";
import {
  isInLists,
  listsOf,
  SECTIONS,
  tagWords,
  type LatexmlRule,
  type LatexmlWriter,
} from "./survey.js";

export const contents: LatexmlRule = (source, writer) => {
  if (childOf(source, "toclist")) return writer.blocks(source);
  if (!writer.mayGenerate(source)) return "";
  const lists = listsOf(source, "lists", "toc");
  const selected = source.attributes.select?.match(/[\w-]+(?![\w:-])/g);
  const isListed = (each: XmlElement): boolean => {
    const inList = tokensOf(each, "inlist").some((list) => lists.includes(list));
    return inList && (selected?.includes(each.name) ?? true);
  };
  const items = (parent: XmlElement): string =>
    childrenOf(parent)
      .map((each) => {
        if (!isListed(each)) return items(each);
        const title = shortTitle(each);
        const words =
          shortened(joined([tagWords(each, "refnum"), title], " ")) || shownAs("refnum", each);
        const link = writer.linkTo(each, escapeHtml(words), source);
        return element("li", writer.madeFrom([each]), link + listOf(each));
      })
      .join("");
  const listOf = (parent: XmlElement): string => wrap("ul", { class: "plain-list" }, items(parent));
  const scope = writer.anchors.target(source.attributes.scope ?? "") ?? writer.root;
  const title =
    writer.line(childOf(source, "title")) ||
    escapeHtml(source.attributes.name ?? writer.phrase("contents", source));
  const list = listOf(scope);
  return list && element("div", { class: "generated-list" }, blockTitle(title) + list);
};

/** As in LaTeX, a glossary lists the entries that the text uses. */
export function glossary(source: XmlElement, writer: LatexmlWriter): string {
  if (childOf(source, "glossarylist") || !writer.mayGenerate(source)) return "";
  const lists = listsOf(source, "lists", "glossary");
  const sortKey = (each: XmlElement): string =>
    wordsIn(glossaryPhrase(each, "sort", "name", "label"));
  const entries = [...writer.index.definitions.values()]
    .filter((each) => writer.index.used.has(each) && isInLists(each, "glossary", lists))
    .sort((one, other) => alphabetically(sortKey(one), sortKey(other)))
    .map((each) => {
      const id = writer.anchors.placed.has(each)
        ? undefined
        : writer.anchors.place(each, `glossary-${each.attributes.key?.replace(/\s/g, "-")}`);
      const used = { "data-note-for": writer.anchors.name(each) };
      const term = writer.line(glossaryPhrase(each, "name", "label", "short"));
      const meaning = writer.line(glossaryPhrase(each, "description", "definition", "long"));
      return element("dt", { id, ...used }, term) + element("dd", used, meaning);
    });
  return wrap("dl", {}, entries.join("\n"));
}

export function index(source: XmlElement, writer: LatexmlWriter): string {
  if (childOf(source, "indexlist") || !writer.mayGenerate(source)) return "";
  const lists = listsOf(source, "lists", "idx");
  const marks = descendantsOf(writer.root, "indexmark")
    .filter((mark) => isInLists(mark, "idx", lists))
    .map((mark) => ({
      source: mark,
      terms: childrenOf(mark, "indexphrase").map((each) => ({
        words: wordsIn(each),
        sortKey: each.attributes.key,
      })),
      pointers: childrenOf(mark, "indexsee").map(
        (each) => `${each.attributes.name ?? writer.phrase("see", each)} ${wordsIn(each)}`,
      ),
      place: shownAs("typerefnum", ancestorOf(mark, ...SECTIONS) ?? mark),
    }));
  return indexList(marks, writer);
}
