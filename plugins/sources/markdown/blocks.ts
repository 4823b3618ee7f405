import type { Token } from "markdown-it";
import { fieldsOfShape, partsUnder, type Field } from "../../model/fields.js";
import type { Position } from "../../model/finding.js";
import { element, escapeHtml, openTag } from "../../model/html.js";
import { cleanIdentifier, looksLikeIdentifier } from "../../model/identifiers.js";
import { isClass } from "../../model/kinds.js";
import type { Part, SpecObject } from "../../model/object.js";
import { didYouMean, nearest, respelling } from "../../model/suggest.js";
import {
  inertText,
  joinTexts,
  literalText,
  UNKNOWN_BLOCK,
  type RichText,
  type TextLink,
} from "../../model/text.js";
import type { NamedKind } from "../kind-names.js";
import { generatedClause } from "../rich-text.js";
import { placeholderOf } from "../rows/layouts/objects.js";
import type { Vocabulary } from "../rows/vocabulary.js";
import { describe, isEmpty, type MapData } from "../yaml/data.js";
import { objectCounter, readObject } from "../yaml/object.js";
import { parseYaml } from "../yaml/parse.js";
import { readyHtml, type MarkdownRenderer } from "./renderer.js";
import { isBlock, type Block, type Node } from "./tree.js";

const INNER_BLOCKS = fieldsOfShape("text", "texts", "parts");
const INNER_TAGS = INNER_BLOCKS.map(({ tag }) => tag);
const PROSE_BLOCKS = ["note", "example"];

/** Reads the `:::` blocks of one file into objects, and what is around them into text. */
export class BlockReader {
  readonly #count = objectCounter();
  readonly #vocabulary: Vocabulary;

  constructor(
    readonly file: string,
    readonly renderer: MarkdownRenderer,
    readonly objects: SpecObject[],
    /** Where each line is written, for a text that was put together from other places. */
    readonly places?: readonly Position[],
  ) {
    this.#vocabulary = renderer.context.vocabulary;
  }

  positionOf(line: number): Position {
    return this.places?.[line] ?? { file: this.file, line: line + 1, column: 1 };
  }

