import type { Env, MarkdownIt, Token } from "markdown-it";
import { LimitPassed, type Position } from "../../model/finding.js";
import { LIMITS } from "../limits.js";

const TOO_MANY = `The text has more than the limit of ${LIMITS.markdownTokens} lines or pieces of markup.`;

/** Makes the parser tell `env.spend` of each token that it makes. */
export function countTokens(parser: MarkdownIt): void {
  for (const stage of [parser.block, parser.inline as unknown as MarkdownIt["block"]]) {
    stage.State = class extends stage.State {
      override push(...token: [string, string, Token["nesting"]]): Token {
        (this.env.spend as (() => void) | undefined)?.();
        return super.push(...token);
      }
    };
  }
}

/** Parses with a parser that counts its tokens, and stops at a limit before the memory is spent. */
export function parseWithin(parser: MarkdownIt, source: string, env: Env, at: Position): Token[] {
  let left: number = LIMITS.markdownTokens;
  const spend = (): void => {
    if (--left < 0) throw new LimitPassed(TOO_MANY, at);
  };
  for (let end = source.indexOf("\n"); end >= 0; end = source.indexOf("\n", end + 1)) spend();
  left = LIMITS.markdownTokens;
  env.spend = spend;
  const tokens = parser.parse(source, env);
  // Each use of "[name]" repeats the address that is defined for it.
  if (env.references && addressLength(tokens) > 20 * source.length + 100_000) {
    throw new LimitPassed("The links of this text repeat too much of their definitions.", at);
  }
  return tokens;
}

function addressLength(tokens: Token[]): number {
  let length = 0;
  for (const { attrs, children } of tokens) {
    for (const [, value] of attrs ?? []) length += String(value).length;
    if (children) length += addressLength(children);
  }
  return length;
}
