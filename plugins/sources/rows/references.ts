import type { Position } from "../../model/finding.js";
import { escapeHtml, is, parse, print, rewrite, select } from "../../model/html.js";
import { holds, wordsOf, type HtmlElement, type HtmlNode } from "../../model/html.js";
import { looksLikeIdentifier } from "../../model/identifiers.js";
import type { Reference } from "../../model/object.js";
import { ASSET_SCHEME, joinTexts, type RichText } from "../../model/text.js";
import type { SourceFiles } from "../files.js";
import { identifiersIn } from "../identifier-lists.js";

const BREAKS = "p, br, div, ul, ol, li, dl, dt, dd";
const NOTHING = /^(?:n\/a|none|[—–-])\.?$/i;
// A link stands in the words of a value as its index, between two private characters.
const LINK_MARK = /\uE000(\d+)\uE001/;

/** The HTML of each value in a field: values are parted by lines, list items and semicolons. */
export function valuesIn(html: string): string[] {
  const values = [""];
  const add = (node: HtmlNode): void => {
    if (typeof node === "string") {
      const [first, ...others] = node.split(/(?<!&#?\w{1,8});/);
      values[values.length - 1] += first!;
      for (const other of others) values.push(other);
    } else if (is(node, BREAKS)) {
      values.push("");
      node.children.forEach(add);
      values.push("");
    } else values[values.length - 1] += print([node]);
  };
  parse(html).forEach(add);
  return values.map((value) => value.trim()).filter((value) => wordsOf(value) !== "");
}

function isLink({ attributes: { href, "data-optional": optional } }: HtmlElement): boolean {
  return Boolean(href) && optional === undefined && !href!.startsWith(ASSET_SCHEME);
}

/** A footnote is a remark on a reference, and none itself. */
const linksIn = (html: string): HtmlElement[] => select(html, "a", "sup.footnote").filter(isLink);

/**
 * The references in a field: identifiers, links, or prose. Where words stand around a link, they
 * are the reference's text with the link still in them.
 */
export function referencesIn(value: RichText, files: SourceFiles): Reference[] {
  let from = value.at;
  const lastLine = value.at.line + value.html.split("\n").length * 2;
  // What attributes or entities spell in the source is not found here, but perhaps further on.
  const locate = (written: string): Position => {
    const found = files.locate(from, written);
    return found.line > lastLine ? from : (from = found);
  };
  const known = new Map(value.links.toReversed().map((link) => [link.target, link.at]));
  const placeOf = (href: string): Position => known.get(href) ?? value.at;
  let assets = value.assets;
  const textOf = (html: string, at: Position, own?: string): RichText => {
    const targets = select(html, "a")
      .filter(isLink)
      .map(({ attributes }) => attributes.href!)
      .filter((href) => href !== own);
    const links = targets.map((target) => ({ target, at: placeOf(target) }));
    const text = { html, at, links, assets };
    assets = [];
    return text;
  };

  const fromLink = (link: HtmlElement, around?: string): Reference[] => {
    const href = link.attributes.href!;
    const at = placeOf(href);
    if (around ?? link.attributes["data-locality"])
      return [{ target: href, at, text: textOf(around ?? print([link]), at, href) }];
    const shown = wordsOf(link.children);
    if (shown && shown !== href)
      return [{ target: href, at, text: textOf(print(link.children), at) }];
    // Addresses with no space between them were taken for one.
    const listed = href.includes("?") ? undefined : identifiersIn(href);
    if (!listed || listed.length === 1) return [{ target: href, at }];
    return listed.map(({ identifier }) => ({ target: identifier, at: locate(identifier) }));
  };

  const fromList = (html: string, links: HtmlElement[]): Reference[] | undefined => {
    const markOf = (link: HtmlElement): string => ` \uE000${links.indexOf(link)}\uE001 `;
    const marked = rewrite(html, "a, sup.footnote", (node) => {
      if (node.name === "sup") return " ";
      return isLink(node) ? markOf(node) : undefined;
    });
    const linkAt = (word: string): HtmlElement | undefined =>
      links[Number(LINK_MARK.exec(word)?.[1])];
    const listed = identifiersIn(
      wordsOf(marked).replace(/ (?=[,.:])/g, ""),
      (word) => linkAt(word) !== undefined || looksLikeIdentifier(word),
    );
    const hasFootnote = holds(html, "sup.footnote");
    return listed?.flatMap(({ identifier, words }, index) => {
      const link = linkAt(identifier);
      const isWhole = hasFootnote ? index === listed.length - 1 : words && listed.length === 1;
      const own = words && escapeHtml(words).replace(LINK_MARK, () => print(link ? [link] : []));
      const text = isWhole ? html : own;
      if (link) return fromLink(link, text);
      const at = locate(identifier);
      return { target: identifier, at, text: text ? textOf(text, value.at) : undefined };
    });
  };

  const fromProse = (html: string, link: HtmlElement | undefined): Reference[] => {
    if (link) return fromLink(link, html);
    const words = wordsOf(html);
    if (NOTHING.test(words)) return [];
    const qualified = identifiersIn(/^(\S+?),? [(—–-]/.exec(words)?.[1] ?? "")?.[0]?.identifier;
    if (qualified)
      return [{ target: qualified, at: locate(qualified), text: textOf(html, value.at) }];
    const at = locate(words.split(" ")[0]!);
    return [{ target: words, at, text: words.startsWith("/") ? undefined : textOf(html, at) }];
  };

  return valuesIn(value.html).flatMap((html) => {
    const links = linksIn(html);
    return fromList(html, links) ?? fromProse(html, links[0]);
  });
}

/** Where only objects can stand, prose after one describes it and is no reference of its own. */
export function objectReferencesIn(value: RichText, files: SourceFiles): Reference[] {
  const references: Reference[] = [];
  for (const reference of referencesIn(value, files)) {
    const { target, text } = reference;
    const last = references.at(-1);
    const isProse = text && !target.startsWith("#") && !looksLikeIdentifier(target);
    if (last && isProse) last.text = joinTexts([last.text, text]);
    else references.push(reference);
  }
  return references;
}
