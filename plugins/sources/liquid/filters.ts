// The filters whose results in the library are not Ruby's, and those that Metanorma adds.
import { createContext, Script } from "node:vm";
import type { Allowance } from "./allowance.js";
import { NUMBER_FILTERS, toInteger } from "./numbers.js";
import {
  bare,
  equal,
  Float,
  inspect,
  isEmpty,
  isTrue,
  order,
  propertyOf,
  toText,
} from "./values.js";

export type Filter = (this: Allowance, input: unknown, ...parameters: unknown[]) => unknown;

/** Those that the library has right, once it is given texts. */
export const SHARED_FILTERS = `upcase downcase strip_html strip_newlines newline_to_br
  url_decode base64_encode base64_decode remove_last replace_last squish`.split(/\s+/);

const SPACE = /[ \t-\r\0]/;
const wordsOf = (text: string): string[] => text.split(/[ \t-\r\0]+/).filter(Boolean);

/** Unlike `trim`, it leaves non-breaking spaces. */
function stripped(text: string, left: boolean, right: boolean): string {
  let [start, end] = [0, text.length];
  while (left && start < end && SPACE.test(text[start]!)) start++;
  while (right && end > start && SPACE.test(text[end - 1]!)) end--;
  return text.slice(start, end);
}

function itemsOf(input: unknown): unknown[] {
  return Array.isArray(input) ? input.flat(Infinity) : input === null ? [] : [input];
}

const fieldOf = (item: unknown, key: unknown): unknown =>
  key === undefined || key === null ? item : item instanceof Map ? (item.get(key) ?? null) : null;

const matches = (key: unknown, wanted: unknown) => (item: unknown) =>
  (wanted ?? null) === null ? isTrue(fieldOf(item, key)) : equal(fieldOf(item, key), wanted);

const sorting =
  (fold: (value: unknown) => unknown): Filter =>
  (input, key) =>
    itemsOf(input).sort((one, other) => {
      const [a, b] = [fieldOf(one, key), fieldOf(other, key)];
      if (a === null || b === null) return Number(a === null) - Number(b === null);
      const result = order(fold(a), fold(b));
      if (result === undefined) throw new Error("values of different types cannot be sorted");
      return result;
    });

