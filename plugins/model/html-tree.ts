import { decodeHTMLAttribute } from "entities/decode";
import { defaultTreeAdapter, parseFragment, type DefaultTreeAdapterTypes } from "parse5";
import { parse as parseDocument } from "parse5";
import { LimitPassed, type Position } from "./finding.js";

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

// Most fields of most objects are no more than this, and the parser would take most of their time.
const SIMPLE_PARAGRAPH = /^<p>[^<\r\0]+(?:<code>[^<\r\0]+<\/code>[^<\r\0]+){0,20}<\/p>$/;

const REMEMBERED_CHARACTERS = 4_000_000;
const trees = new Map<string, readonly HtmlNode[]>();
let remembered = 0;

/** The tree that a browser makes of some HTML. It is shared by all who ask for the same text. */
export function parse(html: string, at?: Position): readonly HtmlNode[] {
  if (!html.includes("<")) return html ? [html] : [];
  return simpleTree(html) ?? trees.get(html) ?? remember(html, parseAnew(html, at));
}

export function simpleTree(html: string): HtmlNode[] | undefined {
  if (!/[<\r\0]/.test(html)) return html ? [html] : [];
  if (!SIMPLE_PARAGRAPH.test(html)) return undefined;
  const children = html
    .slice(3, -4)
    .split(/<\/?code>/)
    .map((text, index) => (index % 2 ? { name: "code", attributes: {}, children: [text] } : text));
  return [{ name: "p", attributes: {}, children }];
}

/** Every page and export asks for the tree of a text again. */
export function remember(html: string, nodes: readonly HtmlNode[]): readonly HtmlNode[] {
  if ((remembered += html.length) > REMEMBERED_CHARACTERS) {
    trees.clear();
    remembered = html.length;
  }
  trees.set(html, nodes);
  return nodes;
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
