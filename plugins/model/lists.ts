/** Adds a value to the list that a map holds for a key. */
export function append<Key, Value>(map: Map<Key, Value[]>, key: Key, value: Value): void {
  const values = map.get(key);
  if (values) values.push(value);
  else map.set(key, [value]);
}

/** Adds to the count that a map holds for a key, and gives the sum. */
export function tally<Key>(counts: Map<Key, number>, key: Key, more = 1): number {
  const sum = (counts.get(key) ?? 0) + more;
  counts.set(key, sum);
  return sum;
}

/** The value that a map holds for a key, which is made and added if there is none. */
export function remembered<Key, Value>(
  map: Pick<Map<Key, Value>, "has" | "get"> & { set(key: Key, value: Value): unknown },
  key: Key,
  make: () => Value,
): Value {
  let value = map.get(key);
  if (value === undefined && !map.has(key)) map.set(key, (value = make()));
  return value!;
}

/** As `Map.groupBy`, which Node 20 lacks. */
export function groupBy<Key, Item>(
  items: Iterable<Item>,
  keyOf: (item: Item) => Key,
): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) append(groups, keyOf(item), item);
  return groups;
}

/** Items and all that they hold, each before its own. Nested calls of `flatMap` are much slower. */
export function flattened<Item>(
  items: readonly Item[],
  innerOf: (item: Item) => readonly Item[],
  all: Item[] = [],
): Item[] {
  for (const item of items) {
    all.push(item);
    flattened(innerOf(item), innerOf, all);
  }
  return all;
}

/** The first item with the most frequent key. Of two such keys, the one that got there first wins. */
export function mostUsual<Item>(items: Item[], keyOf: (item: Item) => string): Item | undefined {
  const groups = new Map<string, Item[]>();
  let winner: Item[] = [];
  for (const item of items) {
    const group = remembered(groups, keyOf(item), () => []);
    if (group.push(item) > winner.length) winner = group;
  }
  return winner[0];
}

/** The items of a list that is typed on one line. */
export function listIn(text = "", separator = /[,;]/): string[] {
  return text.split(separator).flatMap((item) => item.trim() || []);
}

/** For output that leaves an empty list out. */
export function unlessEmpty<Item>(items: Item[]): Item[] | undefined {
  return items.length > 0 ? items : undefined;
}

/** By code unit, which is the same on every machine. */
export function compare(a: string, b: string): number {
  return a < b ? -1 : Number(a > b);
}

let collator: Intl.Collator | undefined;

/** As in a dictionary, with 2 before 10. */
export function alphabetically(one: string, other: string): number {
  return (collator ??= new Intl.Collator("en", { numeric: true })).compare(one, other);
}

/** The share of their items that two sets have in common, from 0 to 1. */
export function overlap<Item>(one: ReadonlySet<Item>, other: ReadonlySet<Item>): number {
  const [few, many] = one.size <= other.size ? [one, other] : [other, one];
  let shared = 0;
  for (const item of few) if (many.has(item)) shared++;
  return shared && (2 * shared) / (one.size + other.size);
}

/** The old item that each new one continues. The surest sign comes first, and `false` is none. */
export function matchBySigns<Item extends object>(
  olds: readonly Item[],
  news: readonly Item[],
  signs: ((item: Item) => unknown)[],
): Map<Item, Item> {
  const matches = new Map<Item, Item>();
  const free = new Set(olds.toReversed());
  for (const signOf of signs) {
    const stacks = groupBy(free, signOf);
    stacks.delete(false);
    for (const item of news) {
      const old = !matches.has(item) && stacks.get(signOf(item))?.pop();
      if (old && free.delete(old)) matches.set(item, old);
    }
  }
  return matches;
}

/** A long list of names, which is written as one text. */
export const nameList = (list: string): string[] => list.split(/\s+/);

/** A table in which one key may hold several names. */
export function byNames<Value>(table: Record<string, Value>): Map<string, Value> {
  const rows = Object.entries(table);
  return new Map(rows.flatMap(([names, value]) => nameList(names).map((name) => [name, value])));
}

/** How many places, from 0 to `length`, come before the first that passes a test. All later ones pass. */
export function bisect(length: number, passes: (index: number) => boolean): number {
  let [low, high] = [0, length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (passes(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** The groups of items that lead to one another. Each is asked for its neighbours once. */
export function connected<Item>(items: Iterable<Item>, next: (item: Item) => Item[]): Item[][] {
  const left = new Set(items);
  return Array.from(left, (first) => {
    const group = new Set([first]);
    for (const item of group)
      if (left.delete(item)) for (const other of next(item)) group.add(other);
    return [...group];
  });
}
