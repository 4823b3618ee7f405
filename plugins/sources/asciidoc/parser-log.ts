import { LoggerManager, NullLogger, Reader } from "@asciidoctor/core";
import type { Finding } from "../../model/finding.js";

export interface LogEntry {
  text: string;
  source_location?: { path: string; lineno: number } | null;
}

type Meaning = Omit<Finding, "at">;

const DIRECTIVE = "Each ifdef, ifndef and ifeval block ends with endif::[].";
const CELLS = 'Check "cols", and write a "|" in the text as "\\|".';

/** What a message of Asciidoctor means for the author. Most are about nothing that we lose. */
export function meaningOf({ text }: LogEntry): Meaning | undefined {
  const syntax = (message: string, hint?: string): Meaning => ({ rule: "syntax", message, hint });
  const sentence = `${text.charAt(0).toUpperCase()}${text.slice(1)}.`;
  const block = /^unterminated (\w+) block/.exec(text)?.[1];
  if (block) {
    return syntax(`This ${block} block is never closed.`, "Close it with the line that opens it.");
  }
  if (text.includes("preprocessor")) return syntax(sentence, DIRECTIVE);
  if (text.startsWith("dropping cell")) {
    const message = "A row of this table has more or fewer cells than the table has columns.";
    return { rule: "unsupported-markup", message, hint: CELLS };
  }
  if (/^(?:illegal table format|unclosed quote)/.test(text)) return syntax(sentence);
  if (text.startsWith("include dropped")) return { rule: "missing-include", message: sentence };
  return undefined;
}

// The reader of a list item has no document, and would write to the console.
Object.defineProperty(Reader.prototype, "logger", {
  get: () => LoggerManager.logger,
  configurable: true,
});

let turn: Promise<unknown> = Promise.resolve();
let ownLogger: unknown;

/** False while someone else in the process uses Asciidoctor. */
export const isOurTurn = (): boolean => LoggerManager.logger === ownLogger;

/** Asciidoctor has one logger for the process, so documents take turns. */
export function withLog<Result>(
  listen: (entry: LogEntry) => void,
  work: () => Promise<Result>,
): Promise<Result> {
  const log = (entry: string | LogEntry): void =>
    listen(typeof entry === "string" ? { text: entry } : entry);
  const result = turn.then(async () => {
    const earlier = LoggerManager.logger;
    LoggerManager.logger = Object.assign(new NullLogger(), { warn: log, error: log });
    ownLogger = LoggerManager.logger;
    try {
      return await work();
    } finally {
      LoggerManager.logger = earlier;
    }
  });
  turn = result.catch(() => {});
  return result;
}
