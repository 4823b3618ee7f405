import {
  closeTag,
  contentOf,
  unescapeHtml,
  type HtmlElement,
  type HtmlNode,
} from "../../model/html.js";
import { hasOnly, soleText, tagOf } from "./elements.js";

export interface InlineContext {
  /** The mark `[^1]` for a link to a footnote; undefined for any other link. */
  noteMark(href: string | undefined): string | undefined;
}

// Only what would be taken as markup is escaped, so that the text stays easy to read.
const SPECIAL =
  /[\\`*]|_(?![\p{L}\d])|(?<![\p{L}\d])_|<(?![\s=])|&(?=#?\w+;)|~(?=~)|(?<=~)~|\](?=[([:{])|\[(?=\^)|(?<=\^)\[/gu;
const MAYBE_SPECIAL = /[\\`*_<&~[\]]/;

export function escapeText(text: string, inLink = false): string {
  const spaced =
    /[\t\n\r]/.test(text) || text.includes("  ")
      ? text.replace(/[ \t\n\r]+/g, (space) => (space.includes("\n") ? "\n" : " "))
      : text;
  if (!MAYBE_SPECIAL.test(spaced)) return spaced;
  const escaped = spaced.replace(SPECIAL, "\\$&");
  return inLink ? escaped.replace(/\\.|[[\]]/g, (mark) => (mark[1] ? mark : `\\${mark}`)) : escaped;
}

// Also what the reader would report as a mistyped heading or block.
const BLOCK_START = /^(?=##|>|[-+:~#](?:\s|$)|::|==+ |[-=|: ]+$)|(?<=^\d{1,9})(?=[.)](?:\s|$))/gm;

/** Inline Markdown made fit to stand as a paragraph. */
export function asParagraph(markdown: string): string {
  const trimmed = markdown.trim();
  if (/^\p{L}/u.test(trimmed) && !trimmed.includes("\n")) return trimmed;
  return (
    trimmed
      .replace(/ ?\n[ \n]*/g, "\n")
      // A tag that is alone on the first line would start a block of raw HTML.
      .replace(/^(<[^<>]*>)\n/, "$1 ")
      .replace(BLOCK_START, "\\")
  );
}

export function oneLine(markdown: string): string {
  return markdown.replace(/ ?\n[ \n]*/g, " ").trim();
}

export function inline(nodes: readonly HtmlNode[], context: InlineContext, inLink = false): string {
  const pieces: string[] = [];
  nodes.forEach((node, index) => {
    const before = pieces.at(-1) ?? "";
    if (typeof node === "string") {
      const text = escapeText(unescapeHtml(node), inLink);
      pieces.push(/\[\^\d+\]$/.test(before) ? text.replace(/^[(:{]/, "\\$&") : text);
      return;
    }
    const after = nodes[index + 1];
    const markdown =
      native(node, context, inLink, before, typeof after === "string" ? unescapeHtml(after) : "") ??
      tagOf(node) + inline(node.children, context, inLink) + closeTag(node.name);
    if (markdown.startsWith("[") && /[!^]$/.test(before)) {
      pieces[pieces.length - 1] = `${before.slice(0, -1)}\\${before.at(-1)}`;
    }
    pieces.push(markdown);
  });
  return pieces.join("");
}

/** Markdown's own form of an element, where it has one that is sure to be read back. */
function native(
  node: HtmlElement,
  context: InlineContext,
  inLink: boolean,
  before: string,
  after: string,
): string | undefined {
  const { name, attributes } = node;
  if ((name === "em" || name === "strong") && hasOnly(node)) {
    const inner = inline(node.children, context, inLink);
    // A spreadsheet takes one star inside a word as it stands.
    const isInWord = name === "em" && /[a-z\d]/i.test(before.slice(-1) + after.slice(0, 1));
    if (isInWord || !canEmphasise(inner, before, after)) return `<${name}>${inner}</${name}>`;
    return name === "em" ? `*${inner}*` : `**${inner}**`;
  }
  if (name === "code" && hasOnly(node) && !before.endsWith("`")) return codeSpan(soleText(node));
  // Markdown names its footnotes anew, so only a mark can lead to one.
  const mark = name === "a" && context.noteMark(attributes.href);
  if (mark) return inline(node.children, context, inLink).replace(/[!^]$/, "\\$&") + mark;
  if (name === "a" && attributes.href && hasOnly(node, "href") && !inLink) {
    return link(attributes.href, inline(node.children, context, true), soleText(node));
  }
  if (name === "img" && attributes.src && hasOnly(node, "src", "alt")) {
    const { alt = "" } = attributes;
    return escapeText(alt, true) === alt ? `![${alt}](${destination(attributes.src)})` : undefined;
  }
  if (name === "sup" && attributes.class === "footnote") {
    const [only, more] = contentOf(node.children);
    return typeof only === "object" && !more ? context.noteMark(only.attributes.href) : undefined;
  }
  if (name === "span" && attributes.id && hasOnly(node, "id", "data-label") && !inLink) {
    const label = attributes["data-label"];
    return label === soleText(node) ? labelledAnchor(label, attributes.id) : undefined;
  }
  return undefined;
}

function canEmphasise(inner: string, before: string, after: string): boolean {
  if (/^\s|\s$|\*|^$/.test(inner) || before.endsWith("*")) return false;
  const opens = /^[\p{L}\d]/u.test(inner) || /(?:^|[\s\p{P}])$/u.test(before.slice(-1));
  return opens && (/[\p{L}\d]$/u.test(inner.slice(-2)) || /^(?:$|[\s\p{P}])/u.test(after));
}

function codeSpan(text: string | undefined): string | undefined {
  if (!text?.trim()) return undefined;
  const code = text.replace(/\s*\n\s*/g, " ");
  const fence = backticksAround(code, 1);
  const padding = /^`|`$|^ .* $/.test(code) ? " " : "";
  return fence + padding + code + padding + fence;
}

/** A run of backticks that is longer than any in the code. */
export function backticksAround(code: string, least: number): string {
  const runs = code.match(/`+/g) ?? [];
  return "`".repeat(runs.reduce((most, run) => Math.max(most, run.length + 1), least));
}

function link(href: string, words: string, text: string | undefined): string {
  const isBare = text === href && /^https?:\/\/[^\s<>%]+$/.test(href) && !href.includes("xn--");
  return isBare ? `<${href}>` : `[${words.replace(/^\^/, "\\^")}](${destination(href)})`;
}

export function destination(url: string): string {
  const escaped = url.replace(/[\\<>]|&(?=#?\w+;)/g, "\\$&").replaceAll("\n", "%0A");
  return /[\s()]/.test(url) ? `<${escaped}>` : escaped;
}

export function labelledAnchor(label: string | undefined, id: string): string | undefined {
  const fits = label && /^(?!\^)(?:[^[\]\n]|\[[^[\]\n]*\]){1,200}$/.test(label);
  return fits && !/[\s{}]/.test(id) ? `[${label}]{#${id}}` : undefined;
}
