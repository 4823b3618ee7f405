import { expect, test } from "vitest";
import { matchesGlob } from "../../plugins/model/file-names.js";
import { bisect, byNames, connected, matchBySigns } from "../../plugins/model/lists.js";

test("a surer sign claims an old item first, and none is claimed twice", () => {
  const olds = [
    { id: "a", title: "Scope" },
    { id: "b", title: "Scope" },
    { id: "c", title: "" },
  ];
  const news = [
    { id: "x", title: "Scope" },
    { id: "a", title: "Aim" },
    { id: "y", title: "Scope" },
    { id: "z", title: "" },
  ];
  const matches = matchBySigns(olds, news, [({ id }) => id, ({ title }) => title || false]);
  expect(news.map((each) => matches.get(each)?.id)).toEqual(["b", "a", undefined, undefined]);
});

test("a table of names has each name of a key, and none of a prototype's", () => {
  const table = byNames({ "a b\n  c": 1, d: 2 });
  expect(Object.fromEntries(table)).toEqual({ a: 1, b: 1, c: 1, d: 2 });
  expect(table.get("constructor")).toBeUndefined();
});

test("bisecting finds the first place that passes, or the end", () => {
  const values = [1, 3, 3, 7];
  const after = (bound) => bisect(values.length, (index) => values[index] > bound);
  expect([0, 1, 3, 7].map(after)).toEqual([0, 1, 3, 4]);
  expect(bisect(-1, () => false)).toBe(0);
});

test("items that lead to one another are one group, through a circle or a long chain", () => {
  const next = { a: ["c"], b: [], c: ["a", "d"], d: ["c"] };
  expect(connected(Object.keys(next), (item) => next[item])).toEqual([["a", "c", "d"], ["b"]]);
  const chain = Array.from({ length: 50_000 }, (_, index) => index);
  expect(connected(chain, (index) => chain.slice(index + 1, index + 2))).toEqual([chain]);
});

test.for([
  ["/*", "/s/*", true],
  ["/s/*", "/*", false],
  ["a*b*c", "a-c-b", false],
  ["ab*ba", "aba", false],
  ["a*b*c", "abc", true],
  ["a.c", "abc", false],
])("%s matches %s: %s", ([pattern, name, expected]) => {
  expect(matchesGlob(pattern, name)).toBe(expected);
});
