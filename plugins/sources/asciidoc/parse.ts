import { Document, Extensions, type PreprocessorReader } from "@asciidoctor/core";
import type { Position } from "../../model/finding.js";
import type { ReadContext } from "../reader.js";
import { Budget } from "./budget.js";
import { LimitPassed } from "../limits.js";
import { Includes, splitLines } from "./includes.js";
import { InlineConverter } from "./inline-converter.js";
import { LineReader } from "./line-reader.js";
import { reportLostTitles } from "./lost-titles.js";
import { meaningOf, withLog, type LogEntry } from "./parser-log.js";
import { LineOrigins } from "./line-origins.js";
import "./table-recovery.js";
import "./title-recovery.js";
import type { Root } from "./tree.js";

export interface Parsed {
  root: Root;
  source: LineOrigins;
  converter: InlineConverter;
  budget: Budget;
}

type Attributes = Record<string, string | undefined>;

/** The members of Asciidoctor's document that we replace, with the types that it leaves out. */
interface Internals {
  attributes: Attributes;
  catalog: object;
  options: { budget?: Budget };
  parentDocument: Internals | null;
  reader: unknown;
  parse(): Promise<unknown>;
  restoreAttributes(): void;
  counter(name: string, seed?: string): string | number;
  parseAttributes(...parameters: unknown[]): Promise<Attributes>;
  _setAttributeInternal(name: string, value: string, raw: boolean): string | null;
}

const Base = Document as unknown as new (lines: string[], options: object) => Internals;

const budgetOf = (document: Internals): Budget =>
  document.parentDocument ? budgetOf(document.parentDocument) : document.options.budget!;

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

  get keepsUnevenRows(): boolean {
    return true;
  }

  chargeCell(): void {
    budgetOf(this).chargeCell();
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

  override async parseAttributes(...parameters: unknown[]): Promise<Attributes> {
    const attributes = await super.parseAttributes(...parameters);
    const counts = attributes.cols?.match(/^\s*\d+\s*$|(?<!\d)\d+(?=\*)/g) ?? [];
    for (const count of [...counts, attributes.indent, attributes.tabsize]) {
      budgetOf(this).chargeSpan(Number(count) || 0);
    }
    return attributes;
  }
}

const DELIMITER = /^(?:--|([-=.*_+/])\1{3,}|[|,:!]={3,}|```.*)$/;

/** A null value is one that the document cannot set. */
const FIXED_ATTRIBUTES = {
  "max-attribute-value-size": null,
  "attribute-missing": "skip",
  "attribute-undefined": "drop",
  tabsize: null,
  "source-indent": null,
};

/** Parses a text that starts at `start`, and gives it to `use`. Past a limit, it reports and stops. */
export function parseAsciidoc(
  text: string,
  start: Position,
  context: ReadContext,
  attributes: Attributes,
  use: (parsed: Parsed) => Promise<void>,
): Promise<void> {
  const source = new LineOrigins(start);
  const budget = new Budget();
  const includes = new Includes(context, source, budget);
  const converter = new InlineConverter();
  let charged = 0;
  let preprocessor: PreprocessorReader | undefined;

  const seen = new Set<string>();
  const listen = (entry: LogEntry): void => {
    const meaning = meaningOf(entry);
    if (!meaning) return;
    const cursor = entry.source_location ?? { path: "", lineno: 1 };
    const fromDirective = /preprocessor|^include/.test(entry.text);

    // A block in a list is read twice, and first found to be open at its second line.
    const opening =
      entry.text.startsWith("unterminated") && !DELIMITER.test(source.text(cursor.lineno));
    const at = fromDirective
      ? includes.originOf(cursor)
      : source.position(cursor.lineno - Number(opening));
    const key = `${meaning.message} ${at.file} ${at.line}`;
    if (!seen.has(key)) context.report({ ...meaning, at });
    seen.add(key);
  };

  return withLog(listen, async () => {
    try {
      const lines = splitLines(text);
      for (const line of lines) {
        charged++;
        budget.chargeLine(line);
      }
      const soft = Object.entries(attributes).map(([name, value]) => [`${name}@`, value]);
      const document = new BoundedDocument(lines, {
        safe: "secure",
        sourcemap: true,
        attributes: { ...Object.fromEntries(soft), ...FIXED_ATTRIBUTES },
        extension_registry: registryFor(includes),
        converter,
        budget,
      });
      preprocessor = document.reader as PreprocessorReader;
      document.reader = new LineReader(preprocessor, includes);
      await document.parse();
      reportLostTitles(document as unknown as Root, source, context.report);
      await use({ root: document as unknown as Root, source, converter, budget });
    } catch (error) {
      if (!(error instanceof LimitPassed)) throw error;
      const at = error.at ?? includes.originOf(preprocessor ?? { path: "", lineno: charged });
      context.report({ rule: "limit", message: error.message, at });
    }
  });
}

function registryFor(includes: Includes): unknown {
  const registry = Extensions.create();
  registry.includeProcessor(function () {
    this.handles(() => true);
    this.process((_, reader, target, attributes) => includes.include(reader, target, attributes));
  });
  return registry;
}
