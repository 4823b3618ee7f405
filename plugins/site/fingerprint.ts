import { createHash, hash } from "node:crypto";
import type { Register, Standard } from "../model/register.js";
import { UNWATCHED, type Read } from "./reads.js";
import { INDEXES, watchField, watchIndex, type IndexName } from "./watch.js";

type Data = Record<string, unknown>;

/** Names a `Read` from one build to the next. */
export type PartName = number | string;

/** What any page may show of any standard. All else of a standard and its spec is its outline. */
const HEAD = new Set(
  "register spec uri path baseMissing hidden meta name root at encoding".split(" "),
);
const HASHED_AT = 1 << 16;

/** The outline of a standard while it is hashed, or without one the head of the site. */
class Outline {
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

/**
 * Hashes a linked register in parts, whatever fields the model has or will have, and makes each part
 * tell when it is read. It must be taken before the freezing.
 */
export class Fingerprint {
  /** False if an earlier view has frozen something that is not watched. */
  seesAll = true;
  readonly #register: Register;
  readonly #head: Outline;
  readonly #outlines: Outline[];
  /** Of each object that was met: its outline, and its number there. */
  readonly #numbers = new Map<object, number>();
  /** The same of each part. */
  readonly #names = new Map<Read, number>();
  readonly #hashes = new Map<PartName, number>();
  /** The other standards whose objects were met in the field that is being walked. */
  #met: Standard[] = [];
  #watches = true;

