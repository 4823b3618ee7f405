import { FIELDS } from "../../model/fields.js";
import { kindName } from "../../model/kinds.js";
import type { Changes } from "../changes.js";
import type { FieldChange } from "../fields.js";
import type { MarkedText } from "../marks/blocks.js";
import { excerptOf } from "../marks/excerpt.js";
import { SET_FIELDS } from "../object-fields.js";
import { abridge, type Run } from "../runs.js";
import { markWords } from "./mark-words.js";
import { escape, escapeStart, isLine, markdownBlocks } from "./markdown-text.js";
import { outlineOf, type Item, type Section } from "./outline.js";
import { onOneLine, type Phrase } from "./phrases.js";

/** GitHub refuses a comment of more than 65,536 characters. */
const BUDGET = 60_000;
const LONGEST_FIELD = 4_000;
const CONTEXT = 120;
const LONGEST_OPEN_LIST = 15;
/** What a section leaves for each later one, if that has as much to say. */
const SHARE = 7_000;

function phraseText(phrase: Phrase): string {
  const pieces = phrase.map((piece) =>
    typeof piece === "string" ? escape(piece) : `\`${onOneLine(piece.code).replaceAll("`", "'")}\``,
  );
  return escapeStart(pieces.join(""));
}

function runText({ type, text }: Run): string {
  const tag = type === "added" ? "ins" : "del";
  return type === "same"
    ? escape(text)
    : markWords(escape(text), (words) => `<${tag}>${words}</${tag}>`);
}

function labelOf(field: string): string {
  const label = FIELDS.find(({ diff, name }) => diff === field && name !== "text")?.label;
  return label ?? (field === "uri" ? "URI" : field[0]!.toUpperCase() + field.slice(1));
}

function textBlocks({ label, formerLabel, index, html }: MarkedText): string[] {
  const blocks = markdownBlocks(html);
  if (label === undefined) return blocks;
  let name = index === undefined ? `<del>${escape(label)}</del>` : escape(label);
  if (formerLabel) name = `<del>${escape(formerLabel)}</del> <ins>${name}</ins>`;
  return opened(`<b>${name}</b>`, blocks);
}

function opened(opening: string, [first = "", ...rest]: string[]): string[] {
  return isLine(first) ? [`${opening} ${first}`, ...rest] : [opening, first, ...rest];
}

function fieldBlocks(change: FieldChange): string[] {
  const { field, runs } = change;
  if (!runs) return ["_the text is withheld_"];
  const excerpt = excerptOf(change, CONTEXT);
  if (excerpt) return excerpt.flatMap(textBlocks);
  if (field !== "kind" && !SET_FIELDS.has(field)) return [abridge(runs()).map(runText).join("")];
  const inWords = (text: string): string => (field === "kind" ? kindName({ kind: text }) : text);
  const items = runs()
    .filter(({ type }) => type !== "same")
    .flatMap(({ type, text }) =>
      text
        .trim()
        .split("\n")
        .map((line) => runText({ type, text: inWords(line) })),
    );
  return [items.join(field === "kind" ? " " : ", ")];
}

function fieldText(change: FieldChange): string {
  const blocks = fieldBlocks(change);
  let room = LONGEST_FIELD;
  const shown = blocks.filter(({ length }) => (room -= length) >= 0);
  if (shown.length < blocks.length) shown.push("_The rest is too long to show here._");
  const label = `${escape(labelOf(change.field))}:`;
  const all = shown.length === 1 ? opened(label, shown) : [label, ...shown];
  return all.join("\n\n").replace(/\n(?=[^\n])/g, "\n    ");
}

function detailsText({ fields, sentence, notes = [] }: Item): string {
  const quoted = sentence ? [escapeStart(abridge(sentence).map(runText).join(""))] : [];
  return [...quoted, ...fields.map(fieldText), ...notes.map(phraseText)]
    .map((line) => `\n  - ${line}`)
    .join("");
}

function sectionText({ title, items, matters }: Section, budget: number): string {
  const briefs = items.map(({ phrase }) => `- ${phraseText(phrase)}`);
  // The names of all items come before the details of any.
  let spare = briefs.reduce((left, { length }) => left - length - 1, budget);
  let left = budget;
  const lines: string[] = [];
  let curt = 0;
  for (const [index, item] of items.entries()) {
    if ((left -= briefs[index]!.length + 1) < 0) break;
    const details = detailsText(item);
    const fits = details.length <= Math.max(spare, 0);
    if (fits) spare -= details.length;
    else curt++;
    lines.push(briefs[index] + (fits ? details : ""));
  }
  if (lines.length < items.length) lines.push(`- … and ${items.length - lines.length} more`);
  if (curt > 0) lines.push(`\n_A comment has no room for the details of ${curt} of these._`);
  const heading = `${title} (${items.length})`;
  if (items.length <= LONGEST_OPEN_LIST) return `### ${heading}\n\n${lines.join("\n")}`;
  return `<details${matters ? " open" : ""}><summary>${heading}</summary>\n\n${lines.join("\n")}\n\n</details>`;
}

/** A summary that fits in a comment on a pull request. What matters most gets its room first. */
export function formatMarkdown(all: Changes[]): string {
  const outlines = all.map((changes) => outlineOf(changes));
  const needs = outlines.flatMap(({ sections }) =>
    sections.map((section) => sectionText(section, SHARE).length),
  );
  const blocks: string[] = [];
  let left = BUDGET;
  const add = (block: string): void => {
    blocks.push(block);
    left -= block.length + 2;
  };
  for (const [index, { title, summary, sections }] of outlines.entries()) {
    if (left < 0) {
      add(`… and ${outlines.length - index} more standards.`);
      break;
    }
    add(`## ${escape(title)}\n\n${escape(summary)}`);
    for (const section of sections) {
      const evenShare = left / needs.length;
      needs.shift();
      const unclaimed = needs.reduce((rest, need) => rest - need, left);
      add(sectionText(section, Math.max(evenShare, unclaimed)));
    }
  }
  return `${blocks.join("\n\n")}\n`;
}
