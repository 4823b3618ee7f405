import { isStatement, type Kind } from "../../model/kinds.js";
import { alphabetically, append } from "../../model/lists.js";
import type { Reference, SpecObject } from "../../model/object.js";
import { plainText } from "../../model/text.js";
import type { Vocabulary } from "../rows/vocabulary.js";
import { citationsIn, type Citation } from "./citations.js";
import type { Places } from "./places.js";

export const wordsOfReference = ({ target, text }: Reference): string => plainText(text) || target;

/** The objects of a standard by the numbers that its source types. */
export class NumberedObjects {
  readonly #byNumber = new Map<string, SpecObject[]>();
  readonly #byKind = new Map<Kind, SpecObject[]>();
  readonly #byAnchor = new Map<string, SpecObject>();
  readonly #byIdentifier = new Map<string, SpecObject>();

  constructor(
    objects: readonly SpecObject[],
    readonly places: Places,
    readonly vocabulary: Vocabulary,
  ) {
    for (const object of objects) {
      for (const anchor of object.anchors) this.#byAnchor.set(`#${anchor}`, object);
      if (object.identifier) this.#byIdentifier.set(object.identifier, object);
      if (object.number === undefined) continue;
      append(this.#byNumber, `${object.kind} ${object.number}`, object);
      append(this.#byKind, object.kind, object);
    }
  }

  /** The object that a reference already leads to by its anchor. */
  linkedBy({ target }: Reference): SpecObject | undefined {
    return this.#byAnchor.get(target);
  }

  /** Empty if a number is unknown, or is used twice and the top clause of `from` does not decide. */
  named({ kind, number, last }: Citation, from: SpecObject): SpecObject[] {
    const start = this.#one(kind, number, from);
    if (start && last === undefined) return [start];
    // "3-5" is a range only where it is not itself a number.
    const ends = last === undefined ? number.split(/(?<=\d)-/) : [number, last];
    const [first, final] = ends.map((end) => this.#one(kind, end, from));
    if (!first || !final || ends.length > 2) return [];
    const all = this.#byKind.get(kind)!;
    // A later edition may have put Requirement 150 between 3 and 4.
    const isBetween = ({ number = "" }: SpecObject): boolean =>
      inOrder(first.number!, number) && inOrder(number, final.number!);
    return all.filter(isBetween);
  }

  /** The statements that a test names by identifier, anchor or number, in its targets or in their stead. */
  testedBy(test: SpecObject): SpecObject[] {
    if (test.kind !== "test") return [];
    const cited = (words: string): SpecObject[] =>
      citationsIn(words, this.vocabulary).flatMap((citation) => this.named(citation, test));
    const named = (reference: Reference): SpecObject[] => {
      const identified = this.#byIdentifier.get(reference.target);
      if (identified) return [identified];
      const linked = this.linkedBy(reference);
      return linked ? (linked.derivedFrom ? [linked] : []) : cited(wordsOfReference(reference));
    };
    const found =
      test.targets.length > 0
        ? test.targets.flatMap(named)
        : [...test.references.flatMap(named), ...cited(plainText(test.purpose))];
    return [...new Set(found)].filter(({ kind }) => isStatement(kind));
  }

  #one(kind: Kind, number: string, from: SpecObject): SpecObject | undefined {
    const all = this.#byNumber.get(`${kind} ${number}`) ?? [];
    const topOf = (object: SpecObject): unknown => this.places.get(object)?.at(-1);
    const near = all.length > 1 ? all.filter((each) => topOf(each) === topOf(from)) : all;
    return near.length === 1 ? near[0] : undefined;
  }
}

const inOrder = (one: string, other: string): boolean => alphabetically(one, other) <= 0;
