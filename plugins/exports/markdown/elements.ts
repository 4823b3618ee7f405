import {
  closeTag,
  escapeHtml,
  openTag,
  unescapeHtml,
  type HtmlElement,
  type HtmlNode,
} from "../../model/html.js";

const BLOCKS = new Set(
  `aside blockquote caption col colgroup dd details div dl dt figcaption figure h1 h2 h3 h4 h5 h6 hr
  li ol p pre section summary table tbody td tfoot th thead tr ul`.split(/\s+/),
);

export function isBlock(node: HtmlNode | undefined): boolean {
  return typeof node === "object" && BLOCKS.has(node.name);
}

export function hasOnly({ attributes }: HtmlElement, ...allowed: string[]): boolean {
  for (const name in attributes) if (!allowed.includes(name)) return false;
  return true;
}

/** The text of an element that holds nothing else. */
export function soleText({ children }: HtmlElement): string | undefined {
  return children.every((node) => typeof node === "string")
    ? unescapeHtml(children.join(""))
    : undefined;
}

/** On one line, because a blank line ends raw HTML in Markdown. */
export function tagOf({ name, attributes }: HtmlElement): string {
  return openTag(name, attributes).replaceAll("\n", "&#10;");
}

export function htmlOf(node: HtmlNode): string {
  if (typeof node === "string") return escapeHtml(unescapeHtml(node));
  return tagOf(node) + node.children.map(htmlOf).join("") + closeTag(node.name);
}
