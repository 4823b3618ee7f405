import { expect, test } from "vitest";
import { read } from "../support/project.js";

async function warningsFor(paths, options) {
  const suite = paths.map(
    (path) => `identifier: https://example.org/spec/${path}\nstatement: It SHALL.`,
  );
  const files = {
    "_meta.yaml": "title: Tides",
    "a.yaml": suite.map((each) => `obligation: requirement\n${each}`).join("\n---\n"),
  };
  const { reported, spec } = await read(files, options);
  expect(spec.objects).toHaveLength(paths.length);
  return reported.filter(({ rule }) => rule === "missing-base").map(({ message }) => message);
}

const SLIPS = ["TIDE/1.0/core/a", "tide/1.0/core/b", "tide/1.0/core/c", "tide/core/d"];

test("identifiers that disagree about the base are reported with the candidates", async () => {
  expect(await warningsFor(SLIPS)).toEqual([
    expect.stringContaining(
      "https://example.org/spec/tide/1.0 (2), https://example.org/spec/TIDE/1.0 (1).",
    ),
  ]);
});

test("a base that is stated or agreed is not", async () => {
  expect(await warningsFor(SLIPS, { base: "https://example.org/spec" })).toEqual([]);
  expect(await warningsFor(["tide/1.0/core/a", "tide/1.0/json/1.1/b"])).toEqual([]);
  expect(await warningsFor(["tide/req/1.1/a", "tide/req/1.2/a"])).toEqual([]);
});
