import type { Position } from "../../../model/finding.js";
import type { Attributes } from "../../../model/html.js";
import type { Directive, Field } from "../directive.js";
import type { Code, Line } from "../lines.js";
import type { Note, Target } from "./names.js";

export interface Cell<Content> {
  content: Content;
  colspan?: number;
  rowspan?: number;
}

export interface Table<Content = Block[]> {
  rows: Cell<Content>[][];
  /** How many of the rows are its head. */
  head: number;
}

export type ReadField = Field & { blocks: Block[] };

interface Shapes {
  paragraph: { lines: Line[] };
  /** `style` tells its adornment, which gives its level. */
  heading: { line: Line; style: string; anchor: string };
  literal: { text: string };
  code: { code: Code };
  transition: object;
  quotation: { blocks: Block[] };
  list: { tag: "ul" | "ol"; attributes: Attributes; items: Block[][] };
  definitions: { items: { term: Line; blocks: Block[] }[] };
  fields: { fields: ReadField[] };
  verse: { lines: Line[][] };
  table: { rows: Cell<Block[]>[][]; head: number };
  target: { target: Target };
  note: { note: Note; blocks: Block[] };
  /** `blocks` is its body, where that is prose. */
  directive: { directive: Directive; blocks: Block[]; fields: ReadField[] };
}

export type BlockOf<Type extends keyof Shapes> = { type: Type; at: Position } & Shapes[Type];
export type Block = { [Type in keyof Shapes]: BlockOf<Type> }[keyof Shapes];
