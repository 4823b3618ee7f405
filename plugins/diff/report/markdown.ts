import type { Changes } from "../changes.js";
import { abridge, type Run } from "../runs.js";
import { markWords } from "./mark-words.js";
import { outlineOf, onOneLine, type Phrase, type Section } from "./outline.js";

/** GitHub refuses a comment of more than 65,536 characters. */
const BUDGET = 60_000;
const LONGEST_RUN = 600;
const LONGEST_OPEN_LIST = 15;

/** An author's words can start no markup, link to nothing, and notify nobody. */
function escape(text: string): string {
  return onOneLine(text)
    .replace(/[\\`*_[\]~|$!]/g, "\\$&")
    .replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`)
    .replace(/@|(?<!&)#|:(?=\/\/)|www(?=\.)/g, "$&&#8203;");
}

function phraseText(phrase: Phrase): string {
  const pieces = phrase.map((piece) =>
    typeof piece === "string" ? escape(piece) : `\`${onOneLine(piece.code).replaceAll("`", "'")}\``,
  );
  return pieces.join("").replace(/^(\d+)([.)] )|^([-+#])/, "$1\\$2$3");
}

function runText({ type, text }: Run): string {
  const shown = escape(text.length > LONGEST_RUN ? `${text.slice(0, LONGEST_RUN)}… ` : text);
  const tag = type === "added" ? "ins" : "del";
  return type === "same" ? shown : markWords(shown, (words) => `<${tag}>${words}</${tag}>`);
}

function sectionText({ title, items }: Section, budget: number): string {
  const lines: string[] = [];
  let left = budget;
  for (const { phrase, fields } of items) {
    const details = fields.map(
      ({ field, runs }) =>
        `\n  - ${escape(field)}: ${runs ? abridge(runs()).map(runText).join("") : "_the text is withheld_"}`,
    );
    const brief = `- ${phraseText(phrase)}`;
    const whole = brief + details.join("");
    // Each item that is still to come needs room for its name.
    const line = whole.length + 80 * (items.length - lines.length) <= left ? whole : brief;
    left -= line.length + 1;
    if (left < 0) break;
    lines.push(line);
  }
  if (lines.length < items.length) lines.push(`- … and ${items.length - lines.length} more`);
  const heading = `${title} (${items.length})`;
  return items.length > LONGEST_OPEN_LIST
    ? `<details><summary>${heading}</summary>\n\n${lines.join("\n")}\n\n</details>`
    : `### ${heading}\n\n${lines.join("\n")}`;
}

/** A summary that fits in a comment on a pull request. */
export function formatMarkdown(all: Changes[]): string {
  const outlines = all.map(outlineOf);
  const blocks: string[] = [];
  let left = BUDGET;
  let sectionsLeft = outlines.reduce((count, { sections }) => count + sections.length, 0);
  const add = (block: string): void => {
    blocks.push(block);
    left -= block.length + 2;
  };
  for (const [index, { title, summary, sections }] of outlines.entries()) {
    if (left < 0) {
      add(`… and ${outlines.length - index} more standards.`);
      break;
    }
    add(`## ${escape(title.slice(0, LONGEST_RUN))}\n\n${escape(summary.slice(0, LONGEST_RUN))}`);
    for (const section of sections) add(sectionText(section, left / sectionsLeft--));
  }
  return `${blocks.join("\n\n")}\n`;
}
