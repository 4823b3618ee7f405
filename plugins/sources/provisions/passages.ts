import { contentOf, element, holds, is, print, wordsOf } from "../../model/html.js";
import type { HtmlElement, HtmlNode } from "../../model/html.js";
import { STATEMENTS, type Kind } from "../../model/kinds.js";
import { UNKNOWN_BLOCK } from "../../model/text.js";
import { proseOf, type VerbalForms } from "../../model/verbal-forms.js";
import { isBoilerplate, isTypedAside } from "./boilerplate.js";

/**
 * Gives the HTML that takes the place of a paragraph with a verb, and of the list or formula that it
 * introduces. `holderId` is the id of the list item, cell or box that it opens.
 */
type Take = (nodes: HtmlNode[], kind: Kind, holderId?: string) => string;

const LISTS = "ul, ol, dl";
const HOLDERS = `${LISTS}, li, dd, div, section, table, tbody, tfoot, tr, td, figure.table-figure`;
const ASIDES = `div.note, div.example, div.verse, div.formula, div.proof, div.generated-list,
  div.${UNKNOWN_BLOCK}, ul.bibliography, p.block-title, p.term-admitted, p.term-deprecated, p.term-source`;
const BLOCKS = `${HOLDERS}, p, dt, th, thead, caption, figcaption, colgroup, figure, pre, blockquote, aside, details,
  hr, h1, h2, h3, h4, h5, h6`;
const FULL_STOP = /[.!?。][)"”»]?$/;

/** The HTML of some blocks, with what `take` puts in the place of each provision. */
export function rewritePassages(
  nodes: readonly HtmlNode[],
  forms: VerbalForms,
  take: Take,
  holderId?: string,
): string {
  const blocks = blocksOf(nodes);
  let html = "";
  for (let index = 0; index < blocks.length; index++) {
    const block = blocks[index]!;
    const [first] = block;
    if (is(first, ASIDES) || (is(first, BLOCKS) && !is(first, "p"))) {
      const isHolder = is(first, HOLDERS) && !is(first, ASIDES);
      html += isHolder ? inside(first, forms, take) : print(block);
      continue;
    }
    const words = wordsOf(block);
    const next = blocks[index + 1] ?? [];
    const isPassedOver = isTypedAside(words) || isBoilerplate(words);
    const isJoined = isPassedOver
      ? is(next[0], LISTS) && !FULL_STOP.test(words)
      : words !== "" && introduces(block, next, forms);
    const passage = isJoined ? [...block, ...next] : block;
    const kind = isPassedOver ? undefined : kindOf(passage, forms);
    html += kind ? take(passage, kind, index === 0 ? holderId : undefined) : print(passage);
    if (isJoined) index++;
  }
  return html;
}

function inside(
  { name, attributes, children }: HtmlElement,
  forms: VerbalForms,
  take: Take,
): string {
  return element(name, attributes, rewritePassages(children, forms, take, attributes.id));
}

/** That of the strongest verb. */
function kindOf(nodes: readonly HtmlNode[], forms: VerbalForms): Kind | undefined {
  const prose = proseOf(nodes);
  return STATEMENTS.find((kind) => forms[kind].test(prose));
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
function introduces(lead: HtmlNode[], next: HtmlNode[], forms: VerbalForms): boolean {
  const [block] = next;
  const isOpen = !FULL_STOP.test(wordsOf(lead));
  if (is(block, "div.formula, pre")) return isOpen;
  if (holds(next, "ul.bibliography, [data-object], [data-generated]") || !is(block, LISTS))
    return false;
  if (!kindOf(next, forms)) return true;
  const startsWithVerb = (item: HtmlNode): boolean => {
    const prose = proseOf([item]).replace(/^\W*(?:\w{1,3}[).] )?/, "");
    return STATEMENTS.some((kind) => forms[kind].exec(prose)?.index === 0);
  };
  return isOpen && (kindOf(lead, forms) !== undefined || block.children.some(startsWithVerb));
}
