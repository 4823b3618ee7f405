import { element, escapeHtml } from "../../../model/html.js";
import { byNames } from "../../../model/lists.js";
import { indexList, type IndexMark } from "../back-index.js";
import { blockTitle, joined, tight, wrap } from "../blocks.js";
import { list, listedItem } from "../entries.js";
import { ancestorOf, childOf, childrenOf, type XmlElement } from "../tree.js";
import { asLabel, wordsAt, wordsIn } from "../plain-text.js";
import { headingOf, labelOf } from "./links.js";
import type { JatsRule, JatsWriter } from "./survey.js";

const NUMBERINGS = byNames({
  "order ordered arabic": "1",
  "alphabet alpha-lower": "a",
  "alpha-upper": "A",
  "roman-lower": "i",
  "roman-upper": "I",
});

export function headingLine(source: XmlElement, writer: JatsWriter): string {
  return blockTitle(writer.lines(childrenOf(source, "label", "title"), " "));
}

function itemsBefore(source: XmlElement, writer: JatsWriter): number {
  const seen = new Set([source]);
  let count = 0;
  for (const each of seen) {
    const earlier = writer.anchors.target(each.attributes["continued-from"] ?? "");
    if (!earlier || seen.has(earlier) || seen.size > 1000) break;
    seen.add(earlier);
    count += childrenOf(earlier, "list-item").length;
  }
  return count;
}

export const itemList: JatsRule = (source, writer) => {
  const { "list-type": listType = "", "prefix-word": prefix } = source.attributes;
  const type = NUMBERINGS.get(listType);
  const start = itemsBefore(source, writer) + 1;
  const heading = headingLine(source, writer);
  const items = childrenOf(source, "list-item").map((item, index) => {
    const own = writer.line(childOf(item, "label"));
    const label = prefix ? `${escapeHtml(prefix)} ${own || (type ? start + index : "")}` : own;
    return { source: item, label, html: writer.blocks(item, "label") };
  });
  const attributes = type
    ? { type: type === "1" ? undefined : type, start: start > 1 ? String(start) : undefined }
    : {
        class:
          listType === "simple" && items.every(({ label }) => !label) ? "plain-list" : undefined,
      };
  return (
    heading +
    list(type ? "ol" : "ul", attributes, items, writer) +
    writer.blocks(source, "label", "title", "list-item")
  );
};

export const definitionList: JatsRule = (source, writer) => {
  const heading = headingLine(source, writer);
  const [termHead, defHead] = ["term-head", "def-head"].map((name) =>
    wrap("b", {}, writer.line(childOf(source, name))),
  );
  const head =
    termHead || defHead ? element("dt", {}, termHead!) + element("dd", {}, defHead!) : "";
  const items = childrenOf(source, "def-item").map((item) => {
    const terms = childrenOf(item, "label", "term").map((term) =>
      writer.anchored(term, writer.line(term)),
    );
    const definition = tight(writer.blocks(item, "label", "term"));
    return writer.anchored(
      item,
      element("dt", {}, joined(terms, childOf(item, "label") ? " " : ", ")) +
        element("dd", {}, definition),
    );
  });
  const rest = writer.blocks(source, "label", "title", "term-head", "def-head", "def-item");
  return heading + wrap("dl", {}, head + items.join("\n")) + rest;
};

/** An entry of a contents list or index that the source spells out. */
export const listedEntry: JatsRule = (source, writer) => {
  const heading = writer.lines(childrenOf(source, "label", "title", "term"), " ");
  const rest = childrenOf(source).filter(({ name }) => !/^(?:label|title|term|x)$/.test(name));
  const [inner, pointers] = [true, false].map((isEntry) =>
    rest.filter(({ name }) => /^(?:toc|index)-entry$/.test(name) === isEntry),
  );
  const line = joined([heading, ...pointers!.map((each) => writer.node(each))], ", ");
  return listedItem("div", { class: "listed-entry" }, line + writer.flow(inner!));
};

/** Makes the entries of an empty index from the marks in the text. */
export function markedIndex(writer: JatsWriter): string {
  const marks = (writer.index.byName.get("index-term") ?? [])
    .filter((mark) => !childOf(mark, "index-term"))
    .map((innermost): IndexMark => {
      const levels = [innermost];
      while (levels[0]!.parent?.name === "index-term") levels.unshift(levels[0]!.parent);
      const clause = ancestorOf(innermost, "sec", "term-sec", "app", "book-part");
      return {
        source: levels[0]!,
        terms: levels.map((level) => ({ words: wordsAt(level, "term") })),
        pointers: childrenOf(innermost, "see", "see-also").map(
          (each) =>
            `${writer.phrase(each.name === "see" ? "see" : "seeAlso", each)} ${wordsIn(each)}`,
        ),
        place:
          (clause && (labelOf(clause, writer) || asLabel(wordsAt(headingOf(clause), "title")))) ||
          "↑",
      };
    });
  return indexList(marks, writer);
}
