import type { MarkdownIt, Token } from "markdown-it";
import type { SpecDocument } from "../../model/document.js";
import type { Position } from "../../model/finding.js";
import { element } from "../../model/html.js";
import { looksLikeIdentifier } from "../../model/identifiers.js";
import type { SpecContent } from "../../model/spec.js";
import type { RichText } from "../../model/text.js";
import { readMarkdown } from "../markdown/reader.js";
import { MarkdownRenderer } from "../markdown/renderer.js";
import { mergeMeta } from "../meta.js";
import type { ReadContext } from "../reader.js";
import { Vocabulary } from "../rows/vocabulary.js";
import { takeFrontMatter } from "./metadata.js";
import { Myst } from "./myst.js";
import { Reading, type Source } from "./reading.js";
import { Roles } from "./roles.js";

const ROLE = /\{([\w:+-]{1,100})\}$/;

/** Puts in what `Myst` has made beforehand, and gives `{role}` before code its meaning. */
class LiterateRenderer extends MarkdownRenderer {
  readonly #html = new WeakMap<Token, string>();

  constructor(
    context: ReadContext,
    document: SpecDocument,
    readonly myst: Myst,
  ) {
    super(context, document);
  }

  override parse(
    parser: MarkdownIt,
    source: string,
    positionOf: (line: number) => Position,
  ): Token[] {
    const tokens = super.parse(parser, source, positionOf);
    let at = positionOf(0);
    for (const { map, children } of tokens) {
      if (map) at = positionOf(map[0]);
      this.#takeRoles(children ?? [], at);
    }
    return tokens;
  }

  override render(tokens: Token[], at: Position): RichText {
    // Footnotes come here before `parse` has seen them.
    for (const inline of [tokens, ...tokens.map(({ children }) => children ?? [])]) {
      this.#takeRoles(inline, at);
      for (const token of inline) {
        const html = this.#html.get(token) ?? this.myst.take(token.content);
        if (html !== undefined) Object.assign(token, { type: "html_inline", content: html });
      }
    }
    return super.render(tokens, at);
  }

  #takeRoles(inline: Token[], from: Position): void {
    inline.forEach((token, index) => {
      const before = inline[index - 1];
      if (token.type !== "code_inline" || before?.type !== "text" || this.#html.has(token)) return;
      const [mark, name] = ROLE.exec(before.content) ?? [];
      if (!mark) return;
      before.content = before.content.slice(0, -mark.length);
      const at = this.context.files.locate(from, name === "math" ? token.content : mark);
      this.#html.set(token, this.myst.roles.html(name!, token.content, at));
    });
  }
}

function link(target: string, words: string, _: Position, isFile: boolean): string {
  return element(
    "a",
    { href: isFile || looksLikeIdentifier(target) ? target : `#${target}` },
    words,
  );
}

/** Reads prose in Markdown: all that a Markdown file may have, and MyST's directives and roles. */
export function readProse(sources: Source[], content: SpecContent, given: ReadContext): void {
  const context = { ...given };
  const reading = new Reading(context);
  const lines = reading.start(sources);
  content.meta = takeFrontMatter(lines, context.report);
  context.overrides = mergeMeta(content.meta, given.overrides);
  context.vocabulary = new Vocabulary(context.overrides.vocabulary);

  const myst = new Myst(reading, new Roles(reading, link));
  myst.add(lines);
  const body = myst.lines
    .map((line) => line.text && " ".repeat(line.indent) + line.text)
    .join("\n");
  const places = myst.lines.map(({ at, indent }) => ({
    ...at,
    column: Math.max(1, at.column - indent),
  }));
  const renderer = new LiterateRenderer(context, content.document, myst);
  readMarkdown([{ file: sources[0]!.file, body, places }], content, renderer, false)();
}
