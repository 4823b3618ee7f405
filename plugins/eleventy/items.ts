import { element, escapeHtml } from "../model/html.js";
import type { Kind } from "../model/kinds.js";
import { shortName } from "../model/link-labels.js";
import { fileOf } from "../model/paths.js";
import { definitionRecord, objectRecord, type ObjectRecord } from "../model/records.js";
import type { AnyEntry, DefinitionEntry, Entry, Standard } from "../model/register.js";
import { memoise } from "../rendering/memoise.js";
import { firstWords } from "../rendering/display-title.js";
import { editionsOf } from "../rendering/editions.js";
import { entryTitle } from "../rendering/names.js";
import { specRecord, type SpecRecord } from "../site/data-files.js";
import type { Page } from "../site/site.js";
import type { EleventyPage } from "./config.js";
import { inert, quotationHtml } from "./quotation.js";
import type { Session } from "./session.js";
import { UNLISTED } from "./template-names.js";

/** What lets a template that is written for Eleventy's own items show ours. */
export interface AsEleventyItem {
  data: { title: string; description?: string; tags: string[]; page: EleventyPage };
  page: EleventyPage;
  date: Date;
  /** As the shortcode shows it. */
  readonly html: string;
  /** The same, under the name that feeds use. */
  readonly content: string;
}

/** An item of the collections of objects. */
export interface CollectionItem extends ObjectRecord, AsEleventyItem {
  spec: SpecRecord;
}

export const SPECS = "specs";
export const COLLECTIONS: Record<Kind, string> = {
  requirement: "requirements",
  recommendation: "recommendations",
  permission: "permissions",
  "requirements-class": "requirementsClasses",
  "conformance-class": "conformanceClasses",
  test: "tests",
};

export function objectItem(session: Session, entry: Entry, spec: SpecRecord): CollectionItem {
  const { site } = session.build.plan;
  const t = site.labels(entry.standard);
  const data = {
    title: entryTitle(entry, t),
    description: firstWords(entry, t, 160) || undefined,
    tags: tagsOf(session, COLLECTIONS[entry.kind]),
  };
  const html = (): string => quotationHtml(site, entry);
  return asItem(session, { ...objectRecord(entry), spec }, entry.standard, data, html);
}

export function definitionItem(session: Session, entry: DefinitionEntry, spec: SpecRecord): object {
  const record = { ...definitionRecord(entry), spec };
  const tags = tagsOf(session, entry.definition.list);
  const data = { title: record.name, description: record.definition, tags };
  const html = (): string => quotationHtml(session.build.plan.site, entry);
  return asItem(session, record, entry.standard, data, html);
}

export function specItem(session: Session, standard: Standard): SpecRecord & AsEleventyItem {
  const record = specRecord(standard);
  const { title, url } = record;
  const data = { title, description: standard.spec.meta.description, tags: tagsOf(session, SPECS) };
  const href = session.build.plan.site.href(url);
  const html = (): string => inert(element("a", { href }, escapeHtml(title)));
  return asItem(session, record, standard, data, html);
}

function asItem<Item extends { url: string | null }>(
  { config }: Session,
  record: Item,
  standard: Standard,
  data: Omit<AsEleventyItem["data"], "page">,
  html: () => string,
): Item & AsEleventyItem {
  const date = dateOf(standard) ?? new Date();
  const page: EleventyPage = {
    url: record.url ?? false,
    date,
    inputPath: config.directories.input + UNLISTED,
    outputPath: record.url ? config.directories.output + fileOf(record.url) : false,
  };
  const item = { ...record, data: { ...data, page }, page, date };
  // Most lists show no text, so it is rendered when it is asked for.
  return Object.defineProperties(item, {
    html: { get: html, enumerable: true },
    content: { get: html },
  }) as Item & AsEleventyItem;
}

/** Its latest date. That of the build would make every page new in every feed and sitemap. */
export const dateOf = memoise(({ spec: { meta, history } }: Standard): Date | undefined => {
  const written = [
    ...(meta.dates ?? []).map(({ value }) => value),
    ...history.map((each) => each.date),
  ];
  const times = written
    .filter((date) => /^\d{4}(?:-\d\d){0,2}(?:T|$)/.test(date ?? ""))
    .map((date) => Date.parse(date!))
    .filter((time) => time <= Date.now());
  return times.length > 0 ? new Date(Math.max(...times)) : undefined;
});

/** The name of our collection, unless the user has taken it. */
function tagsOf({ collections }: Session, name: string | undefined): string[] {
  const own = name && collections.get(name);
  return own ? [own] : [];
}

export const PAGE_DATA_KEYS = [
  "title",
  "description",
  "tags",
  "entry",
  "spec",
  "eleventyNavigation",
] as const;
export type PageData = Record<(typeof PAGE_DATA_KEYS)[number], unknown>;

/** What a layout, and an item of `collections.all`, is told of one of our pages. */
export function pageData(session: Session, page: Page): PageData {
  const { title, standard, path } = page;
  const entry = page.entry?.path === path ? page.entry : undefined;
  const spec = standard && specRecord(standard);
  const isCore = standard?.path === path;
  const isLatest = isCore && !editionsOf(standard).latest;
  const collection = entry?.sort === "object" ? COLLECTIONS[entry.kind] : undefined;
  return {
    title,
    description: page.description?.(),
    tags: tagsOf(session, isCore ? SPECS : collection),
    entry: entry && { ...recordOf(entry), spec },
    spec,
    eleventyNavigation: isLatest ? { key: standard.uri, title: shortName(standard) } : undefined,
  };
}

function recordOf(entry: AnyEntry): object {
  if (entry.sort === "object") return objectRecord(entry);
  const { uri, identifier, kind, label, number, name = null, path } = entry;
  return { uri, identifier, kind, label, number, name, url: path };
}
