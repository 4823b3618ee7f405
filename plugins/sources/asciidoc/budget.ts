import { LimitPassed, type Position } from "../../model/finding.js";
import { remembered } from "../../model/lists.js";
import { checkAmount } from "../limits.js";

export const ASCIIDOC_LIMITS = {
  /** Lines and characters in a document with all its includes. */
  lines: 500_000,
  characters: 20 * 1024 * 1024,
  /** Paragraphs, list items and cells in a document: the parser keeps some kilobytes for each. */
  blocks: 200_000,
  /** Cells in a document, counted as they are parsed: those of CSV cannot be told before. */
  cells: 120_000,
  /** Characters that the attribute references of a document may grow into. */
  expansion: 16 * 1024 * 1024,
  /** Characters in one paragraph, cell or list item: inline markup takes quadratic time. */
  paragraph: 50_000,
  /** Columns of a table, and the rows or columns that one cell may span or fill. */
  span: 1_000,
  /** Cells that the spans and repeats (`3*|`) of a document may add up to. */
  spannedCells: 200_000,
  /** Steps for the parser in the shapes of text that take it quadratic time. */
  searching: 1_000_000_000,
} as const;

type Counted = Exclude<keyof typeof ASCIIDOC_LIMITS, "paragraph" | "span">;

const SHORT = 1_000;
const ITEM = /^\s*([*.]+|-|\d+\.|<\d+>)\s|(?:::|;;)(?:\s|$)/;
const DELIMITER = /^(?:--|[-=.*_+]{4,}|<<<|'''|\w+::.*\])$/;
const CELL_SPAN = /(?<![^\s|!])(\d*)(?:\.(\d+))?[*+][<^>.]{0,3}[a-z]?[|!]/g;

/** Counts what a document asks for before Asciidoctor does the work. */
export class Budget {
  readonly #attributes = new Map<string, { references: number; longest: number }>();
  readonly #used = {
    lines: 0,
    characters: 0,
    blocks: 0,
    cells: 0,
    expansion: 0,
    spannedCells: 0,
    searching: 0,
  };
  readonly #headings = new Map<string, number>();
  readonly #fences: string[] = [];
  #afterBlank = true;
  #listLevel = 0;

  chargeLine(line: string): void {
    this.#charge("lines", 1, "lines");
    this.#charge("characters", line.length, "characters");
    this.#chargeBlocks(line);
    if (line === "") return;
    if (/^(?:=+ |#+ |\.\S)/.test(line)) this.#chargeTitle(line);
    for (const [run] of line.length > SHORT ? line.matchAll(/\s{500,}|\d{500,}/g) : []) {
      this.#search(run.length ** 2);
    }
    for (const [, name] of line.includes("{") ? line.matchAll(/\{(?:counter:)?([^\s{}:]+)/g) : []) {
      const attribute = this.#attribute(name!);
      attribute.references++;
      this.#expand(attribute.longest);
    }
    for (const [, columns, rows] of /[*+]/.test(line) ? line.matchAll(CELL_SPAN) : []) {
      this.chargeSpan(Number(columns || 1));
      if (rows) this.chargeSpan(Number(rows));
    }
  }

  /** From each mark in a text, the parser may search all the rest for the one that closes it. */
  chargeMarkup(text: string, at?: () => Position): void {
    if (text.length > SHORT)
      this.#search((text.match(/[*_`#^~+[(<]/g)?.length ?? 0) * text.length, at);
  }

  /** Any reference may come to mean the longest value that its attribute ever has. */
  chargeAttribute(name: string, value: string): void {
    const attribute = this.#attribute(name);
    const growth = Math.max(0, value.length - attribute.longest);
    attribute.longest += growth;
    this.#expand(growth * attribute.references);
  }

  chargeSpan(count: number): void {
    const { span } = ASCIIDOC_LIMITS;
    if (count > span) throw new LimitPassed(`A table spans more than the limit of ${span} cells.`);
    if (count > 2) this.#charge("spannedCells", count, "spanned table cells");
  }

  /** A cell with blocks in it is a document, which copies every attribute. */
  chargeInnerDocument(attributes: number): void {
    this.#search(attributes * 250);
  }

  chargeCell(): void {
    this.#charge("cells", 1, "table cells");
  }

  /** Counts the blocks that a line may start. */
  #chargeBlocks(line: string): void {
    const item = ITEM.exec(line);
    if (item) this.#listLevel = item[1]?.length ?? 0;
    if (/^(?:={4,}|\*{4,}|_{4,})$/.test(line)) {
      const open = this.#fences.indexOf(line);
      if (open < 0) this.#fences.push(line);
      else this.#fences.length = open;
    }
    // Each block and each level of a list reads all the lines inside it again.
    this.#search(
      (this.#fences.length + this.#listLevel) * 150 + (item ? this.#listLevel ** 2 * 10 : 0),
    );
    let count = Number(line !== "" && (this.#afterBlank || item !== null || DELIMITER.test(line)));
    for (let at = -1; (at = line.indexOf("|", at + 1)) >= 0;) count++;
    this.#afterBlank = line === "";
    this.#charge("blocks", count, "paragraphs, list items and cells");
  }

  /** An anchor for a heading is found by trying those of all earlier headings with its words. */
  #chargeTitle(line: string): void {
    const earlier = this.#headings.get(line) ?? 0;
    if (!line.startsWith(".")) this.#headings.set(line, earlier + 1);
    this.#search(earlier * 50);
    this.chargeMarkup(line);
  }

  #search(steps: number, at?: () => Position): void {
    if ((this.#used.searching += steps) <= ASCIIDOC_LIMITS.searching) return;
    const cause =
      "long paragraphs full of marks, deep nesting, or thousands of equal headings or AsciiDoc cells";
    throw new LimitPassed(`The document would take too long to parse: it has ${cause}.`, at?.());
  }

  #expand(characters: number): void {
    this.#charge("expansion", characters, "characters from attributes");
  }

  #attribute(name: string): { references: number; longest: number } {
    const key = name.toLowerCase();
    return remembered(this.#attributes, key, () => ({ references: 0, longest: 0 }));
  }

  #charge(limit: Counted, count: number, unit: string): void {
    checkAmount(unit, (this.#used[limit] += count), ASCIIDOC_LIMITS[limit]);
  }
}
