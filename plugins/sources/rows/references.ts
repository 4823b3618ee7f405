import type { Position } from "../../model/finding.js";
import { tagsOf, wordsOf } from "../../model/html.js";
import { cleanIdentifier, looksLikeIdentifier } from "../../model/identifiers.js";
import type { Reference } from "../../model/object.js";
import { joinTexts, type RichText } from "../../model/text.js";
import type { SourceFiles } from "../files.js";

const BREAKS = new Set("p br div ul ol li dl dt dd".split(" "));
const EMPTY = new Set("img wbr hr col".split(" "));
const NOTHING = /^(?:n\/a|none|[—–-])\.?$/i;
const JOINERS = /^(?:[\s,.;&]|\b(?:and|et)\b)*$/;
// "Requirement 4: " before an identifier, and the letters of parts after one.
const NUMBERED_KIND =
  /\b(?:req|requirement|recommendation|permission|class|test) (?:[A-Z]\.)?[\d.]+:? (?=\/)/gi;
const PART = /^(?:[A-Z]|[Pp]arts?)\.?$/;

interface Link {
  href: string;
  inner: string;
  start: number;
  end: number;
}

/** The HTML of each value in a field: values are parted by lines, list items and semicolons. */
export function valuesIn(html: string): string[] {
  const values = [""];
  let depth = 0;
  let copied = 0;
  const addText = (text: string): void => {
    const [first, ...others] = depth > 0 ? [text] : text.split(/(?<!&#?\w{1,8});/);
    values[values.length - 1] += first!;
    for (const other of others) values.push(other);
  };
  for (const tag of tagsOf(html)) {
    addText(html.slice(copied, tag.start));
    copied = tag.end;
    if (depth === 0 && BREAKS.has(tag.name)) {
      values.push("");
      continue;
    }
    values[values.length - 1] += html.slice(tag.start, tag.end);
    if (!EMPTY.has(tag.name) && tag.name !== "br") depth += tag.closing ? -1 : 1;
  }
  addText(html.slice(copied));
  return values.map((value) => value.trim()).filter((value) => wordsOf(value) !== "");
}

function linksIn(html: string): Link[] {
  const links: Link[] = [];
  let open: { href?: string; start: number; end: number } | undefined;
  for (const { name, closing, attributes, start, end } of tagsOf(html)) {
    if (name !== "a") continue;
    if (!closing) {
      const href = attributes["data-optional"] === undefined ? attributes.href : undefined;
      open = { href, start, end };
    } else if (open?.href && !open.href.startsWith("asset:")) {
      links.push({ href: open.href, inner: html.slice(open.end, start), start: open.start, end });
    }
  }
  return links;
}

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
    const links = linksIn(html).filter(({ href }) => href !== own);
    const text = {
      html,
      at,
      links: links.map(({ href }) => ({ target: href, at: placeOf(href) })),
      assets,
    };
    assets = [];
    return text;
  };

  const fromWords = (html: string): Reference[] => {
    const words = wordsOf(html);
    if (NOTHING.test(words)) return [];
    const tokens = words.split(/[\s,]+/).filter((token) => !JOINERS.test(token));
    const plain = (token: string): Reference => ({
      target: cleanIdentifier(token.replace(/\.$/, "")),
      at: locate(token),
    });
    if (tokens.length > 0 && tokens.every(looksLikeIdentifier)) return tokens.map(plain);
    const named = words
      .replace(/^(?:requirements?|conformance|abstract) (?=class|test)/i, "")
      .replace(NUMBERED_KIND, "")
      .split(/[\s,]+/)
      .filter((token, index) => !JOINERS.test(token) && (index === 0 || !PART.test(token)));
    if (named.length > 0 && named.every(looksLikeIdentifier)) {
      const references = named.map(plain);
      references.at(-1)!.text = textOf(html, value.at);
      return references;
    }
    const qualified = /^(\S+?),? [(—–-]/.exec(words)?.[1];
    if (qualified && looksLikeIdentifier(qualified)) {
      return [{ ...plain(qualified), text: textOf(html, value.at) }];
    }
    const at = locate(words.split(" ")[0]!);
    return [{ target: words, at, text: words.startsWith("/") ? undefined : textOf(html, at) }];
  };

  const fromLink = ({ href, inner }: Link, whole: string): Reference => {
    const at = placeOf(href);
    const shown = wordsOf(inner);
    if (whole.includes(" data-locality="))
      return { target: href, at, text: textOf(whole, at, href) };
    return { target: href, at, text: shown && shown !== href ? textOf(inner, at) : undefined };
  };

  return valuesIn(value.html).flatMap((html): Reference[] => {
    const links = linksIn(html);
    if (links.length === 0) return fromWords(html);
    const between = [...links, { start: html.length }]
      .map(({ start }, index) => wordsOf(html.slice(links[index - 1]?.end ?? 0, start)))
      .join(" ");
    const tokens = between.split(/[\s,]+/).filter((token) => !JOINERS.test(token));
    if (tokens.every(looksLikeIdentifier)) {
      const linked = links.map((link) => fromLink(link, html.slice(link.start, link.end)));
      return tokens.length > 0 ? [...linked, ...fromWords(tokens.join(" "))] : linked;
    }
    const { href } = links[0]!;
    return [{ target: href, at: placeOf(href), text: textOf(html, placeOf(href), href) }];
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
