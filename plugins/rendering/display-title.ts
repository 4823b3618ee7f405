import { allClauses, clauseWords, type Clause } from "../model/document.js";
import { without, wordsOf } from "../model/html.js";
import { isClass } from "../model/kinds.js";
import { labelLinks } from "../model/link-labels.js";
import { groupBy } from "../model/lists.js";
import { allParts } from "../model/object.js";
import type { AnyEntry, Entry, Standard } from "../model/register.js";
import type { Labels } from "../site/site.js";
import { memoise } from "./memoise.js";
import { entryLabel, linkWording } from "./names.js";

const FIRST_WORDS = 90;

/**
 * What to call an entry in a list: its name, the title of the clause that holds it alone, or its
 * first words. Undefined if it has none of them, as when its text is withheld. Plain text.
 */
export function displayTitle(entry: AnyEntry, t: Labels): string | undefined {
  return entry.name ?? (entry.sort === "object" ? madeTitles(t)(entry) : undefined);
}

const madeTitles = memoise((t: Labels) =>
  memoise(
    (entry: Entry) => clauseName(entry, t) ?? (firstWords(entry, t, FIRST_WORDS) || undefined),
  ),
);

/** For where the text follows, so that its first words would stand twice. */
export function headingOf(entry: Entry, t: Labels): string | undefined {
  return entry.name ?? clauseName(entry, t);
}

/** What a heading or a path calls a class. */
export function className(entry: Entry, t: Labels): string {
  return headingOf(entry, t) ?? (entry.identifier || entryLabel(entry, t));
}

/** The title of the clause that holds an object alone, if that says more than its label. */
function clauseName(entry: Entry, t: Labels): string | undefined {
  const title = titlesOf(entry.standard).get(entry);
  if (!title) return undefined;
  const kinds = [entry.label.replace(entry.number, "").trim(), t[`kind-${entry.kind}`]!];
  let rest = title.toLowerCase();
  for (const known of [entry.uri, entry.identifier, entryLabel(entry, t), ...kinds])
    rest = rest.replace(known.toLowerCase(), "");
  if (!/\p{L}{2}/u.test(rest)) return undefined;
  // The label beside it says the kind already: Requirements Class "Core".
  const kind = kinds.find((each) => title.toLowerCase().startsWith(each.toLowerCase()));
  const [, quoted, more] = (kind && AFTER_KIND.exec(title.slice(kind.length))) || [];
  return quoted ?? more ?? title;
}

const AFTER_KIND = /^(?::? ["“«] ?([^"”»]+?) ?["”»]|(?::| [–—-])? (\p{Lu}.*))$/u;
const OPENING = /^(?:overview|general|introduction|généralités)$/i;

/** What a clause places, if that is one object, or one class with its members. */
function soleIn([first, ...others]: (Entry | undefined)[], holdsMore: boolean): Entry | undefined {
  if (first && isClass(first.kind))
    return others.every((other) => other && !isClass(other.kind)) ? first : undefined;
  return others.length === 0 && !holdsMore ? first : undefined;
}

const titlesOf = memoise(({ spec, placements }: Standard) => {
  const words = new Map(allClauses(spec.document.clauses).map((each) => [each, clauseWords(each)]));
  // An annex of tests repeats the titles of the body.
  const keyOf = (clause: Clause): string => `${clause.role} ${words.get(clause)}`;
  const uses = groupBy(words.keys(), keyOf);
  const titles = new Map<Entry, string>();
  /** Gives whether the clause, or one inside it, places an object. */
  const visit = (clause: Clause, outer?: string): boolean => {
    const own = words.get(clause)!;
    const holdsMore = clause.clauses.map((inner) => visit(inner, own)).includes(true);
    const placed = placements.get(clause) ?? [];
    const entry = soleIn(placed, holdsMore);
    if (entry?.clause === clause) {
      // "Response" tells nothing where twenty clauses are called so.
      const isVague =
        own && outer && outer !== own && (uses.get(keyOf(clause))![1] || OPENING.test(own));
      const opensClass = isClass(entry.kind) && OPENING.test(own);
      titles.set(entry, !isVague ? own : opensClass ? outer : `${outer} – ${own}`);
    }
    return holdsMore || placed.length > 0;
  };
  for (const clause of spec.document.clauses) visit(clause);
  return titles;
});

/** The start of an object's text, on one line. */
export function firstWords({ object, standard }: Entry, t: Labels, length: number): string {
  const parts = allParts(object.parts).map(({ text }) => text);
  const what = [object.text, object.purpose, ...parts];
  let words = "";
  for (const text of what.some(Boolean) ? what : [object.method, object.steps[0]?.text]) {
    if (!text) continue;
    const html = labelLinks(standard, without(text.html, "sup.footnote"), linkWording(t));
    words = `${words} ${wordsOf(html)}`.trim();
    if (words.length > length) break;
  }
  return shortened(words, length);
}

/** Cuts a line at the end of a word. `tail` is what goes with the word that is cut. */
export function shortened(words: string, length: number, tail = /[,;:.]?\s+\S*$/): string {
  if (words.length <= length) return words;
  const start = words.slice(0, length);
  return `${start.replace(tail.test(start) ? tail : /[\ud800-\udbff]$/, "")}…`;
}
