import { digest } from "../cache/digest.js";
import type { Entry, Store } from "../cache/store.js";
import type { Standard } from "../model/register.js";
import type { Packed } from "./packing.js";
import type { PublishersFiles } from "./publishers-files.js";
import { needsOf, reading, type Reads } from "./reads.js";
import type { SiteFile } from "./site.js";

/** Files that follow one another in a plan and are of one standard. They are kept together. */
export interface Bundle {
  files: SiteFile[];
  /** Their contents, if the store has them and all that they were made from is as it was. */
  find(): Packed | undefined;
  /** Takes their contents, when each has been rendered. */
  keep(packed: Packed): void;
}

/** A bundle as the store has it. */
interface Stored extends Packed {
  /** The hash of the words of each standard that was read for it, by its place in the register. */
  words: [number, string][];
  /** The hash of each file that was looked for. */
  sought: [string, string][];
  /** The commit that it names. */
  commit?: string;
}

export interface Inputs {
  /** All that every file depends on. */
  key: unknown;
  /** The hash of the words of each standard, in the order of the register. */
  words: Map<Standard, string>;
  /** Those that every file counts as having read. */
  readForAll: Reads;
  files: PublishersFiles;
  /** Given if it is not in `key`. Every page names it, so a build host would else never find one. */
  commit?: string;
}

const FILES_IN_BUNDLE = 256;
export const SHORT_COMMIT = 7;

/** Keeps the pages and files of each standard, for as long as all that they read is the same. */
export class KeptFiles {
  /** Rendering has done something that a kept file would not do again. */
  isSpoilt = false;

  constructor(
    readonly store: Store,
    readonly inputs: Inputs,
  ) {}

  /** The same files, each in its bundle if it has a standard. */
  bundled<File extends SiteFile>(files: readonly File[]): File[] {
    let bundle: Bundle | undefined;
    return files.map((file) => {
      const { standard } = file;
      if (!standard) return file;
      if (bundle?.files[0]!.standard !== standard || bundle.files.length === FILES_IN_BUNDLE)
        bundle = this.#bundle(standard);
      const content = (): ReturnType<SiteFile["content"]> =>
        reading(needsOf(standard), () => file.content());
      const bundled = { ...file, bundle, content };
      bundle.files.push(bundled);
      return bundled;
    });
  }

  #bundle(standard: Standard): Bundle {
    const files: SiteFile[] = [];
    const entry = (): Entry => {
      const key = [this.inputs.key, files.map(({ path }) => path).join("\n")];
      return { kind: "files", slot: files[0]!.path, key };
    };
    return {
      files,
      find: () => this.#find(entry()),
      keep: (packed) => this.#keep(entry(), standard, packed),
    };
  }

  #keep(entry: Entry, standard: Standard, packed: Packed): void {
    if (this.isSpoilt) return;
    const { readForAll, commit, files } = this.inputs;
    const words = [...this.inputs.words].flatMap(([other, hash], place): Stored["words"] =>
      needsOf(standard).has(other) || readForAll.has(other) ? [[place, hash]] : [],
    );
    const sought = files.sought.map((file): [string, string] => [file, digest([files.read(file)])]);
    this.store.set(entry, { ...packed, words, sought, commit } satisfies Stored);
  }

  #find(entry: Entry): Packed | undefined {
    const { files, commit: now } = this.inputs;
    const hashes = [...this.inputs.words.values()];
    const stored = this.store.get<Stored>(
      entry,
      ({ words, sought }) =>
        words.every(([place, hash]) => hashes[place] === hash) &&
        sought.every(([file, hash]) => digest([files.read(file)]) === hash),
    );
    if (!stored) return undefined;
    const { ends, bytes, commit: old } = stored;
    const stamps: Packed["stamps"] = [];
    if (old && now && old !== now)
      stamps.push([old, now], [old.slice(0, SHORT_COMMIT), now.slice(0, SHORT_COMMIT)]);
    return { ends, bytes, stamps };
  }
}