  /** `look` is shown all that is hashed. `answer` asks a question again. */
  constructor(
    register: Register,
    readonly look: (text: string) => void,
    readonly answer: (name: string, key: string) => unknown,
  ) {
    const { standards } = (this.#register = register);
    const own = standards.map((standard, place) => new Outline(place, look, standard));
    const head = (this.#head = new Outline(own.length, look));
    this.#outlines = [...own, head];

    // Entries link to one another in chains of any length, which recursion must not follow.
    this.#number(register, head);
    for (const outline of own) {
      const standard = outline.standard!;
      this.#names.set(standard, outline.place);
      for (const each of [standard, standard.spec]) this.#number(each, head);
      // A field that is absent cannot tell when it is read.
      head.add(Object.keys(standard.spec).join());
      for (const entry of standard.allEntries) this.#number(entry, outline);
    }
    for (const outline of own) this.#divide(outline.standard!.spec, outline);
    for (const outline of own) this.#divide(outline.standard!, outline);
    for (const outline of own)
      for (const entry of outline.standard!.allEntries) this.#walkFields(entry, outline);
    const isIndex = (key: string): boolean => INDEXES.includes(key as IndexName);
    for (const key in register) if (!isIndex(key)) this.#walkField(register, key, head);
    for (const name of INDEXES) watchIndex(register, name);
  }

  /** Adds data that every page depends on. */
  addToHead(data: unknown): void {
    this.#walk(data, this.#head);
  }

  /** Adds data to the outline of a standard. Gives the other standards whose objects are in it. */
  add(data: unknown, standard: Standard): Standard[] {
    [this.#watches, this.#met] = [false, []];
    this.#walk(data, this.#outlineOf(standard));
    this.#watches = true;
    return this.#met.splice(0);
  }

  /** Makes an object a part of a standard, which only what reads its fields depends on. */
  addPart(holder: object, standard: Standard): void {
    const outline = this.#outlineOf(standard);
    this.#number(holder, outline);
    this.#part(holder, Object.keys(holder), JSON.stringify(holder), outline);
  }

  /** Gives the hash of the head. After this, nothing may be added. */
  finish(): string {
    this.#numbers.clear();
    for (const outline of this.#outlines) outline.finish();
    return this.#head.hash;
  }

  /** Undefined for a part of another view. */
  nameOf(read: Read): PartName | undefined {
    return typeof read === "string" ? read : this.#names.get(read);
  }

  /** That of a part holds its outline's too, for there its name gets its meaning. */
  hashOf(name: PartName): number {
    let known = this.#hashes.get(name);
    if (known === undefined) {
      // 52 bits, which a number holds.
      known = parseInt(hash("sha256", this.#contentOf(name)).slice(0, 13), 16);
      this.#hashes.set(name, known);
    }
    return known;
  }

  #contentOf(name: PartName): string {
    if (typeof name === "number") {
      const { length } = this.#outlines;
      const { hash, parts } = this.#outlines[name % length]!;
      return hash + parts[Math.floor(name / length)];
    }
    const space = name.indexOf(" ");
    const [asked, key] = [name.slice(0, space) as IndexName, name.slice(space + 1)];
    if (!INDEXES.includes(asked)) return JSON.stringify([this.answer(asked, key)]);
    const entries = this.#register[asked].get(key) ?? [];
    return entries.map(({ standard }) => this.#names.get(standard)).join();
  }

  #outlineOf(standard: Standard): Outline {
    return this.#outlines[this.#names.get(standard)!]!;
  }

  #number(value: object, outline: Outline): void {
    this.#numbers.set(value, outline.place + this.#outlines.length * outline.count++);
  }

  #watch(holder: object, key: string, reads: readonly Read[]): void {
    if (!watchField(holder, key, reads)) this.seesAll = false;
  }

  #part(holder: object, keys: string[], content: string, outline: Outline): void {
    outline.add("*");
    if (this.#names.has(holder)) return outline.add(`${this.#names.get(holder)};`);
    this.look(content);
    const index = outline.parts.push(content) - 1;
    this.#names.set(holder, outline.place + this.#outlines.length * index);
    const reads = [holder];
    for (const key of keys) this.#watch(holder, key, reads);
  }

  #divide(holder: object, outline: Outline): void {
    for (const key in holder) {
      if (HEAD.has(key)) this.#walkField(holder, key, this.#head);
      // These change with most edits, and no page shows them.
      else if (key === "findings" || key === "files") this.#watch(holder, key, [UNWATCHED]);
      else this.#walkField(holder, key, outline, outline.standard);
    }
  }

  #walk(value: unknown, into: Outline): void {
    if (typeof value === "string") return into.add(`"${value.length}:${value}`);
    // A function, such as a rule of the user's, counts by what it has made.
    if (typeof value === "function") return into.add("f");
    if (typeof value !== "object" || value === null) return into.add(`${value as number};`);
    if (Array.isArray(value) || value instanceof Map || value instanceof Set) {
      into.add("[");
      for (const item of value) this.#walk(item, into);
      return into.add("]");
    }
    if (value instanceof Date || value instanceof RegExp) return into.add(`${value};`);
    const number = this.#numbers.get(value);
    if (number === undefined) {
      this.#number(value, into);
      return this.#walkFields(value, into);
    }
    const { standard, place } = this.#outlines[number % this.#outlines.length]!;
    if (!standard || standard === into.standard) return into.add(`#${number};`);
    // Its number would change with whatever stands before it there.
    into.add(`@${place} ${(value as Data).key as string};`);
    this.#met.push(standard);
  }

  #walkFields(holder: object, into: Outline): void {
    into.add("{");
    for (const key in holder) this.#walkField(holder, key, into);
    into.add("}");
  }

  /** With `owner`, the field is a way from the head into that standard's outline. */
  #walkField(holder: object, key: string, into: Outline, owner?: Standard): void {
    const field = (holder as Data)[key];
    if (field === undefined && !owner) return;
    const hasParts = this.#watches && into !== this.#head;
    if (key === "at" && isPosition(field)) {
      // Pages show where an object or a clause is written, and no other position.
      if (hasParts && ("identifier" in holder || "clauses" in holder))
        this.#part(field, Object.keys(field), JSON.stringify(field), into);
      return;
    }
    into.add(key);
    if (key === "html" && hasParts) return this.#part(holder, [key], field as string, into);
    if (key === "title" && "clauses" in holder) {
      // Titles make the contents and name objects, so they are of the outline.
      const watched = this.#watches;
      this.#watches = false;
      this.#walk(field, into);
      this.#watches = watched;
      return;
    }
    const before = this.#met.length;
    if (owner) this.#met.push(owner);
    this.#walk(field, into);
    if (this.#watches && this.#met.length > before)
      this.#watch(holder, key, [...new Set(this.#met.splice(before))]);
  }
}

function isPosition(value: unknown): value is object {
  return typeof value === "object" && value !== null && "line" in value && "file" in value;
}
