import { LATEXML } from "./detect.js";
import { descendantsOf, idOf, type XmlElement } from "./tree.js";

/** Metanorma gives every paragraph a new id of this form on each run. */
export const RANDOM_ID = /^_[\da-f-]{36}$/;

/** LaTeXML counts all its ids: `S2.p1`. */
const isGenerated = (id: string, { namespace }: XmlElement): boolean =>
  RANDOM_ID.test(id) || namespace === LATEXML;

/** The names by which links reach the elements of one document. */
export class Anchors {
  readonly #byId = new Map<string, XmlElement>();
  readonly #generated = new Map<XmlElement, string>();
  readonly #counts = new Map<string, number>();
  /** Ids that a second element claims too. */
  readonly duplicates = new Map<string, XmlElement>();
  /** The elements that a link leads to, and those whose name stands in the output. */
  readonly linked = new Set<XmlElement>();
  readonly placed = new Set<XmlElement>();

  /** The names that no author wrote: ours, and the ids that a tool makes anew on each run. */
  readonly generated: string[] = [];

  constructor(root: XmlElement) {
    for (const each of [root, ...descendantsOf(root)]) {
      const id = idOf(each);
      if (id) (this.#byId.has(id) ? this.duplicates : this.#byId).set(id, each);
      if (id && isGenerated(id, each)) this.generated.push(id);
    }
  }

  target(id: string): XmlElement | undefined {
    return this.#byId.get(id);
  }

  /** Its id, unless an earlier element has the same. */
  ownName(source: XmlElement): string | undefined {
    const id = idOf(source);
    return id && this.#byId.get(id) === source ? id : this.#generated.get(source);
  }

  /** Its id, or else a free name made from `stem`. */
  name(source: XmlElement, stem: string = source.name): string {
    const own = this.ownName(source);
    if (own) return own;
    const name = this.fresh(stem);
    this.#byId.set(name, source);
    this.#generated.set(source, name);
    return name;
  }

  fresh(stem: string): string {
    for (let count = (this.#counts.get(stem) ?? 0) + 1; ; count++) {
      const name = count === 1 ? stem : `${stem}-${count}`;
      if (this.#byId.has(name) || (count > 1 && this.#counts.has(name))) continue;
      this.#counts.set(stem, count);
      if (count > 1) this.#counts.set(name, 1);
      this.generated.push(name);
      return name;
    }
  }

  /** The value for the `id` of what is written for this element. With `stem`, it always has one. */
  place(source: XmlElement, stem: string): string;
  place(source: XmlElement): string | undefined;
  place(source: XmlElement, stem?: string): string | undefined {
    const name = stem === undefined ? this.ownName(source) : this.name(source, stem);
    if (name) this.placed.add(source);
    return name;
  }
}
