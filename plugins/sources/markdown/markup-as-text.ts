import type { Token } from "markdown-it";
import { fixAt, type Finding, type Position } from "../../model/finding.js";
import type { ReadContext } from "../reader.js";

type Slip = Pick<Finding, "message" | "hint" | "fix">;

// One "#" before a word is a fragment or a number, as a rule.
const TIGHT_HEADING = /^(#{2,6})[\p{L}\d]/u;
// Word processors and web pages leave these in what is pasted from them.
const BEFORE_FIXED_SPACE = /^(#{1,6}|:+|[-*+]|\d{1,9}[.)])\u00a0/;
const TABLE_RULE = /^(?=.*\|)(?=.*-)[-|:\s]+$/;
const FIXED_SPACE_HINT = "Type an ordinary space in its place.";
const ASCIIDOC_HEADING = /^={2,6} +[^\s=]/;
const INCLUDE =
  /^(?:include::\S+\[.*\]|\{%-? *include .*%\}|\{\{ *#include .*\}\}|!include .*\.md)$/;
const SHORT_MARKER = /^::\s*(\w[\w-]*)(?:\s+\S+)?$/;

/** Reports the lines of a file's paragraphs that were meant as markup. */
export function reportMarkupAsText(
  tokens: readonly Token[],
  positionOf: (line: number) => Position,
  { report, vocabulary }: ReadContext,
): void {
  const slipIn = (line: string, at: Position, isAtTop: boolean): Slip | undefined => {
    const typed = line.trimEnd();
    const marks = TIGHT_HEADING.exec(typed)?.[1];
    if (marks) {
      return {
        message: `This line is no heading, since no space follows "${marks}".`,
        fix: isAtTop ? fixAt({ ...at, column: marks.length + 1 }, 0, " ") : undefined,
      };
    }
    const marker = BEFORE_FIXED_SPACE.exec(typed)?.[1];
    if (marker) {
      return {
        message: `This "${marker}" is published as text, since a non-breaking space follows it.`,
        hint: FIXED_SPACE_HINT,
      };
    }
    if (line.includes("\u00a0") && TABLE_RULE.test(typed)) {
      const message = "This table is published as text, since this line has a non-breaking space.";
      return { message, hint: FIXED_SPACE_HINT };
    }
    if (ASCIIDOC_HEADING.test(typed))
      return { message: "This heading is published as text.", hint: 'Write "#" for each "=".' };
    if (INCLUDE.test(typed)) {
      const hint =
        "The Markdown files of a standard's folder are all read, in the order of their names.";
      return { message: "Markdown has no includes, so this line is published as text.", hint };
    }
    const name = SHORT_MARKER.exec(typed)?.[1];
    if (!name || !vocabulary.kindNamed(name)) return undefined;
    return {
      message: "This line opens no block.",
      hint: `Write "::: ${name}", with three colons.`,
    };
  };

  for (const [index, { type, content, map, level }] of tokens.entries()) {
    if (type !== "inline" || !map || tokens[index - 1]?.type !== "paragraph_open") continue;
    for (const [offset, typed] of content.split("\n").entries()) {
      const at = positionOf(map[0] + offset);
      const slip = slipIn(typed, at, level === 1);
      if (slip) report({ rule: "markup-as-text", at, ...slip });
    }
  }
}
