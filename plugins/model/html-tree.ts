import { decodeHTMLAttribute } from "entities/decode";
import { defaultTreeAdapter, parseFragment, type DefaultTreeAdapterTypes } from "parse5";
import { parse as parseDocument } from "parse5";
import { LimitPassed, type Position } from "./finding.js";
import { Recent } from "./recent.js";

/** The values are plain text. One that is undefined is not written. */
export type Attributes = Record<string, string | undefined>;

export interface HtmlElement {
  readonly name: string;
  readonly attributes: Readonly<Attributes>;
  readonly children: readonly HtmlNode[];
}

/** A string is HTML: text with its character references as they were written. */
export type HtmlNode = HtmlElement | string;

/** For one text. A reader makes several levels of HTML for each level of its source. */
export const HTML_LIMITS = { nesting: 400, elements: 400_000 } as const;

// Most fields and lines hold no more than a few of these, and the parser would take most of their time.
const WORDS = String.raw`[^<\r\0]*`;
const ATTRIBUTES = String.raw`(?: [a-z-]+="[^"<>\0-\x1f\x7f-\uffff]*"){0,8}`;
const INLINE = new RegExp(`<(a|code|em|strong)(${ATTRIBUTES})>(${WORDS})</\\1>`);
const SIMPLE_LINE = new RegExp(`^${WORDS}(?:${INLINE.source}${WORDS}){0,20}$`);

/** Every page and export asks for the tree of a text again. */
export const trees = new Recent<readonly HtmlNode[]>(3_000_000);

/** The tree that a browser makes of some HTML. It is shared by all who ask for the same text. */
export function parse(html: string, at?: Position): readonly HtmlNode[] {
  if (!html.includes("<")) return html ? [html] : [];
  const known = trees.get(html);
  if (known) return known;
  const simple = simpleTree(html);
  // With no attribute it is made as quickly as it is found.
  return simple && !html.includes("=") ? simple : trees.set(html, simple ?? parseAnew(html, at));
}

/** The tree of a line or a paragraph in which no element holds another. */
export function simpleTree(html: string): HtmlNode[] | undefined {
  const isParagraph = html.startsWith("<p>") && html.endsWith("</p>");
  const line = isParagraph ? html.slice(3, -4) : html;
  if (!SIMPLE_LINE.test(line)) return undefined;
  const pieces = line.split(INLINE);
  const children: HtmlNode[] = [];
  for (let index = 0; index < pieces.length; index += 4) {
    if (pieces[index]) children.push(pieces[index]!);
    const [name, written, words] = [pieces[index + 1], pieces[index + 2], pieces[index + 3]];
    if (!name) break;
    const attributes: Attributes = {};
    for (const [, key, value] of written ? written.matchAll(/ (.+?)="(.*?)"/g) : [])
      if (!Object.hasOwn(attributes, key!)) attributes[key!] = decodeHTMLAttribute(value!);
    children.push({ name, attributes, children: words ? [words] : [] });
  }
  return isParagraph ? [{ name: "p", attributes: {}, children }] : children;
}

/** Past a limit it throws. A text with no `at` has passed before, and may have grown since. */
export function parseAnew(html: string, at?: Position): HtmlNode[] {
  let [depth, elements] = at ? [0, 0] : [-HTML_LIMITS.nesting, -HTML_LIMITS.elements];
  // The parser opens each unclosed <b> or <a> again in every later paragraph.
  let room = 4 * html.length + 100_000;
  const limits: Partial<typeof defaultTreeAdapter> = {
    createElement(...element) {
      if (++elements <= HTML_LIMITS.elements) return defaultTreeAdapter.createElement(...element);
      const message = `The text has more than the limit of ${HTML_LIMITS.elements} HTML elements.`;
      throw new LimitPassed(message, at);
    },
    onItemPush({ attrs }) {
      room -= attrs.reduce((size, { value }) => size + value.length, 3);
      if (++depth > HTML_LIMITS.nesting) {
        const message = `The HTML nests deeper than the limit of ${HTML_LIMITS.nesting} levels.`;
        throw new LimitPassed(message, at);
      }
      if (room < 0) throw new LimitPassed("The HTML leaves too many tags unclosed.", at);
    },
    onItemPop: () => void depth--,
  };
  // A copy by spread would have a new shape each time, which halves the speed of the parser.
  const treeAdapter = Object.assign(Object.create(defaultTreeAdapter), limits);
  // With each "&" escaped, the parser hands text back as written, so printing does not respell it.
  return childrenOf(parseFragment(html.replaceAll("&", "&amp;"), { treeAdapter }));
}

/** The tree of a finished page, from its `html` element. */
export function parsePage(page: string): HtmlNode[] {
  return childrenOf(parseDocument(page.replaceAll("&", "&amp;")));
}

function childrenOf({ childNodes }: DefaultTreeAdapterTypes.ParentNode): HtmlNode[] {
  const children: HtmlNode[] = [];
  for (const node of childNodes) {
    if ("value" in node) children.push(node.value);
    if (!("tagName" in node)) continue;
    const attributes: Attributes = {};
    for (const { name, value } of node.attrs) attributes[name] = decodeHTMLAttribute(value);
    children.push({ name: node.tagName, attributes, children: childrenOf(node) });
  }
  return children;
}

export interface StartTag extends Omit<HtmlElement, "children"> {
  start: number;
  end: number;
}

/** The start tags of a finished page, in the order in which they are written. */
export function startTagsOf(page: string): StartTag[] {
  const tags = new Map<number, StartTag>();
  const visit = (node: DefaultTreeAdapterTypes.ChildNode): void => {
    if (!("tagName" in node)) return;
    const { startOffset: start, endOffset: end } = node.sourceCodeLocation?.startTag ?? {};
    if (start !== undefined && end !== undefined) {
      const attributes = Object.fromEntries(node.attrs.map(({ name, value }) => [name, value]));
      tags.set(start, { name: node.tagName, attributes, start, end });
    }
    ("content" in node ? node.content : node).childNodes.forEach(visit);
  };
  const settings = { sourceCodeLocationInfo: true, scriptingEnabled: false };
  parseDocument(page, settings).childNodes.forEach(visit);
  return [...tags.values()].sort((one, other) => one.start - other.start);
}
