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

test("classes in the publisher's register give no base to objects with derived identifiers", async () => {
  const numbered = [1, 2, 3].map(
    (count) => `|===\n|*Requirement ${count}* |It SHALL float.\n|===\n`,
  );
  const named = ["ir/tides", "tg/tides/1.0"].map(
    (path) =>
      `[conformance_class]\n====\n[%metadata]\nidentifier:: https://example.org/class/${path}\n====\n`,
  );
  const files = { "tides/a.adoc": ["= Tides\n", ...numbered, ...named].join("\n") };
  const { standard, reported } = await read(files, { siteUrl: "https://specs.example.org" });
  expect([standard.uri, standard.entries.length]).toEqual(["https://specs.example.org/tides", 5]);
  expect(reported.map(({ rule }) => rule)).not.toContain("missing-base");
});
