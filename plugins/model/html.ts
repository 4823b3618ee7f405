import { decodeHTML } from "entities/decode";
import { formulaWords } from "./formula-words.js";
import { compile } from "./html-selector.js";
import { parse, type Attributes, type HtmlElement, type HtmlNode } from "./html-tree.js";
import { nameList } from "./lists.js";

export { parse, type Attributes, type HtmlElement, type HtmlNode };

/** Sanitised HTML, or HTML that our own code made, or nodes of its tree. */
export type Html = string | readonly HtmlNode[];

const ESCAPES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };
export const VOID_ELEMENTS = "br, col, hr, img, wbr";
const VOID = new Set(VOID_ELEMENTS.split(", "));
const INLINE = new Set(
  nameList(
    "a abbr b bdi cite code del dfn em i ins kbd mark q s samp small span strong sub sup time u var",
  ),
);

export function escapeHtml(text: string): string {
  return /[&<>"]/.test(text) ? text.replace(/[&<>"]/g, (character) => ESCAPES[character]!) : text;
}

export function unescapeHtml(text: string): string {
  return text.includes("&") ? decodeHTML(text) : text;
}

export function openTag(name: string, attributes: Attributes = {}): string {
  let tag = `<${name}`;
  for (const key in attributes) {
    if (attributes[key] !== undefined) tag += ` ${key}="${escapeHtml(attributes[key])}"`;
  }
  return `${tag}>`;
}

export const closeTag = (name: string): string => (VOID.has(name) ? "" : `</${name}>`);

/** `content` is HTML; the attributes are escaped. */
export function element(name: string, attributes: Attributes, content: string): string {
  // A parser drops a line end that follows this tag.
  const spare = name === "pre" && content.startsWith("\n") ? "\n" : "";
  return openTag(name, attributes) + spare + content + closeTag(name);
}

export function print(html: Html): string {
  return typeof html === "string" ? html : rewriteNodes(html, () => undefined);
}

const nodesOf = (html: Html): readonly HtmlNode[] =>
  typeof html === "string" ? parse(html) : html;

const lacks = (html: Html, selector: string): html is string & {} =>
  typeof html === "string" && !compile(selector).mayMatch(html);

export function is(node: HtmlNode | undefined, selector: string): node is HtmlElement & {} {
  return typeof node === "object" && compile(selector).matches(node);
}

/** The elements that match, in order. It does not look inside those that match `outside`. */
export function select(html: Html, selector: string, outside?: string): HtmlElement[] {
  if (lacks(html, selector)) return [];
  const found: HtmlElement[] = [];
  const { matches } = compile(selector);
  const visit = (node: HtmlNode): void => {
    if (typeof node === "string") return;
    if (matches(node)) found.push(node);
    if (!outside || !is(node, outside)) node.children.forEach(visit);
  };
  nodesOf(html).forEach(visit);
  return found;
}

export function holds(html: Html, selector: string): boolean {
  const { mayMatch, namesOnly } = compile(selector);
  return namesOnly && typeof html === "string" ? mayMatch(html) : select(html, selector).length > 0;
}

/** The nodes at the top, without the white space between them. */
export function contentOf(html: Html): HtmlNode[] {
  return nodesOf(html).filter((node) => typeof node !== "string" || /[^ \t\n]/.test(node));
}

/** What a text holds that is one paragraph, with no attributes. */
export function paragraphOf(html: Html): readonly HtmlNode[] | undefined {
  const [only, more] = contentOf(html);
  const isBare = is(only, "p") && Object.keys(only.attributes).length === 0;
  return isBare && !more ? only.children : undefined;
}

/** The tag that some HTML starts with, and the rest. It serves while a text is being put together. */
export function splitOpening(html: string): [first: HtmlElement | undefined, rest: string] {
  const end = html.startsWith("<") ? html.indexOf(">") + 1 : 0;
  const [first] = parse(html.slice(0, end));
  return typeof first === "object" ? [first, html.slice(end)] : [undefined, html];
}

/** Likewise: a text without the paragraph around it, unless that holds one of `blocks`. */
export function outOfParagraph(html: string, blocks: string): string {
  const inner = /^<p>([^]*)<\/p>\s*$/.exec(html)?.[1];
  return inner === undefined || holds(inner, blocks) ? html : inner;
}

/**
 * What becomes of an element: HTML takes its place, attributes take the place of its own, and
 * `undefined` keeps it. `content` gives what it holds, rewritten in turn.
 */
export type Change = (node: HtmlElement, content: () => string) => string | Attributes | undefined;

/** Changes the elements that match, in order, each before those that it holds. */
export function rewrite(html: Html, selector: string, change: Change): string {
  if (lacks(html, selector)) return html;
  const { matches } = compile(selector);
  return rewriteNodes(nodesOf(html), (node, content) =>
    matches(node) ? change(node, content) : undefined,
  );
}

function rewriteNodes(nodes: readonly HtmlNode[], change: Change): string {
  let html = "";
  for (const node of nodes) {
    if (typeof node === "string") html += node;
    else {
      const content = (): string => rewriteNodes(node.children, change);
      const changed = change(node, content) ?? node.attributes;
      html += typeof changed === "string" ? changed : element(node.name, changed, content());
    }
  }
  return html;
}

/** Takes out the tags of the elements that match, and keeps what they hold. */
export function unwrap(html: Html, selector: string): string {
  return rewrite(html, selector, (_, content) => content());
}

/** For a copy of a text, whose anchors stay with the original. */
export function withoutIds(html: Html): string {
  return rewrite(html, "[id]", ({ attributes }) => ({ ...attributes, id: undefined }));
}

/**
 * A tree with `onMatch` of each element that matches, and `onText` of the plain text outside them.
 * Unlike `rewrite` it prints nothing, so the next step needs no parse.
 */
export function replace(
  html: Html,
  selector: string,
  onMatch: (node: HtmlElement) => HtmlNode,
  onText?: (text: string) => string,
): Html {
  if (!onText && lacks(html, selector)) return html;
  const { matches } = compile(selector);
  const visit = (node: HtmlNode): HtmlNode => {
    if (typeof node === "string") return onText ? onText(unescapeHtml(node)) : node;
    return matches(node) ? onMatch(node) : { ...node, children: node.children.map(visit) };
  };
  return nodesOf(html).map(visit);
}

/** Leaves out the elements that match, with all that they hold. `standIn` is HTML. */
export function without(html: Html, selector: string, standIn = ""): Html {
  return replace(html, selector, () => standIn);
}

/** The words on one line. An empty link gives its target. */
export function wordsOf(html: Html): string {
  return flat(spoken(nodesOf(html)));
}

/** The words of each line that has any. A line ends with each element that matches `ends`. */
export function linesOf(html: Html, ends: string): string[] {
  return spoken(nodesOf(html), ends).split("\0").map(flat).filter(Boolean);
}

function spoken(nodes: readonly HtmlNode[], ends?: string): string {
  let text = "";
  for (const node of nodes) {
    if (typeof node === "string") text += unescapeHtml(node);
    else if (node.name === "math") text += formulaWords(node, unescapeHtml);
    else if (node.name === "a" && node.children.length === 0) text += node.attributes.href ?? "";
    else {
      const gap = INLINE.has(node.name) ? "" : " ";
      text += gap + spoken(node.children, ends) + (ends && is(node, ends) ? "\0" : gap);
    }
  }
  return text;
}

function flat(text: string): string {
  // Three quick searches beat one slow one.
  const line = text.trim().replaceAll("\n", " ");
  return line.includes("  ") || /[^ -~]/.test(line) ? line.replace(/\s+/g, " ") : line;
}
