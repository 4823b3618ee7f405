import { createHash, hash } from "node:crypto";
import { remembered } from "../model/lists.js";
import type { Register, Standard } from "../model/register.js";
import type { Read } from "./reads.js";
import { isIndex } from "./watch.js";

/** Names a `Read` from one build to the next. */
export type PartName = number | string;

const HASHED_AT = 1 << 16;

/** The outline of a standard while it is hashed, or without one the head of the site. */
export class OutlineHash {
  readonly #hash = createHash("sha256");
  #pending = "";
  hash = "";
  /** How many objects it holds. */
  count = 0;
  /** The content of each part that is watched by itself. The first is the outline. */
  readonly parts = [""];

  constructor(
    readonly place: number,
    readonly look: (text: string) => void,
    readonly standard?: Standard,
  ) {}

  add(piece: string): void {
    if ((this.#pending += piece).length > HASHED_AT) this.#flush();
  }

  finish(): void {
    this.#flush();
    this.hash = this.#hash.digest("base64");
  }

  #flush(): void {
    this.#hash.update(this.#pending);
    this.look(this.#pending);
    this.#pending = "";
  }
}

/** The names and hashes of all that a page can read. */
export class Parts {
  /** Those of the standards in their order, and then the head. */
  readonly outlines: OutlineHash[];
  readonly #names = new Map<Read, number>();
  readonly #hashes = new Map<PartName, number>();

  /** `look` is shown all that is hashed. `answer` asks a question again. */
  constructor(
    readonly register: Register,
    readonly look: (text: string) => void,
    readonly answer: (name: string, key: string) => unknown,
  ) {
    const owners = [...register.standards, undefined];
    this.outlines = owners.map((standard, place) => new OutlineHash(place, look, standard));
    register.standards.forEach((standard, place) => this.#names.set(standard, place));
  }

  /** One number for an outline and a place in it. */
  numberIn(outline: OutlineHash, index: number): number {
    return outline.place + this.outlines.length * index;
  }

  outlineAt(number: number): OutlineHash {
    return this.outlines[number % this.outlines.length]!;
  }

  outlineOf(standard: Standard): OutlineHash {
    return this.outlineAt(this.#names.get(standard)!);
  }

  add(part: object, content: string, outline: OutlineHash): void {
    this.look(content);
    this.#names.set(part, this.numberIn(outline, outline.parts.push(content) - 1));
  }

  /** Undefined for what is no part of this view. */
  nameOf(read: Read): PartName | undefined {
    return typeof read === "string" ? read : this.#names.get(read);
  }

  /** It has 52 bits, which a number holds. Ask only when the outlines are finished. */
  hashOf(name: PartName): number {
    return remembered(this.#hashes, name, () =>
      parseInt(hash("sha256", this.#contentOf(name)).slice(0, 13), 16),
    );
  }

  #contentOf(name: PartName): string {
    if (typeof name === "number") {
      // A name means the same only in the same outline.
      const { hash, parts } = this.outlineAt(name);
      return hash + parts[Math.floor(name / this.outlines.length)];
    }
    const space = name.indexOf(" ");
    const [asked, key] = [name.slice(0, space), name.slice(space + 1)];
    if (!isIndex(asked)) return JSON.stringify([this.answer(asked, key)]);
    const entries = this.register[asked].get(key) ?? [];
    return entries.map(({ standard }) => this.#names.get(standard)).join();
  }
}