  /** Prose, with a placeholder for each object in it. */
  prose(nodes: Node[], at: Position): RichText {
    const placed: TextLink[] = [];
    const text = this.renderer.render(this.#flatten(nodes, placed), at);
    return placed.length > 0 ? { ...text, links: [...text.links, ...placed] } : text;
  }

  #flatten(nodes: Node[], placed: TextLink[]): Token[] {
    return nodes.flatMap((node) => (isBlock(node) ? this.#inProse(node, placed) : node));
  }

  #inProse(block: Block, placed: TextLink[]): Token[] {
    const named = this.#vocabulary.kindNamed(block.name);
    if (named) {
      const first = this.objects.length;
      const shown = this.#object(block, named, placed);
      const defined = this.objects.slice(first).map(({ identifier }) => placeholder(identifier));
      return [...defined, ...shown];
    }
    const name = block.name.toLowerCase();
    const content = this.#flatten(block.content, placed);
    if (name === "show") {
      const { value: target, at } = this.#argument(block);
      if (target) placed.push({ target, at, places: true });
      else this.#report(block, "syntax", '"::: show" needs the identifier of an object.');
      return target ? [placeholder(target), ...content] : content;
    }
    if (name === "generated") {
      const [at, { report }] = [this.#placeOf(block, block.name), this.renderer.context];
      return [readyHtml(generatedClause(block.argument, at, report)), ...content];
    }

    const known = PROSE_BLOCKS.includes(name);
    if (!known) this.#reportUnknown(block);
    const title = known ? block.argument : `${block.name} ${block.argument}`.trim();
    const heading = title && element("p", { class: "block-title" }, escapeHtml(title));
    const opening = openTag("div", { class: known ? name : UNKNOWN_BLOCK }) + heading;
    return [readyHtml(opening), ...content, readyHtml("</div>\n")];
  }

  #reportUnknown(block: Block): void {
    const name = block.name.toLowerCase();
    // Another spelling of a field, such as "text", is as likely to name a style.
    if (name === "conditions" || (name !== "text" && INNER_TAGS.includes(name))) {
      const message = `"::: ${name}" does not belong here: it must stand directly in an object's block.`;
      this.#report(block, "syntax", message);
    } else if (nearest(name, this.#vocabulary.kindNames) || looksLikeIdentifier(block.argument)) {
      const names = [...this.#vocabulary.kindNames, "show"];
      const message = `"${block.name}" is no kind of object.`;
      this.#report(block, "unknown-kind", message, didYouMean(name, names), nearest(name, names));
    } else {
      const hint = didYouMean(name, [...INNER_TAGS, ...PROSE_BLOCKS, "generated"]);
      const message = `The block "::: ${block.name}" is not known, so it is shown as plain text.`;
      this.#report(block, "unsupported-markup", message, hint);
    }
  }

  /** Returns the placeholders of the members that a class shows and does not define. */
  #object(block: Block, { kind, abstract }: NamedKind, placed: TextLink[]): Token[] {
    const { renderer } = this;
    const context = { ...renderer.context, markup: renderer, count: this.#count };
    const identifier = block.argument ? this.#argument(block) : undefined;
    const at = this.positionOf(block.line);
    const { fields, unread } = this.#fields(block);
    const read = readObject(fields, { kind, identifier, at }, context);
    const object = read[0]!;
    object.abstract ??= abstract;
    for (const each of read) this.objects.push(each);

    const shown: Token[] = [];
    const text = this.#text(block, (inner) => {
      const member = this.#vocabulary.kindNamed(inner.name);
      if (member) {
        const first = this.objects.length;
        shown.push(...this.#object(inner, member, placed));
        const { identifier: target, at } = this.objects[first]!;
        if (target) object.members.push({ target, at });
      } else if (isClass(object.kind) && inner.name === "show") {
        shown.push(...this.#inProse(inner, placed));
      } else return this.#field(object, inner);
      return true;
    });
    if (text && object.textField) {
      object.description = joinTexts([object.text, object.description]);
      [object.text, object.textField] = [undefined, undefined];
    }
    object.text = joinTexts([unread, object.text, text]);
    return shown;
  }

  #fields(block: Block): { fields: MapData; unread?: RichText } {
    const at = this.positionOf(block.line + 1);
    const none: MapData = { type: "map", fields: [], at };
    if (block.fields === "") return { fields: none };
    const hint = "The fields of a block end at its first blank line. Put one before the text.";
    const identifier = cleanIdentifier(block.argument) || undefined;
    const [data] = parseYaml(block.fields, at, (finding) =>
      this.renderer.context.report({
        ...finding,
        identifier,
        hint: [finding.hint, hint].join(" ").trim(),
      }),
    );
    if (data?.type === "map") return { fields: data };
    const written = data && !isEmpty(data) ? describe(data) : block.fields;
    const { html } = literalText(written, at);
    return { fields: none, unread: inertText(element("div", { class: UNKNOWN_BLOCK }, html), at) };
  }

  /** The field that an inner block names. `::: note` is a note in the text. */
  #fieldOf({ name }: Block): Field<"text" | "texts" | "parts"> | undefined {
    if (/^note$/i.test(name) && !this.#vocabulary.taught(name)) return undefined;
    const meaning = this.#vocabulary.fieldNamed(name, "test");
    return INNER_BLOCKS.find((field) => field.name === meaning);
  }

  #field(object: SpecObject, block: Block): boolean {
    const field = this.#fieldOf(block);
    if (!field) return false;
    if (field.shape === "parts") {
      object[field.name].push(this.#part(block));
      return true;
    }
    const list = partsUnder(field);
    const { text, parts } = this.#part(block, false, list !== undefined);
    if (list) object[list.name] = object[list.name].concat(parts);
    if (text.html && field.shape === "texts") object[field.name].push(text);
    if (text.html && field.shape === "text")
      object[field.name] = joinTexts([object[field.name], text]);
    return true;
  }

  /** `::: part B {#anchor}`: the label and the anchor are both optional. */
  #part(block: Block, labelled = true, nests = true): Part {
    const parts: Part[] = [];
    const text = this.#text(block, (inner) => {
      if (!nests || this.#fieldOf(inner)?.shape !== "parts") return false;
      parts.push(this.#part(inner));
      return true;
    });
    const named = /^([\p{L}\d.]{1,4}|\(\S{1,12}\))?\s*(?:\{#([^\s{}]+)\})?$/u.exec(block.argument);
    const [, label, anchor] = (labelled && named) || [];
    const at = this.positionOf(block.line);
    // Other words on the opening line of an inner block are the start of its text.
    const title =
      block.argument && !label && !anchor ? this.renderer.text(block.argument, at) : undefined;
    return {
      label: label?.replace(/^\((.*)\)$/, "$1"),
      anchor,
      text: joinTexts([title, text]) ?? inertText("", at),
      parts,
    };
  }

  /** The text of a block, without the inner blocks that `take` accepts. */
  #text(block: Block, take: (inner: Block) => boolean): RichText | undefined {
    const rest = block.content.filter((node) => !isBlock(node) || !take(node));
    const [first] = rest;
    if (!first) return undefined;
    const line = isBlock(first) ? first.line : (first.map?.[0] ?? block.line);
    const text = this.prose(rest, this.positionOf(line));
    return text.html ? text : undefined;
  }

  #argument(block: Block): { value: string; at: Position } {
    return { value: cleanIdentifier(block.argument), at: this.#placeOf(block, block.argument) };
  }

  #report(block: Block, rule: string, message: string, hint?: string, meant?: string): void {
    const at = this.#placeOf(block, block.name);
    const fix = meant ? respelling(at, block.name, meant) : undefined;
    this.renderer.context.report({ rule, message, at, hint, fix });
  }

  #placeOf({ line }: Block, written: string): Position {
    return this.renderer.context.files.locate(this.positionOf(line), written);
  }
}

const placeholder = (identifier: string): Token => readyHtml(`${placeholderOf({ identifier })}\n`);
