import { createHash } from "node:crypto";
import type { Register, Standard } from "../model/register.js";
import type { RichText } from "../model/text.js";
import { noteRead } from "./reads.js";

type Data = Record<string, unknown>;

const HASHED_AT = 1 << 16;

/** A hash that is fed in small pieces. */
class Digest {
  readonly #hash = createHash("sha256");
  #pending = "";

  constructor(readonly look: (pieces: string) => void) {}

  add(piece: string): void {
    if ((this.#pending += piece).length > HASHED_AT) this.#flush();
  }

  finish(): string {
    this.#flush();
    return this.#hash.digest("base64");
  }

  #flush(): void {
    this.#hash.update(this.#pending);
    this.look(this.#pending);
    this.#pending = "";
  }
}

/**
 * Hashes a register in two parts. The words of a standard are the HTML of its texts, its positions
 * and its findings; from now on each text tells `noteRead` when it is read. The outline is all else of
 * all standards, whatever fields the model has or will have. It must be taken before the freezing.
 */
export class Fingerprint {
  readonly #outline: Digest;
  readonly #words = new Map<Standard, Digest>();
  /** What is met again is hashed as its number. */
  readonly #numbers = new Map<object, number>();

  /** `look` is shown all that is hashed. */
  constructor(register: Register, look: (pieces: string) => void) {
    this.#outline = new Digest(look);
    const { standards } = register;
    // Entries link to one another in chains of any length, which recursion must not follow.
    const linked = [register, ...standards, ...standards.flatMap(({ allEntries }) => allEntries)];
    for (const each of linked) this.#numbers.set(each, this.#numbers.size);
    for (const standard of standards) {
      const words = new Digest(look);
      this.#words.set(standard, words);
      const { findings, files, ...rest } = standard.spec;
      this.#numbers.set(standard.spec, this.#numbers.size);
      this.#walk(rest, this.#outline, words, watcherFor(standard));
      this.#walk([findings, files], words, words);
    }
    for (const each of linked) {
      const words = "standard" in each ? this.#words.get(each.standard) : undefined;
      this.#walkFields(each, this.#outline, words ?? this.#words.get(each as Standard));
    }
  }

  /** Adds data that pages depend on: those of one standard, or without one all. */
  add(data: unknown, standard?: Standard): void {
    const digest = standard ? this.#words.get(standard)! : this.#outline;
    this.#walk(data, digest, digest);
  }

  /** After this, nothing may be added. */
  finish(): { outline: string; words: Map<Standard, string> } {
    this.#numbers.clear();
    const words = new Map([...this.#words].map(([standard, each]) => [standard, each.finish()]));
    return { outline: this.#outline.finish(), words };
  }

  #walk(value: unknown, into: Digest, words = into, watch?: Watcher): void {
    if (typeof value === "string") return into.add(`"${value.length}:${value}`);
    // A function, such as a rule of the user's, counts by what it has made.
    if (typeof value === "function") return into.add("f");
    if (typeof value !== "object" || value === null) return into.add(`${value as number};`);
    if (Array.isArray(value) || value instanceof Map || value instanceof Set) {
      into.add("[");
      for (const item of value) this.#walk(item, into, words, watch);
      return into.add("]");
    }
    if (isPosition(value)) return this.#walkFields(value, words);
    if (value instanceof Date || value instanceof RegExp) return into.add(`${value};`);
    const number = this.#numbers.get(value);
    if (number !== undefined) return into.add(`#${number};`);
    // Numbers that counted words would make the outline change with them.
    if (into === this.#outline) this.#numbers.set(value, this.#numbers.size);
    this.#walkFields(value, into, words, watch);
  }

  #walkFields(value: object, into: Digest, words = into, watch?: Watcher): void {
    into.add("{");
    for (const key in value) {
      const field = (value as Data)[key];
      if (field === undefined) continue;
      into.add(key);
      const isWatched = key === "html" && watch?.(value as RichText);
      this.#walk(field, isWatched ? words : into, words, watch);
    }
    into.add("}");
  }
}

function isPosition(value: object): boolean {
  return "column" in value && "line" in value && "file" in value;
}

/** Makes a text tell when it is read. False for one that an earlier view has frozen. */
type Watcher = (text: RichText) => boolean;

function watcherFor(standard: Standard): Watcher {
  const htmlOf = new Map<RichText, string>();
  const html = {
    get(this: RichText): string {
      noteRead(standard);
      return htmlOf.get(this)!;
    },
  };
  return (text) =>
    Boolean(htmlOf.set(text, text.html)) && Reflect.defineProperty(text, "html", html);
}
