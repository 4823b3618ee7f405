import type { Position } from "./finding.js";
import { escapeHtml, select, wordsOf } from "./html.js";

/**
 * Sanitised HTML whose references are still symbolic.
 *
 * - `<a href>` holds `#anchor`, `/identifier`, an absolute URI, or `asset:KEY`. An empty link takes
 *   its target's label, in the form that `data-style` names (`id`, `modspec`, `title`, `full`,
 *   `iso`), followed by `data-locality`. With `data-optional`, a link that leads nowhere is text and
 *   no fault; with `data-optional="object"`, so is one to another site. `#DOCUMENT#PLACE` leads into
 *   another part of the standard: see `cited-parts.ts`.
 * - `<img src>`, and the `src` of audio and video, hold `asset:KEY` or a `data:` image.
 * - `id` makes an anchor, and `data-label` beside it names it ("Figure 3").
 * - `<div data-object="IDENTIFIER"></div>` places an object; `<div data-generated="NAME"></div>`
 *   places a derived clause.
 * - `data-made-from` lists the anchors of the texts that an element, or the words of a link, were made
 *   from. `data-note-for` is the anchor of a note that stands only for the links to it. Both tell what
 *   must go with withheld text, and neither is published.
 */
export interface RichText {
  html: string;
  at: Position;
  /** Each `href` that is not an asset and not optional, with the place where it is written. */
  links: readonly TextLink[];
  assets: readonly Asset[];
}

export interface TextLink {
  target: string;
  at: Position;
  /** Not an `href`: the text places this object, which is defined elsewhere. */
  places?: boolean;
}

/** A file that a text shows or links to. */
export interface Asset {
  /** The path as the author wrote it. */
  written: string;
  at: Position;
  /**
   * Absent if the file cannot be had. `key` is a safe file name that changes with the content. What
   * was made while reading, such as a diagram, has its `content` in place of a `file`.
   */
  found?: { key: string; file?: string; content?: string };
  /** Where it was looked for, if it was not found. */
  missingFile?: string;
}

export const ASSET_SCHEME = "asset:";

/** The class of a `div` around what a reader did not understand, and shows all the same. */
export const UNKNOWN_BLOCK = "unknown-block";

export const GENERATED_CLAUSES = [
  "conformance",
  "test-suite",
  "normative-references",
  "history",
  "terms",
  "data-dictionary",
] as const;
export type GeneratedClause = (typeof GENERATED_CLAUSES)[number];

const NONE: readonly never[] = Object.freeze([]);

/** For HTML that is known to be safe and to hold no link or file. */
export function inertText(html: string, at: Position): RichText {
  return { html, at, links: NONE, assets: NONE };
}

/** Text with no markup. Blank lines part its paragraphs. */
export function literalText(text: string, at: Position): RichText {
  const paragraphs = text.split(/\n\s*\n/).filter((paragraph) => paragraph.trim());
  return inertText(paragraphs.map((each) => `<p>${escapeHtml(each.trim())}</p>`).join("\n"), at);
}

export function joinTexts(texts: readonly (RichText | undefined)[]): RichText | undefined {
  const present = texts.filter((text) => text !== undefined);
  if (present.length <= 1) return present[0];
  return {
    html: present.map((text) => text.html).join("\n"),
    at: present[0]!.at,
    links: present.flatMap((text) => text.links),
    assets: present.flatMap((text) => text.assets),
  };
}

export function plainText(text: RichText | undefined): string {
  return text ? wordsOf(text.html) : "";
}

/** The identifiers of the objects that a text places, in order. */
export function placedIn(text: RichText): string[] {
  return select(text.html, "[data-object]").map(({ attributes }) => attributes["data-object"]!);
}
