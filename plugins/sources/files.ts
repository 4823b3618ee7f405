import { createHash } from "node:crypto";
import { closeSync, openSync, readFileSync, readSync, realpathSync, statSync } from "node:fs";
import path from "node:path";
import { startOf, type Position, type Report } from "../model/finding.js";
import { isInside, relativePath } from "../model/file-names.js";
import type { Asset } from "../model/text.js";
import { declaredEncoding, decode } from "./decode.js";
import { LIMITS } from "./limits.js";
import { Lines } from "./lines.js";

export { isInside };

/** Why a file may not or cannot be read. `reason` continues a sentence that names the file. */
export interface Refusal {
  cause: "missing" | "forbidden" | "size";
  reason: string;
}

// A browser runs scripts in HTML and XML, so other files are published as plain text.
const INERT_ENDING =
  /\.(png|jpe?g|gif|webp|avif|bmp|tiff?|ico|svg|emf|wmf|eps|mp[34]|m4[av]|og[agv]|webm|wav|mov|avi|flac|pdf|zip|gz|json|geojson|ya?ml|csv|tsv|txt|ttl|docx?|xlsx?|pptx?|od[tsp])$/i;

// The text of one field is never this far from the place where the field starts.
const LOCATE_RANGE = 50_000;
const HEAD_SIZE = 16 * 1024;
const UNREPORTED: Report = () => {};

function sizeLimitOf(file: string): number {
  return /\.(?:ya?ml|md|markdown)$/i.test(file) ? LIMITS.textFileSize : LIMITS.fileSize;
}

/** The only way in which readers reach the disk. It keeps them inside one root. */
export class SourceFiles {
  /** The files that gave text since the last `forget`, as opposed to images and downloads. */
  readonly used = new Set<string>();
  #encoding?: string;
  readonly #realRoot: string;
  readonly #realSource?: string;
  readonly #decoded = new Map<string, ReturnType<typeof decode>>();
  readonly #lines = new Map<string, Lines>();
  readonly #assets = new Map<string, Asset["found"]>();

  constructor(
    readonly root: string,
    /** Gains every file that is asked for, found or not, so that watch mode can follow it. */
    readonly touched: Set<string> = new Set(),
    /** The folder of the source. With it, the only hidden folders that are read are those it is in. */
    source?: string,
  ) {
    this.#realRoot = realpathSync(root);
    this.#realSource = source && realpathSync(source);
  }

