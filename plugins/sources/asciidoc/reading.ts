import type { Finding, Position } from "../../model/finding.js";
import type { Allowance } from "../liquid/allowance.js";
import { splitLines } from "../liquid/lines.js";
import type { ReadContext } from "../reader.js";
import { disguiseAnchor } from "./anchor-names.js";
import { parse, type LogEntry, type Preprocessor } from "./asciidoctor.js";
import { Budget } from "./budget.js";
import { isDelimiter, Verbatim } from "./delimiters.js";
import { Generation } from "./generation.js";
import { callIn } from "./calls.js";
import { generatorOf } from "./generators.js";
import { Includes } from "./includes.js";
import { InlineConverter } from "./inline-converter.js";
import { LineOrigins } from "./line-origins.js";
import { meaningOf } from "./parser-log.js";
import type { Recovery } from "./recovery.js";
import type { Root } from "./tree.js";
import { findSlips } from "./unclosed.js";

const AFTER_MARKER = /^(?:[=*.-]+|\d+\.|:[\w-]+:|[A-Z]+:|[^:]+:{2,5})[ \u00a0]+/;

/** Word processors and web pages leave non-breaking spaces where the markup needs plain ones. */
function withPlainSpaces(line: string): string {
  if (!line.includes("\u00a0")) return line;
  return line.replace(AFTER_MARKER, (lead) => lead.replaceAll("\u00a0", " "));
}

export type Parsed = Pick<Reading, "source" | "converter" | "budget" | "generation"> & {
  root: Root;
};

/** One run of the parser over a text. What it finds is held back until it proves to be the last. */
export class Reading {
  readonly budget = new Budget();
  readonly converter = new InlineConverter();
  readonly source: LineOrigins;
  readonly includes: Includes;
  /** From when it starts to parse. */
  generation!: Generation;
  readonly #seen = new Set<string>();
  readonly #openBlocks: Finding[] = [];
  #held: Finding[] | undefined;
  #preprocessor: Preprocessor | undefined;
  #charged = 0;

  constructor(
    start: Position,
    readonly context: ReadContext,
    readonly allowance: Allowance,
    readonly recovery?: Recovery,
  ) {
    this.#held = [...(recovery?.findings ?? [])];
    this.source = new LineOrigins(start);
    const report = (finding: Finding): void => this.#report(finding);
    this.includes = new Includes({ ...context, report }, this.source, this.budget);
  }

  get hasOpenBlock(): boolean {
    return this.#openBlocks.length > 0;
  }

  /** How far it has come. */
  get position(): Position {
    return this.includes.originOf(this.#preprocessor ?? { path: "", lineno: this.#charged });
  }

  parse(text: string, attributes: object): Promise<Root> {
    const { budget, converter, includes, source, recovery } = this;
    const lines = splitLines(text);
    for (const line of lines) {
      this.#charged++;
      budget.chargeLine(line);
    }
    includes.own = lines.map((each, index) => ({
      text: each,
      at: { ...source.start, line: source.start.line + index },
    }));
    const verbatim = new Verbatim();
    return parse(lines, attributes, {
      budget,
      converter,
      follow: (reader, root) => {
        includes.follow((this.#preprocessor = reader));
        this.generation = new Generation(root, includes.context, includes, this.allowance);
      },
      generate: (written, from) => {
        const call = callIn(written);
        if (!call || !generatorOf(call.form, call.name)) return undefined;
        if (!verbatim.isOpen) return this.generation.run(written, from, this.#preprocessor!);
        if (call.form === "block" && verbatim.isCode) {
          const message = `"${call.name}" is not run in a listing, so its source is shown.`;
          const hint =
            "Put the listing inside the template. For an example, write [source,adoc] over it.";
          this.#report({ rule: "unsupported-markup", message, hint, at: includes.originOf(from) });
        }
        return undefined;
      },
      include: (...directive) => includes.include(...directive),
      line: (written, from) => {
        const line = {
          text: written,
          at: includes.originOf(from),
          pieces: includes.lineAt(from)?.pieces,
          number: from.lineno,
          inclusion: includes.inclusionOf(from.path),
        };
        return (recovery?.mended(line) ?? [written]).map((each) => {
          source.add(each === written ? line : { ...line, text: each });
          verbatim.pass(each);
          return disguiseAnchor(withPlainSpaces(each));
        });
      },
    });
  }

  hear(entry: LogEntry): void {
    const meaning = meaningOf(entry);
    if (!meaning) return;
    const cursor = entry.source_location ?? { path: "", lineno: 1 };
    const isOpenBlock = entry.text.startsWith("unterminated");
    // A block in a list is read twice, and first found to be open at its second line.
    const isPastOpening = isOpenBlock && !isDelimiter(this.source.text(cursor.lineno));
    const at = /preprocessor|^include/.test(entry.text)
      ? this.includes.originOf(cursor)
      : this.source.position(cursor.lineno - Number(isPastOpening));
    const key = `${meaning.message} ${at.file} ${at.line}`;
    if (this.#seen.has(key)) return;
    this.#seen.add(key);
    if (isOpenBlock && this.#held) this.#openBlocks.push({ ...meaning, at });
    else this.#report({ ...meaning, at });
  }

  /** Reports what it has found, and from here on what it finds. */
  release(): void {
    const held = this.#held ?? [];
    this.#held = undefined;
    // Where all delimiters pair, the block that is still open is in a cell, which closes it.
    const harmless = this.hasOpenBlock && findSlips(this.source.lines).length === 0;
    for (const finding of held) this.#report(finding);
    for (const finding of this.#openBlocks.splice(0)) this.#report({ ...finding, harmless });
  }

  #report(finding: Finding): void {
    if (this.#held) this.#held.push(finding);
    else this.context.report(finding);
  }
}
