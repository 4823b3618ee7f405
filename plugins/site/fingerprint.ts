import type { Register, Standard } from "../model/register.js";
import { Parts, type OutlineHash } from "./parts.js";
import { UNWATCHED, type Read } from "./reads.js";
import { INDEXES, isIndex, Watched, watchField, watchIndex, type Data } from "./watch.js";

/** What any page may show of any standard. All else of a standard and its spec is its outline. */
const HEAD = new Set(
  "register spec uri path baseMissing hidden meta name root at encoding".split(" "),
);

/**
 * Hashes a linked register in parts, whatever fields the model has or will have, and makes each part
 * tell when it is read. It must be taken before the freezing.
 */
export class Fingerprint {
  /** False if an earlier view has frozen something that is not watched. */
  seesAll = true;
  readonly parts: Parts;
  readonly #head: OutlineHash;
  /** Of each object that was met: its outline, and its number there. */
  readonly #numbers = new Map<object, number>();
  /** What stands in for each text and position. */
  readonly #standIns = new Map<object, Watched>();
  /** The other standards whose objects were met in the field that is being walked. */
  #met: Standard[] = [];
  #watches = true;

  constructor(register: Register, look: Parts["look"], answer: Parts["answer"]) {
    this.parts = new Parts(register, look, answer);
    const own = this.parts.outlines.slice(0, -1);
    const head = (this.#head = this.parts.outlines.at(-1)!);

    // Entries link to one another in chains of any length, which recursion must not follow.
    this.#number(register, head);
    for (const outline of own) {
      const standard = outline.standard!;
      for (const each of [standard, standard.spec]) this.#number(each, head);
      // A field that is absent cannot tell when it is read.
      head.add(Object.keys(standard.spec).join());
      for (const entry of standard.allEntries) this.#number(entry, outline);
    }
    for (const outline of own) this.#divide(outline.standard!.spec, outline);
    for (const outline of own) this.#divide(outline.standard!, outline);
    for (const outline of own)
      for (const entry of outline.standard!.allEntries) this.#walkFields(entry, outline);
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
    this.#walk(data, this.parts.outlineOf(standard));
    this.#watches = true;
    return this.#met.splice(0);
  }

  /** Makes an object a part of a standard, which only what reads its fields depends on. */
  addPart(holder: object, standard: Standard): void {
    const outline = this.parts.outlineOf(standard);
    this.#number(holder, outline);
    this.parts.add(holder, JSON.stringify(holder), outline);
    for (const key in holder) this.#watch(holder, key, [holder]);
  }

  /** Gives the hash of the head. After this, nothing may be added. */
  finish(): string {
    this.#numbers.clear();
    this.#standIns.clear();
    for (const outline of this.parts.outlines) outline.finish();
    return this.#head.hash;
  }

  #number(value: object, outline: OutlineHash): void {
    this.#numbers.set(value, this.parts.numberIn(outline, outline.count++));
  }

  #watch(holder: object, key: string, reads: readonly Read[]): void {
    if (!watchField(holder, key, reads)) this.seesAll = false;
  }

  /** Puts a part in the place of a text or a position, and gives it. */
  #standIn(holder: object, key: string | number, outline: OutlineHash): object {
    const original = (holder as Data)[key] as object;
    let part = original instanceof Watched ? original : this.#standIns.get(original);
    if (!part) {
      part = new Watched(original, isText(original) ? ["html"] : Object.keys(original));
      this.#standIns.set(original, part);
    }
    if (part !== original && !Reflect.set(holder, key, part)) this.seesAll = false;
    if (this.parts.nameOf(part) === undefined)
      this.parts.add(part, isText(original) ? original.html : JSON.stringify(original), outline);
    return part;
  }

  #divide(holder: object, outline: OutlineHash): void {
    for (const key in holder) {
      if (HEAD.has(key)) this.#walkField(holder, key, this.#head);
      // These change with most edits, and no page shows them.
      else if (key === "findings" || key === "files") this.#watch(holder, key, [UNWATCHED]);
      else this.#walkField(holder, key, outline, outline.standard);
    }
  }

  #walk(value: unknown, into: OutlineHash): void {
    if (typeof value === "string") return into.add(`"${value.length}:${value}`);
    // A function, such as a rule of the user's, counts by what it has made.
    if (typeof value === "function") return into.add("f");
    if (typeof value !== "object" || value === null) return into.add(`${value as number};`);
    if (value instanceof Map || value instanceof Set) {
      into.add(`[${value.size};`);
      return value.forEach((item, key) => {
        this.#walk(key, into);
        this.#walk(item, into);
      });
    }
    if (Array.isArray(value)) {
      into.add(`[${value.length};`);
      for (let index = 0; index < value.length; index++)
        this.#walk(this.#valueAt(value, index, into), into);
      return;
    }
    if (value instanceof Date || value instanceof RegExp) return into.add(`${value};`);
    const number = this.#numbers.get(value);
    if (number === undefined) {
      this.#number(value, into);
      return this.#walkFields(value, into);
    }
    const { standard, place } = this.parts.outlineAt(number);
    if (!standard || standard === into.standard) return into.add(`#${number};`);
    // Its number would change with whatever stands before it there.
    into.add(`@${place} ${(value as Data).key as string};`);
    this.#met.push(standard);
  }

  #walkFields(holder: object, into: OutlineHash): void {
    into.add("{");
    for (const key in holder) this.#walkField(holder, key, into);
    into.add("}");
  }

  #valueAt(holder: object, key: string | number, into: OutlineHash): unknown {
    const value = (holder as Data)[key];
    return isText(value) && this.#hasParts(into) ? this.#standIn(holder, key, into) : value;
  }

  #hasParts(outline: OutlineHash): boolean {
    return this.#watches && outline !== this.#head;
  }

  /** With `owner`, the field is a way from the head into that standard's outline. */
  #walkField(holder: object, key: string, into: OutlineHash, owner?: Standard): void {
    const field = (holder as Data)[key];
    if (field === undefined && !owner) return;
    if (key === "at" && isPosition(field)) {
      // Pages show where an object or a clause is written, and no other position.
      if (this.#hasParts(into) && ("identifier" in holder || "clauses" in holder))
        into.add(`*${this.parts.nameOf(this.#standIn(holder, key, into))};`);
      return;
    }
    into.add(key);
    if (key === "html" && this.parts.nameOf(holder) !== undefined) return;
    const before = this.#met.length;
    if (owner) this.#met.push(owner);
    // Titles make the contents and name objects, so they are of the outline.
    const isTitle = key === "title" && "clauses" in holder;
    this.#walk(isTitle ? field : this.#valueAt(holder, key, into), into);
    if (this.#watches && this.#met.length > before)
      this.#watch(holder, key, [...new Set(this.#met.splice(before))]);
  }
}

function isText(value: unknown): value is { html: string } {
  return typeof value === "object" && value !== null && typeof (value as Data).html === "string";
}

function isPosition(value: unknown): value is object {
  return typeof value === "object" && value !== null && "line" in value && "file" in value;
}
