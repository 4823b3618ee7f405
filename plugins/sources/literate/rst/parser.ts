import { LimitPassed } from "../../../model/finding.js";
import { checkNesting } from "../../limits.js";
import { FIELD, fieldsAt, type Field } from "../directive.js";
import { after, endOf, endOfIndented, marginOf, trimmed, verbatim, wordsIn } from "../lines.js";
import type { Line } from "../lines.js";
import type { Reading } from "../reading.js";
import { explicitAt } from "./explicit.js";
import { listAt } from "./lists.js";
import { Names } from "./names.js";
import { GRID_BORDER, gridTable, SIMPLE_BORDER, simpleTable } from "./tables.js";
import type { Block, ReadField, Table } from "./tree.js";

const ADORNMENT = /^([!-/:-@[-`{-~])\1*$/;
const LIKE_DIRECTIVE = /^\.\. *[\w-]+ ?::/;
const WIDEST_TABLE = 1000;

/** Finds the blocks of reStructuredText. Each method adds one to `out`, and gives the line after it. */
export class Parser {
  readonly names: Names;
  #depth = 0;

  constructor(readonly reading: Reading) {
    this.names = new Names(reading);
  }

  /** Adds to `out`, if it is given. */
  blocks(lines: Line[], out: Block[] = []): Block[] {
    checkNesting("Blocks", ++this.#depth, lines[0]?.at);
    const margin = marginOf(lines);
    for (let index = 0; index < lines.length;) {
      const { text, indent, code, at } = lines[index]!;
      if (code) out.push({ type: "code", code, at });
      if (code || !text) index++;
      else if (indent > margin) {
        const end = endOf(lines, index, (line) => line.text !== "" && line.indent <= margin);
        out.push({ type: "quotation", blocks: this.blocks(lines.slice(index, end)), at });
        index = end;
      } else {
        index =
          this.#table(lines, index, out) ??
          explicitAt(lines, index, out, this) ??
          this.#heading(lines, index, out) ??
          listAt(lines, index, out, this) ??
          this.#fields(lines, index, out) ??
          this.#verse(lines, index, out) ??
          this.#definition(lines, index, out) ??
          this.#paragraph(lines, index, out);
      }
    }
    this.#depth--;
    return out;
  }

  field(field: Field): ReadField {
    return { ...field, blocks: this.blocks(field.body) };
  }

  table({ rows, head }: Table<Line[]>): Table {
    const read = rows.map((row) =>
      row.map((cell) => ({ ...cell, content: this.blocks(cell.content) })),
    );
    return { rows: read, head };
  }

  #heading(lines: Line[], index: number, out: Block[]): number | undefined {
    const [first, second, third] = lines.slice(index, index + 3) as [Line, Line?, Line?];
    const isRule = ADORNMENT.test(first.text);
    if (isRule && first.text.length >= 4 && !second?.text) {
      out.push({ type: "transition", at: first.at });
      return index + 1;
    }
    const isOverlined =
      isRule && second?.text && third?.text[0] === first.text[0] && ADORNMENT.test(third!.text);
    const [line, rule] = isOverlined ? [second, third!] : [first, second];
    if (!rule || rule.indent !== first.indent || !ADORNMENT.test(rule.text)) return undefined;
    if (rule.text.length < Math.min(4, line.text.length)) return undefined;
    const last = out.at(-1);
    const label = last?.type === "target" && !last.target.address ? last.target : undefined;
    const anchor = this.names.addHeading(line.text, line.at, label);
    out.push({
      type: "heading",
      line,
      anchor,
      style: rule.text[0] + (isOverlined ? "over" : ""),
      at: line.at,
    });
    return index + (isOverlined ? 3 : 2);
  }

  #table(lines: Line[], index: number, out: Block[]): number | undefined {
    const { text, at } = lines[index]!;
    const isGrid = GRID_BORDER.test(text);
    if (!isGrid && !SIMPLE_BORDER.test(text)) return undefined;
    const end = isGrid
      ? endOf(lines, index, (line) => !/^[+|]/.test(line.text))
      : simpleEnd(lines, index);
    const own = lines.slice(index, end);
    if (text.length > WIDEST_TABLE)
      throw new LimitPassed(`The table is wider than the limit of ${WIDEST_TABLE} characters.`, at);
    this.reading.spend(
      "table cells",
      own.length * (text.split(/[+ ]+/).length - (isGrid ? 2 : 0)),
      at,
    );
    const table = isGrid
      ? gridTable(own)
      : SIMPLE_BORDER.test(own.at(-1)!.text) && own.length > 2 && simpleTable(own);
    if (table) out.push({ type: "table", at, ...this.table(table) });
    else {
      const message = "The lines of this table do not meet, so it is shown as it is typed.";
      this.reading.context.report({ rule: "markup-as-text", message, at });
      out.push({ type: "literal", text: verbatim(own), at });
    }
    return end;
  }

  #fields(lines: Line[], index: number, out: Block[]): number | undefined {
    if (!FIELD.test(lines[index]!.text)) return undefined;
    const [all, end] = fieldsAt(lines, index);
    // These set up Alectryon, and are no part of the text.
    const fields = all
      .filter(({ name }) => !name.startsWith("alectryon/"))
      .map((it) => this.field(it));
    if (fields.length > 0) out.push({ type: "fields", fields, at: lines[index]!.at });
    return end;
  }

  #verse(lines: Line[], index: number, out: Block[]): number | undefined {
    const { at, indent } = lines[index]!;
    const starts = (line: Line): boolean => line.indent === indent && /^\|(?: |$)/.test(line.text);
    const end = endOf(
      lines,
      index,
      (line) => !line.text || (line.indent === indent && !starts(line)),
    );
    if (end === index || !starts(lines[index]!)) return undefined;
    const verse: Line[][] = [];
    for (const line of lines.slice(index, end)) {
      if (starts(line)) verse.push([after(line, 1)]);
      else verse.at(-1)!.push(line);
    }
    out.push({ type: "verse", lines: verse, at });
    return end;
  }

  #definition(lines: Line[], index: number, out: Block[]): number | undefined {
    const [term, next] = [lines[index]!, lines[index + 1]];
    if (!next?.text || next.indent <= term.indent || term.text.endsWith("::")) return undefined;
    const end = endOfIndented(lines, index);
    this.#noteText([term]);
    const item = { term, blocks: this.blocks(lines.slice(index + 1, end)) };
    const last = out.at(-1);
    if (last?.type === "definitions") last.items.push(item);
    else out.push({ type: "definitions", items: [item], at: term.at });
    return end;
  }

  #paragraph(lines: Line[], index: number, out: Block[]): number {
    const { indent, at, text } = lines[index]!;
    const end = endOf(lines, index + 1, (line) => !line.text || line.indent !== indent);
    const own = lines.slice(index, end);
    if (text.startsWith(">>> ")) {
      out.push({ type: "literal", text: verbatim(own), at });
      return end;
    }
    this.#noteText(own);
    if (own.length === 1 && /^#{1,6} \p{L}/u.test(text)) {
      const hint = 'Underline it, or end the name of the file in "_md.v" for Markdown.';
      const message = "This heading is published as text.";
      this.reading.context.report({ rule: "markup-as-text", message, at, hint });
    }
    const last = own.at(-1)!;
    const opensLiteral = /(?<!\\)::$/.test(last.text) && !LIKE_DIRECTIVE.test(last.text);
    if (opensLiteral)
      own[own.length - 1] = { ...last, text: last.text.replace(/(?:^| )::$|:$/, "") };
    if (wordsIn(own)) out.push({ type: "paragraph", lines: trimmed(own), at });
    if (!opensLiteral) return end;

    // The lines that follow are indented, or all start with the same sign.
    const start = endOf(lines, end, (line) => line.text !== "");
    const sign = lines[start]?.indent === indent && /^[>$#%]/.exec(lines[start].text)?.[0];
    const stop = sign
      ? endOf(lines, start, (line) => !line.text.startsWith(sign))
      : endOf(
          lines,
          start,
          (line) => "code" in line || (line.text !== "" && line.indent <= indent),
        );
    out.push({ type: "literal", text: verbatim(lines.slice(start, stop)), at });
    return stop;
  }

  #noteText(lines: Line[]): void {
    this.names.addInline(wordsIn(lines), lines[0]!.at);
    for (const { text, at } of lines) {
      if (!LIKE_DIRECTIVE.test(text)) continue;
      const message = "This line opens no directive, and is published as text.";
      const hint = 'A directive starts with ".. ", after a blank line.';
      this.reading.context.report({ rule: "markup-as-text", message, at, hint });
    }
  }
}

/** A simple table ends at its third border, or at one before a gap. */
function simpleEnd(lines: Line[], start: number): number {
  let end = start;
  for (let borders = 1; borders < 3 && (borders === 1 || lines[end + 1]?.text); borders++) {
    end = endOf(lines, end + 1, (line) => SIMPLE_BORDER.test(line.text) || "code" in line);
    if (!lines[end] || lines[end]!.code) return endOf(lines, start, ({ text }) => !text);
  }
  return end + 1;
}
