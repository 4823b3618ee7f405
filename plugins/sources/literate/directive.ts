import type { Position } from "../../model/finding.js";
import { after, endOf, endOfIndented, hanging, trimmed, wordsIn, type Line } from "./lines.js";

/** `:name: value` */
export interface Field {
  name: string;
  at: Position;
  body: Line[];
}

/** `.. name:: argument` in reStructuredText, and a fence with `{name} argument` in Markdown. */
export interface Directive {
  /** In lower case. */
  name: string;
  /** Of the name. */
  at: Position;
  argument: Line[];
  options: Field[];
  body: Line[];
}

/** Whether the words after a directive's name are one line of their own, a title, or its first text. */
export type Opening = "argument" | "object" | "title" | "text";

export const FIELD = /^:(?![:\s])((?:[^:\\]|\\.|:(?![ `]|$)){1,300}?)(?<!\s):(?=\s|$)/;

/** The fields that follow one another from `start` on, and where they end. */
export function fieldsAt(lines: readonly Line[], start: number): [Field[], end: number] {
  const fields: Field[] = [];
  let index = start;
  for (let line; (line = lines[index])?.indent === lines[start]!.indent;) {
    const [marker, name] = FIELD.exec(line!.text) ?? [];
    if (!marker) break;
    const end = endOfIndented(lines, index);
    const body = trimmed(hanging(after(line!, marker.length), lines.slice(index + 1, end)));
    fields.push({ name: name!.replace(/\\(.)/g, "$1"), at: after(line!, 1).at, body });
    index = end;
  }
  return [fields, index];
}

/** `first` is what follows the name on its line, and `rest` the lines that the directive holds. */
export function directiveOf(name: Line, first: Line, rest: Line[], opening: Opening): Directive {
  const start = endOf(rest, 0, ({ text }) => !text || FIELD.test(text));
  let gap = endOf(rest, start, ({ text }) => !text);
  // Options end at a gap, but a field of an object may have more paragraphs, indented under it.
  while (opening === "object" && gap > start) {
    const next = endOf(rest, gap, ({ text }) => text !== "");
    if (!rest[next] || rest[next].indent < rest[start]!.indent + 2) break;
    gap = endOf(rest, next, ({ text }) => !text);
  }
  const [options, end] = gap > start ? fieldsAt(rest.slice(0, gap), start) : [[], start];
  const [head, tail] = [rest.slice(0, start), rest.slice(end)];
  const own = { name: name.text.toLowerCase(), at: name.at, options };
  if (opening === "text")
    return { ...own, argument: [], body: trimmed(hanging(first, [...head, ...tail])) };
  return opening === "title"
    ? { ...own, argument: trimmed([first, ...head]), body: trimmed(tail) }
    : { ...own, argument: trimmed([first]), body: trimmed([...head, ...tail]) };
}

export function optionOf({ options }: Directive, name: string): string | undefined {
  const found = options.find((option) => option.name.toLowerCase() === name);
  return found && wordsIn(found.body);
}
