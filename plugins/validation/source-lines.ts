import path from "node:path";
import { attempt } from "../model/attempt.js";
import { isInside } from "../model/file-names.js";
import type { Position } from "../model/finding.js";
import type { Register, Standard } from "../model/register.js";
import type { Spec } from "../model/spec.js";
import { remembered } from "../model/lists.js";
import { Access } from "../sources/access.js";
import { SourceFiles } from "../sources/files.js";

// A workbook is a zip file, and has rows where other sources have lines.
export const ZIP = "PK\u0003\u0004";

// A project of Enterprise Architect.
const SQLITE = "SQLite format";

/** The lines of source files, for excerpts. It reads nothing that a reader would have refused. */
export class SourceLines {
  readonly #roots: string[];
  readonly #encoded: Spec[];
  readonly #access = new Map<string, Access>();
  readonly #lines = new Map<string, readonly string[]>();

  constructor({ standards }: Pick<Register, "standards">) {
    this.#roots = [...new Set(standards.map(({ spec }) => spec.root))];
    this.#encoded = standards.map(({ spec }) => spec).filter(({ encoding }) => encoding);
  }

  /** Empty if the file is no text or lies outside the root of `standard`, or else of them all. */
  of(file: string, standard?: Standard): readonly string[] {
    for (const root of standard ? [standard.spec.root] : this.#roots) {
      const read = (): string[] => this.#read(root, file);
      const lines = remembered(this.#lines, `${root}\0${file}`, read);
      if (lines.length > 0) return lines;
    }
    return [];
  }

  /** The first match of `pattern` at or soon after `from`; else `from`. */
  find(from: Position, pattern: RegExp, withinLines = 40): Position {
    const lines = this.of(from.file).slice(from.line - 1, from.line - 1 + withinLines);
    for (const [index, line] of lines.entries()) {
      const start = index === 0 ? from.column - 1 : 0;
      const found = line.slice(start, start + 10_000).search(pattern);
      if (found >= 0)
        return { file: from.file, line: from.line + index, column: start + found + 1 };
    }
    return from;
  }

  /** Where `text` stands on the line of a place: at it or after it, or else anywhere. */
  onLine(at: Position, text: string): Position | undefined {
    const line = this.of(at.file)[at.line - 1] ?? "";
    const after = line.indexOf(text, Math.max(0, at.column - "xref:".length - 1));
    const index = after < 0 ? line.indexOf(text) : after;
    return index < 0 ? undefined : { file: at.file, line: at.line, column: index + 1 };
  }

  /** That of the standard in whose folder a file lies; an include from elsewhere takes the first. */
  #encodingOf(file: string): string | undefined {
    const owner = this.#encoded.findLast(({ at }) => isInside(path.dirname(at.file), file));
    return (owner ?? this.#encoded[0])?.encoding;
  }

  #read(root: string, file: string): string[] {
    // In watch mode the folder may be gone by now, and a finding can do without its excerpt.
    const text = attempt(() => {
      const access = remembered(this.#access, root, () => new Access(root));
      return new SourceFiles(access).assume(this.#encodingOf(file)).peek(file);
    });
    const isText = text !== undefined && !text.startsWith(ZIP) && !text.startsWith(SQLITE);
    return isText ? text.split("\n") : [];
  }
}
