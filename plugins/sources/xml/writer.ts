import path from "node:path";
import type { Position } from "../../model/finding.js";
import {
  closeTag,
  element,
  escapeHtml,
  holds,
  is,
  openTag,
  splitOpening,
  type Attributes,
} from "../../model/html.js";
import { append } from "../../model/lists.js";
import { isNumberedLabel } from "../../model/numbering.js";
import { UNKNOWN_BLOCK, type RichText } from "../../model/text.js";
import { emptyContent, type ReadContext } from "../reader.js";
import { richText } from "../rich-text.js";
import type { Caption } from "../rows/caption.js";
import type { Vocabulary } from "../rows/vocabulary.js";
import type { Anchors } from "./anchors.js";
import { asInline, holdsBlock, joined, wrap } from "./blocks.js";
import { phrasesIn, type Phrase } from "./phrases.js";
import {
  childrenExcept,
  closest,
  hasOwnText,
  isElement,
  languageAt,
  type XmlElement,
  type XmlNode,
} from "./tree.js";

/** Gives the HTML for one element. `Index` is what a tag set gathers before it writes. */
export type Rule<Index> = (source: XmlElement, writer: Writer<Index>) => string;

/** A row before it is written: looking for an identifier must leave no trace. */
export interface Field {
  label: string;
  source: XmlElement;
  value: XmlNode[];
  /** The characters at the start of `value` that are its label. */
  skip?: number;
}

/** An object that a tag set marks in its own way. */
export interface MarkedObject {
  caption: Caption;
  fields: Field[];
}

export interface TagSet<Index> {
  /** What an element defines, if it is an object. This writes nothing. */
  objectIn(source: XmlElement, vocabulary: Vocabulary): MarkedObject | undefined;
  /** The label and the title of a table or box. */
  titleOf(source: XmlElement): string;
  /** The items of a numbered list, each with its content; undefined for any other element. */
  stepsIn(list: XmlElement): { source: XmlElement; content: XmlNode[] }[] | undefined;
  ruleFor(source: XmlElement): Rule<Index> | undefined;
  /** False for an id that a converter made up and that nothing uses. */
  keepsId(source: XmlElement, index: Index): boolean;
}

const MOST_LISTS = 100;

const HOLDS_BLOCKS = /^(?:body|back|front|sec|app|document|chapter|para|(?:sub)*section)$/;

/** Turns elements into rich text by the rules of a tag set, and gathers the model as it goes. */
export class Writer<Index = unknown> {
  readonly content = emptyContent();
  /** That of the root document. Paths in the HTML start from it. */
  readonly folder: string;
  /** For each clause and object: takes the name of an inner element that was not written. */
  readonly shelters = new Map<XmlElement, (anchor: string) => void>();
  /** While an object is read: the identifiers of the objects that it holds. */
  innerObjects?: string[];
  /** Where each link of the text under way is written. */
  #places = new Map<string, Position[]>();
  #verbatim = 0;
  #generatedLists = 0;
  readonly #warned = new Set<string>();

  constructor(
    readonly context: ReadContext,
    readonly root: XmlElement,
    readonly anchors: Anchors,
    readonly index: Index,
    // Not `Index`, or the writers of the tag sets would share no type.
    readonly tagSet: TagSet<never>,
  ) {
    this.folder = path.dirname(root.at.file);
  }

