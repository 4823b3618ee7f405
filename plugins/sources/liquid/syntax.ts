import { Parser, Tokenizer, TypeGuards, type Liquid, type Template, type Token } from "liquidjs";
import type { TopLevelToken } from "liquidjs";
import { LimitPassed, type Position } from "../../model/finding.js";
import { LIMITS } from "../limits.js";
import { Lines } from "../lines.js";
import { masked, positionIn, unmasked, type SourceLine } from "./lines.js";
import { float } from "./values.js";

const STRING = /"[^"\n]*"|'[^'\n]*'|(?<![\w.])-?\d+\.0+(?![\w.])/g;
const DECLARED =
  /\b(?:assign|capture|for|tablerow|as|increment|decrement)\s+([\w-]+)|(?<![\w-])([\w-]+)\s*:/g;

/** The text of one template, which knows the place of each of its characters. */
export class Sheet {
  readonly text: string;
  readonly #offsets: Lines;

  constructor(readonly lines: readonly SourceLine[]) {
    this.text = lines.map(masked).join("\n");
    this.#offsets = new Lines(this.text, { file: "", line: 0, column: 1 });
  }

  /** The line at an offset of the text, and the offset in that line. */
  locate(offset: number): [SourceLine, number] {
    const { line, column } = this.#offsets.positionOf(offset);
    return [this.lines[line]!, column - 1];
  }
}

/** Parses templates as forgivingly as Ruby does. */
export class Syntax {
  /** The literals that the library would misread, as variables. */
  readonly literals: Record<string, unknown> = Object.create(null);
  /** The names that some tag gives a value. */
  readonly declared = new Set<string>();
  /** By the name that the library has for a text: its sheet, and where it starts in that. */
  readonly #origins = new Map<string | undefined, { sheet: Sheet; start?: number }>();
  #count = 0;

  constructor(readonly liquid: Liquid) {}

  parse(lines: readonly SourceLine[]): Template[] {
    const sheet = new Sheet(lines);
    if (sheet.text.length > LIMITS.templateSize) {
      const message = `The template is longer than the limit of ${LIMITS.templateSize} characters.`;
      throw new LimitPassed(message, lines[0]!.at);
    }
    let inRaw = false;
    const tokens = this.#tokens(sheet.text, { sheet }).map((token) => {
      const name = TypeGuards.isTagToken(token) ? token.name : undefined;
      if (name === "raw" || name === "endraw") inRaw = name === "raw";
      if (inRaw || !TypeGuards.isDelimitedToken(token)) return token;
      for (const [, one, other] of token.content.matchAll(DECLARED))
        this.declared.add((one ?? other)!);
      const markup = this.#mended(token.content, name);
      if (markup === token.content) return token;
      const text = name === undefined ? `{{ ${markup} }}` : `{% ${markup} %}`;
      return this.#tokens(text, { sheet, start: token.begin })[0]!;
    });
    return new Parser(this.liquid).parseTokens(tokens);
  }

  originOf(token: Token): { sheet: Sheet; start: number } | undefined {
    const origin = this.#origins.get(token.file);
    return origin && { sheet: origin.sheet, start: origin.start ?? token.begin };
  }

  positionOf(token: Token): Position | undefined {
    const origin = this.originOf(token);
    return origin && positionIn(...origin.sheet.locate(origin.start));
  }

  #tokens(text: string, origin: { sheet: Sheet; start?: number }): TopLevelToken[] {
    const [name, { options }] = [String(this.#origins.size), this.liquid];
    this.#origins.set(name, origin);
    return new Tokenizer(text, options.operators, name).readTopLevelTokens(options);
  }

  #mended(markup: string, tag: string | undefined): string {
    if (tag === "#" || tag === "comment") return markup;
    if (tag === "liquid")
      return markup.replace(
        /(?<=\n|^liquid)[ \t]*([\w#]+).*/g,
        (line, name) => ` ${this.#mended(line.trim(), name)}`,
      );
    if (tag === "else" || tag?.startsWith("end")) return tag;
    const plain = markup
      .replace(STRING, (literal) => this.#literal(literal))
      .replace(/\{\{|\}\}/g, "")
      .replace("<>", "!=");
    if (tag === "if" || tag === "elsif" || tag === "unless")
      return plain.includes("..") ? plain : plain.replace(/[()]/g, " ");
    if (tag !== undefined && tag !== "assign" && tag !== "echo") return plain;
    return plain.replace(/\|[\s|]*(?=\||$)/g, "").trim() || "nil";
  }

  /** In Ruby, a string has no escapes, and 2.0 is no whole number. */
  #literal(written: string): string {
    const isString = /^["']/.test(written);
    if (isString && /^.[\w ./-]*.$/.test(written)) return written;
    const name = `_literal${this.#count++}`;
    this.literals[name] = isString ? unmasked(written.slice(1, -1)) : float(Number(written));
    return name;
  }
}
