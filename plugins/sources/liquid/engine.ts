// The library, set up to give Ruby's results and to reach nothing but the values that it is given.
// Only this module replaces its members. The contract test tries each.
import * as liquidjs from "liquidjs";
import { Context, Drop, Liquid, TypeGuards, type Template } from "liquidjs";
import type { Position } from "../../model/finding.js";
import type { Allowance } from "./allowance.js";
import { FILTERS, SHARED_FILTERS, type Filter } from "./filters.js";
import { bare, equal, isEmpty, isNumber, isTrue, order } from "./values.js";
import { ITEM_BYTES, placeOf, propertyOf, sizeOf, toText } from "./values.js";

const isWord = (value: unknown): boolean => value instanceof Drop && value.valueOf() === "";

/** `empty` and `blank` are questions about the other side. */
function same(left: unknown, right: unknown): boolean {
  if (isWord(left) === isWord(right)) return equal(left, right);
  const [word, value] = (isWord(left) ? [left, right] : [right, left]) as [
    liquidjs.Comparable,
    unknown,
  ];
  return value instanceof Map ? isEmpty(value) : Boolean(liquidjs.toValueSync(word.equals(value)));
}

const comparing = (holds: (order: number) => boolean) => (left: unknown, right: unknown) => {
  if (![left, right].every((each) => isNumber(each) || typeof each === "string")) return false;
  const result = order(left, right);
  if (result === undefined) throw new Error("a number cannot be compared with a text");
  return holds(result);
};

const OPERATORS = {
  "==": same,
  "!=": (left: unknown, right: unknown) => !same(left, right),
  "<": comparing((result) => result < 0),
  ">": comparing((result) => result > 0),
  "<=": comparing((result) => result <= 0),
  ">=": comparing((result) => result >= 0),
  and: (left: unknown, right: unknown) => isTrue(left) && isTrue(right),
  or: (left: unknown, right: unknown) => isTrue(left) || isTrue(right),
  contains(left: unknown, right: unknown): boolean {
    if (!isTrue(right)) return false;
    if (typeof left === "string") return left.includes(toText(right));
    if (left instanceof Map) return left.has(right);
    return Array.isArray(left) && left.some((item) => equal(item, right));
  },
};

/** `unknown` gives the filter for a name that has none. */
export function createEngine(
  allowance: Allowance,
  more: Record<string, Filter>,
  unknown: (name: string) => void,
): Liquid {
  const operators = Object.entries(OPERATORS).map(([sign, operate]) => [
    sign,
    (left: unknown, right: unknown) => (allowance.step(sizeOf(left) / 1000), operate(left, right)),
  ]);
  const liquid = new Liquid({
    operators: Object.fromEntries(operators),
    templates: {},
    locale: "en-US",
    timezoneOffset: 0,
    preserveTimezones: true,
  });
  // Ruby has neither, and they would read files by another way than ours.
  for (const name of ["layout", "block"]) delete liquid.tags[name];

  const guarded = (filter: (this: never, ...values: unknown[]) => unknown, isOurs: boolean) =>
    function (this: unknown, ...values: unknown[]): unknown {
      const result = filter.apply((isOurs ? allowance : this) as never, values.map(bare)) ?? null;
      // A filter may take a text apart into its characters.
      allowance.admit(typeof result === "string" ? result.length * 8 : sizeOf(result));
      allowance.allocate(
        Array.isArray(result) ? result.length * 8 : typeof result === "string" ? result.length : 0,
      );
      allowance.step(sizeOf(values[0]) / 1000);
      return result;
    };
  const library = liquidjs.filters as Record<
    string,
    (this: unknown, ...values: unknown[]) => unknown
  >;
  function date(this: unknown, input: unknown, format: unknown): unknown {
    return toText(format) === "" ? input : library.date!.call(this, input, toText(format));
  }
  const filters = new Map<string, unknown>([["date", guarded(date, false)]]);
  for (const name of SHARED_FILTERS) {
    const onTexts = function (this: unknown, ...values: unknown[]): unknown {
      return library[name]!.apply(this, values.map(toText));
    };
    filters.set(name, guarded(onTexts, false));
  }
  for (const [name, filter] of Object.entries({ ...FILTERS, ...more }))
    filters.set(name, guarded(filter, true));
  const lookUp = (_: object, name: string): unknown =>
    filters.get(name) ?? ((input: unknown) => (unknown(name), input));
  return Object.assign(liquid, { filters: new Proxy({}, { get: lookUp }) });
}

type Loop = (templates: Template[], scope: Context, emitter?: liquidjs.Emitter) => unknown;

/** Has every tag run the templates in it through `loop`. */
export function replaceLoop(liquid: Liquid, loop: Loop): void {
  Object.assign(liquid.renderer, { renderTemplates: loop });
}

export function parseTokens(liquid: Liquid, tokens: liquidjs.TopLevelToken[]): Template[] {
  // The parser takes them from the front, which in a long array costs quadratic time.
  const stack = Object.assign(tokens.toReversed(), { shift: tokens.pop });
  return new liquidjs.Parser(liquid).parseTokens(stack);
}

export interface Watcher {
  /** A value of the data was read. */
  read(at: Position): void;
  variable(name: string, isDefined: boolean): void;
}

const LOOP_PROPERTY =
  /^(?:r?index0?|first|last|length|name|parentloop|row|col(?:0|_first|_last)?)$/;

/** Looks values up as Ruby does, and tells which. */
export class Scope extends Context {
  constructor(
    values: object,
    liquid: Liquid,
    globals: object,
    readonly allowance: Allowance,
    readonly watcher: Watcher,
  ) {
    const use = (count: number): void => {
      allowance.admit(count * ITEM_BYTES);
      allowance.allocate(count * 8);
    };
    const limiters = {
      memoryLimit: { use, check: use },
      renderLimit: { check: () => allowance.step() },
    };
    super(
      Object.assign(Object.create(null), values),
      liquid.options,
      { sync: true, globals },
      { liquid, ...(limiters as object) },
    );
  }

  override spawn(values = {}): Scope {
    return new Scope(values, this.liquid, this.globals, this.allowance, this.watcher);
  }

  override readProperty(owner: unknown, written: string | number | Drop): unknown {
    const key = bare(written);
    if (owner instanceof Drop)
      return LOOP_PROPERTY.test(String(key)) ? super.readProperty(owner, written) : undefined;
    if (typeof owner === "object" && owner !== null && !Object.getPrototypeOf(owner)) {
      this.watcher.variable(String(key), String(key) in owner);
      return (owner as Record<string, unknown>)[String(key)];
    }
    const at = placeOf(owner, key);
    if (at) this.watcher.read(at);
    const value = propertyOf(owner, key);
    if (key === "size" && typeof owner === "string") this.allowance.step(owner.length / 100);
    return value;
  }
}

const SILENT = new Set(["assign", "capture", "comment", "#"]);
const BLOCKS = new Set(["if", "unless", "case", "for"]);
const blanks = new WeakMap<Template, boolean>();

/** Ruby drops the spaces and line ends of a block that can write nothing else. */
export function isBlank(template: Template): boolean {
  const { token } = template;
  if (TypeGuards.isHTMLToken(token)) return /^[ \t-\r]*$/.test(token.getText());
  if (!TypeGuards.isTagToken(token)) return false;
  if (!BLOCKS.has(token.name)) return SILENT.has(token.name);
  if (!blanks.has(template))
    blanks.set(template, liquidjs.toValueSync(template.children!(false, true)).every(isBlank));
  return blanks.get(template)!;
}
