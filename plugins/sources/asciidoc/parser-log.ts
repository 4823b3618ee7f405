import type { Finding } from "../../model/finding.js";
import type { LogEntry } from "./asciidoctor.js";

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
