import { alphabetically } from "../../model/lists.js";
import { toText, propertyOf, List } from "../liquid/values.js";
import { valueOfData } from "../liquid/data.js";
import type { Data } from "../yaml/data.js";
import { indexOfNames, listOf, namingOf, wordsAt, type Concept } from "./concept.js";
import { withMentions } from "./texts.js";

/** A concept as the templates of Metanorma's plugin see it, in its present form and its earlier one. */
function templateValueOf(concept: Concept): unknown {
  const linked = (data: Data, key?: string): Data => {
    if (data.type === "list") return { ...data, items: data.items.map((item) => linked(item)) };
    if (data.type === "map")
      return {
        ...data,
        fields: data.fields.map((each) => ({ ...each, value: linked(each.value, each.key) })),
      };
    return key === "content"
      ? { ...data, value: withMentions(data.value, concept.dataset, true) }
      : data;
  };
  const mapOf = (value: unknown): Map<unknown, unknown> =>
    value instanceof Map ? value : new Map();
  const whole = mapOf(valueOfData(concept.data));
  const localizations = new Map<string, unknown>();
  for (const { code, data } of concept.localizations) {
    const own = mapOf(valueOfData(linked(data)));
    localizations.set(code, new Map([...own, ["data", own]]));
    whole.set(code, own);
  }
  const { name, domain, id } = namingOf(concept);
  const term = domain ? `${name} <${domain}>` : name;
  const data = new Map([
    ...mapOf(whole.get("data")),
    ["id", id],
    ["identifier", id],
    ["localizations", localizations],
  ]);
  const more = { data, term, default_designation: term, termid: id, identifier: id, localizations };
  for (const [key, value] of Object.entries(more)) whole.set(key, value);
  return whole;
}

/** It also answers to a term, as in `concepts['entity']`. */
export function templateListOf(concepts: Concept[]): List {
  const values = new Map(concepts.map((concept) => [concept, templateValueOf(concept)]));
  const list = new List();
  for (const value of values.values()) list.push(value);
  list.named = new Map(
    [...indexOfNames(concepts)].map(([name, concept]) => [name, values.get(concept)]),
  );
  return list;
}

const LISTS: Record<string, string[]> = {
  group: ["groups", "domains"],
  domain: ["domains", "groups"],
  section: ["domains"],
  tag: ["tags"],
};

function valueAt(concept: Concept, path: string): string {
  const keys = (path.match(/[\w-]+/g) ?? []).map((key) => (/^\d+$/.test(key) ? Number(key) : key));
  return toText(keys.reduce(propertyOf, templateValueOf(concept)));
}

/** Applies filters such as `lang=spa` and `sort_by=term`. It tells `unknown` of one that it cannot. */
export function selected(
  all: Concept[],
  filters: string[],
  unknown: (filter: string) => void,
): Concept[] {
  return filters.reduce((concepts, filter) => {
    const [, key = "", value = ""] = /^([^=]+?) *= *(.*)$/.exec(filter) ?? [];
    const [, path, start] = /^(.+)\.start_with\(['"]?(.*?)['"]?\)$/.exec(filter) ?? [];
    if (path) return concepts.filter((each) => valueAt(each, path).startsWith(start!));
    if (key === "lang")
      return concepts.filter((each) => each.localizations.some(({ code }) => code === value));
    if (key === "sort_by") {
      const keys = new Map(concepts.map((each) => [each, valueAt(each, value)]));
      return concepts.toSorted((one, other) => alphabetically(keys.get(one)!, keys.get(other)!));
    }
    if (Object.hasOwn(LISTS, key)) {
      const names = (concept: Concept): string[] =>
        LISTS[key]!.flatMap((list) => listOf(concept, list)).map(
          (item) => wordsAt(item) || wordsAt(item, "concept_id"),
        );
      return concepts.filter((each) => names(each).includes(value));
    }
    if (key && concepts.some((each) => valueAt(each, key) !== ""))
      return concepts.filter((each) => valueAt(each, key) === value);
    if (concepts.length > 0) unknown(filter);
    return concepts;
  }, all);
}
