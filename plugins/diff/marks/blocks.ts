import { contentOf, element, is, parse } from "../../model/html.js";
import type { HtmlElement, HtmlNode } from "../../model/html.js";
import { BLOCK } from "../comparable-text-reader.js";
import type { Renaming } from "../comparable-text.js";
import { BY_WORDS, isSame, pairUp, stretchesOf, type Match, type Worded } from "../pair-up.js";
import { wordedBy, type ShownText } from "../shown-texts.js";
import { inert, kept, mark } from "./mark.js";
import { markInline } from "./words.js";

export const STRUCTURE = `${BLOCK}, dl, thead, tbody, tfoot, colgroup, col, td, th, details, summary, hr`;

/** A text of a field. Without `index` it is gone, and else that is its place in the new revision. */
export interface MarkedText extends ShownText {
  index?: number;
  /** Set if it is not `label`. */
  formerLabel?: string;
}

/** A block, or the words between two blocks. */
interface Unit extends Worded {
  block?: HtmlElement;
  nodes: HtmlNode[];
}

/**
 * The texts of one field in the new revision, with `ins` and `del` in their own structure. Taking
 * out the marks and all that has `data-removed` gives the new revision again.
 */
export function markTexts(olds: ShownText[], news: ShownText[], rename: Renaming): MarkedText[] {
  const itemsOf = (texts: ShownText[], renaming?: Renaming) =>
    texts.map(({ label, html }, index) => {
      const nodes = parse(html);
      return { label, index, nodes, ...wordedBy(nodes, renaming) };
    });
  const [before, after] = [itemsOf(olds, rename), itemsOf(news)];
  const matches: Match<(typeof after)[number]>[] = [
    ...BY_WORDS,
    (old, current, isEven) => isEven || old.label === current.label,
  ];
  return pairUp(before, after, matches).map(({ old, current }) => {
    if (!current) return { label: old!.label, html: wholly("del", inert(old!.nodes)) };
    const { label, index, nodes } = current;
    if (!old) return { label, index, html: wholly("ins", nodes) };
    const html = isSame(old, current) ? kept(nodes) : markContent(old.nodes, nodes, rename);
    return { label, index, html, formerLabel: old.label === label ? undefined : old.label };
  });
}

const sortOf = ({ block }: Unit): string => block?.name ?? "p";

const MATCHES: Match<Unit>[] = [
  isSame,
  ...BY_WORDS.slice(1).map(
    (match): Match<Unit> =>
      (old, current, isEven) =>
        sortOf(old) === sortOf(current) && match(old, current, isEven),
  ),
  // Rows and paragraphs abound, so that two stand at one place tells little.
  (old, current, isEven) =>
    sortOf(old) === sortOf(current) && (isEven || !/^(?:p|li|tr|dt|dd)$/.test(sortOf(old))),
];

function markContent(
  olds: readonly HtmlNode[],
  news: readonly HtmlNode[],
  rename: Renaming,
  within?: HtmlElement,
): string {
  if (is(within, "pre")) {
    const [old, code] = [listingIn(olds), listingIn(news)];
    const html = markInline(old?.children ?? olds, code?.children ?? news, rename, within);
    return code ? element("code", code.attributes, html) : html;
  }
  if (![...olds, ...news].some((node) => is(node, STRUCTURE)))
    return markInline(olds, news, rename, within);

  const isRow = is(within, "tr");
  const before = unitsOf(olds, rename).filter(({ key, block }) => key || (isRow && block));
  const after = unitsOf(news).filter(({ nodes }) => contentOf(nodes).length > 0);
  const byPlace = isRow && before.length === after.length;
  return pairUp(before, after, byPlace ? [() => true] : MATCHES)
    .map(({ old, current }) => {
      if (!current) return wholly("del", inert(old!.nodes));
      if (!old) return wholly("ins", current.nodes);
      if (isSame(old, current)) return kept(current.nodes);
      const [from, { block, nodes }] = [old.block?.children ?? old.nodes, current];
      const html = markContent(from, block?.children ?? nodes, rename, block);
      return block ? element(block.name, block.attributes, html) : html;
    })
    .join("\n");
}

function listingIn(nodes: readonly HtmlNode[]): HtmlElement | undefined {
  const [only, more] = contentOf(nodes);
  return is(only, "code") && !more ? only : undefined;
}

function unitsOf(nodes: readonly HtmlNode[], rename?: Renaming): Unit[] {
  return stretchesOf(nodes, (node) => is(node, STRUCTURE)).map((own) => ({
    block: is(own[0], STRUCTURE) ? own[0] : undefined,
    nodes: own,
    ...wordedBy(own, rename),
  }));
}

/** A row or an item cannot stand in a mark, so the marks go around the words in it. */
function wholly(name: "ins" | "del", nodes: readonly HtmlNode[], isTop = true): string {
  return unitsOf(nodes)
    .map(({ block, nodes: own }) => {
      if (!block) return markUnlessEmpty(name, own);
      const code = is(block, "pre") && listingIn(block.children);
      const html = code
        ? element("code", code.attributes, markUnlessEmpty(name, code.children))
        : wholly(name, block.children, false);
      const removed = isTop && name === "del" ? "" : undefined;
      return element(block.name, { ...block.attributes, "data-removed": removed }, html);
    })
    .join("");
}

function markUnlessEmpty(name: "ins" | "del", nodes: readonly HtmlNode[]): string {
  return contentOf(nodes).length > 0 ? mark(name, kept(nodes)) : kept(nodes);
}
