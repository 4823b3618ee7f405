import { clauseWords } from "../../model/document.js";
import { without, wordsOf } from "../../model/html.js";
import { decodePath, identifierFault, pathUnder, uriKey } from "../../model/identifiers.js";
import { looksLikeIdentifier } from "../../model/identifiers.js";
import type { Kind } from "../../model/kinds.js";
import { remembered } from "../../model/lists.js";
import type { Anchor, AnyEntry, ExternalObject, ExternalStandard } from "../../model/register.js";
import type { Standard } from "../../model/register.js";
import { resolveTarget } from "../../model/resolve.js";
import { pathAndParents } from "../../model/paths.js";
import { isReachable } from "../claimants.js";
import type { DeadEnd } from "../dead-ends.js";
import { writtenIn } from "../messages.js";
import { textsIn } from "../texts.js";
import { folded, haveSameMarks, withPlainPunctuation, wordsIn, type IsWord } from "./likeness.js";
import { Names } from "./names.js";
import { twinOf } from "./twins.js";

/** What a reference that leads nowhere was meant to lead to. */
export interface Guess {
  /** As the author would write it: an identifier, a URI or `#anchor`. */
  target: string;
  /** Of the object, if it is one. */
  uri?: string;
  /** The link has its anchor and its text the wrong way round. */
  isSwapped?: boolean;
}

type Named = AnyEntry | ExternalObject;

const COMPARISONS = 2_000_000;
const TESTING = /^(?:ats|conf|cc)[_-]/i;
const STATING = /^(?:req|rec|per|rc)[_-]/i;

/** Asks the source first (the link's words, the twin path, the kind), and the spelling last. */
export class NearMisses {
  readonly #allowance = { comparisons: COMPARISONS };
  readonly #objects = new Map<Standard | ExternalStandard, Names<Named>>();
  readonly #anchors = new Map<Standard, { ids: Names<Anchor>; titles: Names<Anchor> }>();
  readonly #words = new Map<Standard, Set<string>>();
  readonly #untested = new Map<Standard, Set<string>>();

  guess(end: DeadEnd): Guess | undefined {
    return end.uri === undefined ? this.#anchor(end) : this.#object(end, end.uri);
  }

  /** True of a word that the standard's own sentences use. */
  isWordIn(standard: Standard): IsWord {
    const collect = (): Set<string> => {
      const tokens = new Set<string>();
      for (const { text } of textsIn(standard)) {
        for (const token of wordsOf(without(text.html, "a, code, pre", " ")).split(" "))
          tokens.add(token);
      }
      return new Set([...tokens].filter((token) => !/[/_]/.test(token)).flatMap(wordsIn));
    };
    return (word) => remembered(this.#words, standard, collect).has(word);
  }

  #object(end: DeadEnd, uri: string): Guess | undefined {
    const { within, standard, kinds, entry } = end;
    const names = remembered(this.#objects, within, () => {
      const all: Named[] =
        "spec" in within
          ? within.allEntries.filter((each) => isReachable(each))
          : [...within.objects.values()];
      const named = all.map((each) => [pathIn(each.uri, within), each] as const);
      return new Names(named, this.isWordIn(standard), this.#allowance);
    });
    // Nothing depends on itself, or tests itself.
    const fits = (each: Named): boolean => isOf(kinds, each) && !(end.relation && each === entry);
    const path = pathIn(uri, within);
    // In a class that exists, a test does not mean a namesake elsewhere that has a test of its own.
    const isInClass = standard.register.claimants.has(uriKey(uri).replace(/\/[^/]*$/, ""));
    const isFree = (each: Named): boolean =>
      !(isInClass && end.relation === "targets" && "testedBy" in each && each.testedBy.length > 0);
    const mayBe = (each: Named): boolean => fits(each) && !this.#isOtherThing(end, uri, each);
    const meant =
      names.same(path, fits) ??
      this.#inWords(end) ??
      names.like(path, mayBe) ??
      this.#twin(end) ??
      names.namesake(path, (each) => mayBe(each) && isFree(each));
    if (!meant) return undefined;
    const isAbsolute = /^#?https?:/i.test(end.written);
    return {
      target: isAbsolute ? meant.uri : writtenIn(standard, meant.uri),
      uri: meant.uri,
    };
  }

  /** A name in another series is often an object of its own, beside one whose definition is mistyped. */
  #isOtherThing({ kinds, within }: DeadEnd, uri: string, { kind }: Named): boolean {
    if (!uri.includes("/req/") || !("spec" in within)) return false;
    if (kind === "test" || kind === "conformance-class") return !kinds;
    if (kind !== "recommendation" && kind !== "permission") return false;
    const folders = remembered(this.#untested, within, () => foldersOfUntested(within));
    return folders.has(uriKey(uri).replace(/\/[^/]*$/, ""));
  }

