import { contentOf, element, holds, is, parse, print, select, wordsOf } from "../../model/html.js";
import type { HtmlElement, HtmlNode } from "../../model/html.js";
import type { FieldChange } from "../fields.js";
import { stretchesOf } from "../pair-up.js";
import { STRUCTURE, type MarkedText } from "./blocks.js";
import { MARKS } from "./mark.js";

const GAP = "[…]";
const CONTEXT_LINES = 2;
const HEADINGS = "caption, figcaption, thead, colgroup, .block-title";

/**
 * The changes to a field, for a list of changes: with no anchors and no objects in them. A gap
 * stands for each unchanged stretch of more than `context` characters. Undefined where marks cannot
 * show the change.
 */
export function excerptOf({ marked }: FieldChange, context: number): MarkedText[] | undefined {
  const texts = marked?.() ?? [];
  const isMarked = ({ html }: MarkedText): boolean => holds(html, MARKS);
  if (!texts.some(isMarked)) return undefined;
  return stretchesOf(texts, isMarked).flatMap((stretch) =>
    !isMarked(stretch[0]!) && wordsOf(stretch.map(({ html }) => html).join("")).length > context
      ? { html: element("p", {}, GAP) }
      : stretch.map((text) => ({ ...text, html: print(shortened(parse(text.html), context)) })),
  );
}

function shortened(nodes: readonly HtmlNode[], context: number, within?: HtmlElement): HtmlNode[] {
  const copy = (node: HtmlNode, room: number): HtmlNode | HtmlNode[] => {
    if (typeof node === "string") return node;
    const { name, attributes } = node;
    const isListing = is(within, "pre") && name === "code" && holds([node], MARKS);
    const inner = isListing ? changedLines(node.children) : node.children;
    // A row is read as a whole, and rows that share a cell cannot be parted.
    const isWhole = name === "tr" || (name === "table" && holds(inner, "[rowspan]"));
    const children = shortened(inner, isWhole ? Infinity : room, node);
    if ((attributes["data-object"] ?? attributes["data-generated"]) !== undefined) return children;
    return { name, attributes: { ...attributes, id: undefined }, children };
  };
  if (context === Infinity || !nodes.some((node) => is(node, STRUCTURE)))
    return nodes.flatMap((node) => copy(node, context));

  const blocks = nodes.filter((node) => contentOf([node]).length > 0);
  const isNeeded = (node: HtmlNode): boolean =>
    !is(node, STRUCTURE) ||
    is(node, HEADINGS) ||
    holds([node], MARKS) ||
    (node === blocks[0] && holds([node], "th")) ||
    (is(node, "dt") && holds(blocks.slice(blocks.indexOf(node) + 1).slice(0, 1), MARKS));
  return stretchesOf(blocks, isNeeded).flatMap((stretch) => {
    const isLong = !isNeeded(stretch[0]!) && wordsOf(stretch).length > context;
    if (isLong) return gapFor(stretch[0] as HtmlElement);
    return stretch.flatMap((node) => {
      // An item keeps its number when those before it are left out.
      const number = is(within, "ol") && is(node, "li") && numberOf(node, blocks, within);
      const numbered = number
        ? { ...node, attributes: { ...node.attributes, value: number } }
        : node;
      return copy(numbered, holds([node], MARKS) ? context : Infinity);
    });
  });
}

function numberOf(item: HtmlElement, items: HtmlNode[], list: HtmlElement): string {
  const earlier = items.slice(0, items.indexOf(item)).filter((each) => !is(each, "[data-removed]"));
  return item.attributes.value ?? `${Number(list.attributes.start ?? 1) + earlier.length}`;
}

function gapFor(first: HtmlElement): HtmlNode {
  const [{ name }, attributes] = [first, { class: "ss-change-gap" }];
  if (!is(first, "tr, tbody, tfoot")) {
    return { name: ["li", "dt", "dd"].includes(name) ? name : "p", attributes, children: [GAP] };
  }
  const cells = contentOf(select([first], "tr")[0]?.children ?? []) as HtmlElement[];
  const width = cells.reduce((sum, cell) => sum + Number(cell.attributes.colspan ?? 1), 0);
  const cell = { name: "td", attributes: { colspan: `${width}` }, children: [GAP] };
  return { name: "tr", attributes, children: [cell] };
}

function changedLines(nodes: readonly HtmlNode[]): HtmlNode[] {
  return nodes.map((node, index) => {
    if (typeof node !== "string") return node;
    const lines = node.split("\n");
    const head = index === 0 ? [] : lines.slice(0, CONTEXT_LINES);
    const tail = index === nodes.length - 1 ? [] : lines.slice(-CONTEXT_LINES - 1);
    return lines.length > head.length + tail.length + 2 ? [...head, GAP, ...tail].join("\n") : node;
  });
}
