// The one module that imports Asciidoctor. Its contract test tries each private member used here.
import { createRequire } from "node:module";
import type * as Core from "@asciidoctor/core";
import type { Budget } from "./budget.js";
import type { Attributes, Root } from "./tree.js";

// Its CommonJS build is one file, which loads in half the time of its sixty modules.
const core = createRequire(import.meta.url)("@asciidoctor/core") as typeof Core;

export type Preprocessor = Pick<Core.PreprocessorReader, "path" | "lineno" | "pushInclude">;

/** A line as a reader counts it. */
export interface Cursor {
  path: string;
  lineno: number;
}

/** Passes over lines of the file that is being read, and follows no directive in them. */
export async function skipLines(preprocessor: Preprocessor, count: number): Promise<void> {
  const reader = preprocessor as Core.PreprocessorReader;
  const { processLines } = reader;
  reader.processLines = false;
  for (let index = 0; index < count; index++) await reader.readLine();
  reader.processLines = processLines;
}

export interface LogEntry {
  text: string;
  source_location?: Cursor | null;
}

export interface Host {
  budget: Budget;
  converter: object;
  /** Is given the reader of the document itself, before any line is read. */
  follow(preprocessor: Preprocessor, root: Root): void;
  include(preprocessor: Preprocessor, target: string, attributes: Attributes): void;
  /** Takes the next line, and gives what the parser is to read in its place. */
  line(text: string, from: Cursor): string[];
  /** If a line calls a generator, a promise of whether the preprocessor now has its result instead. */
  generate(text: string, from: Cursor): Promise<boolean> | undefined;
}

export async function parse(lines: string[], attributes: object, host: Host): Promise<Root> {
  const registry = core.Extensions.create();
  registry.includeProcessor(function () {
    this.handles(() => true);
    this.process((_, reader, target, options) => host.include(reader, target, options));
  });
  const { budget, converter } = host;
  const options = { safe: "secure", sourcemap: true, attributes, converter, budget };
  const document = new BoundedDocument(lines, { ...options, extension_registry: registry });
  host.follow(document.reader as Preprocessor, document as unknown as Root);
  document.reader = new LineReader(document.reader as Core.PreprocessorReader, host);
  await document.parse();
  return document as unknown as Root;
}

/** A block, seen as the steps of the substitutions that Asciidoctor mixes into every node. */
export const Substitutions = core.Block as unknown as new (
  parent: Root,
  context: string,
) => {
  applySubs(text: string, subs?: string[]): Promise<string>;
  extractPassthroughs(text: string): string;
  restorePassthroughs(text: string): Promise<string>;
  subQuotes(text: string): Promise<string>;
  subReplacements(text: string): string;
  subMacros(text: string): Promise<string>;
};

/** The members of Asciidoctor's document that we replace, with the types that it leaves out. */
interface Internals {
  attributes: Attributes;
  catalog: object;
  options: { budget?: Budget };
  parentDocument: Internals | null;
  reader: unknown;
  parse(): Promise<unknown>;
  restoreAttributes(): void;
  playbackAttributes(attributes: Attributes): void;
  counter(name: string, seed?: string): string | number;
  parseAttributes(...parameters: unknown[]): Promise<Attributes>;
  _setAttributeInternal(name: string, value: string, raw: boolean): string | null;
}

const Base = core.Document as unknown as new (lines: string[], options: object) => Internals;

/** On a block's attributes: the counters that its attribute lists moved on, with their values. */
const COUNTED = Symbol("counted");
type Counted = Attributes & { [COUNTED]?: Attributes };

const rootOf = (document: Internals): Internals =>
  document.parentDocument ? rootOf(document.parentDocument) : document;
const budgetOf = (document: Internals): Budget => rootOf(document).options.budget!;

/** A document that only parses, within limits. A table cell with blocks in it is one too. */
class BoundedDocument extends Base {
  static async create(lines: string[], options: object): Promise<BoundedDocument> {
    const document = new BoundedDocument(lines, options);
    const parent = document.parentDocument!;
    budgetOf(parent).chargeInnerDocument(Object.keys(parent.attributes).length);
    await document.parse();
    // Only its blocks are used from here on, and its copies of the attributes are most of its size.
    const spent = { _attributeOverrides: {}, _headerAttributes: null, reader: null };
    return Object.assign(document, spent, { attributes: parent.attributes });
  }

  /** We convert each text once and in reading order, which counters and footnotes depend on. */
  _resolveAllTexts(): void {}

  /** Takes back what converting the texts has set, which here is nothing. */
  _restoreAttributeSnapshot(): void {}

  /** Output does not depend on the clock. */
  _fillDatetimeAttributes(): void {}

  override restoreAttributes(): void {
    super.restoreAttributes();
    // Each cell would go on to index every anchor of the whole document.
    if (this.parentDocument) this.catalog = { ...this.catalog, refs: {} };
  }

  override _setAttributeInternal(name: string, value: string, raw: boolean): string | null {
    const stored = super._setAttributeInternal(name, value, raw);
    budgetOf(this).chargeAttribute(name, stored ?? "");
    return stored;
  }

  override counter(name: string, seed?: string): string | number {
    const value = super.counter(name, seed);
    budgetOf(this).chargeAttribute(name, String(value));
    return value;
  }

  override playbackAttributes(attributes: Counted): void {
    super.playbackAttributes(attributes);
    Object.assign(this.attributes, attributes[COUNTED]);
  }

