// Values as Ruby has them: a map keeps the order and the types of its keys, and 2.0 is not 2.
import { Drop } from "liquidjs";
import type { Position } from "../../model/finding.js";
import { compare, remembered } from "../../model/lists.js";

/** A map or a list, and where its values stand in the data. */
export class Hash extends Map<unknown, unknown> {
  readonly places = new Map<unknown, Position>();
}

export class List extends Array<unknown> {
  /** Items that are also reached by a name, in lower case. */
  named?: Map<string, unknown>;
  readonly places = new Map<unknown, Position>();

  static override get [Symbol.species](): ArrayConstructor {
    return Array;
  }
}

/** A number with a point. One that is not whole needs no such wrapper. */
export class Float {
  constructor(readonly value: number) {}

  valueOf(): number {
    return this.value;
  }

  toString(): string {
    return toText(this);
  }
}

export const float = (value: number): number | Float =>
  Number.isInteger(value) ? new Float(value) : value;

export const isNumber = (value: unknown): value is number | Float =>
  typeof value === "number" || value instanceof Float;

/** Liquid's literals `nil`, `empty` and `blank` are objects of the library. */
export const bare = (value: unknown): unknown =>
  (value instanceof Drop ? value.valueOf() : value) ?? null;

export const isTrue = (value: unknown): boolean => bare(value) !== null && bare(value) !== false;

export function isEmpty(value: unknown): boolean {
  if (value instanceof Map) return value.size === 0;
  return value === "" || (Array.isArray(value) && value.length === 0);
}

export function fromPlain(value: unknown): unknown {
  if (typeof value !== "object" || value === null) return value ?? null;
  if (value instanceof Map || value instanceof List || value instanceof Float) return value;
  if (Array.isArray(value)) return value.map(fromPlain);
  return new Map(Object.entries(value).map(([key, each]) => [key, fromPlain(each)]));
}

/** Ruby's `to_s`. */
export function toText(given: unknown): string {
  const value = bare(given);
  if (typeof value === "string") return value;
  return value === null ? "" : inspect(value);
}

/** What `{{ value }}` writes. */
export function toOutput(value: unknown): string {
  return Array.isArray(value) ? value.map(toOutput).join("") : toText(value);
}

export function inspect(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (Array.isArray(value)) return `[${value.map(inspect).join(", ")}]`;
  if (value instanceof Map)
    return `{${[...value].map((pair) => pair.map(inspect).join("=>")).join(", ")}}`;
  if (!isNumber(value) || Number.isInteger(value))
    return typeof value === "object" || value === undefined ? "nil" : String(value);
  const number = Number(value);
  const isPlain = number === 0 || (Math.abs(number) >= 1e-4 && Math.abs(number) < 1e16);
  return (isPlain ? String(number) : number.toExponential())
    .replace(/^(-?\d+)(?=e|$)/, "$1.0")
    .replace(/(e[+-])(\d)$/, "$10$2");
}

export function equal(one: unknown, other: unknown): boolean {
  const [a, b] = [bare(one), bare(other)];
  if (a === b) return true;
  if (isNumber(a) && isNumber(b)) return Number(a) === Number(b);
  if (Array.isArray(a) && Array.isArray(b))
    return a.length === b.length && a.every((item, index) => equal(item, b[index]));
  if (!(a instanceof Map && b instanceof Map) || a.size !== b.size) return false;
  return [...a].every(([key, value]) => b.has(key) && equal(value, b.get(key)));
}

/** Ruby's `<=>`, which has no answer for values of two sorts. */
export function order(a: unknown, b: unknown): number | undefined {
  if (isNumber(a) && isNumber(b)) return Number(a) - Number(b);
  if (typeof a === "string" && typeof b === "string") return compare(a, b);
  if (!Array.isArray(a) || !Array.isArray(b)) return equal(a, b) ? 0 : undefined;
  const index = a.findIndex((item, at) => at < b.length && !equal(item, b[at]));
  return index < 0 ? a.length - b.length : order(a[index], b[index]);
}

/** `value.key` and `value[key]`. */
export function propertyOf(value: unknown, key: unknown): unknown {
  if (value instanceof Map && value.has(key)) return value.get(key);
  if (value instanceof Map) {
    if (key === "size") return value.size;
    if (key === "first") return value.entries().next().value;
    return key === "keys" || key === "values" ? [...value[key]()] : undefined;
  }
  if (typeof value === "string") return key === "size" ? [...value].length : undefined;
  if (!Array.isArray(value)) return undefined;
  if (key === "size") return value.length;
  const index = key === "first" ? 0 : key === "last" ? -1 : key;
  if (Number.isInteger(index)) return value.at(index as number);
  return value instanceof List ? value.named?.get(toText(key).toLowerCase()) : undefined;
}

export const ITEM_BYTES = 32;
const sizes = new WeakMap<object, number>();

/** About the bytes of a value when it is written out: a list may hold one long item many times. */
export function sizeOf(value: unknown): number {
  if (typeof value === "string") return ITEM_BYTES + value.length;
  if (!Array.isArray(value) && !(value instanceof Map)) return ITEM_BYTES;
  return remembered(sizes, value, () =>
    [...value].reduce((sum: number, item) => sum + sizeOf(item), ITEM_BYTES),
  );
}

export function placeOf(value: unknown, key: unknown): Position | undefined {
  if (value instanceof Hash) return value.places.get(key);
  if (!(value instanceof List)) return undefined;
  return value.places.get(key === "first" ? 0 : key === "last" ? value.length - 1 : key);
}