  /** Links must be written inside `write`, so that the text knows their places. */
  text(at: Position, write: () => string): RichText {
    const [outer, verbatim] = [this.#places, this.#verbatim];
    const places = (this.#places = new Map<string, Position[]>());
    this.#verbatim = 0;
    const html = write();
    [this.#places, this.#verbatim] = [outer, verbatim];
    for (const queue of places.values()) queue.reverse();
    return richText(this.context.files, html, at, {
      folder: this.folder,
      locate: (written) => places.get(written)?.pop() ?? { ...at },
    });
  }

  node(node: XmlNode | undefined): string {
    if (!isElement(node)) {
      const html = escapeHtml(node ?? "");
      return this.#verbatim > 0
        ? html
        : html.replace(/[ \t\n]+/g, " ").replaceAll("\u2028", "<br>");
    }
    const rule = this.tagSet.ruleFor(node) as Rule<Index> | undefined;
    if (rule) return this.anchored(node, rule(node, this));
    this.unknown(node);
    const html = node.children.map((child) => this.node(child)).join(hasOwnText(node) ? "" : " ");
    const isBlock = HOLDS_BLOCKS.test(node.parent?.name ?? "");
    return this.anchored(node, isBlock ? wrap("div", { class: UNKNOWN_BLOCK }, html) : html);
  }

  /** Gives `html` the id of `source`, unless a rule has placed that already. */
  anchored(source: XmlElement, html: string): string {
    if (!html || this.anchors.placed.has(source)) return html;
    const id = this.tagSet.keepsId(source, this.index as never) && this.anchors.place(source);
    if (!id) return html;
    const [first, rest] = splitOpening(html);
    if (!first || holds([first], "[id], [data-object], [href]"))
      return element("span", { id }, "") + html;
    return openTag(first.name, { id, ...first.attributes }) + rest;
  }

  /** The content of an element as it stands, without the children that `except` names. */
  inner(source: XmlElement | undefined, ...except: string[]): string {
    if (!source) return "";
    return childrenExcept(source, ...except)
      .map((node) => this.node(node))
      .join("");
  }

  /** The same for one line. */
  line(source: XmlElement | undefined, ...except: string[]): string {
    return asInline(this.inner(source, ...except)).trim();
  }

  /** Several elements on one line, without those that are empty. */
  lines(sources: XmlElement[], separator: string): string {
    const lines = sources.map((each) => this.line(each));
    return joined(lines, separator);
  }

  /** The content as blocks: what stands between blocks becomes paragraphs. */
  blocks(source: XmlElement | undefined, ...except: string[]): string {
    return source ? this.flow(childrenExcept(source, ...except)) : "";
  }

  flow(nodes: readonly XmlNode[]): string {
    let [html, run] = ["", ""];
    const endRun = (): void => {
      run = run.trim();
      const [first, rest] = splitOpening(run);
      const isBlank = !run || (is(first, "span[id]") && rest === closeTag("span"));
      html += isBlank ? run : `<p>${run}</p>\n`;
      run = "";
    };
    for (const node of nodes) {
      const piece = this.node(node);
      if (holdsBlock(piece)) {
        endRun();
        html += piece;
      } else run += piece;
    }
    endRun();
    // Entries that follow one another make one list.
    return html.replace(/(?<=<\/li>\n)<\/ul><ul class="bibliography">/g, "");
  }

  /** Keeps the spaces and line ends of what `write` writes. */
  verbatim(write: () => string): string {
    this.#verbatim++;
    const html = write();
    this.#verbatim--;
    return html;
  }

  /** Notes that `from` holds this `href` or `src`, and gives it back. */
  located(written: string, from: XmlElement): string {
    append(this.#places, written, from.at);
    return written;
  }

  link(href: string, content: string, from: XmlElement, attributes?: Attributes): string {
    return element("a", { href: this.located(href, from), ...attributes }, asInline(content));
  }

  linkTo(target: XmlElement, content: string, from: XmlElement, attributes?: Attributes): string {
    this.anchors.linked.add(target);
    return this.link(`#${this.anchors.name(target)}`, content, from, attributes);
  }

  /** A link whose plain `words` are taken from its target, and so are withheld with it. */
  namingLink(target: XmlElement, words: string, from: XmlElement): string {
    const attributes = isNumberedLabel(words) ? undefined : this.madeFrom([target]);
    return this.linkTo(target, escapeHtml(words), from, attributes);
  }

  /** The attributes of what is withheld unless one of these is shown. */
  madeFrom(sources: XmlElement[]): Attributes {
    return { "data-made-from": sources.map((each) => this.anchors.name(each)).join(" ") };
  }

  /** In the language that holds at `source`. */
  phrase(phrase: Phrase, source?: XmlElement): string {
    const stated = this.context.overrides.language ?? this.content.meta.language;
    return phrasesIn(languageAt(source) ?? stated)[phrase];
  }

  /** Bounds the contents lists, glossaries and indexes, each of which lists the whole document. */
  mayGenerate({ at }: XmlElement): boolean {
    if (++this.#generatedLists === MOST_LISTS + 1) {
      const message = `The document has more than the limit of ${MOST_LISTS} generated lists.`;
      this.context.report({ rule: "limit", message, at });
    }
    return this.#generatedLists <= MOST_LISTS;
  }

  unknown(source: XmlElement): void {
    this.warn(source, `The element <${source.name}> is not supported.`, "Its text is kept.");
  }

  /** Each message is given once. */
  warn({ at }: XmlElement, message: string, hint?: string): void {
    if (this.#warned.has(message)) return;
    this.#warned.add(message);
    this.context.report({ rule: "unsupported-markup", message, at, hint });
  }

  /** Lets every link reach its target, or the nearest thing around it that is shown. */
  finish(): void {
    for (const target of this.anchors.linked) {
      const id = this.anchors.name(target);
      const twin = this.anchors.duplicates.get(id);
      if (twin) this.warn(twin, `The id "${id}" is used twice.`, "Links lead to the first.");
      if (this.anchors.placed.has(target)) continue;
      (this.content.document.unwritten ??= []).push(id);
      const outer = closest(target, (each) => this.shelters.has(each));
      (outer && this.shelters.get(outer))?.(id);
    }
  }
}