  #anchor(end: DeadEnd): Guess | undefined {
    const { within, kinds, words = "", standard } = end;
    if (!("spec" in within)) return undefined;
    const id = end.written.slice(end.written.lastIndexOf("#") + 1);
    const { ids, titles } = remembered(this.#anchors, within, () => this.#indexAnchors(within));
    const fits = (anchor: Anchor): boolean =>
      (!kinds || ("entry" in anchor && isOf(kinds, anchor.entry))) &&
      !(TESTING.test(id) && STATING.test(anchor.id)) &&
      !(STATING.test(id) && TESTING.test(anchor.id));
    const guessAt = (anchor: Anchor | undefined): Guess | undefined =>
      anchor && { target: `#${anchor.id}`, uri: "entry" in anchor ? anchor.entry?.uri : undefined };
    const guessOf = (entry: Named | undefined): Guess | undefined =>
      entry && { target: writtenIn(standard, entry.uri), uri: entry.uri };
    // The words of a link may be those of any clause or document, unless its anchor agrees.
    const agrees = (anchor: Anchor | undefined): anchor is Anchor =>
      anchor !== undefined &&
      anchor.type !== "bibliography" &&
      folded(id).includes(folded(words)) &&
      ("entry" in anchor ? fits(anchor) : !kinds && !STATING.test(id) && !TESTING.test(id));

    const named = within.anchors.get(words);
    if (named && isMoreLikeAnAnchor(words, id)) return { ...guessAt(named)!, isSwapped: true };
    return (
      guessAt(ids.same(id, fits)) ??
      guessOf(this.#inWords(end)) ??
      guessAt(ids.like(id, fits)) ??
      guessAt(titles.same(id, fits)) ??
      guessAt([named, titles.same(words, fits)].find(agrees)) ??
      guessOf(this.#twin(end))
    );
  }

  /** The object whose identifier the link shows. */
  #inWords({ words, standard, kinds }: DeadEnd): AnyEntry | undefined {
    if (!words || !looksLikeIdentifier(words)) return undefined;
    const found = resolveTarget(standard, words);
    return "entry" in found && isOf(kinds, found.entry) ? found.entry : undefined;
  }

  /** What a test is named after, if nothing else tests it. */
  #twin({ entry, relation, written }: DeadEnd): AnyEntry | undefined {
    if (relation !== "targets" || entry?.sort !== "object") return undefined;
    const twin = twinOf(entry);
    const isRenumbered = twin && !haveSameMarks(pathIn(written, entry.standard), twin.identifier);
    return twin?.testedBy.length === 0 && !isRenumbered ? twin : undefined;
  }

  #indexAnchors(standard: Standard): { ids: Names<Anchor>; titles: Names<Anchor> } {
    const anchors = [...standard.anchors.values()];
    const titleOf = (anchor: Anchor): string =>
      anchor.type === "clause"
        ? clauseWords(anchor.clause)
        : anchor.type === "bibliography"
          ? anchor.cited.label
          : "";
    const index = (nameOf: (anchor: Anchor) => string): Names<Anchor> =>
      new Names(
        anchors.map((each) => [nameOf(each), each] as const).filter(([name]) => folded(name)),
        this.isWordIn(standard),
        this.#allowance,
      );
    return { ids: index(({ id }) => id), titles: index(titleOf) };
  }
}

const isOf = (kinds: readonly Kind[] | undefined, named: { kind: string } | undefined): boolean =>
  !kinds || kinds.includes(named?.kind as Kind);

const pathIn = (uri: string, { uri: base }: Standard | ExternalStandard): string =>
  decodePath(pathUnder(uri, base) ?? uriKey(uri));

/** The keys that a requirement with no test lies under. */
function foldersOfUntested({ entries }: Standard): Set<string> {
  const untested = entries.filter(({ kind, testedBy }) => kind === "requirement" && !testedBy[0]);
  return new Set(untested.flatMap(({ key }) => [...pathAndParents(key)].slice(1)));
}

/** An anchor has no spaces, and words have no underscores. */
function isMoreLikeAnAnchor(words: string, id: string): boolean {
  return /\s/.test(id) || (/[_-]/.test(words) && !/[_-]/.test(id));
}

/** The valid identifier that an invalid one was most likely meant to be. */
export function repairOf(written: string): string | undefined {
  const repaired = withPlainPunctuation(written)
    .replace(/\s*\/\s*/g, "/")
    .replace(/\s+/g, "-")
    .replace(/\p{C}/gu, "")
    .replace(/\\/g, "/")
    .replace(/(?<!^https?:)\/{2,}/g, "/");
  return identifierFault(repaired) ? undefined : repaired;
}
