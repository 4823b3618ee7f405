import type { Contributor } from "../model/history.js";
import { isClass } from "../model/kinds.js";
import { HIDEABLE_FIELDS, titleOf, type Metadata, type Retirement } from "../model/spec.js";
import type { MetaEntry } from "../sources/meta-entries.js";
import type { ExportContext } from "./export-context.js";

export type MetaKeys = Record<string, string | string[] | Record<string, string>>;

const isEditor = ({ role }: Contributor): boolean => /editor/i.test(role ?? "editor");

/** What sources can tell of a standard, and `_meta.yaml` has no key for. */
export function unkeyedMetadata(
  meta: Metadata,
): Required<Pick<Metadata, "contributors" | "dates" | "relations" | "subjects">> {
  const { contributors = [], dates = [], relations = [], subjects = [] } = meta;
  const published = dates.find(({ type }) => type === "published");
  return {
    contributors: contributors.filter((each) => !isEditor(each)),
    dates: dates.filter((date) => date !== published),
    relations: relations.filter(({ type }) => type !== "supersedes" && type !== "superseded_by"),
    subjects,
  };
}

/** The standard's metadata under the keys of `_meta.yaml`. The rest is lost unless `restIsWritten`. */
export function metaKeys(exporting: ExportContext, restIsWritten = false): MetaKeys {
  const { spec, uri, baseMissing } = exporting.standard;
  const { meta } = spec;
  const related = (type: string): string[] | undefined =>
    meta.relations?.filter((each) => each.type === type).map(({ target }) => target);
  const pairs = (list: Retirement[] = []): Record<string, string> =>
    Object.fromEntries(list.map(({ identifier, value }) => [identifier, value]));
  for (const [name, rest] of restIsWritten ? [] : Object.entries(unkeyedMetadata(meta))) {
    exporting.lose(`some of the document's ${name}, which are left out`, rest.length);
  }
  exporting.lose(
    "other forms of the reference, which are left out",
    meta.otherReferences?.length ?? 0,
  );

  const keys = {
    title: titleOf(spec),
    subtitle: meta.subtitle,
    reference: meta.reference,
    second_reference: meta.secondReference,
    edition: meta.edition,
    status: meta.status,
    date: meta.dates?.find(({ type }) => type === "published")?.value,
    description: meta.description,
    language: meta.language,
    publisher: meta.publishers,
    editors: meta.contributors?.filter(isEditor).map(({ name }) => name),
    keywords: meta.keywords,
    copyright: meta.copyright,
    supersedes: related("supersedes"),
    superseded_by: related("superseded_by"),
    base: baseMissing ? undefined : uri,
    aliases: meta.aliases,
    hide_fields: hiddenKeys(exporting),
    identifiers_only: meta.identifiersOnly ? "true" : undefined,
    text_url: meta.textUrl,
    preview_url: meta.previewUrl,
    history_style: meta.historyStyle,
    moved: pairs(meta.moved),
    withdrawn: pairs(meta.withdrawn),
    rules: { ...waivedRules(exporting), ...meta.rules },
  };
  return Object.fromEntries(
    Object.entries(keys).filter(
      ([, value]) => value && (typeof value === "string" || Object.keys(value).length > 0),
    ),
  ) as MetaKeys;
}

/** An export states each identifier, so it must also say what derived ones are excused from. */
function waivedRules({ standard: { entries } }: ExportContext): Metadata["rules"] {
  const derived = entries.filter(({ object }) => object.derivedFrom);
  const isOrphan = derived.some(({ kind, classes }) => !isClass(kind) && classes.length === 0);
  const isUntested = derived.some(({ kind, testedBy }) => kind === "requirement" && !testedBy[0]);
  return {
    ...(isOrphan && { orphan: "off" }),
    ...(isUntested && { "untested-requirement": "off" }),
  };
}

/** Exports write a statement as a statement, so one that was hidden as a description stays hidden. */
export function hiddenKeys({ standard: { hidden, entries } }: ExportContext): string[] {
  const renamed =
    hidden.has("description") &&
    entries.some(({ object }) => object.text && object.textField === "description");
  return HIDEABLE_FIELDS.filter((field) => hidden.has(field) || (renamed && field === "statement"));
}

export function metaEntries(exporting: ExportContext, restIsWritten = false): MetaEntry[] {
  return Object.entries(metaKeys(exporting, restIsWritten)).flatMap(([key, given]): MetaEntry[] =>
    typeof given === "string" || Array.isArray(given)
      ? [given].flat().map((value) => ({ key, value }))
      : Object.entries(given).map(([name, value]) => ({ key, name, value })),
  );
}
