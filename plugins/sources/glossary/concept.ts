import type { Position } from "../../model/finding.js";
import { languageTag } from "../terms/languages.js";
import type { Naming } from "../terms/term.js";
import { isEmpty, itemsOf, valueOf, type Data, type TextData } from "../yaml/data.js";

/** One entry of a Glossarist dataset, whatever its layout. */
export interface Concept {
  id: string;
  /** The record that joins its languages. */
  data: Data;
  localizations: Localization[];
  dataset: Dataset;
  /** Free among the concepts of one standard. */
  anchor: string;
  /** The metadata name its dataset. */
  isListed?: boolean;
  /** A macro has put it into the document. */
  isShown?: boolean;
}

/** A concept in one language. */
export interface Localization {
  /** As the dataset writes it: "eng". */
  code: string;
  data: Data;
}

export interface Dataset {
  folder: string;
  concepts: Concept[];
  byId: Map<string, Concept>;
  /** The entries of `bibliography.yaml`. */
  works: Map<string, Data>;
  /** By list and key: "figures mixed-reflection". */
  illustrations: Map<string, Data>;
  register?: Data;
}

const camelCase = (key: string): string =>
  key.replace(/_(.)/g, (_, next: string) => next.toUpperCase());

/** The value at a path of keys. Versions spell one key `entry_status` and `entryStatus`. */
export function inside(data: Data | undefined, ...keys: string[]): Data | undefined {
  for (const key of keys) {
    const found =
      valueOf(data, key) ?? (key.includes("_") ? valueOf(data, camelCase(key)) : undefined);
    data = found && !isEmpty(found) ? found : undefined;
  }
  return data;
}

/** On one line. Empty where there is none, or it is no text. */
export function wordsAt(data: Data | undefined, ...keys: string[]): string {
  const value = inside(data, ...keys);
  return value?.type === "text" ? value.value.replace(/\s+/g, " ").trim() : "";
}

/** A list that stands in the record or in its `data`, as versions differ. */
export function listOf({ data }: Concept, key: string): Data[] {
  return [...itemsOf(inside(data, key)), ...itemsOf(inside(data, "data", key))];
}

/** Definitions, notes and examples: each is a text, or has one as its `content`. */
export function textsAt(data: Data | undefined, key: string): TextData[] {
  return itemsOf(inside(data, key)).flatMap((item) => {
    const text = inside(item, "content") ?? item;
    return text.type === "text" ? text : [];
  });
}

/** That of the reader's language, or else the English one, or else the first. */
export function localizationOf({ localizations }: Concept, language = "en"): Localization {
  const [own, english] = [language, "en"].map((wanted) =>
    localizations.find(({ code }) => languageTag(code) === languageTag(wanted).split("-")[0]),
  );
  return own ?? english ?? localizations[0]!;
}

export interface Designation {
  name: string;
  domain?: string;
  standing: "preferred" | "admitted" | "deprecated";
  at: Position;
}

const DOMAIN = /^<([^<>]+)> ?(?=.)|(?<=.) ?[<〈]([^<>]+)[>〉]$/;

/** The one that names the concept comes first. */
export function designationsOf({ data }: Localization): Designation[] {
  const listed = itemsOf(inside(data, "terms"));
  const terms =
    listed.length > 0
      ? listed
      : ["term", "abbrev", "alt"].flatMap((key) => inside(data, key) ?? []);
  const all = terms.flatMap((term): Designation | [] => {
    const written = wordsAt(term, "designation") || wordsAt(term);
    if (!written) return [];
    const [, before, after] = DOMAIN.exec(written) ?? [];
    const status = wordsAt(term, "normative_status");
    const isOld = /^(?:deprecated|superseded)/.test(status);
    const standing = isOld ? "deprecated" : status === "preferred" ? status : "admitted";
    const domain = before ?? after ?? (wordsAt(term, "usage_info") || undefined);
    return { name: written.replace(DOMAIN, ""), domain, standing, at: term.at };
  });
  // A first one with no status is the preferred one, even before a preferred abbreviation.
  const isFirst = !wordsAt(terms[0], "normative_status");
  const head = (!isFirst && all.find(({ standing }) => standing === "preferred")) || all[0];
  return head ? [head, ...all.filter((each) => each !== head)] : [];
}

