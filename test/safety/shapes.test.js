import { expect, test } from "vitest";
import { META_FIELDS } from "../../plugins/sources/meta-schema.js";
import { OBJECT_KEYS, PART_KEYS } from "../../plugins/sources/yaml/fields.js";
import { build } from "../support/project.js";
import { SUITE } from "../support/samples.js";

const VALUES = [
  "[]",
  "{}",
  "[[]]",
  "[{}]",
  "[[[a], []]]",
  "{ __proto__: { a: [] } }",
  "constructor",
];

test.for(VALUES)("%s as the value of any key gives a site", async (value) => {
  const objects = ["requirement", "test", "requirements-class", "conformance-class"].flatMap(
    (kind) =>
      [...OBJECT_KEYS.keys(), "__proto__"]
        .filter((key) => key !== "kind" && key !== "identifier")
        .map((key) => `${key}: ${value}`)
        .join(", ")
        .replace(/^/, `- { identifier: /${kind}, kind: ${kind}, `) + " }",
  );
  const part = PART_KEYS.map((key) => `${key}: ${value}`).join(", ");
  const site = await build(
    {
      "a/_meta.yaml": Object.keys(META_FIELDS)
        .map((key) => `${key}: ${value}\n`)
        .join(""),
      "a/suite.yaml": SUITE,
      "b/suite.yaml": [
        ...objects,
        `- { identifier: ${value}, kind: ${value}, parts: { ${part} } }`,
      ].join("\n"),
    },
    ["--keep-going", "--no-search"],
  );
  expect([site.code, /Specsite failed.*/.exec(site.stderr)?.[0]]).toEqual([0, undefined]);
  expect(site.has("/b/test/")).toBe(true);
});
