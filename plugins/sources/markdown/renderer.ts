import type { Env, MarkdownIt, Token } from "markdown-it";
import type { Position } from "../../model/finding.js";
import type { SpecDocument } from "../../model/document.js";
import { element } from "../../model/html.js";
import { inertText, type RichText } from "../../model/text.js";
import { LIMITS } from "../limits.js";
import type { Markup, ReadContext } from "../reader.js";
import { richText } from "../rich-text.js";
import { parseWithin } from "./budget.js";
import { fieldParser } from "./parser.js";
import { plainParagraph } from "./plain.js";

/** A token that is printed as it is. `html` must be safe. */
export function readyHtml(html: string): Token {
  return { type: "ready_html", content: html, children: null, map: null, level: 0 } as Token;
}

/** Turns the Markdown of one standard into rich text, and gathers its footnotes. */
export class MarkdownRenderer implements Markup {
  constructor(
    readonly context: ReadContext,
    readonly document: SpecDocument,
  ) {}

  text(source: string, at: Position): RichText {
    const plain = plainParagraph(source);
    if (plain) return inertText(plain, at);
    return this.render(
      this.parse(fieldParser, source, () => at),
      at,
    );
  }

  /** The tokens of a text, without the definitions of its footnotes. */
  parse(parser: MarkdownIt, source: string, positionOf: (line: number) => Position): Token[] {
    const env: Env = { vocabulary: this.context.vocabulary };
    const tokens = parseWithin(parser, source, env, positionOf(0));
    const tooDeep = tokens.find((token) => token.level >= LIMITS.nesting - 1);
    if (tooDeep) {
      const message = `The text nests deeper than the limit of ${LIMITS.nesting} levels.`;
      this.context.report({ rule: "limit", message, at: positionOf(tooDeep.map?.[0] ?? 0) });
    }
    return env.footnotes ? this.#takeFootnotes(tokens, env, positionOf) : tokens;
  }

  render(tokens: Token[], at: Position): RichText {
    const html = fieldParser.renderer.render(tokens, fieldParser.options, {});
    return richText(this.context.files, html, at, { trusted: !tokens.some(holdsRawHtml) });
  }

  #takeFootnotes(tokens: Token[], env: Env, positionOf: (line: number) => Position): Token[] {
    const kept: Token[] = [];
    const defined: { label: unknown; tokens: Token[] }[] = [];
    const open: Token[][] = [kept];
    for (const token of tokens) {
      if (token.type === "footnote_reference_open") {
        defined.push({ label: token.meta?.label, tokens: [] });
        open.push(defined.at(-1)!.tokens);
      } else if (token.type === "footnote_reference_close") open.pop();
      else open.at(-1)!.push(token);
    }

    const { list = [] } = env.footnotes as { list?: { label?: string; tokens?: Token[] }[] };
    const byLabel = new Map(defined.toReversed().map((note) => [note.label, note.tokens]));
    const used = Array.from(list, (note) => note?.tokens ?? byLabel.get(note?.label) ?? []);
    const notes = [...new Set([...used, ...defined.map((note) => note.tokens)])];
    const first = this.document.footnotes.length + 1;
    const markReferences = (inner: Token[]): void => {
      for (const token of inner) {
        if (token.children) markReferences(token.children);
        if (token.type !== "footnote_ref") continue;
        const number = String(first + Number(token.meta?.id));
        const link = element("a", { href: `#footnote-${number}` }, number);
        Object.assign(token, readyHtml(element("sup", { class: "footnote" }, link)));
      }
    };
    for (const inner of [kept, ...notes]) markReferences(inner);
    notes.forEach((note, index) => {
      const label = String(first + index);
      const printable = note.filter((token) => !token.type.startsWith("block_"));
      const text = this.render(printable, positionOf(note[0]?.map?.[0] ?? 0));
      this.document.footnotes.push({ anchor: `footnote-${label}`, label, text });
    });
    return kept;
  }
}

function holdsRawHtml(token: Token): boolean {
  return token.type.startsWith("html_") || (token.children?.some(holdsRawHtml) ?? false);
}
