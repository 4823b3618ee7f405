import path from "node:path";
import { decodeXML } from "entities/decode";
import { Unzip, UnzipInflate } from "fflate";
import { Parser } from "saxen";
import { LimitPassed } from "../../model/finding.js";
import { decode } from "../decode.js";
import { LIMITS } from "../limits.js";
import { Unreadable } from "../unreadable.js";

const tooManyCells = (): LimitPassed =>
  new LimitPassed(`The workbook has more than the limit of ${LIMITS.cells} cells.`);

interface PartHandlers {
  /** Names come without their prefix. `attribute` gives a value by its name, likewise. */
  open?(name: string, attribute: (name: string) => string | undefined): void;
  close?(name: string): void;
  text?(text: string): void;
}

// Deflate packs at most about 1,000 to 1, so no piece unpacks to much more than 16 MB.
const PIECE = 16 * 1024;

const local = (name: string): string => name.slice(name.indexOf(":") + 1);

const MERGED_ROWS = /mergeCell ref="[A-Z]{1,3}(\d{1,7}):[A-Z]{1,3}(\d{1,7})"/g;

/** Counted before any sheet is parsed, because a cell takes far more memory than its text. */
function cellsIn({ buffer, byteOffset, length }: Uint8Array): number {
  // Without its NULs, UTF-16 has the same tags.
  const text = Buffer.from(buffer, byteOffset, length).toString("latin1").replace(/\0+/g, "");
  let cells = 0;
  for (const end = /<\/(?:[^<>:]{1,40}:)?(?:c|si)\s*>/g; end.test(text);) cells++;
  for (const [, first, last] of text.matchAll(MERGED_ROWS)) {
    cells += Math.max(Number(last) - Number(first), 0);
  }
  return cells;
}

/** The XML parts of a zipped workbook. */
export class WorkbookPackage {
  readonly #parts = new Map<string, Uint8Array[]>();
  #cells = 0;
  #mergedCells = 0;

  /** It counts what really comes out, because an archive may understate its sizes. */
  constructor(bytes: Buffer) {
    if (/^version \S+git-lfs/.test(bytes.toString("latin1", 0, 60))) {
      throw new Unreadable('The workbook is a pointer of Git LFS. Run "git lfs pull".');
    }
    if (bytes.toString("latin1", 0, 2) !== "PK") {
      throw new Unreadable(
        bytes.toString("hex", 0, 4) === "d0cf11e0"
          ? "The workbook has a password, or is in the old .xls format. Save it as plain .xlsx."
          : "The file is not an .xlsx workbook.",
      );
    }
    let size = 0;
    const unzip = new Unzip((file) => {
      if (!/\.(?:xml|rels)$/i.test(file.name)) return;
      const pieces: Uint8Array[] = [];
      this.#parts.set(file.name.replaceAll("\\", "/").toLowerCase(), pieces);
      file.ondata = (error, piece) => {
        if (error) throw error;
        pieces.push(piece);
        size += piece.length;
        this.#cells += cellsIn(piece);
      };
      file.start();
    });
    unzip.register(UnzipInflate);
    try {
      for (let start = 0; start < bytes.length; start += PIECE) {
        if (size > LIMITS.unzippedSize || this.#cells > LIMITS.cells) break;
        unzip.push(bytes.subarray(start, start + PIECE), start + PIECE >= bytes.length);
      }
    } catch {
      throw new Unreadable("The workbook is damaged: it cannot be unzipped.");
    }
    if (this.#cells > LIMITS.cells) throw tooManyCells();
    if (size <= LIMITS.unzippedSize) return;
    const limit = `${LIMITS.unzippedSize / 2 ** 20} MB`;
    throw new LimitPassed(`Unzipped, the workbook is larger than the limit of ${limit}.`);
  }

  /** Bounds the merged ranges too that are written in a way that the first count misses. */
  countMergedCell(): void {
    if (++this.#mergedCells > LIMITS.cells) throw tooManyCells();
  }

  /** Streams through a part, so that no tree of a large sheet is held. */
  scan(part: string, { open, close, text }: PartHandlers): void {
    const pieces = this.#parts.get(part.toLowerCase());
    if (!pieces) throw new Unreadable(`The workbook is damaged: it has no part "${part}".`);
    const xml = decode(Buffer.concat(pieces)).text;
    new Parser()
      .on("openTag", (name, attributes) =>
        open?.(local(name), (wanted) => {
          const all = attributes();
          const value = all[wanted] ?? all[Object.keys(all).find((key) => local(key) === wanted)!];
          return value && decodeXML(value);
        }),
      )
      .on("closeTag", (name) => close?.(local(name)))
      .on("text", (value) => text?.(value.includes("&") ? decodeXML(value) : value))
      .on("cdata", (value) => text?.(value))
      .on("error", () => {
        throw new Unreadable(`The workbook is damaged: its part "${part}" is not XML.`);
      })
      .parse(xml);
  }

  /** The parts that a part refers to. The package itself is the part "". */
  relations(part: string): { id?: string; type: string; part: string }[] {
    const { dir, base } = path.posix.parse(part);
    const found: { id?: string; type: string; part: string }[] = [];
    this.scan(path.posix.join(dir, "_rels", `${base}.rels`), {
      open(name, attribute) {
        if (name !== "Relationship") return;
        const target = path.posix.resolve("/", dir, attribute("Target") ?? "").slice(1);
        const type = path.posix.basename(attribute("Type") ?? "");
        found.push({ id: attribute("Id"), type, part: target });
      },
    });
    return found;
  }
}
