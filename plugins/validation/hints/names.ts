import { append } from "../../model/lists.js";
import { differingWords, folded, haveSameMarks, isSlipFor, wordsIn } from "./likeness.js";
import type { IsWord } from "./likeness.js";

/** Shared by the searches of a run: comparing every name with every other takes quadratic time. */
export interface Allowance {
  comparisons: number;
}

interface Name<Thing> {
  name: string;
  words: readonly string[];
  thing: Thing;
}

// The first word of a path or an anchor tells the kind: /req/core/units, ats_core_units.
const SERIES = /^[/_]?(?:req|rec|per|rc|conf|ats|cc)(?=[/_-])/i;
const tailOf = (name: string): string => folded(name.replace(SERIES, ""));
const lastOf = (name: string): string => folded(name.slice(name.lastIndexOf("/") + 1));

/** The identifiers or the anchors of a standard, to be searched by likeness. */
export class Names<Thing> {
  readonly #all: Name<Thing>[] = [];
  readonly #byKey = new Map<string, Name<Thing>[]>();

  constructor(
    names: Iterable<readonly [string, Thing]>,
    readonly isWord: IsWord,
    readonly allowance: Allowance,
  ) {
    for (const [name, thing] of names) {
      const each = { name, words: wordsIn(name), thing };
      this.#all.push(each);
      for (const key of [`=${folded(name)}`, `*${tailOf(name)}`, `/${lastOf(name)}`])
        append(this.#byKey, key, each);
    }
  }

  /** The one whose name differs only in letter case and punctuation. */
  same(written: string, fits: (thing: Thing) => boolean): Thing | undefined {
    return only(this.#under(`=${folded(written)}`), fits);
  }

  /** The one that `written` is most like. Where two are as like it, there is none. */
  like(written: string, fits: (thing: Thing) => boolean): Thing | undefined {
    const words = wordsIn(written);
    const isMistyped = (each: Name<Thing>): boolean => {
      const pair =
        Math.abs(each.words.length - words.length) < 3 && differingWords(words, each.words);
      return Boolean(pair) && isSlipFor(...(pair as [string, string]), this.isWord);
    };
    const among = (names: Name<Thing>[]): Name<Thing>[] =>
      names.filter(({ name, thing }) => fits(thing) && isComparable(written, name));
    const twins = among(this.#under(`*${tailOf(written)}`));
    return only(twins.length > 0 ? twins : among(this.#afford(this.#all).filter(isMistyped)), fits);
  }

  /** The one that has the same last segment, under another class. */
  namesake(written: string, fits: (thing: Thing) => boolean): Thing | undefined {
    const names = this.#under(`/${lastOf(written)}`);
    return only(
      names.filter(({ name }) => isComparable(written, name)),
      fits,
    );
  }

  #under(key: string): Name<Thing>[] {
    return this.#afford(this.#byKey.get(key) ?? []);
  }

  #afford(names: Name<Thing>[]): Name<Thing>[] {
    return names.length < 10 || (this.allowance.comparisons -= names.length) >= 0 ? names : [];
  }
}

/** A version in the path of one of them says nothing against it. */
function isComparable(written: string, name: string): boolean {
  return (
    haveSameMarks(written, name) || haveSameMarks(written, name.replace(/\/\d+\.\d+(?=\/)/, ""))
  );
}

function only<Thing>(names: Name<Thing>[], fits: (thing: Thing) => boolean): Thing | undefined {
  const [first, second] = new Set(names.map(({ thing }) => thing).filter(fits));
  return second === undefined ? first : undefined;
}
