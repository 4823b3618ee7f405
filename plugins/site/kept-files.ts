import * as zlib from "node:zlib";
import { digest } from "../cache/digest.js";
import type { Entry, Store } from "../cache/store.js";
import { remembered } from "../model/lists.js";
import type { Standard } from "../model/register.js";
import { unpack, type Packed } from "./packing.js";
import type { PartName, Parts } from "./parts.js";
import type { PublishersFiles } from "./publishers-files.js";
import { needsOf, reading, type Read, type Reads } from "./reads.js";
import type { SiteFile } from "./site.js";

/** Files that follow one another in a plan and are of one standard. They are stored together. */
export interface Bundle {
  files: SiteFile[];
  /** Their contents, if all are as the store has them. If not, `content` renders only the others. */
  find(): Packed | undefined;
  /** Takes their contents, when each has been asked for. */
  keep(packed: Packed): void;
}

/** What some results were made from. */
interface Receipt {
  names: PartName[];
  hashes: Float64Array;
  /** For each result, the places in `names` of what it read. Null if that is not known. */
  reads: (number[] | null)[];
  /** The hash of each file that was looked for. */
  sought: [string, string][];
}

interface StoredBundle extends Packed, Receipt {
  /** The commit that it names. */
  commit?: string;
}

/** The parts that one result read. */
type Sources = PartName[] | undefined;

export interface Inputs {
  /** All that every file depends on. */
  key: unknown;
  parts: Parts;
  /** What every file counts as having read. */
  readForAll: Reads;
  files: PublishersFiles;
  /** Given if it is not in `key`. Every page names it, so a build host would else never find one. */
  commit?: string;
}

const FILES_IN_BUNDLE = 256;
export const SHORT_COMMIT = 7;

/** Keeps each page and file of a standard, for as long as all that it read is the same. */
export class KeptFiles {
  /** Rendering has done something that a kept file would not do again. */
  isSpoilt = false;

  constructor(
    readonly store: Store,
    readonly inputs: Inputs,
  ) {}

  /** The same files, each in its bundle if it has a standard. */
  bundled<File extends SiteFile>(files: readonly File[]): File[] {
    const runs: File[][] = [];
    for (const file of files) {
      const run = runs.at(-1);
      if (run && run[0]!.standard === file.standard && run.length < FILES_IN_BUNDLE) run.push(file);
      else runs.push([file]);
    }
    return runs.flatMap((run) => (run[0]!.standard ? this.#bundle(run, run[0]!.standard) : run));
  }

  /** As `Site.keep`. */
  value<Value>(name: string, standard: Standard, make: () => Value): Value {
    const entry = this.#entryOf("value", name, standard);
    const isFresh = (receipt: Receipt): boolean => this.#freshIn(receipt)[0] !== undefined;
    const stored = this.store.get<Receipt & { value: Value }>(entry, isFresh);
    if (stored) return stored.value;
    const reads: Reads = new Set();
    const value = reading(reads, make);
    const receipt = this.#receipt([this.#namesOf(reads)], standard);
    if (receipt) this.store.set(entry, { ...receipt, value });
    return value;
  }

  #entryOf(kind: string, name: string, standard: Standard, more?: string): Entry {
    const { key, parts } = this.inputs;
    return { kind, slot: [standard.path, name], key: [key, parts.nameOf(standard), more] };
  }

  #bundle<File extends SiteFile>(given: File[], standard: Standard): File[] {
    const paths = (): string => given.map(({ path }) => path).join("\n");
    const entry = (): Entry => this.#entryOf("files", given[0]!.path, standard, paths());
    /** What the store has, until the bundle is kept anew. Undefined before it was looked for. */
    let earlier: { packed?: Packed; fresh: Sources[]; bytes?: Buffer } | undefined;
    const look = (): typeof earlier & {} => (earlier ??= this.#find(entry()));
    let sources: Sources[] = [];

    const contentOf = (file: File, index: number): ReturnType<SiteFile["content"]> => {
      const old = look();
      if ((sources[index] = old.fresh[index])) {
        const { ends } = old.packed!;
        return (old.bytes ??= unpack(zlib, old.packed!)).subarray(ends[index - 1], ends[index]);
      }
      const reads: Reads = new Set();
      const note = <Content>(content: Content): Content => {
        sources[index] = this.#namesOf(reads);
        return content;
      };
      const content = reading(reads, () => file.content());
      return content instanceof Promise ? content.then(note) : note(content);
    };
    const bundle: Bundle = {
      files: [],
      find() {
        const { packed, fresh } = look();
        if (!packed || !fresh.every(Boolean)) return undefined;
        earlier = undefined;
        return packed;
      },
      keep: (packed) => {
        const receipt = this.#receipt(
          Array.from(given, (_, index) => sources[index]),
          standard,
        );
        const { commit } = this.inputs;
        if (receipt) this.store.set(entry(), { ...packed, ...receipt, commit });
        [earlier, sources] = [undefined, []];
      },
    };
    return (bundle.files = given.map((file, index) =>
      // V8 would give each copy by spread a shape of its own.
      Object.assign({}, file, { bundle, content: () => contentOf(file, index) }),
    ));
  }

  #find(entry: Entry): { packed?: Packed; fresh: Sources[] } {
    let fresh: Sources[] = [];
    const stored = this.store.get<StoredBundle>(entry, (receipt) =>
      (fresh = this.#freshIn(receipt)).some(Boolean),
    );
    if (!stored) return { fresh };
    const [{ ends, bytes, commit: old }, now] = [stored, this.inputs.commit];
    const stamps: Packed["stamps"] = [];
    if (old && now && old !== now)
      stamps.push([old, now], [old.slice(0, SHORT_COMMIT), now.slice(0, SHORT_COMMIT)]);
    return { packed: { ends, bytes, stamps }, fresh };
  }

  #namesOf(reads: Iterable<Read>): Sources {
    const names = Array.from(reads, (read) => this.inputs.parts.nameOf(read));
    return names.includes(undefined) ? undefined : (names as PartName[]);
  }

  /** Its last list of reads is what all the results share. */
  #receipt(results: Sources[], standard: Standard): Receipt | undefined {
    const { parts, readForAll, files } = this.inputs;
    const shared = this.#namesOf([...readForAll, ...needsOf(standard)]);
    if (this.isSpoilt || !shared) return undefined;
    const places = new Map<PartName, number>();
    const placeOf = (name: PartName): number => remembered(places, name, () => places.size);
    const reads = [...results, shared].map((names) => names?.map(placeOf) ?? null);
    const names = [...places.keys()];
    return {
      names,
      hashes: Float64Array.from(names, (name) => parts.hashOf(name)),
      reads,
      sought: files.sought.map((file) => [file, digest([files.read(file)])]),
    };
  }

  /** For each result that still holds, what it read. */
  #freshIn({ names, hashes, reads, sought }: Receipt): Sources[] {
    const { parts, files } = this.inputs;
    const isSame = (place: number): boolean => parts.hashOf(names[place]!) === hashes[place];
    const holds =
      reads.at(-1)!.every(isSame) &&
      sought.every(([file, hash]) => digest([files.read(file)]) === hash);
    return (holds ? reads.slice(0, -1) : []).map((places) =>
      places?.every(isSame) ? places.map((place) => names[place]!) : undefined,
    );
  }
}
