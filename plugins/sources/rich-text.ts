import path from "node:path";
import type { Position, Report } from "../model/finding.js";
import { HTML_LIMITS, parseAnew } from "../model/html-tree.js";
import { element, escapeHtml, holds, parse, rewrite, select } from "../model/html.js";
import { decodePath, looksLikeIdentifier } from "../model/identifiers.js";
import { didYouMean } from "../model/suggest.js";
import {
  ASSET_SCHEME,
  GENERATED_CLAUSES,
  inertText,
  type Asset,
  type RichText,
  type TextLink,
} from "../model/text.js";
import type { SourceFiles } from "./files.js";
import { sanitise } from "./sanitise.js";

export interface TextOptions {
  /** Skips the sanitiser. Only for HTML that our own code made, with every value escaped. */
  trusted?: boolean;
  /** The folder that relative paths start from; by default that of the file at `at`. */
  folder?: string;
  /** Where a link or path is written; by default its next occurrence in the file after `at`. */
  locate?: (written: string) => Position | undefined;
}

const ADDRESSED = "[href], [src], img";
const REMOTE = /^(?:[a-z][a-z0-9+.-]*:|\/\/)/i;

/** The one way from a reader's HTML to the model's rich text. */
export function richText(
  files: SourceFiles,
  html: string,
  at: Position,
  options: TextOptions = {},
): RichText {
  const safe = (options.trusted ? html : sanitise(html.trim(), at)).trim();
  // What skips the sanitiser still has its limits, which no short text can pass.
  if (safe.length > HTML_LIMITS.nesting * "<s></s>".length) parse(safe, at);
  if (!holds(safe, ADDRESSED)) return inertText(safe, at);

  const links: TextLink[] = [];
  const assets: Asset[] = [];
  const lastSeen = new Map<string, Position>();
  const locate = (written: string): Position => {
    const previous = lastSeen.get(written);
    const from = previous ? { ...previous, column: previous.column + 1 } : at;
    const found = options.locate?.(written) ?? files.locate(from, written.replace(/^#/, ""));
    if (found === from) return previous ?? at;
    lastSeen.set(written, found);
    return found;
  };
  const folder = options.folder ?? path.dirname(at.file);
  const pathOf = (written: string): string => {
    const name = written.replaceAll("\\", "/");
    return path.join(name.startsWith("/") ? files.root : folder, name);
  };
  const fileAt = (written: string): Asset["found"] =>
    files.asset(pathOf(written)) ?? files.asset(pathOf(decodePath(written.replace(/[?#].*/, ""))));
  const assetUrl = (written: string): string | undefined => {
    const found = fileAt(written);
    const at = locate(written);
    assets.push(found ? { written, at, found } : { written, at, missingFile: pathOf(written) });
    return found && ASSET_SCHEME + found.key;
  };

  const linkUrl = (href: string, isOptional: boolean): string | undefined => {
    if (href.startsWith("//")) href = `https:${href}`;
    // "samples/conf/a.json" has the form of an identifier too.
    const isFile = (): boolean =>
      !looksLikeIdentifier(href) || (!href.startsWith("/") && fileAt(href) !== undefined);
    if (!href.startsWith("#") && !REMOTE.test(href) && isFile()) {
      return href ? assetUrl(href) : undefined;
    }
    if (!isOptional) links.push({ target: href, at: locate(href) });
    return href;
  };

  let refused: string[] | undefined;
  const refusedImage = (id: string | undefined, alt: string | undefined): string => {
    refused ??= refusedSources(html, safe, at).reverse();
    const written = (refused.pop() ?? "").replace(/^(data:[^;,]*).*/s, "$1");
    assets.push({ written, at: written ? locate(written) : at });
    return element("span", { id, class: "missing-file" }, escapeHtml(alt || written));
  };

  const rewritten = rewrite(safe, ADDRESSED, ({ name, attributes }, content) => {
    const { id, alt, href, "data-optional": optional } = attributes;
    if (href !== undefined)
      return { ...attributes, href: linkUrl(href.trim(), optional !== undefined) };
    if (attributes.src === undefined) return refusedImage(id, alt);
    const src = attributes.src.trim();
    if (src.startsWith("data:")) return undefined;
    const url = REMOTE.test(src) ? undefined : assetUrl(src);
    if (url) return { ...attributes, src: url };
    // Pages load nothing from another host, so a remote file becomes a link.
    const words = escapeHtml(alt || src);
    const standIn = REMOTE.test(src)
      ? element("a", { id, href: src.replace(/^\/\//, "https://") }, words)
      : element("span", { id, class: "missing-file" }, words);
    return name === "img" ? standIn : standIn + element(name, {}, content());
  });
  return { html: rewritten, at, links, assets };
}

/** The addresses of the images that came out of the sanitiser with none, in order. */
function refusedSources(given: string, safe: string, at: Position): string[] {
  const kept = new Set(select(safe, "img[src]").map(({ attributes }) => attributes.src));
  return select(parseAnew(given, at), "img")
    .map(({ attributes }) => attributes.src?.trim())
    .flatMap((src) => (kept.has(src) ? [] : (src ?? "")));
}

/** The placeholder of the derived clause that an author names. */
export function generatedClause(name: string, at: Position, report: Report): string {
  if (GENERATED_CLAUSES.some((known) => known === name))
    return element("div", { "data-generated": name }, "");
  const message = `"${name}" is no derived clause. Expected one of: ${GENERATED_CLAUSES.join(", ")}.`;
  report({ rule: "syntax", message, at, hint: didYouMean(name, GENERATED_CLAUSES) });
  return "";
}
