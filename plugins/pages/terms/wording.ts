import { select, without, wordsOf } from "../../model/html.js";
import { remembered } from "../../model/lists.js";
import { fieldOf, type DefinitionEntry } from "../../model/register.js";

interface Branch {
  next: Map<string, Branch>;
  /** `capitals` are those of an abbreviation, which must be met as they are: "IT" is not "it". */
  ends: { term: DefinitionEntry; capitals?: string }[];
}

const UNSPACED = String.raw`\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}`;
// A mark of punctuation is a word too, so that no term reaches across it.
const WORD = new RegExp(
  String.raw`[${UNSPACED}]|(?:(?![${UNSPACED}])[\p{L}\p{M}\p{N}_])+|[^\s\p{Pd}]`,
  "gu",
);
// These bound the work for each word of a text.
const LONGEST_TERM = 16;
const MOST_HOMONYMS = 20;

/** The same for a word and its regular plural, in English and French. */
function stemOf(word: string): string {
  const lower = word.toLowerCase();
  if (lower.length < 4) return lower;
  return lower.replace(/ies$/, "y").replace(/(?<=ss|x|ch|sh)es?$|(?<!s)s$/, "");
}

/** "Coordinate Reference System (CRS)" is met in full, or as "CRS". */
function formsOf(term: DefinitionEntry): string[] {
  const others = select(fieldOf(term, "designations")?.html ?? "", "p");
  const names = others.map((each) => wordsOf(without([each], ".term-qualifier, .term-domain")));
  return [term.definition.name, ...names].flatMap((name) => [
    name.replace(/\([^()]*\)|\[[^[\]]*\]|<[^<>]*>/g, " "),
    ...(/\((\p{Lu}[\p{L}\d]*\p{Lu})\)/u.exec(name)?.slice(1) ?? []),
  ]);
}

/** Finds the terms that some words use. The longest wins: a "feature type" is no "feature". */
export class TermFinder {
  readonly #root: Branch = { next: new Map(), ends: [] };
  readonly #stems = new Map<string, string>();

  constructor(terms: readonly DefinitionEntry[]) {
    for (const term of terms) for (const form of formsOf(term)) this.#add(form, term);
  }

  *termsIn(text: string): Generator<DefinitionEntry> {
    const words = text.match(WORD) ?? [];
    for (let start = 0; start < words.length;) {
      let [found, next] = [[] as Branch["ends"], start + 1];
      let branch: Branch | undefined = this.#root;
      for (let end = start; end < words.length; end++) {
        if (!(branch = branch.next.get(this.#stem(words[end]!)))) break;
        const ends = branch.ends.filter(
          ({ capitals }) => !capitals || words[start]!.startsWith(capitals),
        );
        if (ends.length > 0) [found, next] = [ends, end + 1];
      }
      for (const { term } of found) yield term;
      start = next;
    }
  }

  #stem(word: string): string {
    return remembered(this.#stems, word, () => stemOf(word.replace(/^(\p{Lu}{2,})s$/u, "$1")));
  }

  #add(form: string, term: DefinitionEntry): void {
    const words = form.match(WORD) ?? [];
    // A single letter is a symbol, and would be met everywhere.
    if (
      words.length > LONGEST_TERM ||
      /^[\p{sc=Latin}\p{sc=Greek}\p{N}\p{P}]?$/u.test(words.join(""))
    )
      return;
    let branch = this.#root;
    for (const stem of words.map((word) => this.#stem(word))) {
      branch = remembered(branch.next, stem, () => ({ next: new Map(), ends: [] }));
    }
    const isAbbreviation = words.length === 1 && /^[\p{Lu}\d]+$/u.test(words[0]!);
    if (branch.ends.length < MOST_HOMONYMS)
      branch.ends.push({ term, capitals: isAbbreviation ? words[0] : undefined });
  }
}