  refusal(file: string, largest = sizeLimitOf(file)): Refusal | undefined {
    const outside = "is outside the root; --root names a wider one";
    let real: string;
    try {
      real = realpathSync(file);
    } catch {
      if (!isInside(this.root, file)) return { cause: "forbidden", reason: outside };
      this.touched.add(file);
      return { cause: "missing", reason: "does not exist" };
    }
    if (!isInside(this.#realRoot, real)) return { cause: "forbidden", reason: outside };
    if (this.#isHidden(real)) {
      return { cause: "forbidden", reason: "is a hidden file, and those are never read" };
    }
    this.touched.add(file);
    const stats = statSync(real);
    if (!stats.isFile()) return { cause: "missing", reason: "is not a file" };
    if (stats.size <= largest) return undefined;
    return { cause: "size", reason: `is larger than the limit of ${largest / 2 ** 20} MB` };
  }

  /** Reports at `from`, the place that asks for the file, if it cannot be had. */
  bytes(file: string, report: Report, from: Position = startOf(file)): Buffer | undefined {
    if (report !== UNREPORTED) this.used.add(file);
    let refusal = this.refusal(file);
    if (!refusal) {
      try {
        return readFileSync(file);
      } catch (error) {
        const { code } = error as NodeJS.ErrnoException;
        refusal = { cause: "missing", reason: `cannot be read (${code})` };
      }
    }
    const name = relativePath(path.dirname(from.file), file);
    const rule = refusal.cause === "size" ? "limit" : "missing-include";
    const missingFile = refusal.cause === "missing" ? file : undefined;
    report({ rule, message: `The file "${name}" ${refusal.reason}.`, at: from, missingFile });
    return undefined;
  }

  /** The decoded text of a file. See `bytes`. `encoding` is one that an include names. */
  text(file: string, report: Report, from?: Position, encoding?: string): string | undefined {
    if (report !== UNREPORTED) this.used.add(file);
    let decoded = encoding ? undefined : this.#decoded.get(file);
    if (!decoded) {
      const bytes = this.bytes(file, report, from);
      if (!bytes) return undefined;
      decoded = decode(bytes, encoding ?? declaredEncoding(bytes), this.#encoding);
      this.#lines.delete(file);
      this.#decoded.set(file, decoded);
    }
    if (decoded.doubt) {
      const { offset, ...finding } = decoded.doubt;
      report({ ...finding, at: this.#linesOf(file)!.positionOf(offset) });
    }
    return decoded.text;
  }

  /** The text of a file, or nothing, without a report: for telling what a file is. */
  peek(file: string): string | undefined {
    return this.text(file, UNREPORTED);
  }

  /** As `peek`, for the start of a file of any size. */
  head(file: string): string | undefined {
    if (this.refusal(file, Infinity)) return undefined;
    const bytes = Buffer.alloc(HEAD_SIZE);
    try {
      const descriptor = openSync(file, "r");
      const length = readSync(descriptor, bytes);
      closeSync(descriptor);
      return decode(bytes.subarray(0, length)).text;
    } catch {
      return undefined;
    }
  }

  /** The first place at or after `from` where `written` stands in the file; else `from`. */
  locate(from: Position, written: string): Position {
    const lines = this.#linesOf(from.file);
    if (!lines || written === "") return from;
    const start = lines.offsetOf(from);
    const found = lines.text.slice(start, start + LOCATE_RANGE).indexOf(written);
    return found < 0 ? from : lines.positionOf(start + found);
  }

  /** Names an image or a download by its content. Undefined if it cannot be had. */
  asset(file: string): Asset["found"] {
    if (!this.#assets.has(file)) this.#assets.set(file, this.#nameAsset(file));
    return this.#assets.get(file);
  }

  /** Reads files that are not Unicode in this code page, until `forget`. */
  assume(encoding: string | undefined): this {
    if (encoding !== this.#encoding) this.forget();
    this.#encoding = encoding;
    return this;
  }

  /** Frees the texts that were read. */
  forget(): void {
    this.#decoded.clear();
    this.#lines.clear();
    this.used.clear();
    this.#encoding = undefined;
  }

  /** On a build host, .git/config, .env and .netlify/ hold credentials. */
  #isHidden(real: string): boolean {
    if (/(^|\/)(\.git\/|\.[^/]*$)/i.test(relativePath(this.#realRoot, real))) return true;
    if (!this.#realSource) return false;
    return /(^|\/)\.(?!\.\/)/.test(relativePath(this.#realSource, real));
  }

  #nameAsset(file: string): Asset["found"] {
    if (this.refusal(file, LIMITS.assetSize)) return undefined;
    let content: Buffer;
    try {
      content = readFileSync(file);
    } catch {
      return undefined;
    }
    // Git may give a text file other line ends in each checkout. It tells text as is done here.
    if (!content.subarray(0, 8000).includes(0)) {
      content = Buffer.from(content.toString("latin1").replaceAll("\r\n", "\n"), "latin1");
    }
    const hash = createHash("sha256").update(content).digest("hex").slice(0, 10);
    const name = path
      .basename(file)
      .toLowerCase()
      .replace(/[^a-z0-9.]+/g, "-")
      .slice(-80);
    return { key: `${hash}-${name}${INERT_ENDING.test(name) ? "" : ".txt"}`, file };
  }

  #linesOf(file: string): Lines | undefined {
    const text = this.#decoded.get(file)?.text;
    if (text !== undefined && !this.#lines.has(file)) {
      this.#lines.set(file, new Lines(text, startOf(file)));
    }
    return this.#lines.get(file);
  }
}
