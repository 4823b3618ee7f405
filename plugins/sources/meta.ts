import type { Position, Report } from "../model/finding.js";
import { cleanIdentifier } from "../model/identifiers.js";
import {
  HIDEABLE_FIELDS,
  type HideableField,
  type Metadata,
  type Retirement,
} from "../model/spec.js";
import { didYouMean, nearest } from "../model/suggest.js";
import { META_FIELDS, type MetaValues } from "./meta-schema.js";
import { isMeaning } from "./rows/vocabulary.js";
import { describe, fieldsOf, isEmpty, shapeOf, toPlain, valueOf, type Data } from "./yaml/data.js";
import { parseYaml } from "./yaml/parse.js";

const KEYS = Object.keys(META_FIELDS);
export const HIDING_KEYS = ["hide_fields", "identifiers_only"];

/** Where a wish to withhold text cannot be read, all text is withheld: a leak cannot be undone. */
export const WITHHOLD_ALL: Metadata = { hideFields: [...HIDEABLE_FIELDS] };

export function mentionsHiding(text: string): boolean {
  return HIDING_KEYS.some((key) => text.includes(key));
}

/** Checks the keys of `_meta.yaml` one by one, so that one fault does not cost the others. */
export function readMeta(data: Data | undefined, report: Report): Metadata {
  if (!data || isEmpty(data)) return {};
  if (data.type !== "map") {
    const message = `Expected keys such as "title" and "base", but found ${shapeOf(data)}.`;
    report({ rule: "syntax", message, at: data.at });
    return mentionsHiding(describe(data)) ? WITHHOLD_ALL : {};
  }
  const values: Record<string, unknown> = {};
  let hidingUnread = false;
  for (const { key, at, value } of data.fields) {
    if (!Object.hasOwn(META_FIELDS, key)) {
      const hides = nearest(key, HIDING_KEYS) !== undefined;
      hidingUnread ||= hides;
      const message = `"${key}" is not a key of a standard's metadata.`;
      report({
        rule: hides ? "syntax" : "unknown-field",
        message,
        at,
        hint: didYouMean(key, KEYS),
      });
    } else if (!isEmpty(value)) {
      const result = META_FIELDS[key as keyof typeof META_FIELDS].safeParse(toPlain(value));
      if (result.success) values[key] = result.data;
      else if (key === "vocabulary") values[key] = knownWords(value);
      else hidingUnread ||= HIDING_KEYS.includes(key);
      for (const issue of result.error?.issues ?? []) {
        const place = issue.path.reduce(
          (inner, step) => valueOf(inner, String(step)) ?? inner,
          value,
        );
        const cause = issue.message.replace(/^Invalid \w+: /, "");
        const rule = key === "base" ? "invalid-identifier" : "syntax";
        const hint = issue.code === "custom" ? issue.params?.hint : undefined;
        report({ rule, message: `The value of "${key}" is wrong: ${cause}.`, at: place.at, hint });
      }
    }
  }
  return { ...toMetadata(values as MetaValues, data), ...(hidingUnread && WITHHOLD_ALL) };
}

/** One wrong meaning must not cost the objects that the other words give. */
function knownWords(data: Data): Record<string, string> {
  const pairs = fieldsOf(data).map(({ key, value }) => [key, describe(value)] as const);
  return Object.fromEntries(pairs.filter(([, meaning]) => isMeaning(meaning)));
}

const SYNONYMS: Record<string, HideableField> = {
  test_method: "method",
  conditions: "condition",
  example: "examples",
};

function toMetadata(values: MetaValues, data: Data): Metadata {
  const retirements = (key: "moved" | "withdrawn"): Retirement[] | undefined => {
    if (!values[key]) return undefined;
    return fieldsOf(valueOf(data, key)).map((field) => {
      const value = describe(field.value);
      return {
        identifier: cleanIdentifier(field.key),
        value: key === "moved" ? cleanIdentifier(value) : value,
        at: field.at,
      };
    });
  };
  const relations = (["supersedes", "superseded_by"] as const).flatMap(
    (type) => values[type]?.map((target) => ({ type, target })) ?? [],
  );
  return mergeMeta({
    title: values.title,
    subtitle: values.subtitle,
    reference: values.reference ?? values.label,
    secondReference: values.second_reference,
    edition: values.edition,
    status: values.status,
    description: values.description,
    language: values.language,
    publishers: values.publisher,
    contributors: values.editors?.map((name) => ({ name, role: "editor" })),
    dates: values.date === undefined ? undefined : [{ type: "published", value: values.date }],
    keywords: values.keywords,
    relations: relations.length > 0 ? relations : undefined,
    copyright: values.copyright,
    base: values.base,
    aliases: values.aliases,
    hideFields: values.hide_fields?.map((name) => SYNONYMS[name] ?? (name as HideableField)),
    identifiersOnly: values.identifiers_only,
    textUrl: values.text_url ?? values.iso_standard_url,
    previewUrl: values.preview_url ?? values.iso_preview_url,
    editUrl: values.edit_url,
    markup: values.markup,
    provisions: values.provisions,
    vocabulary: values.vocabulary,
    glossaries: values.glossary?.map((folder) => ({ folder, at: valueOf(data, "glossary")!.at })),
    models: values.model?.map((file) => ({ file, at: valueOf(data, "model")!.at })),
    historyStyle: values.history_style,
    releaseTags: values.release_tags,
    rules: values.rules,
    moved: retirements("moved"),
    withdrawn: retirements("withdrawn"),
  });
}

/** A later value wins, but hidden fields add up: no file can undo what another withholds. */
export function mergeMeta(...layers: Metadata[]): Metadata {
  const merged: Metadata = {};
  for (const layer of layers) {
    const given: Metadata = Object.fromEntries(
      Object.entries(layer).filter(([, value]) => value !== undefined),
    );
    if (merged.hideFields && given.hideFields) {
      given.hideFields = [...new Set([...merged.hideFields, ...given.hideFields])];
    }
    if (merged.identifiersOnly) given.identifiersOnly = true;
    if (merged.rules && given.rules) given.rules = { ...merged.rules, ...given.rules };
    given.vocabulary &&= { ...merged.vocabulary, ...given.vocabulary };
    for (const key of ["moved", "withdrawn"] as const) {
      if (merged[key] && given[key]) given[key] = [...merged[key], ...given[key]];
    }
    Object.assign(merged, given);
  }
  return merged;
}

/** Metadata from one place: front matter, `_meta.yaml` or the options. */
export interface Layer {
  meta: Metadata;
  history?: Data;
}

export function parseLayer(yaml: string, start: Position, report: Report): Layer {
  let faulty = false;
  const documents = parseYaml(yaml, start, (finding) => {
    faulty ||= !finding.harmless;
    report(finding);
  });
  const layer = layerOf(documents, report);
  return faulty && mentionsHiding(yaml)
    ? { ...layer, meta: mergeMeta(layer.meta, WITHHOLD_ALL) }
    : layer;
}

export function layerOf(documents: Data[], report: Report): Layer {
  const histories = documents.flatMap((data) => valueOf(data, "history") ?? []);
  return {
    meta: mergeMeta(...documents.map((data) => readMeta(data, report))),
    history: histories.findLast((data) => data.type !== "text" || data.value !== ""),
  };
}