  override async parseAttributes(list: string, ...rest: unknown[]): Promise<Attributes> {
    const attributes: Counted = await super.parseAttributes(list, ...rest);
    for (const [, name] of list?.matchAll(/\{counter2?:([^:}]+)/g) ?? []) {
      (attributes[COUNTED] ??= {})[name!] = rootOf(this).attributes[name!];
    }
    const counts = attributes.cols?.match(/^\s*\d+\s*$|(?<!\d)\d+(?=\*)/g) ?? [];
    for (const count of [...counts, attributes.indent, attributes.tabsize]) {
      budgetOf(this).chargeSpan(Number(count) || 0);
    }
    return attributes;
  }
}

/**
 * Feeds the parser from the preprocessor one line at a time, so that it counts in one series of
 * lines. Its own positions go wrong wherever a delimited block holds an include or a conditional.
 */
class LineReader extends core.Reader {
  declare _lines: string[];

  constructor(
    readonly preprocessor: Core.PreprocessorReader,
    readonly host: Host,
  ) {
    super([]);
  }

  override peekLine(direct = false): Promise<string | undefined> {
    if (this._lines.length > 0) return super.peekLine(direct);
    return this.#takeLine().then((found) => (found ? super.peekLine(direct) : undefined));
  }

  override peekLines(count: number | null = null): Promise<string[]> {
    return super.peekLines(count, false);
  }

  override hasMoreLines(): boolean | Promise<boolean> {
    return this._lines.length > 0 || this.#takeLine();
  }

  override async empty(): Promise<boolean> {
    return !(await this.hasMoreLines());
  }

  async #takeLine(): Promise<boolean> {
    const { preprocessor } = this;
    // In a comment block, directives are not followed.
    const { processLines, includeDepth } = preprocessor;
    if (!this.processLines) preprocessor.processLines = false;
    const found = (await preprocessor.peekLine()) !== undefined;
    const { path, lineno } = preprocessor;
    const line = found ? await preprocessor.readLine() : undefined;
    if (!this.processLines && preprocessor.includeDepth === includeDepth) {
      preprocessor.processLines = processLines;
    }
    const generating = line && this.processLines && this.host.generate(line, { path, lineno });
    if (generating && (await generating)) return this.#takeLine();
    // Takes back the count that the last line left, as an empty reader does.
    if (!super.hasMoreLines() && line === undefined) return false;
    this._lines.push(...this.host.line(line!, { path, lineno }).toReversed());
    return true;
  }
}

interface TableParser {
  table: { document: object; rows: { body: unknown[] } };
  _currentRow: unknown[];
  _closeRow(drop?: boolean): void;
  closeCell(atEndOfLine?: boolean): unknown;
  closeTable(): void;
}

// The package does not export its table parser, but every table leads to it.
const [sample] = (await core.load("|===\n|===", { safe: "secure" })).blocks;
const parser = (sample!.constructor as unknown as { ParserContext: { prototype: TableParser } })
  .ParserContext.prototype;
const { _closeRow: closeRow, closeCell, closeTable } = parser;

parser.closeCell = function (atEndOfLine) {
  if (this.table.document instanceof BoundedDocument) budgetOf(this.table.document).chargeCell();
  return closeCell.call(this, atEndOfLine);
};

// Asciidoctor logs a row with too many or too few cells and drops it. Our documents keep it.
parser._closeRow = function (drop = false) {
  closeRow.call(this, drop && !(this.table.document instanceof BoundedDocument));
};
parser.closeTable = function () {
  closeTable.call(this);
  if (this.table.document instanceof BoundedDocument && this._currentRow.length > 0) {
    this.table.rows.body.push(this._currentRow);
  }
};

const HOLDS_BLOCKS = new Set(["open", "example", "sidebar", "quote", "admonition"]);
const { readLinesUntil } = core.Reader.prototype;

// ".Text" typed for ". Text" is a title. Last in a block it has nothing to head, and would be dropped.
core.Reader.prototype.readLinesUntil = async function (options, ...rest) {
  const lines = await readLinesUntil.call(this, options, ...rest);
  if (!HOLDS_BLOCKS.has(options?.context ?? "") || !isOurTurn()) return lines;
  const last = lines.findLastIndex((line) => line !== "");
  if (/^\.[^\s.]/.test(lines[last] ?? "") && !lines[last - 1]) lines[last] = lines[last]!.slice(1);
  return lines;
};

// The reader of a list item has no document, and would write to the console.
Object.defineProperty(core.Reader.prototype, "logger", {
  get: () => core.LoggerManager.logger,
  configurable: true,
});

let turn: Promise<unknown> = Promise.resolve();
let ownLogger: unknown;

/** False while someone else in the process uses Asciidoctor. */
const isOurTurn = (): boolean => core.LoggerManager.logger === ownLogger;

/** Asciidoctor has one logger for the process, so documents take turns. */
export function withLog<Result>(
  listen: (entry: LogEntry) => void,
  work: () => Promise<Result>,
): Promise<Result> {
  const log = (entry: string | LogEntry): void =>
    listen(typeof entry === "string" ? { text: entry } : entry);
  const result = turn.then(async () => {
    const earlier = core.LoggerManager.logger;
    core.LoggerManager.logger = Object.assign(new core.NullLogger(), { warn: log, error: log });
    ownLogger = core.LoggerManager.logger;
    try {
      return await work();
    } finally {
      core.LoggerManager.logger = earlier;
    }
  });
  turn = result.catch(() => {});
  return result;
}
