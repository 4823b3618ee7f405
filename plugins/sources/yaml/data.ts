import type { Position } from "../../model/finding.js";

/** YAML with a position on every value. Scalars stay text, so that `1.10` is not the number 1.1. */
export type Data = TextData | ListData | MapData;

export interface TextData {
  type: "text";
  /** Empty for null. */
  value: string;
  /** Only for a template: it has no quotes and no tag, so it may be a number or a truth value. */
  isPlain?: boolean;
  at: Position;
}

export interface ListData {
  type: "list";
  items: Data[];
  at: Position;
}

export interface MapData {
  type: "map";
  fields: Field[];
  at: Position;
}

export interface Field {
  key: string;
  isPlain?: boolean;
  /** Where the key is. */
  at: Position;
  value: Data;
}

export function isEmpty(data: Data): boolean {
  return data.type === "text" && !/\S/.test(data.value);
}

export function fieldsOf(data: Data | undefined): Field[] {
  return data?.type === "map" ? data.fields : [];
}

export function valueOf(data: Data | undefined, key: string): Data | undefined {
  return fieldsOf(data).find((field) => field.key === key)?.value;
}

/** A single value stands for a list of one. */
export function itemsOf(data: Data | undefined): Data[] {
  if (!data) return [];
  return (data.type === "list" ? data.items : [data]).filter((item) => !isEmpty(item));
}

/** For messages: "a list". */
export function shapeOf(data: Data): string {
  return { text: "text", list: "a list", map: "a map of keys and values" }[data.type];
}

/** Empty values of a map are left out. */
export function toPlain(data: Data): unknown {
  if (data.type === "text") return data.value.trim();
  if (data.type === "list") return data.items.map(toPlain);
  const given = data.fields.filter((field) => !isEmpty(field.value));
  return Object.fromEntries(given.map(({ key, value }) => [key, toPlain(value)]));
}

/** For values from the options, which have no place of their own. */
export function toData(value: unknown, at: Position): Data {
  if (Array.isArray(value)) return { type: "list", items: value.map((v) => toData(v, at)), at };
  if (value instanceof Date) return { type: "text", value: value.toISOString().slice(0, 10), at };
  if (typeof value !== "object" || value === null) {
    return { type: "text", value: String(value ?? ""), at };
  }
  const fields = Object.entries(value).map(([key, v]) => ({ key, at, value: toData(v, at) }));
  return { type: "map", fields, at };
}

/** Any value as lines of text, for showing a field that is not understood. */
export function describe(data: Data): string {
  if (data.type === "text") return data.value.trim();
  if (data.type === "list") return data.items.map(describe).join("\n\n");
  return data.fields.map(({ key, value }) => `${key}: ${describe(value)}`).join("\n\n");
}
