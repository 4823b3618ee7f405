import { allClauses } from "../model/document.js";
import { without, wordsOf } from "../model/html.js";
import { isClass } from "../model/object.js";
import { factsOfEntry, textsOfEntry, type AnyEntry, type Standard } from "../model/register.js";
import { titleOf } from "../model/spec.js";
import type { RichText } from "../model/text.js";
import { siteLanguageOf } from "../rendering/layout/labels.js";
import { bareTitle, clauseLabel, entryTitle } from "../rendering/names.js";
import { clausePlace, fragmentHref } from "../rendering/places.js";
import type { Renderer, Site } from "../site/site.js";
import { searchableText } from "./searchable-text.js";

/** What a search can find: an entry, a clause or a standard. No two have one path. */
export interface Item {
  /** A site path. That of a clause may have a fragment. */
  path: string;
  /** That of its entries, or "clause" or "standard". */
  kind: string;
  standard: Standard;
  /** The primary subtag: "en". */
  language: string;
  title: string;
  identifier?: string;
  /** What a reader may call a clause or a standard. An entry has its own. */
  names?: string[];
  /** The entries on its page: more than one where a duplicate is published. */
  entries: AnyEntry[];
  /** The site paths of the classes whose filter lets it through. */
  classes: string[];
  /** About the length of its words. */
  size: number;
  words(): string;
}

export function collectItems(site: Site, renderer: Renderer): Item[] {
  const items = new Map<string, Item>();
  const siteLanguage = siteLanguageOf(site);
  const add = (item: Item): void => {
    const first = items.get(item.path);
    if (!first) items.set(item.path, item);
    else if (first.entries.length > 0) for (const each of item.entries) first.entries.push(each);
  };
  for (const standard of site.register.standards) {
    const tag = standard.spec.meta.language ?? siteLanguage;
    const language = /^[a-z]{2,3}(?![a-z])/i.exec(tag)?.[0] ?? "en";
    const source = { standard, language: language.toLowerCase(), renderer };
    for (const entry of standard.allEntries) if (entry.path) add(entryItem(entry, source));
    add(standardItem(source));
    // Without our pages, a user's own templates may still stand at the URIs, but no document does.
    if (site.features.has("pages")) clauseItems(source).forEach(add);
  }
  return [...items.values()];
}

interface Source {
  standard: Standard;
  language: string;
  renderer: Renderer;
}

export function titleOfEntry(entry: AnyEntry, renderer: Renderer): string {
  return entry.name ? entryTitle(entry, renderer.labels(entry.standard)) : renderer.label(entry);
}

function entryItem(entry: AnyEntry, { standard, language, renderer }: Source): Item {
  const entries = [entry];
  let known: string | undefined;
  const classes = isClass(entry.kind) ? [entry, ...entry.classes] : entry.classes;
  const wordsOfEntry = (each: AnyEntry): string => {
    const words = searchableText(textsOfEntry(each), each.standard, renderer);
    return [each !== entry && each.name, words, ...factsOfEntry(each)].filter(Boolean).join(" · ");
  };
  return {
    path: entry.path!,
    kind: entry.kind,
    standard,
    language,
    title: titleOfEntry(entry, renderer),
    identifier: entry.identifier,
    entries,
    classes: classes.map(({ path }) => path).filter((path) => path !== undefined),
    size: sizeOf(textsOfEntry(entry)),
    words: () => (known ??= entries.map(wordsOfEntry).join(" · ")),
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
    names: [reference, secondReference, ...otherReferences].filter((name) => name !== undefined),
    entries: [],
    classes: [],
    size: words.length,
    words: () => words,
  };
}

function clauseItems({ standard, language, renderer }: Source): Item[] {
  const t = renderer.labels(standard);
  return allClauses(standard.spec.document.clauses).flatMap((clause): Item | [] => {
    const heading = searchableText([{ ...clause.title, links: [] }], standard, renderer);
    if (!heading && !wordsOf(without(clause.body.html, "a:empty"))) return [];
    const { number } = clause;
    const { path, fragment } = clausePlace(standard, clause);
    return {
      path: path + fragmentHref(fragment),
      kind: "clause",
      standard,
      language,
      title: [clause.label ?? number, heading].filter(Boolean).join(" ") || titleOf(standard.spec),
      names: number ? [clauseLabel(clause, t), ...(number.includes(".") ? [number] : [])] : [],
      entries: [],
      classes: [],
      size: clause.body.html.length,
      words: () => searchableText([clause.body], standard, renderer),
    };
  });
}

function sizeOf(texts: readonly RichText[]): number {
  return texts.reduce((sum, { html }) => sum + html.length, 0);
}
