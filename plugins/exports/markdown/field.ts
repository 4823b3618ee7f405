import type { Footnote } from "../../model/document.js";
import { parse } from "../../model/html.js";
import type { Classification } from "../../model/object.js";
import { looksLikeIdentifier } from "../../model/identifiers.js";
import type { RichText } from "../../model/text.js";
import type { ExportContext, Mention } from "../export-context.js";
import { blocks, indent, type BlockContext } from "./blocks.js";
import { asParagraph, inline, oneLine } from "./inline.js";

export function markdownOf(html: string, context: BlockContext): string {
  return blocks(parse(html), context);
}

/** Numbers footnotes as they are met, and writes their definitions. */
export class Notes implements BlockContext {
  readonly #numbers = new Map<Footnote, number>();

  constructor(readonly exporting: ExportContext) {}

  noteMark = (href: string | undefined): string | undefined => {
    const note = this.exporting.footnoteAt(href);
    if (note && !this.#numbers.has(note)) this.#numbers.set(note, this.#numbers.size + 1);
    return note && `[^${this.#numbers.get(note)}]`;
  };

  definitions(): string[] {
    const written: string[] = [];
    // A note may cite another, which then joins the map that is being walked.
    for (const [{ text }, number] of this.#numbers) {
      const markdown = markdownOf(this.exporting.html(text), this);
      written.push(`[^${number}]: ${indent(markdown, "    ")}`);
    }
    return written;
  }
}

const NO_NOTES: BlockContext = { noteMark: () => undefined };

/** The Markdown of a YAML field or a cell, which carries its own footnotes. */
export function fieldMarkdown(exporting: ExportContext, text: RichText): string {
  return exporting.once(text, () => {
    const notes = new Notes(exporting);
    return [markdownOf(exporting.html(text), notes), ...notes.definitions()].join("\n\n");
  });
}

/** One end of a relation, on one line. */
export function mentionLine({ target, html }: Mention): string {
  if (html === undefined) return target!;
  if (target === undefined) {
    const line = asParagraph(oneLine(inline(parse(html), NO_NOTES)));
    // It must not look like an identifier, an anchor or a link.
    if (!looksLikeIdentifier(line) && !/^(?:#\S+|\[[^\]]*\\\]\(.*)$/.test(line)) return line;
    return `&#${line.charCodeAt(0)};${line.slice(1)}`;
  }
  if (/[\s<>]/.test(target)) return target;
  const words = oneLine(inline(parse(html), NO_NOTES, true)).replace(/\\?\]/g, "&#93;");
  return `[${asParagraph(words)}](${target})`;
}

/** "tag: value", unless a reader would split that in another place. */
export function classificationLine({ tag, value }: Classification): string | undefined {
  if (tag === undefined) return /^[^:]+:(?!\/\/)./.test(value) ? undefined : value;
  return tag.includes(":") ? undefined : `${tag}: ${value}`;
}
