import { accessSync, constants, readFileSync, realpathSync, statSync } from "node:fs";
import path from "node:path";
import { SpecsiteError, startOf, type Fix } from "../model/finding.js";
import type { Spec } from "../model/spec.js";
import { declaredEncoding, decode, type Decoded } from "../sources/decode.js";
import { SourceFiles } from "../sources/files.js";
import { Lines } from "../sources/lines.js";
import { replaceFile } from "../sources/replace-file.js";
import { ZIP } from "../validation/source-lines.js";
import { editBytes, type Edit } from "./bytes.js";

/** A source file as it was checked, which can be given any choice of its fixes. */
export class FixedFile {
  readonly #original: Buffer;
  readonly #decoded: Decoded;
  readonly #lines: Lines;
  #written: Buffer;

  /** Why a file may not be changed, as the end of a sentence. */
  static refusal(file: string, { root }: Spec): string | undefined {
    const refusal = new SourceFiles(root).refusal(file);
    if (refusal) return `is in a file that ${refusal.reason}`;
    try {
      const real = realpathSync(file);
      for (const each of [real, path.dirname(real)]) accessSync(each, constants.W_OK);
      // The superuser may write any file, but the mark still says what its owner wants.
      if (statSync(real).mode & 0o222) return undefined;
    } catch {
      // It has the same answer.
    }
    return "is in a file that is read-only";
  }

  constructor(
    /** With no symbolic link in it. */
    readonly file: string,
    readonly statedEncoding: string | undefined,
  ) {
    this.#written = this.#original = readFileSync(file);
    this.#decoded = this.#decode(this.#original);
    this.#lines = new Lines(this.#decoded.text, startOf(file));
  }

  editOf({ file, line, column, endLine, endColumn, text }: Fix): Edit {
    const whole = this.#decoded.text;
    const start = this.#lines.offsetOf({ file, line, column });
    const end = this.#lines.offsetOf({ file, line: endLine, column: endColumn });
    // A line after the last one must first end that, and the file still ends without a line end.
    const isAfterLast = start === whole.length && this.#lines.positionOf(start).line < line;
    const needsEnd = isAfterLast && !whole.endsWith("\n");
    return { start, end, text: needsEnd ? `\n${text.replace(/\n$/, "")}` : text };
  }

  textAt({ start, end }: Edit): string {
    return this.#decoded.text.slice(start, end);
  }

  /** True if the file, read again, would be the same text with this edit. */
  takes(edit: Edit): boolean {
    const { text } = this.#decoded;
    if (text.startsWith(ZIP) || edit.start > edit.end || edit.end > text.length) return false;
    const expected = text.slice(0, edit.start) + edit.text + text.slice(edit.end);
    return this.#decode(editBytes(this.#original, this.#decoded, [edit])).text === expected;
  }

  /** Gives the file these edits and no others. With none, it is as it was. */
  write(edits: readonly Edit[]): void {
    const ordered = edits.toSorted((a, b) => a.start - b.start);
    const bytes = editBytes(this.#original, this.#decoded, ordered);
    if (bytes.equals(this.#written)) return;
    if (!readFileSync(this.file).equals(this.#written))
      throw new SpecsiteError(`${this.file} was changed while it was being fixed. Run this again.`);
    this.#replace(bytes);
    this.#written = bytes;
  }

  /** A new file takes its place, so that a hard link is not followed. */
  #replace(bytes: Buffer): void {
    try {
      replaceFile(this.file, bytes, statSync(this.file));
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      throw new SpecsiteError(`${this.file} cannot be written (${code}).`);
    }
  }

  #decode(bytes: Buffer): Decoded {
    return decode(bytes, declaredEncoding(bytes), this.statedEncoding);
  }
}
