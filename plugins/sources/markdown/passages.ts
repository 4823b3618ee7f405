import type { Token } from "markdown-it";
import { inkIn, OPAQUE, passageOf, type Block, type Passage } from "../rows/layouts/passage.js";
import { isBlock, type Node } from "./tree.js";

/** The tokens of one block, cell or item, from its opening to its closing. */
export interface Stretch {
  nodes: Node[];
  /** Counted from 0. */
  line: number;
}

const isToken = (node: Node | undefined): node is Token => node !== undefined && !isBlock(node);
const typeOf = ({ nodes: [first] }: Stretch): string => (isToken(first) ? first.type : "");

/** Parts nodes into the stretches that follow one another. */
export function stretchesIn(nodes: Node[], line: number): Stretch[] {
  const stretches: Stretch[] = [];
  let depth = 0;
  for (const node of nodes) {
    if (depth === 0)
      stretches.push({ nodes: [], line: isBlock(node) ? node.line : (node.map?.[0] ?? line) });
    stretches.at(-1)!.nodes.push(node);
    if (isToken(node)) depth = Math.max(0, depth + node.nesting);
  }
  return stretches;
}

const inside = ({ nodes, line }: Stretch): Stretch[] => stretchesIn(nodes.slice(1, -1), line);

/** The words that each of a paragraph's inline tokens stands for. */
function wordsOfEach(tokens: Token[]): string[] {
  return tokens.map((token) => {
    if (token.type === "softbreak") return "\n";
    if (
      token.type === "hardbreak" ||
      (token.type === "html_inline" && /^<br\b/i.test(token.content))
    )
      return "\n\n";
    if (token.type === "link_open")
      return String(token.attrGet("href")).startsWith("#") ? OPAQUE : "";
    if (token.type === "image" || token.type === "labelled_anchor") return OPAQUE;
    return token.type === "text" || token.type === "code_inline" ? token.content : "";
  });
}

const HOLDS_WORDS = /^(?:paragraph|t[hd]|list_item|d[td])_open$/;

/** The inline token with which a stretch starts, if it starts with words. */
function openingWords(stretch: Stretch): Token | undefined {
  const found = stretch.nodes.find((node) => !isToken(node) || !HOLDS_WORDS.test(node.type));
  return isToken(found) && found.type === "inline" ? found : undefined;
}

function passageAt(stretch: Stretch): Passage<Stretch> {
  const first = openingWords(stretch);
  const others = stretch.nodes.filter(isToken).filter((token) => token !== first && token.content);
  const rest =
    others.length > 0 || !first
      ? `\n\n${OPAQUE}${others.map(({ content }) => content).join(" ")}`
      : "";
  const tokens = (first?.children ?? []).filter(({ type, content }) => type !== "text" || content);
  const words = wordsOfEach(tokens);
  const bold =
    tokens[0]?.type === "strong_open" ? tokens.findIndex(({ type }) => type === "strong_close") : 0;
  return passageOf(stretch, words.join("") + rest, words.slice(0, bold).join("").length);
}

/** The nodes that are left of a passage, as blocks. */
export function restOf({ source, skip }: Passage<Stretch>): Node[] {
  const first = openingWords(source);
  if (first && skip > 0) first.children = withoutWords(first.children!, skip);
  const type = typeOf(source);
  const nodes =
    HOLDS_WORDS.test(type) && type !== "paragraph_open" ? source.nodes.slice(1, -1) : source.nodes;
  const mark = (nesting: 1 | -1): Token =>
    ({
      type: `paragraph_${nesting > 0 ? "open" : "close"}`,
      tag: "p",
      nesting,
      block: true,
      attrs: null,
    }) as Token;
  if (!first) return nodes;
  // A cell has no paragraph, and that of a tight list is hidden.
  const after = nodes.slice(nodes[0] === first ? 1 : 3);
  return first.children!.some(({ type, content }) => content || type === "image")
    ? [mark(1), first, mark(-1), ...after]
    : after;
}

function withoutWords(tokens: Token[], skip: number): Token[] {
  const words = wordsOfEach(tokens);
  const open: Token[] = [];
  const kept: Token[] = [];
  for (const [index, token] of tokens.entries()) {
    const ink = inkIn(words[index]!);
    if (ink > skip) {
      if (token.type === "text")
        token.content = token.content.replace(new RegExp(`^(?:\\s*\\S){${skip}}\\s*`), "");
      return [...kept, ...open, ...tokens.slice(index)];
    }
    skip -= ink;
    if (token.nesting > 0) open.push(token);
    else if (token.nesting < 0) open.pop();
    else if (token.type === "ready_html" || (token.type === "html_inline" && !words[index]))
      kept.push(token);
  }
  return kept;
}

/** Describes a block to the finder of layouts. */
export function blockOf(stretch: Stretch): Block<Stretch> {
  const block: Block<Stretch> = { shape: "other", whole: passageAt(stretch), rows: [] };
  if (stretch.nodes.some(isBlock)) return { ...block, shape: "object" };
  switch (typeOf(stretch)) {
    case "paragraph_open":
      return { ...block, shape: "paragraph" };
    case "table_open":
      return { ...block, shape: "table", rows: inside(stretch).flatMap(inside).map(cellsOf) };
    case "bullet_list_open":
    case "ordered_list_open":
      return { ...block, shape: "list", rows: inside(stretch).map((item) => [passageAt(item)]) };
    case "blockquote_open":
      return { ...block, shape: "box", content: inside(stretch).map(blockOf) };
    default:
      return block;
  }
}

/** No cell can span others, so a row with only its first cell filled stands for one that does. */
function cellsOf(row: Stretch): Passage<Stretch>[] {
  const cells = inside(row).map(passageAt);
  return cells.slice(1).every(({ words }) => words === "") ? cells.slice(0, 1) : cells;
}
