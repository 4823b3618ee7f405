import { createHash } from "node:crypto";
import { closeSync, openSync, readdirSync, readFileSync, readSync } from "node:fs";
import path from "node:path";
import { digest } from "../cache/digest.js";
import { attempt } from "../model/attempt.js";
import { startOf, type Position, type Report } from "../model/finding.js";
import { composed, relativePath } from "../model/file-names.js";
import { remembered } from "../model/lists.js";
import { Recent } from "../model/recent.js";
import type { Asset } from "../model/text.js";
import { Access, type FileState } from "./access.js";
import { declaredEncoding, decode, type Decoded } from "./decode.js";
import type { Dependencies, Question } from "./dependencies.js";
import { LIMITS } from "./limits.js";
import { Lines } from "./lines.js";
import { byName } from "./walk.js";

/** Why a file may not or cannot be read. `reason` continues a sentence that names the file. */
export interface Refusal {
  cause: "missing" | "forbidden" | "size";
  reason: string;
}

const REFUSALS: Record<Exclude<FileState, number>, Refusal> = {
  outside: { cause: "forbidden", reason: "is outside the root; --root names a wider one" },
  hidden: { cause: "forbidden", reason: "is a hidden file, and those are never read" },
  missing: { cause: "missing", reason: "does not exist" },
  folder: { cause: "missing", reason: "is not a file" },
  special: { cause: "missing", reason: "is not a file" },
};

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

interface Content {
  bytes: Buffer;
  digest?: string;
}

// A search, a reading, its hints and its excerpts all ask for the same files, and again after an edit.
const contents = new Recent<Content>(8_000_000, (key, { bytes }) => key.length + bytes.length);
const LARGEST_KEPT = 250_000;

function contentOf(file: string, stamp: string | undefined): Content {
  const key = `${stamp} ${file}`;
  const content = contents.get(key) ?? { bytes: readFileSync(file) };
  return stamp && content.bytes.length <= LARGEST_KEPT ? contents.set(key, content) : content;
}

/** The only way in which readers reach the disk. It keeps them inside one root. */
export class SourceFiles {
  /** The files that gave text since the last `forget`, as opposed to images and downloads. */
  readonly used = new Set<string>();
  /** A text names the root, so it could mean something else in a copy of the files. */
  namesRoot = false;
  readonly root: string;
  readonly access: Access;
  #encoding?: string;
  readonly #decoded = new Map<string, Decoded>();
  readonly #lines = new Map<string, Lines>();
  readonly #assets = new Map<string, Asset["found"]>();

  constructor(
    root: string | Access,
    /** Gains every file that is asked for, found or not, so that watch mode can follow it. */
    readonly touched: Set<string> = new Set(),
    /** Gains all that the disk answers. */
    readonly dependencies?: Dependencies,
  ) {
    this.access = typeof root === "string" ? new Access(root) : root;
    this.root = this.access.root;
  }

  refusal(file: string, largest = sizeLimitOf(file)): Refusal | undefined {
    const state = this.#stateOf(file);
    if (typeof state !== "number") return REFUSALS[state];
    if (state <= largest) return undefined;
    return { cause: "size", reason: `is larger than the limit of ${largest / 2 ** 20} MB` };
  }

  /** The paths of what a folder holds, in the order of their names, without hidden ones. */
  list(folder: string): string[] | undefined {
    if (this.#stateOf(folder) !== "folder") return undefined;
    // One that cannot be listed is as good as missing.
    const all = attempt(() => readdirSync(folder));
    const names = all?.flatMap((name) => (name.startsWith(".") ? [] : composed(name)));
    this.#note("list", folder, names?.sort(byName).join("/"));
    return names?.map((name) => path.join(folder, name));
  }

  /** Whether the disk still gives these answers. */
  confirms(earlier: Dependencies): boolean {
    const ask: Record<Question, (file: string) => unknown> = {
      state: (file) => this.#stateOf(file),
      list: (folder) => this.list(folder),
      head: (file) => this.head(file),
      content: (file) => this.bytes(file, UNREPORTED),
      asset: (file) => this.asset(file),
    };
    return (Object.keys(ask) as Question[]).every((question) =>
      [...earlier[question]].every(([file, answer]) => {
        const stamp = question !== "state" && this.access.stampOf(file);
        if (stamp && stamp === earlier.stamps.get(file)) return true;
        ask[question](file);
        return this.dependencies![question].get(file) === answer;
      }),
    );
  }

  /** Reports at `from`, the place that asks for the file, if it cannot be had. The bytes are shared. */
  bytes(file: string, report: Report, from: Position = startOf(file)): Buffer | undefined {
    if (report !== UNREPORTED) this.used.add(file);
    let refusal = this.refusal(file);
    if (!refusal) {
      try {
        const content = contentOf(file, this.access.stampOf(file));
        const { bytes } = content;
        if (this.dependencies) this.#note("content", file, (content.digest ??= digest(bytes)));
        this.namesRoot ||= bytes.includes(this.root.replaceAll(path.sep, "/"));
        return bytes;
      } catch (error) {
        const { code } = error as NodeJS.ErrnoException;
        this.#note("content", file, code);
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
      if (this.dependencies) this.#note("head", file, digest(bytes.subarray(0, length)));
      return decode(bytes.subarray(0, length)).text;
    } catch {
      this.#note("head", file, undefined);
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
    const found = remembered(this.#assets, file, () => this.#nameAsset(file));
    this.#note("asset", file, found?.key);
    return found;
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

  #stateOf(file: string): FileState {
    const state = this.access.stateOf(file);
    if (state !== "outside" && state !== "hidden") this.touched.add(file);
    this.#note("state", file, state);
    const stamp = this.access.stampOf(file);
    if (stamp) this.dependencies?.stamps.set(file, stamp);
    return state;
  }

  /** A file that changes between two looks has no answer that could be confirmed. */
  #note(question: Question, file: string, answer: string | number | undefined): void {
    const answers = this.dependencies?.[question];
    answers?.set(file, answers.has(file) && answers.get(file) !== answer ? NaN : answer);
  }

  #nameAsset(file: string): Asset["found"] {
    let content = !this.refusal(file, LIMITS.assetSize) && attempt(() => readFileSync(file));
    if (!content) return undefined;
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
    if (text === undefined) return undefined;
    return remembered(this.#lines, file, () => new Lines(text, startOf(file)));
  }
}
