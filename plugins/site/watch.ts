import { remembered } from "../model/lists.js";
import type { AnyEntry, Register } from "../model/register.js";
import { noteRead, type Read } from "./reads.js";

export type Data = Record<string, unknown>;

/** The indexes of a register that lead to entries. */
export const INDEXES = ["claimants", "byElementKey"] as const;
type IndexName = (typeof INDEXES)[number];

export const isIndex = (name: string): name is IndexName => INDEXES.includes(name as IndexName);

const WAYS_THROUGH = [Symbol.iterator, "entries", "keys", "values", "forEach"] as const;

/** Makes a field tell when it is read. False if it was frozen before it could be watched. */
export function watchField(holder: object, key: string, reads: readonly Read[]): boolean {
  const value: unknown = holder[key as keyof object];
  const get = (): unknown => {
    for (const read of reads) noteRead(read);
    return value;
  };
  return (
    Reflect.defineProperty(holder, key, { get }) ||
    Object.getOwnPropertyDescriptor(holder, key)!.get !== undefined
  );
}

/**
 * Stands in for a text or a position, and tells when certain fields are read. These are too many for
 * `watchField`, which gives each object a getter and a shape of its own.
 */
export class Watched {
  static readonly #getters = new Map<string, PropertyDescriptor>();
  readonly #original: Data;

  constructor(original: object, watched: readonly string[]) {
    this.#original = original as Data;
    for (const key in original) {
      if (watched.includes(key)) Object.defineProperty(this, key, Watched.#getterOf(key));
      else (this as Data)[key] = this.#original[key];
    }
  }

  static #getterOf(key: string): PropertyDescriptor {
    return remembered(Watched.#getters, key, () => ({
      enumerable: true,
      get(this: Watched): unknown {
        noteRead(this);
        return this.#original[key];
      },
    }));
  }
}

/** A look-up then counts as a question, and a walk through the index as reading every standard. */
export function watchIndex(register: Register, name: IndexName): void {
  const index: Map<string, AnyEntry[]> = register[name];
  const get = (key: string): AnyEntry[] | undefined => {
    const entries: AnyEntry[] | undefined = Map.prototype.get.call(index, key);
    noteRead(`${name} ${key}`);
    for (const { standard } of entries ?? []) noteRead(standard);
    return entries;
  };
  const define = (key: PropertyKey, value: unknown): boolean =>
    Reflect.defineProperty(index, key, { value });
  define("get", get);
  define("has", (key: string) => get(key) !== undefined);
  for (const way of WAYS_THROUGH) {
    define(way, (...given: unknown[]) => {
      register.standards.forEach(noteRead);
      return Reflect.apply(Map.prototype[way], index, given);
    });
  }
}
