import { captionOfTitle } from "../rows/layouts/openings.js";
import { inkIn, OPAQUE, passageOf, type Block, type Passage } from "../rows/layouts/passage.js";
import type { Order, Written } from "../rows/layouts/objects.js";
import type { Conversion } from "./conversion.js";
import { kindOfBlock } from "./object-kinds.js";
import { claimAnchor } from "./object-values.js";
import { cellHtml } from "./tables.js";
import {
  childrenOf,
  entriesOf,
  isCell,
  paragraphAt,
  rowsOf,
  sourceOf,
  type Item,
  type Node,
  type Table,
} from "./tree.js";
import { cutWords, typedWords, withShownAddresses, type Typing } from "./typed-words.js";

// A line that starts with bold words, or as in "b) Test method:".
const LABELLED_LINE =
  /\n(?=\*\S[^\n*]{0,60}(?::\*|\*+ ?:)|\(?[a-z]\) [^\n:]{1,50}:|Test [\w ]{2,20}:)/;
// A label with an identifier, and a sentence in the next line.
const VALUE_THEN_TEXT =
  /\n(?<=^\*Requirements?\W{2,4} [^\s/]{0,99}\/\S{1,400}[ +]{0,4}\n)(?=\p{Lu})/u;

/** A node's own text, and then its blocks. */
function partsOf(node: Node): Node[] {
  if (isCell(node) && node.innerDocument) return node.innerDocument.blocks;
  return node.context === "list_item" ? [node, ...node.blocks] : [node];
}

const hasWords = (node: Node): boolean => /^(?:paragraph|list_item|table_cell)$/.test(node.context);

function allSourceOf(node: Node): string {
  const children = childrenOf(node);
  return [
    isCell(node) && children.length > 0 ? "" : sourceOf(node),
    ...children.map(allSourceOf),
  ].join(" ");
}

const typingOf = (node: Node, { root }: Conversion): Typing => ({
  root,
  cell: isCell(node) ? sourceOf(node) : undefined,
});

/** A title that is read as the block's first words: the label of a field, or a heading that makes no clause. */
function labelOf({ rawTitle, context }: Node, conversion: Conversion): string {
  if (!rawTitle) return "";
  const { words } = typedWords(rawTitle, conversion);
  const meaning = conversion.vocabulary.fieldNamed(words, "test");
  if (context === "floating_title")
    return meaning || captionOfTitle(words, conversion.vocabulary) ? words : "";
  return meaning === "purpose" || meaning === "method" ? words : "";
}

/** The `caption` attribute stands before the title, and may be what names the kind. */
function titleOf(
  { rawTitle, caption, attributes }: Node,
  conversion: Conversion,
): string | undefined {
  const title = rawTitle ? typedWords(rawTitle, conversion).words.trim() : undefined;
  const before = attributes.caption ?? caption ?? "";
  return captionOfTitle(before, conversion.vocabulary)
    ? `${before.trim()} ${title ?? ""}`.trim()
    : title;
}

export function passageAt(node: Node, conversion: Conversion): Passage<Node> {
  const typing = typingOf(node, conversion);
  const label = labelOf(node, conversion);
  const parts = label && node.context === "floating_title" ? [] : partsOf(node);
  const texts = parts.map((part) =>
    hasWords(part)
      ? typedWords(sourceOf(part), typing)
      : { words: OPAQUE + allSourceOf(part), lead: 0 },
  );
  if (label) texts.unshift({ words: label, lead: label.length });
  return passageOf(node, texts.map(({ words }) => words).join("\n\n"), texts[0]?.lead);
}

