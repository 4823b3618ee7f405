import { readFileSync, statSync } from "node:fs";
import path from "node:path";
import type { z } from "zod";
import { attempt } from "../model/attempt.js";
import { SpecsiteError, UsageError } from "../model/finding.js";
import { decode } from "./decode.js";
import { replaceFile } from "./replace-file.js";

// A site of 100,000 objects has an index.json of about 100 MB.
const LARGEST = 256 * 2 ** 20;

/** A file beside the sources that an option names: a lock file, a baseline, another site's index. */
export class SideFile {
  readonly path: string;

  constructor(
    /** What it is, in a message: "lock file". */
    readonly role: string,
    readonly written: string,
    cwd: string,
  ) {
    this.path = path.resolve(cwd, written);
  }

  /** Undefined if it does not exist. */
  read(): string | undefined {
    const stats = statSync(this.path, { throwIfNoEntry: false });
    if (!stats) return undefined;
    if (!stats.isFile()) throw new UsageError(`${this.#name} is not a file.`);
    if (stats.size > LARGEST) throw this.fault(`is larger than ${LARGEST / 2 ** 20} MB.`);
    return decode(readFileSync(this.path)).text;
  }

  missing(advice = ""): UsageError {
    return new UsageError(`${this.#name} does not exist. ${advice}`.trim());
  }

  /** `cause` continues a sentence that names the file. */
  fault(cause: string): SpecsiteError {
    return new SpecsiteError(`${this.#name} ${cause}`);
  }

  /** JSON in a format of ours, unless a later release wrote it. */
  parseVersioned(text: string): Record<string, unknown> | null {
    const data = this.parseJson(text) as Record<string, unknown> | null;
    this.refuseLater(data?.format);
    return data;
  }

  /** `what` names the format, after "is not". */
  checked<Content>(what: string, schema: z.ZodType<Content>, data: unknown): Content {
    const result = schema.safeParse(data);
    if (result.success) return result.data;
    const key = result.error.issues[0]!.path.join(".") || "its content";
    throw this.fault(`is not ${what}: ${key} is missing or wrong.`);
  }

  parseJson(text: string): unknown {
    const data: unknown = attempt(() => JSON.parse(text));
    if (data !== undefined) return data;
    // The parser's own message quotes the file, which may be a link to any file at all.
    throw this.fault(/^<{7} /m.test(text) ? "holds a merge conflict." : "is not valid JSON.");
  }

  refuseLater(format: unknown, latest = 1): void {
    if (typeof format !== "number" || format <= latest) return;
    throw this.fault(`has format ${format}, from a later version of Specsite. Upgrade to read it.`);
  }

  /** Replaces the file in one step, and leaves it alone if it holds the same. */
  write(text: string): void {
    if (this.read() === text) return;
    try {
      replaceFile(this.path, text);
    } catch (error) {
      throw this.fault(`cannot be written (${(error as NodeJS.ErrnoException).code}).`);
    }
  }

  get #name(): string {
    return `The ${this.role} "${this.written}"`;
  }
}
