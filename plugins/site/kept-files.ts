import { promisify } from "node:util";
import { brotliCompress, brotliDecompressSync, constants } from "node:zlib";
import { digest } from "../cache/digest.js";
import type { Entry, Store } from "../cache/store.js";
import type { Standard } from "../model/register.js";
import type { PublishersFiles } from "./publishers-files.js";
import { needsOf, reading, type Reads } from "./reads.js";
import type { SiteFile } from "./site.js";

type Content = string | Uint8Array;

/** Some files of one standard, as the store has them. */
interface Bundle {
  /** The hash of the words of each standard that was read for them, by its place in the register. */
  words: [number, string][];
  /** The hash of each file that was looked for. */
  sought: [string, string][];
  /** The commit that they name. */
  commit?: string;
  size: number;
  spans: Block["spans"];
  packed: Uint8Array;
}

export interface Inputs {
  /** All that every file depends on. */
  key: unknown;
  /** The hash of the words of each standard, in the order of the register. */
  words: Map<Standard, string>;
  /** Those that every file counts as having read. */
  readForAll: Reads;
  files: PublishersFiles;
  /** Given if it is not in `key`: a kept file then gets this one in the place of its own. */
  commit?: string;
}

const FILES_IN_BUNDLE = 256;
// Pages have much in common, and this packs them to a twentieth about as fast as they are copied.
const PACKING = {
  params: { [constants.BROTLI_PARAM_QUALITY]: 1, [constants.BROTLI_PARAM_LGWIN]: 18 },
  chunkSize: 1 << 20,
};
export const SHORT_COMMIT = 7;

/** Gives the pages and files of a standard from the store, for as long as all that they read is the same. */
export class KeptFiles {
  /** Rendering has done something that a kept file would not do again. */
  isSpoilt = false;
  readonly #packing = new Set<Promise<void>>();

  constructor(
    readonly store: Store,
    readonly inputs: Inputs,
  ) {}

  /** The same files. Those that follow one another and are of one standard make a bundle. */
  keep<File extends SiteFile>(files: readonly File[]): File[] {
    let run: File[] = [];
    let contentOf: (index: number) => ReturnType<SiteFile["content"]>;
    return files.map((file) => {
      if (!file.standard) return file;
      if (run[0]?.standard !== file.standard || run.length === FILES_IN_BUNDLE)
        contentOf = this.#bundle(file.standard, (run = []));
      return { ...file, content: contentOf.bind(null, run.push(file) - 1) };
    });
  }

  /** Settles when the store has all that was rendered. */
  async settle(): Promise<void> {
    await Promise.all(this.#packing);
  }

  /** It holds the bytes of a bundle only until each of its files has been asked for. */
  #bundle(standard: Standard, files: readonly SiteFile[]) {
    const entry = (): Entry => {
      const key = [this.inputs.key, files.map(({ path }) => path).join("\n")];
      return { kind: "files", slot: files[0]!.path, key };
    };
    let open: { block: Block; isNew: boolean; left: Set<number> } | undefined;
    return (index: number): Buffer | Promise<Buffer> => {
      if (!open) {
        const found = this.#unpack(entry());
        open = { block: found ?? new Block(), isNew: !found, left: new Set(files.keys()) };
      }
      const { block, isNew, left } = open;
      const give = (content?: Content): Buffer => {
        if (content !== undefined) block.set(index, content);
        if (left.delete(index) && left.size === 0) {
          open = undefined;
          if (isNew && !this.isSpoilt) this.#pack(entry(), standard, block);
        }
        return block.get(index);
      };
      if (!isNew || !left.has(index)) return give();
      const made = reading(needsOf(standard), () => files[index]!.content());
      return made instanceof Promise ? made.then(give) : give(made);
    };
  }

  #pack(entry: Entry, standard: Standard, { bytes, size, spans }: Block): void {
    const { readForAll, commit, files } = this.inputs;
    const words = [...this.inputs.words].flatMap(([other, hash], place): Bundle["words"] =>
      needsOf(standard).has(other) || readForAll.has(other) ? [[place, hash]] : [],
    );
    const sought = files.sought.map((file): [string, string] => [file, digest([files.read(file)])]);
    const bundle = { words, sought, commit, size, spans };
    const packing = promisify(brotliCompress)(bytes.subarray(0, size), PACKING)
      .then((packed) => this.store.set(entry, { ...bundle, packed } satisfies Bundle))
      .finally(() => this.#packing.delete(packing));
    this.#packing.add(packing);
  }

  #unpack(entry: Entry): Block | undefined {
    const hashes = [...this.inputs.words.values()];
    const bundle = this.store.get<Bundle>(
      entry,
      ({ words, sought }) =>
        words.every(([place, hash]) => hashes[place] === hash) &&
        sought.every(([file, hash]) => digest([this.inputs.files.read(file)]) === hash),
    );
    if (!bundle) return undefined;
    const { packed, size, spans, commit } = bundle;
    const bytes = brotliDecompressSync(packed, { chunkSize: size + 64 });
    if (commit !== this.inputs.commit) restamp(bytes, commit!, this.inputs.commit!);
    return new Block(bytes, spans);
  }
}

/** The contents of several files, end to end in the order in which they come. */
class Block {
  size = 0;

  constructor(
    public bytes: Buffer = Buffer.alloc(0),
    readonly spans: [start: number, end: number][] = [],
  ) {}

  get(index: number): Buffer {
    return this.bytes.subarray(...this.spans[index]!);
  }

  set(index: number, content: Content): void {
    const isText = typeof content === "string";
    // A character of a string takes at most three bytes.
    const most = this.size + content.length * (isText ? 3 : 1);
    if (most > this.bytes.length) {
      const usual = Math.min(most * FILES_IN_BUNDLE, 6 << 20);
      const larger = Buffer.allocUnsafeSlow(Math.max(most, 2 * this.size, usual));
      this.bytes.copy(larger, 0, 0, this.size);
      this.bytes = larger;
    }
    if (!isText) this.bytes.set(content, this.size);
    const length = isText ? this.bytes.write(content, this.size) : content.length;
    this.spans[index] = [this.size, (this.size += length)];
  }
}

/** Every page names the commit, so without this a build host would never find one that it can use. */
function restamp(bytes: Buffer, old: string, now: string): void {
  const short = Buffer.from(old.slice(0, SHORT_COMMIT));
  for (let at = 0; (at = bytes.indexOf(short, at)) >= 0;) {
    const isWhole = bytes.toString("latin1", at, at + old.length) === old;
    at += bytes.write(isWhole ? now : now.slice(0, SHORT_COMMIT), at);
  }
}