/** Describes a block to the finder of layouts. `isObject` tells those that are marked as objects. */
export function blockOf(
  node: Node,
  conversion: Conversion,
  isObject: (node: Node) => boolean,
): Block<Node> {
  const passage = (each: Node): Passage<Node> => passageAt(each, conversion);
  const title = titleOf(node, conversion);
  const block: Block<Node> = {
    shape: "other",
    whole: passage(node),
    rows: [],
    title,
    isMarked: /^(?:table|example|sidebar)$/.test(node.context),
  };
  const asBox = (blocks: Node[]): Block<Node> => ({
    ...block,
    shape: "box",
    get content() {
      return blocks.map((each) => blockOf(each, conversion, isObject));
    },
  });
  if (isObject(node)) return { ...block, shape: "object" };
  if (labelOf(node, conversion)) return { ...block, shape: "paragraph" };
  switch (node.context) {
    case "table": {
      const rows = cellsInPlace(node as Table).map((row) => row.map(passage));
      return { ...block, shape: "table", rows, kind: kindOfBlock(node, conversion.vocabulary) };
    }
    case "paragraph": {
      if (title) return asBox([paragraphAt(node, sourceOf(node))]);
      const lines = sourceOf(node)
        .split(LABELLED_LINE)
        .flatMap((line) => line.split(VALUE_THEN_TEXT));
      const paragraphs =
        lines.length > 1 ? lines.map((line) => paragraphAt(node, line.replace(/ \+$/, ""))) : [];
      if (paragraphs[0]) paragraphs[0].id = node.id;
      return { ...block, shape: "paragraph", rows: paragraphs.map((each) => [passage(each)]) };
    }
    case "ulist":
    case "olist":
      return { ...block, shape: "list", rows: node.blocks.map((item) => [passage(item)]) };
    case "dlist": {
      const rows = entriesOf(node).flatMap(([terms, item]) =>
        terms.map((term) =>
          [term, (term === terms.at(-1) && item) || paragraphAt(term, "")].map(passage),
        ),
      );
      return { ...block, shape: "list", rows };
    }
    case "example":
    case "sidebar":
    case "admonition":
    case "open":
      if (node.contentModel === "simple") return asBox([paragraphAt(node, sourceOf(node))]);
      return node.blocks.some(isObject) ? block : asBox(node.blocks);
    default:
      return block;
  }
}

/** Under a label that spans rows, each row gets an empty cell in its place. */
function cellsInPlace(table: Table): Node[][] {
  let spanned = 0;
  return rowsOf(table).map((row) => {
    if (spanned-- > 0) return [paragraphAt(row[0]!, ""), ...row];
    spanned = (row[0]?.rowspan ?? 1) - 1;
    return row;
  });
}

function setSource(node: Node, source: string): void {
  Object.assign(
    node,
    node.context === "paragraph" ? { lines: source.split("\n") } : { text: source },
  );
}

/** Converts what is left of a passage. */
export async function writePassage(
  { passage, meaning, givesAnchor }: Order<Node>,
  conversion: Conversion,
): Promise<Written> {
  const node = passage.source;
  const at = conversion.positionOf(node);
  const typing = typingOf(node, conversion);
  const anchors: (string | undefined)[] = [];
  let { skip } = passage;
  const label = labelOf(node, conversion);
  if (label && skip >= inkIn(label)) {
    skip -= inkIn(label);
    anchors.push(conversion.anchorOf(node));
    conversion.root.subAttributes(node.rawTitle!);
    Object.assign(node, { title: null, id: null });
  }
  for (const part of givesAnchor ? partsOf(node) : []) {
    if (!hasWords(part)) break;
    const cut = cutWords(sourceOf(part), skip, typing);
    anchors.push(
      conversion.anchorOf(part),
      ...cut.anchors.map((each) => claimAnchor(each, at, conversion)),
    );
    // The author's counters go on, since the text may show them.
    conversion.root.subAttributes(cut.dropped);
    setSource(Object.assign(part, { id: null }), cut.rest);
    if ((skip = cut.skip) === 0) break;
  }
  if (/^(?:targets|members|dependencies)$/.test(meaning ?? "")) {
    for (const part of partsOf(node).filter(hasWords))
      setSource(part, withShownAddresses(sourceOf(part)));
  }
  const text = await conversion.text(at, async () => {
    if (isCell(node)) return cellHtml(node, conversion);
    if (node.context !== "list_item") return conversion.blocks([node]);
    const html = await conversion.inline(node as Item);
    return (html && `<p>${html}</p>`) + (await conversion.blocks(node.blocks));
  });
  return { text, at, anchors: anchors.filter((each) => each !== undefined) };
}
