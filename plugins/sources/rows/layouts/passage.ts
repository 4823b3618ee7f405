import { ANY_VERB } from "../../../model/verbal-forms.js";
import type { NamedKind } from "../../kind-names.js";

/** In a passage's words: a number that the author leaves to a counter. */
export const COUNTED = "\uE010";
/** Stands before words that can be no caption, label or identifier, as those of a link to elsewhere. */
export const OPAQUE = "\uE011";

/** A cell, paragraph or other block before it is written: looking at it leaves no trace. */
export interface Passage<Source = unknown> {
  source: Source;
  /** Without markup. "\n" stands where the author wrapped a line, and "\n\n" at a break. */
  words: string;
  /** How many characters at the start of `words` are set off, as by bold type. */
  lead: number;
  /** How many characters before `words` are not to be written. Spaces are not counted. */
  skip: number;
}

/** A block as any format has it. */
export interface Block<Source = unknown> {
  /** An `object` is marked as one in a way that only its format knows. */
  shape: "table" | "box" | "paragraph" | "list" | "object" | "other";
  whole: Passage<Source>;
  /** The cells of a table, the items of a list, or the lines of a paragraph that may be fields. */
  rows: Passage<Source>[][];
  /** The blocks of a box. */
  content?: Block<Source>[];
  title?: string;
  /** The format marks it as an object, so it gives way to nothing. */
  isMarked?: boolean;
  /** The kind that a style or role gives it. */
  kind?: NamedKind;
}

export function passageOf<Source>(source: Source, words: string, lead = 0): Passage<Source> {
  const indent = words.length - words.trimStart().length;
  return { source, words: words.trim(), lead: Math.max(0, lead - indent), skip: 0 };
}

export const inkIn = (words: string): number => words.replace(/\s+/g, "").length;

/** What is left of a passage after its first characters. */
export function after<Source>(passage: Passage<Source>, length = Infinity): Passage<Source> {
  const { source, words, lead, skip } = passage;
  const rest = passageOf(source, words.slice(length), lead - length);
  return { ...rest, skip: skip + inkIn(words.slice(0, length)) };
}

/** Words as a label or a name shows them. */
export const shown = (words: string): string =>
  words.replaceAll(COUNTED, "").replaceAll(OPAQUE, "").replace(/\s+/g, " ").trim();

const VERBAL_FORMS = [
  ...ANY_VERB,
  /\b(?:must|(?:is|are) (?:\w+ )?(?:recommended|required|permitted))\b/i,
];

/** It only confirms what a caption or an identifier says, so any language will do. */
export const isNormative = (words: string): boolean =>
  VERBAL_FORMS.some((form) => form.test(words));
