import path from "node:path";
import { LimitPassed, startOf, type Position } from "../../model/finding.js";
import { tally } from "../../model/lists.js";
import { checkAmount, LIMITS } from "../limits.js";
import type { ReadContext } from "../reader.js";
import { weave } from "./coq.js";
import { optionOf, type Directive } from "./directive.js";
import { linesOf, wordsIn, type Line } from "./lines.js";

/** Each is for a document with all that it includes. */
const LITERATE_LIMITS = {
  lines: 200_000,
  /** What links and substitutions repeat counts too. */
  characters: 8 * 1024 * 1024,
  "table cells": 120_000,
  includes: LIMITS.includes,
  objects: LIMITS.objects,
} as const;

export interface Source {
  file: string;
  text: string;
}

/** The files of one literate document, and how much it has asked for. */
export class Reading {
  readonly #used = new Map<string, number>();
  readonly #open = new Set<string>();
  #depth = 0;

  constructor(readonly context: ReadContext) {}

  spend(what: keyof typeof LITERATE_LIMITS, count: number, at?: Position): void {
    const used = tally(this.#used, what, count);
    checkAmount(what, used, LITERATE_LIMITS[what], at);
  }

  warn(message: string, at: Position, hint?: string): void {
    this.context.report({ rule: "unsupported-markup", message, at, hint });
  }

  /** The next "Figure 1" or "Table 1". */
  label(series: "Figure" | "Table"): string {
    return `${series} ${tally(this.#used, series)}`;
  }

  /** The lines of the standard's own files, one after another. */
  start(sources: Source[]): Line[] {
    return sources.flatMap(({ file, text }) => {
      this.#open.add(file);
      this.#spendOn(text, startOf(file));
      return weave(text, file, this.context.report);
    });
  }

  /** Gives `use` the lines of the prose that a directive includes. */
  include(directive: Directive, use: (lines: Line[]) => void): void {
    const { report } = this.context;
    const { text, start } = this.fileOf(directive) ?? {};
    if (text === undefined || !start) return;
    const { file } = start;
    if (this.#open.has(file)) {
      const message = `The file "${wordsIn(directive.argument)}" includes itself.`;
      return report({ rule: "limit", message, at: directive.at });
    }
    if (++this.#depth > LIMITS.includeDepth) {
      const message = `Includes nest deeper than the limit of ${LIMITS.includeDepth} levels.`;
      throw new LimitPassed(message, directive.at);
    }
    this.#open.add(file);
    const padded = (): string => "\n".repeat(start.line - 1) + text;
    use(/\.v$/i.test(file) ? weave(padded(), file, report) : linesOf(text, start));
    this.#open.delete(file);
    this.#depth--;
  }

  /** The part that a directive's options choose of the file that it names. */
  fileOf(
    directive: Directive,
    name = wordsIn(directive.argument),
  ): { text: string; start: Position } | undefined {
    const { files, report } = this.context;
    const at = directive.argument[0]?.at ?? directive.at;
    const file = path.join(name.startsWith("/") ? files.root : path.dirname(at.file), name);
    this.spend("includes", 1, at);
    const whole = files.text(file, report, at);
    if (whole === undefined) return undefined;
    this.#spendOn(whole, at);

    const option = (key: string): string | undefined => optionOf(directive, key);
    const all = whole.split("\n");
    const [first, last] = [
      Number(option("start-line") ?? 0),
      Number(option("end-line") ?? Infinity),
    ];
    const ranges = option("lines")
      ?.split(",", 100)
      .map((range) => range.split("-"));
    const isChosen = (_: string, index: number): boolean =>
      ranges?.some(
        ([from, to = from]) => index + 1 >= Number(from) && index < Number(to || Infinity),
      ) ?? true;
    let text = all.filter(isChosen).slice(first, last).join("\n");
    let line = all.length - all.slice(first).length + 1;
    for (const key of ["start-after", "start-at", "end-before", "end-at"]) {
      const mark = option(key);
      if (!mark) continue;
      const found = text.indexOf(mark);
      if (found < 0) {
        report({ rule: "missing-include", message: `The file "${name}" has no "${mark}".`, at });
        return undefined;
      }
      const cut = found + (key === "start-after" || key === "end-at" ? mark.length : 0);
      if (key.startsWith("start")) line += text.slice(0, cut).split("\n").length - 1;
      text = key.startsWith("start") ? text.slice(cut) : text.slice(0, cut);
    }
    return { text, start: { file, line, column: 1 } };
  }

  #spendOn(text: string, at: Position): void {
    this.spend("characters", text.length, at);
    this.spend("lines", text.split("\n", LITERATE_LIMITS.lines + 1).length, at);
  }
}
