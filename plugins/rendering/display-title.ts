import { allClauses, clauseWords, type Clause } from "../model/document.js";
import { without, wordsOf } from "../model/html.js";
import { labelLinks } from "../model/link-labels.js";
import { allParts, isClass } from "../model/object.js";
import type { AnyEntry, Entry, Standard } from "../model/register.js";
import type { Labels } from "../site/site.js";
import { memoise } from "./context.js";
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
export function clauseName(entry: Entry, t: Labels): string | undefined {
  const { clause, standard } = entry;
  const { titles, alone } = clausesOf(standard);
  if (!clause || alone.get(clause) !== entry) return undefined;
  const title = titles.get(clause)!;
  let rest = title.toLowerCase();
  const kinds = [t[`kind-${entry.kind}`], entry.label.replace(entry.number, "").trim()];
  for (const known of [entry.uri, entry.identifier, entryLabel(entry, t), ...kinds])
    if (known) rest = rest.replace(known.toLowerCase(), "");
  return /\p{L}{2}/u.test(rest) ? title : undefined;
}

const clausesOf = memoise(({ spec, placements }: Standard) => {
  const words = new Map(allClauses(spec.document.clauses).map((each) => [each, clauseWords(each)]));
  const uses = new Map<string, number>();
  for (const title of words.values()) uses.set(title, (uses.get(title) ?? 0) + 1);
  const titles = new Map<Clause, string>();
  const alone = new Map<Clause, Entry | undefined>();
  /** Gives whether the clause, or one inside it, places an object. */
  const visit = (clause: Clause, parent?: Clause): boolean => {
    const [own, outer] = [words.get(clause)!, parent && words.get(parent)];
    // "Response" tells nothing where twenty clauses are called so.
    const isCommon = own && outer && outer !== own && uses.get(own)! > 1;
    titles.set(clause, isCommon ? `${outer} – ${own}` : own);
    const holdsMore = clause.clauses.map((inner) => visit(inner, clause)).includes(true);
    const [first, ...others] = placements.get(clause) ?? [];
    // The clause of a class holds its members too.
    const isAlone =
      first && isClass(first.kind)
        ? others.every((other) => other && !isClass(other.kind))
        : others.length === 0 && !holdsMore;
    if (isAlone) alone.set(clause, first);
    return holdsMore || first !== undefined;
  };
  for (const clause of spec.document.clauses) visit(clause);
  return { titles, alone };
});

/** The start of an object's text, on one line. */
export function firstWords({ object, standard }: Entry, t: Labels, length: number): string {
  const parts = allParts(object.parts).map(({ text }) => text);
  let words = "";
  for (const text of [
    object.text,
    object.purpose,
    ...parts,
    object.method,
    object.steps[0]?.text,
  ]) {
    if (!text) continue;
    const html = labelLinks(standard, without(text.html, "sup.footnote"), linkWording(t));
    words = `${words} ${wordsOf(html)}`.trim();
    if (words.length > length) break;
  }
  return shortened(words, length);
}

/** Cuts a line at the end of a word. */
export function shortened(words: string, length: number): string {
  if (words.length <= length) return words;
  return `${words.slice(0, length).replace(/[,;:]?\s+\S*$|[\ud800-\udbff]$/, "")}…`;
}