/** Equal for maps that differ only in the order of their keys. */
function identityOf(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(identityOf).join()}]`;
  return value instanceof Map ? `{${[...value].map(identityOf).sort().join()}}` : inspect(value);
}

/** In the new text, Ruby reads `\0` as what was found, `\1` as a group and `\\` as a backslash. */
function replaced(
  text: string,
  pattern: string | RegExp,
  by: string,
  allowance: Allowance,
  all = true,
): string {
  return text[all ? "replaceAll" : "replace"](pattern, (...found: unknown[]) => {
    const groups = found.slice(
      0,
      found.findIndex((each) => typeof each === "number"),
    );
    return by.replace(/\\([\d&\\])|[^\\]+|\\/g, (plain, sign?: string) => {
      const piece = !sign ? plain : sign === "\\" ? sign : toText(groups[Number(sign) || 0]);
      allowance.allocate(piece.length + 8);
      return piece;
    });
  });
}

const ESCAPES: Record<string, string> = {
  "&": "amp",
  "<": "lt",
  ">": "gt",
  '"': "quot",
  "'": "#39",
};
const escape: Filter = (input) =>
  input === null ? null : toText(input).replace(/[&<>"']/g, (sign) => `&${ESCAPES[sign]};`);

export const FILTERS: Record<string, Filter> = {
  ...NUMBER_FILTERS,
  escape,
  h: escape,
  url_encode: (input) =>
    encodeURIComponent(toText(input))
      .replace(/[!'()*]/g, (sign) => `%${sign.charCodeAt(0).toString(16).toUpperCase()}`)
      .replaceAll("%20", "+"),
  escape_once: (input) =>
    toText(input).replace(/[<>"']|&(?![a-z]+;|#\d+;)/gi, (sign) => `&${ESCAPES[sign]};`),
  size: (input) => propertyOf(input instanceof Map ? [...input] : input, "size") ?? 0,
  first: (input) => propertyOf(input instanceof Map ? [...input] : input, "first"),
  last: (input) => propertyOf(Array.isArray(input) ? input : null, "last"),
  default(input, other = "", ...options) {
    const allowsFalse = options.some((each) => equal(each, ["allow_false", true]));
    return (isTrue(input) && !isEmpty(input)) || (allowsFalse && input === false) ? input : other;
  },

  append: (input, text) => toText(input) + toText(text),
  prepend: (input, text) => toText(text) + toText(input),
  capitalize: (input) =>
    toText(input)
      .toLowerCase()
      .replace(/^./su, (first) => first.toUpperCase()),
  strip: (input) => stripped(toText(input), true, true),
  lstrip: (input) => stripped(toText(input), true, false),
  rstrip: (input) => stripped(toText(input), false, true),
  remove: (input, text) => toText(input).replaceAll(toText(text), ""),
  remove_first: (input, text) => toText(input).replace(toText(text), ""),
  replace(input, text, by) {
    return replaced(toText(input), toText(text), toText(by), this);
  },
  replace_first(input, text, by) {
    return replaced(toText(input), toText(text), toText(by), this, false);
  },
  split(input, separator) {
    const [text, by] = [toText(input), toText(separator)];
    const pieces = by === " " ? wordsOf(text) : by === "" ? [...text] : text.split(by);
    return pieces.slice(0, pieces.findLastIndex(Boolean) + 1);
  },
  slice(input, offset, length) {
    const items = Array.isArray(input) ? input : [...toText(input)];
    const start = toInteger(offset) + (toInteger(offset) < 0 ? items.length : 0);
    const count = isTrue(length) ? Math.max(0, toInteger(length)) : 1;
    const taken = start < 0 ? [] : items.slice(start, start + count);
    return Array.isArray(input) ? taken : taken.join("");
  },
  truncate(input, length = 50, ending = "...") {
    const characters = [...toText(input)];
    if (characters.length <= toInteger(length)) return input;
    const kept = Math.max(0, toInteger(length) - [...toText(ending)].length);
    return characters.slice(0, kept).join("") + toText(ending);
  },
  truncatewords(input, count = 15, ending = "...") {
    const [words, kept] = [wordsOf(toText(input)), Math.max(1, toInteger(count))];
    return words.length <= kept ? input : words.slice(0, kept).join(" ") + toText(ending);
  },

  join(input, glue = " ") {
    const [texts, between] = [itemsOf(input).map(toText), toText(glue)];
    this.allocate(texts.reduce((sum, text) => sum + text.length + between.length, 0));
    return texts.join(between);
  },
  map: (input, key) => itemsOf(input).map((item) => fieldOf(item, key ?? "")),
  reverse: (input) => itemsOf(input).reverse(),
  compact: (input, key) => itemsOf(input).filter((item) => fieldOf(item, key) !== null),
  concat(input, other) {
    if (!Array.isArray(other)) throw new Error('"concat" needs a list');
    return [...itemsOf(input), ...other];
  },
  uniq(input, key) {
    const seen = new Set<string>();
    return itemsOf(input).filter((item) => {
      const identity = identityOf(fieldOf(item, key));
      this.allocate(identity.length);
      return seen.size < seen.add(identity).size;
    });
  },
  sort: sorting((value) => value),
  sort_natural: sorting((value) => toText(value).replace(/[A-Z]+/g, (run) => run.toLowerCase())),
  where: (input, key, wanted) => itemsOf(input).filter(matches(key, wanted)),
  reject: (input, key, wanted) => itemsOf(input).filter((item) => !matches(key, wanted)(item)),
  has: (input, key, wanted) => itemsOf(input).some(matches(key, wanted)),
  find: (input, key, wanted) => itemsOf(input).find(matches(key, wanted)),
  find_index(input, key, wanted) {
    const index = itemsOf(input).findIndex(matches(key, wanted));
    return index < 0 ? null : index;
  },
  sum: (input, key) =>
    itemsOf(input).reduce((sum, item) => NUMBER_FILTERS.plus(sum, fieldOf(item, key)), 0),

  // The library compares the value of `case` by itself.
  _comparable: (input) => (input instanceof Float ? input.value : input),
  values: (input) => (input instanceof Map ? [...input.values()] : bare(input)),
  identify: (input) =>
    toText(input)
      .replace(/(?<!^)(?=[A-Z])/g, "-")
      .toLowerCase(),
  replace_regex(input, pattern, by) {
    const source = toText(pattern).replace(/\\[\\AzZh]/g, (sign) => ANCHORS[sign] ?? sign);
    const work = (): string => replaced(toText(input), new RegExp(source, "gm"), toText(by), this);
    return interruptibly(work, this);
  },
};

const ANCHORS: Record<string, string> = {
  "\\A": "(?<![^])",
  "\\z": "(?![^])",
  "\\Z": "(?=\\n?(?![^]))",
  "\\h": "[\\da-fA-F]",
};

const CALL = new Script("work()");
const CALLER = createContext({});

/** A pattern may backtrack for ever, and only a script's timeout can stop it. */
function interruptibly(work: () => string, allowance: Allowance): string {
  try {
    const timeout = Math.ceil(allowance.limits.templateSeconds * 1000);
    allowance.step(Infinity);
    return CALL.runInContext(Object.assign(CALLER, { work }), { timeout }) as string;
  } catch (error) {
    if ((error as { code?: string }).code === "ERR_SCRIPT_EXECUTION_TIMEOUT") allowance.passTime();
    throw error;
  } finally {
    CALLER.work = undefined;
  }
}
