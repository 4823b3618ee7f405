import { Composer, Lexer, Parser, type CST, type Document } from "yaml";
import { LimitPassed } from "../../model/finding.js";
import { LIMITS } from "../limits.js";
import type { Lines } from "../lines.js";

export const TOO_DEEP = `The YAML nests deeper than the limit of ${LIMITS.nesting} levels.`;

/** As the library's `parseAllDocuments`, but it stops at a limit before the memory is spent. */
export function* documentsOf(lines: Lines): Generator<Document.Parsed> {
  const composer = new Composer({
    schema: "failsafe",
    // The library's own check takes quadratic time, and does not say where the first key is.
    uniqueKeys: false,
  });
  for (const token of tokensOf(lines)) yield* withoutStacks(() => [...composer.next(token)]);
  yield* composer.end();
}

function* tokensOf(lines: Lines): Generator<CST.Token> {
  const parser = new Parser();
  let count = 0;
  for (const lexeme of new Lexer().lex(lines.text)) {
    for (const token of parser.next(lexeme)) yield token;
    // The stack also holds the document, and the value that is being read.
    if (parser.stack.length > LIMITS.nesting + 3) {
      throw new LimitPassed(TOO_DEEP, lines.positionOf(parser.stack[LIMITS.nesting + 2]!.offset));
    }
    if (++count > LIMITS.yamlTokens) {
      const message = `The YAML has more than the limit of ${LIMITS.yamlTokens} tokens. Split the file.`;
      throw new LimitPassed(message, lines.positionOf(parser.offset));
    }
  }
  yield* parser.end();
}

/** The library makes an Error of each fault, and their stacks would cost more than the parse. */
function withoutStacks<Result>(work: () => Result): Result {
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = 0;
  try {
    return work();
  } finally {
    Error.stackTraceLimit = stackTraceLimit;
  }
}
