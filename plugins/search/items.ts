import { allClauses, clauseWords, type Clause } from "../model/document.js";
import { without, wordsOf } from "../model/html.js";
import { isClass } from "../model/kinds.js";
import {
  entriesOf,
  factsOfEntry,
  textsOfEntry,
  type AnyEntry,
  type Standard,
} from "../model/register.js";
import { titleOf } from "../model/spec.js";
import type { RichText } from "../model/text.js";
import { memoise } from "../rendering/memoise.js";
import { displayTitle } from "../rendering/display-title.js";
import { siteLanguageOf } from "../rendering/layout/labels.js";
import { bareTitle, clauseLabel } from "../rendering/names.js";
import { clausePlace, fragmentHref } from "../rendering/places.js";
import { fill } from "../site/labels.js";
import type { Site } from "../site/site.js";
import { searchableText } from "./searchable-text.js";
import { namesOf } from "./standard-names.js";
import type { Subject } from "./subjects.js";

/** What a search can find: an entry, a clause or a standard. No two have one path. */
export interface Item {
  /** A site path. That of a clause may have a fragment. */
  path: string;
  /** That of its entries, or "clause" or "standard". */
  kind: string;
  standard: Standard;
  /** The primary subtag: "en". */
  language: string;
  /** As a result shows it. */
  title: string;
  /** What counts as its title in the ranking: no label, and no first words. */
  heading?: string;
  /** The titles of the clauses around an entry. */
  context?: string;
  identifier?: string;
  /** A clause with nothing but objects in it. Its number finds it, and its words find them. */
  onlyWraps?: boolean;
  /** What a reader may call a clause or a standard. An entry has its own. */
  names?: string[];
  /** The entries on its page: more than one where a duplicate is published. */
  entries: AnyEntry[];
  /** The site paths of the classes whose filter lets it through. */
  classes: string[];
  /** The site paths of what it tests. */
  targets?: string[];
  /** About the length of its words. */
  size: number;
  words: string;
}

/** What the full text holds: an item, or a page outside the standards. */
export type Searchable = Omit<Item, "standard"> & { standard?: Standard };

export function itemsOf(subjects: readonly Subject[], site: Site): Item[] {
  const items = new Map<string, Item>();
  const siteLanguage = siteLanguageOf(site);
  for (const { standard, entries, clause } of subjects) {
    const language = primaryLanguage(standard.spec.meta.language ?? siteLanguage);
    const source = { standard, language, site };
    const item = entries
      ? entryItem(entries, source)
      : clause
        ? clauseItem(clause, source)
        : standardItem(source);
    if (item && !items.has(item.path)) items.set(item.path, item);
  }
  return [...items.values()];
}

export function primaryLanguage(tag: string): string {
  return /^[a-z]{2,3}(?![a-z])/i.exec(tag)?.[0].toLowerCase() ?? "en";
}

interface Source {
  standard: Standard;
  language: string;
  site: Site;
}

export function titleOfEntry(entry: AnyEntry, site: Site): string {
  const t = site.labels(entry.standard);
  const [label, name] = [site.label(entry), displayTitle(entry, t)];
  return name ? fill(t.labelAndName, { label, name }) : label;
}

/** The title of each clause after that of its parent, since many are just called "Response". */
const contextsOf = memoise(({ spec }: Standard) => {
  const contexts = new Map<Clause | undefined, string>();
  for (const clause of allClauses(spec.document.clauses)) {
    const own = clauseWords(clause);
    if (!contexts.has(clause)) contexts.set(clause, own);
    for (const inner of clause.clauses) contexts.set(inner, `${own} · ${clauseWords(inner)}`);
  }
  return contexts;
});

/** The first object of a clause is, as a rule, the one that its title speaks of. */
function headingOf(entry: AnyEntry): string | undefined {
  const { name, clause, standard } = entry;
  const isFirst = clause && standard.placements.get(clause)?.[0] === entry;
  return name ?? (isFirst ? clauseWords(clause) : undefined);
}

function pathsOf(entries: readonly AnyEntry[]): string[] {
  return entries.map(({ path }) => path).filter((path) => path !== undefined);
}

function entryItem(entries: AnyEntry[], { standard, language, site }: Source): Item {
  const entry = entries[0]!;
  const classes = isClass(entry.kind) ? [entry, ...entry.classes] : entry.classes;
  const wordsOfEntry = (each: AnyEntry): string => {
    const words = searchableText(textsOfEntry(each), each.standard, site);
    return [each !== entry && each.name, words, ...factsOfEntry(each)].filter(Boolean).join(" · ");
  };
  return {
    path: entry.path!,
    kind: entry.kind,
    standard,
    language,
    title: titleOfEntry(entry, site),
    heading: headingOf(entry),
    context: contextsOf(standard).get(entry.clause),
    identifier: entry.identifier,
    entries,
    classes: pathsOf(classes),
    targets: entry.sort === "object" ? pathsOf(entriesOf(entry.links.targets)) : [],
    size: sizeOf(textsOfEntry(entry)),
    words: entries.map(wordsOfEntry).join(" · "),
  };
}

function standardItem({ standard, language }: Source): Item {
  const {
    reference,
    secondReference,
    otherReferences = [],
    subtitle,
    description,
  } = standard.spec.meta;
  const { keywords = [], subjects = [] } = standard.spec.meta;
  const title = [...new Set([reference, bareTitle(standard)])].filter(Boolean).join(" ");
  const words = [subtitle, description, ...keywords, ...subjects.map(({ term }) => term)]
    .filter(Boolean)
    .join(" · ");
  return {
    path: standard.path,
    kind: "standard",
    standard,
    language,
    title,
    heading: title,
    names: [
      reference,
      secondReference,
      bareTitle(standard),
      ...namesOf(standard).nicknames,
      ...otherReferences,
    ].filter((name) => name !== undefined),
    entries: [],
    classes: [],
    size: words.length,
    words,
  };
}

function clauseItem(clause: Clause, { standard, language, site }: Source): Item | undefined {
  const t = site.labels(standard);
  const heading = searchableText([{ ...clause.title, links: [] }], standard, site);
  const hasWords = wordsOf(without(clause.body.html, "a:empty")) !== "";
  if (!heading && !hasWords) return undefined;
  const placed = standard.placements.get(clause) ?? [];
  const { number } = clause;
  const { path, fragment } = clausePlace(standard, clause);
  return {
    path: path + fragmentHref(fragment),
    kind: "clause",
    standard,
    language,
    title: [clause.label ?? number, heading].filter(Boolean).join(" ") || titleOf(standard.spec),
    heading,
    onlyWraps: !hasWords && placed.length > 0 && placed.every((entry) => entry?.path),
    names: number ? [clauseLabel(clause, t), ...(number.includes(".") ? [number] : [])] : [],
    entries: [],
    classes: [],
    size: clause.body.html.length,
    words: searchableText([clause.body], standard, site),
  };
}

function sizeOf(texts: readonly RichText[]): number {
  return texts.reduce((sum, { html }) => sum + html.length, 0);
}
