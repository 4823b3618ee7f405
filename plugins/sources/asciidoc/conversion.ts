import path from "node:path";
import type { Position, Report } from "../../model/finding.js";
import type { SpecDocument } from "../../model/document.js";
import { element, select } from "../../model/html.js";
import { cleanIdentifier, isAbsolute, prefixOf, toUri } from "../../model/identifiers.js";
import { append, tally } from "../../model/lists.js";
import type { SpecObject } from "../../model/object.js";
import type { RichText } from "../../model/text.js";
import { hiddenFields } from "../../model/withhold.js";
import type { SourceFiles } from "../files.js";
import type { ReadContext } from "../reader.js";
import { richText } from "../rich-text.js";
import type { LayoutFinder } from "../rows/layouts/finder.js";
import type { Section } from "../rows/layouts/layout.js";
import { placeholderOf } from "../rows/layouts/objects.js";
import type { Vocabulary } from "../rows/vocabulary.js";
import { undisguise } from "./anchor-names.js";
import type { Budget } from "./budget.js";
import { formulaToMathml } from "./formulas.js";
import { InlineText, isPlain } from "./inline.js";
import { IsoLabels } from "./iso-labels.js";
import { locatorIn } from "./locator.js";
import type { Parsed } from "./reading.js";
import type { LineOrigins } from "./line-origins.js";
import { Terms } from "./terms.js";
import { sourceOf, type Node, type Root } from "./tree.js";
import { withWholeAddresses } from "./typed-words.js";
import { wordsIn, type Labels } from "./labels.js";

/** Where the results go, and what the texts of one standard share. */
export interface Destination {
  document: SpecDocument;
  /** Absent where a text may define no object. */
  objects?: SpecObject[];
  /** How many figures, tables and so on there have been. */
  counts: Map<string, number>;
}

/** The state of one document while its blocks become rich text, in reading order. */
export class Conversion {
  readonly root: Root;
  readonly source: LineOrigins;
  readonly budget: Budget;
  readonly files: SourceFiles;
  readonly report: Report;
  readonly vocabulary: Vocabulary;
  readonly words: Labels;
  readonly terms: Terms;
  /** Only in a document of ISO or IEC. */
  readonly iso: IsoLabels | undefined;
  /** Plain Asciidoctor numbers and labels in other ways. */
  readonly isMetanorma: boolean;
  /** Then a block that is not understood is not shown: any of it may be a hidden field. */
  readonly withholdsText: boolean;
  /** Then any paragraph may become an object. */
  readonly hasProseProvisions: boolean;
  /** The anchors that cross-references name. */
  readonly cited = new Set<string>();
  /** Absent where a text may define no object. */
  layouts: LayoutFinder<Node> | undefined;

  /** The clause that is being converted. */
  clause: Section & { annex: string; holdsReferences: boolean } = {
    title: "",
    annex: "",
    holdsReferences: false,
  };
  /** How many blocks are open. */
  depth = 0;
  /** While an object is read: the placeholders of those inside it, which go after it. */
  innerObjects: string[] | undefined;
  /** The `identifier-base` of the object that is being read. */
  identifierBase: string | undefined;

  readonly #parsed: Parsed;
  readonly #anchors = new Map<string, Position>();
  readonly #footnotes = new Map<string, string>();
  /** Where the links of the text that is being made are written, by target. */
  #places = new Map<string, Position[]>();

  constructor(
    parsed: Parsed,
    { files, report, overrides, vocabulary, concepts }: ReadContext,
    readonly destination: Destination,
    /** Converts any blocks. It is given from outside, since the kinds of block hold one another. */
    readonly convert: (
      blocks: readonly Node[],
      conversion: Conversion,
      isBody?: boolean,
    ) => Promise<string>,
  ) {
    this.#parsed = parsed;
    this.vocabulary = vocabulary;
    ({ root: this.root, source: this.source, budget: this.budget } = parsed);
    [this.files, this.report] = [files, report];
    const { attributes } = this.root;
    this.words = wordsIn(parsed.generation.language);
    this.hasProseProvisions = overrides.provisions === "prose";
    this.withholdsText = hiddenFields(overrides).size > 0;
    this.terms = new Terms(this.root, concepts);
    const isIso = /^(?:iso|iec)$/i.test(attributes["mn-document-class"] ?? attributes.flavor ?? "");
    this.iso = isIso ? new IsoLabels(this.root, this.words, this.terms) : undefined;
    this.isMetanorma = Object.keys(attributes).some((name) =>
      /^mn-|^(?:flavor|docnumber)$/.test(name),
    );
  }

  /** `isBody` if they are all the blocks of the clause. */
  blocks(blocks: readonly Node[], isBody?: boolean): Promise<string> {
    return this.convert(blocks, this, isBody);
  }

