import { expect, test } from "vitest";
import { Recent } from "../../plugins/model/recent.js";

test("it forgets only what was not asked for while twice its room came in", () => {
  const recent = new Recent(6);
  for (const text of ["aa", "bb", "cc", "dd", "ee", "ff", "gg", "hh"]) {
    recent.set(text, text.toUpperCase());
    recent.get("aa");
  }
  expect(["bb", "hh", "aa"].map((text) => recent.get(text))).toEqual([undefined, "HH", "AA"]);
});

test("a text that is set again takes no more room", () => {
  const recent = new Recent(4, (_, value) => value);
  recent.set("first", 2);
  for (let count = 0; count < 10; count++) recent.set("second", 2);
  expect(recent.get("first")).toBe(2);
});
