import type { Clause } from "../../model/document.js";
import { contentOf, is, parse, type HtmlElement } from "../../model/html.js";
import { isClass, kindName } from "../../model/kinds.js";
import type { Entry } from "../../model/register.js";
import type { RichText } from "../../model/text.js";
import { inlineOf, type ExportContext } from "../export-context.js";
import { metaKeys } from "../metadata.js";
import { printYaml } from "../yaml/print.js";
import { blocks, type BlockContext } from "./blocks.js";
import { markdownOf, Notes } from "./field.js";
import { Headings } from "./heading.js";
import { historyFields } from "./history.js";
import { destination, escapeText, inline, oneLine } from "./inline.js";
import { container, objectBlock } from "./object.js";
import { hasOnly, soleText } from "./elements.js";

const DEEPEST_HEADING = 6;

/** The whole standard as one Markdown file. */
export function write(exporting: ExportContext): string {
  const front = printYaml({ ...metaKeys(exporting), history: historyFields(exporting) });
  const [first = "", ...others] = new DocumentWriter(exporting).body();
  const pieces = [`---\nformat: 1\n${front}---`, first, ...others];
  pieces[pieces.length - 1] += "\n";
  return pieces.join("\n\n");
}

const depthOf = (clauses: Clause[]): number =>
  clauses.reduce((most, clause) => Math.max(most, 1 + depthOf(clause.clauses)), 0);

class DocumentWriter {
  readonly #notes: Notes;
  readonly #headings: Headings;
  readonly #defined = new Set<Entry>();
  readonly #written: string[] = [];
  #figures = 0;

  constructor(readonly exporting: ExportContext) {
    this.#notes = new Notes(exporting);
    this.#headings = new Headings(exporting.standard.spec.document.clauses);
    exporting.lose("clause numbers and labels of an unusual form", this.#headings.renumbered);
  }

  body(): string[] {
    const { clauses, footnotes } = this.exporting.standard.spec.document;
    const level = depthOf(clauses) < DEEPEST_HEADING ? 2 : 1;
    for (const clause of clauses) this.#clause(clause, level, true);
    this.#unplaced(level);
    const relabelled = footnotes.filter(
      ({ anchor, label }) => this.#notes.noteMark(`#${anchor}`) !== `[^${label}]`,
    );
    this.exporting.lose("the marks of some footnotes, which are counted anew", relabelled.length);
    return [...this.#written, ...this.#notes.definitions()].filter(Boolean);
  }

  #clause(clause: Clause, level: number, isTop: boolean): void {
    const { exporting } = this;
    const title = oneLine(inline(parse(inlineOf(exporting.html(clause.title))), this.#notes));
    const opensDocument = !title && this.#written.length === 0 && clause.clauses.length === 0;
    if (level > DEEPEST_HEADING) exporting.lose("clauses below the sixth level, which move up");
    if (!opensDocument) {
      const marks = "#".repeat(Math.min(level, DEEPEST_HEADING));
      this.#written.push(`${marks} ${this.#headings.line(clause, title, isTop)}`);
    }
    const placed = (exporting.standard.placements.get(clause) ?? []).values();
    const context = this.#context(() => placed.next().value);
    this.#written.push(markdownOf(exporting.html(clause.body), context));
    for (const inner of clause.clauses) this.#clause(inner, level + 1, false);
  }

  /** Objects that no clause places come last, with a heading at each class. */
  #unplaced(level: number): void {
    const { entries, spec } = this.exporting.standard;
    const left = entries.filter((entry) => !this.#defined.has(entry));
    const mark = spec.document.clauses.length > 0 ? " {-}" : "";
    let isUnderClass = false;
    left.forEach((entry, index) => {
      // A class that lists no members would be read as holding what follows it in its clause.
      if (isClass(entry.kind) || index === 0 || (isUnderClass && !entry.class)) {
        isUnderClass = isClass(entry.kind);
        const name = entry.object.name ?? entry.identifier;
        const title = isClass(entry.kind) ? `${kindName(entry)}: ${name}` : "Provisions and tests";
        const words = oneLine(escapeText(title)).replace(/[{#]/g, "\\$&");
        this.#written.push(`${"#".repeat(level)} ${words}${mark}`);
      }
      this.#written.push(this.#object(entry));
    });
  }

  #object(entry: Entry): string {
    this.#defined.add(entry);
    const markdown = (text: RichText): string =>
      markdownOf(this.exporting.html(text), this.#inObject);
    return objectBlock(this.exporting, entry, markdown);
  }

  readonly #inObject = this.#context();

  /** `nextPlaced` is absent inside an object, where `::: example` would mean one of its fields. */
  #context(nextPlaced?: () => Entry | undefined): BlockContext {
    const context: BlockContext = {
      noteMark: (href) => this.#notes.noteMark(href),
      special: (node) => {
        const { class: style, "data-object": shown, "data-generated": derived } = node.attributes;
        if (shown !== undefined) {
          const entry = nextPlaced?.();
          const isNew = entry && !this.#defined.has(entry);
          return isNew ? this.#object(entry) : container(`show ${shown}`, []);
        }
        if (derived !== undefined) return container(`generated ${derived}`, []);
        if (node.name === "figure") return this.#figure(node);
        const isProse = style === "note" || (style === "example" && nextPlaced);
        return node.name === "div" && isProse && hasOnly(node, "class")
          ? titledBlock(node, context)
          : undefined;
      },
    };
    return context;
  }

  /** The reader counts figures, so the short form serves while its count gives the same label. */
  #figure(figure: HtmlElement): string | undefined {
    const [image, caption, more] = contentOf(figure.children);
    const { id = "", "data-label": label } = figure.attributes;
    if (!is(image, "img") || !is(caption, "figcaption") || more) return undefined;
    const { src = "", alt = "" } = image.attributes;
    const [named, ...rest] = (soleText(caption) ?? "").replace(/\s+/g, " ").split(" — ");
    const title = rest.join(" — ").replace(/["\\&]/g, "\\$&");
    const isNext = label === `Figure ${this.#figures + 1}` && named === label;
    if (!isNext || !title || /[\s{}]/.test(id)) return undefined;
    this.#figures++;
    const words = oneLine(escapeText(alt, true));
    return `![${words}](${destination(src)} "${title}")${id && `{#${escapeText(id)}}`}`;
  }
}

function titledBlock(node: HtmlElement, context: BlockContext): string {
  const [first] = contentOf(node.children);
  const isTitle = is(first, "p") && first.attributes.class === "block-title";
  const title = isTitle && hasOnly(first, "class") ? oneLine(soleText(first) ?? "") : "";
  const content = title ? node.children.filter((child) => child !== first) : node.children;
  return container(`${node.attributes.class} ${title}`.trim(), [blocks(content, context)]);
}
