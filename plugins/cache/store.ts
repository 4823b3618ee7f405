import { existsSync, realpathSync } from "node:fs";
import { deserialize, serialize } from "node:v8";
import { isInside } from "../model/file-names.js";
import type { Surroundings } from "../model/surroundings.js";
import { digest } from "./digest.js";
import { CacheFolder } from "./folder.js";

const MEMORY_LIMIT = 256 * 2 ** 20;

/** Names a result. The product's own code, layouts and packages are part of every key. */
export interface Entry {
  /** The sort of result, in lower-case words: "reading". */
  kind: string;
  /** What it is the result for. A slot holds one value, so an outdated one does not linger. */
  slot: unknown;
  /** All that the value depends on, as plain data. */
  key: unknown;
}

/**
 * Keeps results that are plain data. It reads the disk, but holds what it is given in memory until
 * `persist`. A value is copied on its way in and out, so a caller may change all but its bytes.
 */
export class Store {
  /** Keeps nothing. */
  static readonly NONE = new Store();

  /** How many entries of each kind were found, and how many were made. */
  readonly counts: Record<string, { found: number; made: number }> = {};
  readonly #folder?: CacheFolder;
  /** From the one that was used longest ago. */
  readonly #memory = new Map<string, { key: string; content: Buffer; isNew: boolean }>();
  #size = 0;
  #writes = false;
  #withholds = false;

  constructor(place?: Surroundings, warn: (message: string) => void = () => {}) {
    this.#folder = place && new CacheFolder(place, warn);
  }

  /** If not, a caller can spare itself the making of keys. */
  get isOn(): boolean {
    return this.#folder !== undefined;
  }

  /** `isValid` tells whether what the key cannot hold is still as it was. */
  get<Value>(entry: Entry, isValid?: (value: Value) => boolean): Value | undefined {
    if (!this.#folder) return undefined;
    const [name, key] = [nameOf(entry), digest(entry.key)];
    const held = this.#memory.get(name);
    const content = held?.key === key ? held.content : this.#folder.read(name, key);
    if (!content) return undefined;
    if (this.#writes) this.#folder.touch(name);
    else this.#hold(name, key, content, held?.key === key && held.isNew);
    const value = deserialize(content) as Value;
    if (isValid?.(value) === false) return undefined;
    this.#count(entry).found++;
    return value;
  }

  set(entry: Entry, value: unknown): void {
    if (!this.#folder) return;
    this.#count(entry).made++;
    const [name, key, content] = [nameOf(entry), digest(entry.key), serialize(value)];
    if (!this.#writes) this.#hold(name, key, content, true);
    else if (!this.#withholds) this.#folder.write(name, key, content);
  }

  /** The value that is kept, or else the one that `make` gives, which is then kept. */
  async keep<Value>(entry: Entry, make: () => Value | Promise<Value>): Promise<Value> {
    const kept = this.get<Value>(entry);
    if (kept !== undefined) return kept;
    const value = await make();
    this.set(entry, value);
    return value;
  }

  /**
   * Writes what is held, and from now on what is given. Only a run that writes a site to `out` adds
   * a folder to a project that has no packages.
   */
  persist(out?: string): void {
    const folder = this.#folder;
    if (!folder || this.#writes) return;
    if (out === undefined ? !folder.isAmongPackages && !folder.exists : holds(out, folder)) return;
    this.#writes = true;
    if (this.#withholds) folder.clear();
    for (const [name, { key, content, isNew }] of this.#withholds ? [] : this.#memory) {
      if (isNew) folder.write(name, key, content);
      else folder.touch(name);
    }
    this.#memory.clear();
    this.#size = 0;
  }

  /** Must come before withheld text is given. A build host hands its cache to the jobs of forks. */
  expectWithheldText(): void {
    if (!this.#folder?.isShared || this.#withholds) return;
    this.#withholds = true;
    if (this.#writes) this.#folder.clear();
  }

  #hold(name: string, key: string, content: Buffer, isNew: boolean): void {
    this.#size += content.length - (this.#memory.get(name)?.content.length ?? 0);
    this.#memory.delete(name);
    this.#memory.set(name, { key, content, isNew });
    for (const [oldest, held] of this.#memory) {
      if (this.#size <= MEMORY_LIMIT) break;
      this.#size -= held.content.length;
      this.#memory.delete(oldest);
    }
  }

  #count({ kind }: Entry): Store["counts"][string] {
    return (this.counts[kind] ??= { found: 0, made: 0 });
  }
}

function nameOf({ kind, slot }: Entry): string {
  return `${kind}-${digest(slot)}`;
}

function holds(out: string, folder: CacheFolder): boolean {
  return isInside(existsSync(out) ? realpathSync.native(out) : out, folder.path);
}
