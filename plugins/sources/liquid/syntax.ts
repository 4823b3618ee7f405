import { Tokenizer, TypeGuards, type Liquid, type Template, type Token } from "liquidjs";
import type { TopLevelToken } from "liquidjs";
import { LimitPassed, type Position } from "../../model/finding.js";
import { remembered } from "../../model/lists.js";
import { LIMITS } from "../limits.js";
import { Lines } from "../lines.js";
import { parseTokens } from "./engine.js";
import { strictMarkup } from "./lax.js";
import { masked, positionIn, unmasked, type SourceLine } from "./lines.js";
import { float } from "./values.js";

const LITERAL = /"[^"]*"|'[^']*'|(?<![\w.])-?\d+\.0+(?![\w.])/g;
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
  /** Strings and some numbers become variables, since the library would misread them. */
  readonly literals: Record<string, unknown> = Object.create(null);
  /** The names that some tag gives a value. */
  readonly declared = new Set<string>();
  /** By the name that the library has for a text: its sheet, and where it starts in that. */
  readonly #origins = new Map<string | undefined, { sheet: Sheet; start?: number }>();
  readonly #written: string[] = [];
  readonly #names = new Map<string, string>();

  constructor(
    readonly liquid: Liquid,
    readonly warn: (message: string, at: Position) => void,
  ) {}

  parse(lines: readonly SourceLine[]): Template[] {
    const sheet = new Sheet(lines);
    if (sheet.text.length > LIMITS.templateSize) {
      const message = `The template is longer than the limit of ${LIMITS.templateSize} characters.`;
      throw new LimitPassed(message, lines[0]!.at);
    }
    let unread: string | undefined;
    const tokens = this.#tokens(sheet.text, { sheet }).map((token) => {
      const name = TypeGuards.isTagToken(token) ? token.name : undefined;
      if (name === `end${unread}`) unread = undefined;
      else if (name === "raw" || name === "comment") unread ??= name;
      if (unread || !TypeGuards.isDelimitedToken(token)) return token;
      for (const [, one, other] of token.content.matchAll(DECLARED))
        this.declared.add((one ?? other)!);
      const markup = this.#mended(name, token.content.slice(name?.length), (rest) => {
        const words = this.asWritten(rest.trim());
        if (words) this.warn(`Liquid passes over "${words}" in this tag.`, this.positionOf(token)!);
      });
      const text = name === undefined ? `{{ ${markup} }}` : `{% ${name} ${markup.trimStart()} %}`;
      return this.#tokens(text, { sheet, start: token.begin })[0]!;
    });
    return parseTokens(this.liquid, tokens);
  }

  originOf(token: Token): { sheet: Sheet; start: number } | undefined {
    const origin = this.#origins.get(token.file);
    return origin && { sheet: origin.sheet, start: origin.start ?? token.begin };
  }

  positionOf(token: Token): Position | undefined {
    const origin = this.originOf(token);
    return origin && positionIn(...origin.sheet.locate(origin.start));
  }

  /** For a message that quotes a tag. */
  asWritten(markup: string): string {
    return unmasked(
      markup
        .replace(/_literal(\d+)_/g, (own, index) => this.#written[index] ?? own)
        .replace(" | _comparable", ""),
    );
  }

  #tokens(text: string, origin: { sheet: Sheet; start?: number }): TopLevelToken[] {
    const [name, { options }] = [String(this.#origins.size), this.liquid];
    this.#origins.set(name, origin);
    return new Tokenizer(text, options.operators, name).readTopLevelTokens(options);
  }

  #mended(tag: string | undefined, markup: string, skip: (rest: string) => void): string {
    if (tag === "#" || tag === "comment" || tag === "capture") return markup;
    if (tag !== "liquid")
      return strictMarkup(
        tag,
        markup.replace(LITERAL, (each) => this.#literal(each, tag)),
        skip,
      );
    return markup.replace(
      /^[ \t]*(\w+)(.*)/gm,
      (_, name, rest) => `${name} ${this.#mended(name, rest, skip)}`,
    );
  }

  /** In Ruby, a string has no escapes, and 2.0 is no whole number. */
  #literal(written: string, tag: string | undefined): string {
    const isString = /^["']/.test(written);
    if (!isString && tag === "when") return written;
    const name = remembered(
      this.#names,
      written,
      () => `_literal${this.#written.push(written) - 1}_`,
    );
    this.literals[name] = isString ? unmasked(written.slice(1, -1)) : float(Number(written));
    return name;
  }
}
