import type { Position } from "../../../model/finding.js";
import { element, escapeHtml, outOfParagraph, type Attributes } from "../../../model/html.js";
import type { SpecContent } from "../../../model/spec.js";
import type { RichText } from "../../../model/text.js";
import { placeholderOf } from "../../rows/layouts/objects.js";
import { optionOf, type Directive } from "../directive.js";
import { BOXES, boxOpening, coqListing, headingOf, imageHtml, leafOf } from "../directives.js";
import { exerciseMarks, listing, unknownOpening } from "../directives.js";
import { verbatim, wordsIn } from "../lines.js";
import type { Reading } from "../reading.js";
import { Inline } from "./inline.js";
import type { Names } from "./names.js";
import { Objects, withAnchors } from "./objects.js";
import type { Block, BlockOf, Table } from "./tree.js";

export const spansFor = (anchors: string[]): string =>
  anchors.map((id) => element("span", { id }, "")).join("");

/** Writes blocks as rich text, and adds their objects, footnotes and citations to the content. */
export class Writer {
  readonly inline: Inline;
  readonly #objects: Objects;
  /** Of literal blocks. */
  #language: string | undefined;
  /** An object inside another is placed after that one, and not in its text. */
  #inObject = 0;

  constructor(
    readonly reading: Reading,
    names: Names,
    readonly content: SpecContent,
  ) {
    this.inline = new Inline(reading, names);
    this.#objects = new Objects(reading, content.objects, (blocks, at) => this.text(blocks, at));
  }

  text(blocks: Block[], at: Position): RichText {
    return this.inline.text(at, () => this.#all(blocks));
  }

  #all(blocks: Block[]): string {
    const pieces = withAnchors(blocks).map(([block, anchors]) => {
      // A block takes out of `anchors` those that it puts on itself.
      const html = block ? this.#block(block, anchors) : "";
      return spansFor(anchors) + html;
    });
    return pieces
      .filter(Boolean)
      .join("\n")
      .replaceAll('</li></ul>\n<ul class="bibliography">', "</li>");
  }