  /**
   * Starts the reading of objects. The function that it gives ends that: it adds them before any that
   * stood inside them, and gives the placeholders of all, unless an outer object will.
   */
  openObjects(): (own: SpecObject[]) => string {
    const { innerObjects: around, identifierBase } = this;
    const objects = this.destination.objects!;
    const index = objects.length;
    const inner: string[] = (this.innerObjects = []);
    return (own) => {
      Object.assign(this, { innerObjects: around, identifierBase });
      objects.splice(index, 0, ...own);
      const html = own.map(placeholderOf).join("") + inner.join("");
      around?.push(html);
      return around ? "" : html;
    };
  }

  /** A base may go on into the path, as in `…/req`: an identifier that has that part does not repeat it. */
  underBase(identifier: string): string {
    if (!identifier || !this.identifierBase || !isAbsolute(this.identifierBase)) return identifier;
    const base = cleanIdentifier(this.identifierBase);
    return toUri(identifier, prefixOf(identifier) === undefined ? base : (prefixOf(base) ?? base));
  }

  /** Where a node's text starts. */
  positionOf(node: Node, written = sourceOf(node)): Position {
    return this.source.position(this.source.lineOf(node, written), written);
  }

  /** Rich text of the HTML that `produce` makes. Its links point to where they are written. */
  async text(at: Position, produce: () => string | Promise<string>): Promise<RichText> {
    const outer = this.#places;
    const places = (this.#places = new Map());
    const html = await produce();
    this.#places = outer;
    for (const list of places.values()) list.reverse();
    const folder = path.dirname(this.source.start.file);
    return richText(this.files, html, at, {
      folder,
      locate: (written) => places.get(written)?.pop(),
    });
  }

  blockText(block: Node): Promise<RichText> {
    return this.text(this.positionOf(block), () => this.blocks([block]));
  }

  /** Converts the inline markup of a node's text, or of another text that stands at the node. */
  async inline(
    node: Node,
    written = sourceOf(node),
    subs?: string[],
    locate = locatorIn(written, node, this.#parsed),
  ): Promise<string> {
    if (isPlain(written)) return written;
    const text = new InlineText(this, node, locate);
    this.#parsed.converter.effects = {
      anchor: (id) => this.claim(id, locate(id)),
      label: (id) => (this.innerObjects ? undefined : this.iso?.labelAt(id)),
      footnote: async (name, html) => this.#footnote(name, await text.release(html), locate),
      formula: (notation, source) =>
        formulaToMathml(notation, source, {
          display: false,
          at: locate(source),
          report: this.report,
        }),
    };
    const hasMacros = subs?.includes("macros") ?? true;
    const source = hasMacros ? await this.#parsed.generation.inline(written, locate) : written;
    const html = await text.toHtml(withWholeAddresses(source, this.root), subs);
    this.noteLinks(html, locate);
    return html;
  }

  noteLinks(html: string, locate: (written: string) => Position): void {
    for (const { attributes } of select(html, "[href], [src]")) {
      const target = attributes.href ?? attributes.src!;
      if ("data-optional" in attributes) continue;
      append(this.#places, target, locate(target.replace(/^#/, "")));
    }
  }

  /** The anchor of a block or section, unless an earlier one has it. */
  anchorOf(node: Node): string | undefined {
    if (!node.id) return undefined;
    const written = undisguise(node.id);
    return this.claim(this.root.subAttributes(written), this.source.above(node, written));
  }

  claim(id: string, at: Position): string | undefined {
    const first = this.#anchors.get(id);
    if (!first) return this.#anchors.set(id, at) && id;
    const message = `The anchor "${id}" is defined twice, and links lead to the first.`;
    const related = [{ message: "It is first defined here.", at: first }];
    this.report({ rule: "unsupported-markup", message, at, related });
    return undefined;
  }

  /** An anchor of our own making. */
  freeAnchor(wanted: string): string {
    let anchor = wanted;
    const isTaken = (): boolean =>
      this.#anchors.has(anchor) || Object.hasOwn(this.root.catalog.refs, anchor);
    while (isTaken()) anchor = `${wanted}-${this.count(`anchor ${wanted}`) + 1}`;
    this.#anchors.set(anchor, this.source.start);
    return anchor;
  }

  count(series: string): number {
    return tally(this.destination.counts, series);
  }

  async #footnote(
    name: string | undefined,
    html: string,
    locate: (written: string) => Position,
  ): Promise<string> {
    const known = name === undefined ? undefined : this.#footnotes.get(name);
    if (known) return known;
    const { footnotes } = this.destination.document;
    const label = String(footnotes.length + 1);
    const anchor = this.freeAnchor(`footnote-${label}`);
    const text = await this.text(locate("footnote:"), () => {
      this.noteLinks(html, locate);
      return `<p>${html}</p>`;
    });
    footnotes.push({ anchor, label, text });
    const mark = element("sup", { class: "footnote" }, element("a", { href: `#${anchor}` }, label));
    if (name !== undefined) this.#footnotes.set(name, mark);
    return mark;
  }
}
