import type { Changes } from "../changes.js";
import { abridge, type Run } from "../runs.js";
import { markWords } from "./mark-words.js";
import { outlineOf } from "./outline.js";
import { onOneLine, plainPhrase } from "./phrases.js";

const MARKS = { removed: ["[-", "-]", 31], added: ["{+", "+}", 32] } as const;

/** For a terminal. Words are marked as `git diff --word-diff` marks them. */
export function formatText(all: Changes[], colour: boolean): string {
  const paint = (text: string, code: number): string =>
    colour ? `\x1b[${code}m${text}\x1b[0m` : text;
  const runText = ({ type, text }: Run): string => {
    if (type === "same") return onOneLine(text);
    const [open, close, code] = MARKS[type];
    return markWords(text, (words) => paint(open + onOneLine(words) + close, code)).replaceAll(
      "\n",
      " ¶ ",
    );
  };
  const blocks = all
    .map((changes) => outlineOf(changes, true))
    .flatMap(({ title, summary, sections }) => [
      `${paint(`Standard: ${onOneLine(title)}`, 1)}\n${onOneLine(summary)}`,
      ...sections.map(({ title: heading, items }) => {
        const lines = items.flatMap(({ phrase, fields, notes = [] }) => [
          `  - ${onOneLine(plainPhrase(phrase))}`,
          ...fields.map(
            ({ field, runs }) =>
              `      ${field}: ${runs ? abridge(runs()).map(runText).join("") : "(the text is withheld)"}`,
          ),
          ...notes.map((note) => `      ${onOneLine(plainPhrase(note))}`),
        ]);
        return `${paint(heading, 1)}\n${lines.join("\n")}`;
      }),
    ]);
  return `${blocks.join("\n\n")}\n`;
}