  /** One paragraph alone is written without its tags. */
  #compact(blocks: Block[]): string {
    const html = this.#all(blocks);
    return blocks.length === 1 && blocks[0]!.type === "paragraph"
      ? outOfParagraph(html, "p")
      : html;
  }

  #block(block: Block, anchors: string[]): string {
    const { inline } = this;
    const pair = (term: string, blocks: Block[]): string =>
      `<dt>${term}</dt><dd>${this.#compact(blocks)}</dd>`;
    switch (block.type) {
      case "paragraph":
        return `<p>${inline.html(block.lines)}</p>`;
      case "heading":
        anchors.length = Math.max(0, anchors.length - 1);
        return element("p", { id: block.anchor, class: "block-title" }, inline.html([block.line]));
      case "literal":
        return listing(block.text, this.#language);
      case "code":
        return coqListing(block.code, this.reading);
      case "transition":
        return "<hr>";
      case "quotation":
        return `<blockquote>${this.#all(block.blocks)}</blockquote>`;
      case "list":
        return element(
          block.tag,
          block.attributes,
          block.items.map((item) => `<li>${this.#compact(item)}</li>`).join("\n"),
        );
      case "definitions":
        return `<dl>${block.items.map(({ term, blocks }) => pair(inline.html([term]), blocks)).join("\n")}</dl>`;
      case "fields": {
        const pairs = block.fields.map(({ name, at, blocks }) =>
          pair(inline.html([{ indent: 0, text: name, at }]), blocks),
        );
        return pairs.length > 0 ? `<dl>${pairs.join("\n")}</dl>` : "";
      }
      case "verse":
        return element(
          "div",
          { class: "verse" },
          block.lines.map((line) => inline.html(line)).join("<br>"),
        );
      case "table":
        return this.#table(block, {}, "");
      case "note":
        return this.#note(block);
      case "directive":
        return this.#directive(block, anchors);
      case "target":
        return "";
    }
  }

  #table({ rows, head }: Table, attributes: Attributes, caption: string): string {
    const section = (tag: string, cell: string, own: Table["rows"]): string => {
      const written = own.map((row) => {
        const cells = row.map(({ content, colspan, rowspan }) =>
          element(
            cell,
            { colspan: colspan?.toString(), rowspan: rowspan?.toString() },
            this.#compact(content),
          ),
        );
        return `<tr>${cells.join("")}</tr>`;
      });
      return own.length > 0 ? element(tag, {}, written.join("\n")) : "";
    };
    const content =
      section("thead", "th", rows.slice(0, head)) + section("tbody", "td", rows.slice(head));
    return element("table", attributes, (caption && `<caption>${caption}</caption>`) + content);
  }

  #note({ note: { anchor, label, isCitation }, blocks, at }: BlockOf<"note">): string {
    const { footnotes, bibliography, generated } = this.content.document;
    if (!isCitation) {
      footnotes.push({ anchor, label, text: this.text(blocks, at) });
      generated!.push(anchor);
      return "";
    }
    const html = this.#compact(blocks);
    bibliography.push({ anchor, label, text: this.inline.text(at, () => html) });
    const mark = element("span", { class: "citation-label" }, escapeHtml(`[${label}]`));
    const item = element("li", { id: anchor, "data-label": label }, `${mark} ${html}`);
    return element("ul", { class: "bibliography" }, item);
  }

  #directive(block: BlockOf<"directive">, anchors: string[]): string {
    const { directive, blocks } = block;
    const { name, argument, body } = directive;
    const { inline, reading } = this;
    if (this.#objects.kindOf(block)) {
      this.#inObject++;
      const objects = this.#objects.add(block, anchors.splice(0));
      return --this.#inObject > 0 ? "" : objects.map(placeholderOf).join("");
    }
    if (inline.roles.define(directive)) return "";
    if (argument[0] && /^(?:image|figure)$/.test(name))
      inline.place(wordsIn(argument), argument[0].at);
    const [leaf, box] = [leafOf(directive), BOXES.get(name)];
    if (leaf) return this.#captioned(leaf(directive, reading), directive, anchors);
    if (box) {
      const title =
        headingOf(name) ?? (box.isPlain ? "" : inline.html(argument) + exerciseMarks(directive));
      const inner = this.#all(blocks);
      return title || inner ? `${boxOpening(box.className, title)}${inner}</div>` : "";
    }
    const table = tableIn(block);
    if (table && argument.length === 0) return this.#table(table, {}, "");
    if (table) return this.#table(table, ...this.#label("Table", inline.html(argument), anchors));
    switch (name) {
      case "figure": {
        const [attributes, caption] = this.#label(
          "Figure",
          this.#compact(blocks.slice(0, 1)),
          anchors,
        );
        const legend = this.#all(blocks.slice(1));
        return element(
          "figure",
          attributes,
          `${imageHtml(directive)}${legend}<figcaption>${caption}</figcaption>`,
        );
      }
      case "epigraph":
      case "highlights":
      case "pull-quote":
        return `<blockquote>${this.#all(blocks)}</blockquote>`;
      case "centered":
        return this.#all(blocks);
      case "parsed-literal":
        return element("pre", {}, body.length > 0 ? inline.html(body, verbatim(body)) : "");
      case "highlight":
        this.#language = wordsIn(argument);
        return "";
      case "title":
        this.content.meta.title = wordsIn(body) || undefined;
        return "";
      default:
        return `${unknownOpening(directive, reading)}${this.#all(blocks)}</div>`;
    }
  }

  #captioned(html: string, directive: Directive, anchors: string[]): string {
    const caption = directive.options.find(({ name }) => name === "caption")?.body;
    if (!caption?.length || !html) return html;
    const words = this.inline.html(caption);
    const isFigure = /uml$/.test(directive.name);
    const [attributes, whole] = isFigure ? this.#label("Figure", words, anchors) : [{}, words];
    return element("figure", attributes, `${html}<figcaption>${whole}</figcaption>`);
  }

  /** The attributes and the caption of the next figure or table. */
  #label(series: "Figure" | "Table", title: string, anchors: string[]): [Attributes, string] {
    const label = this.reading.label(series);
    return [{ id: anchors.pop(), "data-label": label }, title ? `${label} — ${title}` : label];
  }
}

/** The table that a directive holds and gives a title, or makes of a list of lists. */
function tableIn({ directive, blocks }: BlockOf<"directive">): Table | undefined {
  const [only, more] = blocks;
  if (more || !/^(?:csv-|list-)?table$/.test(directive.name)) return undefined;
  if (only?.type !== "list") return only?.type === "table" ? only : undefined;
  const rows = only.items.flatMap(([row, other]) =>
    row?.type === "list" && !other ? [row.items] : [],
  );
  if (rows.length < only.items.length) return undefined;
  const head = Number(optionOf(directive, "header-rows")) || 0;
  return { rows: rows.map((row) => row.map((content) => ({ content }))), head };
}
