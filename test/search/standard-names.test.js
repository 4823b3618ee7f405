import { expect, test } from "vitest";
import { namesOf } from "../../plugins/search/standard-names.js";
import { read } from "../support/project.js";

test("a standard has a short title and nicknames, and its publisher is neither", async () => {
  const standards = [
    ["EXB 12-345r2", "EXB API - Kettles - Part 1: Core"],
    ["EXB 9100-2:2026", "EXB API - Cups"],
    ["EXB 3", "Rice — Sampling"],
    ["", "EXB TeaBag Packing (TBP)"],
  ];
  const files = standards.map(([reference, title], index) => [
    `s${index}/x.md`,
    `---\ntitle: "${title}"\n${reference && `reference: "${reference}"\n`}base: https://specs.example.org/s${index}\n---\n\n::: requirement /req/a/b\n\nIt SHALL be.\n:::\n`,
  ]);
  const { register } = await read(Object.fromEntries(files));
  expect(register.standards.map(namesOf)).toEqual([
    { shown: "EXB 12-345r2 Kettles – Part 1: Core", nicknames: ["Kettles", "12-345"] },
    { shown: "EXB 9100-2:2026 Cups", nicknames: ["Cups", "9100-2", "9100"] },
    { shown: "EXB 3 Rice – Sampling", nicknames: ["Rice", "Sampling"] },
    { shown: "EXB TeaBag Packing (TBP)", nicknames: ["EXB TeaBag Packing (TBP)", "TeaBag", "TBP"] },
  ]);
});
