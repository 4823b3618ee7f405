import { contentOf, element, holds, is, print, wordsOf } from "../../model/html.js";
import type { HtmlElement, HtmlNode } from "../../model/html.js";
import { UNKNOWN_BLOCK } from "../../model/text.js";
import { isBoilerplate, isTypedAside } from "./boilerplate.js";

/** A paragraph, with the list or formula that it introduces. */
export interface Passage {
  nodes: HtmlNode[];
  /** The id of the list item, cell or box that it opens. */
  holderId?: string;
}

export interface PassageReader {
  hasVerb(nodes: readonly HtmlNode[]): boolean;
  startsWithVerb(nodes: readonly HtmlNode[]): boolean;
  /** Gives the HTML that takes the place of a passage that has a verb. */
  take(passage: Passage): string;
}

const LISTS = "ul, ol, dl";
const HOLDERS = `${LISTS}, li, dd, div, section, table, tbody, tfoot, tr, td, figure.table-figure`;
const ASIDES = `div.note, div.example, div.verse, div.formula, div.proof, div.generated-list,
  div.${UNKNOWN_BLOCK}, ul.bibliography, p.block-title, p.term-admitted, p.term-deprecated, p.term-source`;
const BLOCKS = `${HOLDERS}, p, dt, th, thead, caption, figcaption, colgroup, figure, pre, blockquote, aside, details,
  hr, h1, h2, h3, h4, h5, h6`;
const FULL_STOP = /[.!?。][)"”»]?$/;

/** The HTML of some blocks, with what `reader` puts in the place of each provision. */
export function rewritePassages(
  nodes: readonly HtmlNode[],
  reader: PassageReader,
  holderId?: string,
): string {
  const blocks = blocksOf(nodes);
  let html = "";
  for (let index = 0; index < blocks.length; index++) {
    const block = blocks[index]!;
    const [first] = block;
    if (is(first, ASIDES) || (is(first, BLOCKS) && !is(first, "p"))) {
      html += is(first, HOLDERS) && !is(first, ASIDES) ? inside(first, reader) : print(block);
      continue;
    }
    const words = wordsOf(block);
    const next = blocks[index + 1] ?? [];
    const isPassedOver = isTypedAside(words) || isBoilerplate(words);
    const isJoined = isPassedOver
      ? is(next[0], LISTS) && !FULL_STOP.test(words)
      : words !== "" && introduces(block, next, reader);
    const passage = isJoined ? [...block, ...next] : block;
    const isTaken = !isPassedOver && reader.hasVerb(passage);
    html += isTaken
      ? reader.take({ nodes: passage, holderId: index === 0 ? holderId : undefined })
      : print(passage);
    if (isJoined) index++;
  }
  return html;
}

function inside({ name, attributes, children }: HtmlElement, reader: PassageReader): string {
  return element(name, attributes, rewritePassages(children, reader, attributes.id));
}

/** Each block with the white space after it. What stands between blocks counts as a paragraph. */
function blocksOf(nodes: readonly HtmlNode[]): HtmlNode[][] {
  const blocks: HtmlNode[][] = [];
  for (const node of nodes.map(unwrapped)) {
    const last = blocks.at(-1);
    const isSpace = typeof node === "string" && node.trim() === "";
    if (last && (isSpace || (!is(node, BLOCKS) && !is(last[0], BLOCKS)))) last.push(node);
    else blocks.push([node]);
  }
  return blocks;
}

/** A paragraph or list that stands in a `div` only for the sake of its anchor. */
function unwrapped(node: HtmlNode): HtmlNode {
  if (!is(node, "div[id]") || node.attributes.class) return node;
  const [only, more] = contentOf(node.children);
  if (more || !is(only, `p, ${LISTS}`) || only.attributes.id) return node;
  return { ...only, attributes: { ...only.attributes, ...node.attributes } };
}

/** Items with verbs of their own are provisions each, unless they finish the sentence of their lead. */
function introduces(lead: HtmlNode[], next: HtmlNode[], reader: PassageReader): boolean {
  const [block] = next;
  const isOpen = !FULL_STOP.test(wordsOf(lead));
  if (is(block, "div.formula, pre")) return isOpen;
  if (holds(next, "ul.bibliography, [data-object], [data-generated]") || !is(block, LISTS))
    return false;
  if (!reader.hasVerb(next)) return true;
  return (
    isOpen && (reader.hasVerb(lead) || block.children.some((item) => reader.startsWithVerb([item])))
  );
}