export function namingOf(concept: Concept, language?: string): Naming & { at: Position } {
  const own = localizationOf(concept, language);
  const [head] = designationsOf(own);
  const stated = wordsAt(own.data, "domain");
  const domain = head?.domain ?? (stated && !/^\w+:\S+$/.test(stated) ? stated : undefined);
  const status = (
    wordsAt(own.data, "entry_status") || wordsAt(concept.data, "status")
  ).toLowerCase();
  return {
    name: head?.name ?? concept.id,
    domain,
    id: concept.id,
    status: /^(?:superseded|retired)$/.test(status)
      ? status
      : /^(?:not.?|in)valid$/.test(status)
        ? "not-valid"
        : undefined,
    at: head?.at ?? concept.data.at,
  };
}

/** Where a concept is taken from. */
export interface Source {
  /** Its key in the bibliography, or its reference number as an anchor. */
  anchor: string;
  reference: string;
  title: string;
  link: string;
  /** What follows the reference: its clause, and what was changed. */
  details: string[];
}

export function workNamed(key: string, { works }: Dataset): Source {
  const work = works.get(key);
  return {
    anchor: key.replace(/[^\p{L}\p{N}_.-]/gu, "_").replace(/^(?![\p{L}_])/u, "_"),
    reference: wordsAt(work, "reference") || key,
    title: wordsAt(work, "title"),
    link: wordsAt(work, "link"),
    details: [],
  };
}

export function sourcesOf({ data }: Localization, concept: Concept): Source[] {
  const own = ["sources", "authoritative_source"].map((key) => itemsOf(inside(data, key)));
  return ([...own, listOf(concept, "sources")].find((list) => list.length > 0) ?? []).flatMap(
    (source) => {
      const origin = inside(source, "origin") ?? source;
      const ref = inside(origin, "ref") ?? origin;
      const link = wordsAt(origin, "link");
      const parts = ["source", "id", "version"].map((key) => wordsAt(ref, key)).filter(Boolean);
      const key = wordsAt(ref) || parts.join(" ") || wordsAt(origin, "text") || link;
      if (!key) return [];
      const work = workNamed(key, concept.dataset);
      const range = ["reference_from", "reference_to"].map((end) =>
        wordsAt(origin, "locality", end),
      );
      const details = [
        wordsAt(origin, "clause") || range.filter(Boolean).join("–"),
        wordsAt(source, "status") === "modified" && "modified",
        wordsAt(source, "modification"),
        wordsAt(source, "type") === "lineage" && "lineage",
      ];
      return {
        ...work,
        link: link || work.link,
        details: details.filter((each) => each !== false && each !== "") as string[],
      };
    },
  );
}

/** By each designation in lower case, with and without its domain. A valid one wins, and then an English one. */
export function indexOfNames(concepts: readonly Concept[]): Map<string, Concept> {
  const ranked = concepts.flatMap((concept) => {
    const isOld = Boolean(namingOf(concept).status);
    return concept.localizations.flatMap((each) =>
      designationsOf(each).flatMap(({ name, domain }, index) => {
        const rank = [isOld, each.code !== "eng", index > 0, domain].reduce<number>(
          (sum, flaw) => 2 * sum + (flaw ? 1 : 0),
          0,
        );
        const names = domain ? [name, `${name} <${domain}>`, `<${domain}> ${name}`] : [name];
        return names.map((key) => ({ key: key.toLowerCase(), concept, rank }));
      }),
    );
  });
  ranked.sort((one, other) => one.rank - other.rank).reverse();
  return new Map(ranked.map(({ key, concept }) => [key, concept]));
}
