import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import Ajv from "ajv";
import { describe, expect, test } from "vitest";
import { parse, parseAllDocuments } from "yaml";
import { COMMANDS } from "../../plugins/cli/run.js";
import { RULES } from "../../plugins/validation/rules/index.js";
import { CORPUS, read, REPOSITORY } from "../support/project.js";
import { configFileSchema, metaFileSchema, modspecSchema } from "./json-schemas.js";

const FLAGS = [...COMMANDS.values()].flatMap(({ flags }) => Object.entries(flags));
const about = (name) =>
  FLAGS.find(([flag, { option }]) => option === name && !flag.startsWith("no-"))?.[1].help;

const schemas = {
  modspec: modspecSchema(),
  meta: metaFileSchema(RULES.keys()),
  config: configFileSchema(RULES.keys(), about),
};
const ajv = new Ajv({ strictTypes: false });
const validators = { modspec: ajv.compile(schemas.modspec), meta: ajv.compile(schemas.meta) };

// "vitest run test/validation --update" writes them anew.
test.each(Object.keys(schemas))("schemas/%s.schema.json is current", async (name) => {
  const text = `${JSON.stringify(schemas[name], null, 2)}\n`;
  await expect(text).toMatchFileSnapshot(`../../schemas/${name}.schema.json`);
});

describe("the schema and the reader agree", () => {
  test.each([
    [true, "identifier: /req/a/b\nstatement: X\nparts: [A, {statement: B, parts: C}]\nguidance:"],
    [true, "- identifier: /req/a\n  normative_statements: [/req/a/b, {identifier: /req/a/c}]"],
    [
      true,
      "name: Suite\nconformance_classes:\n  identifier: /conf/a\n  tests: {identifier: /conf/a/b, abstract: true}",
    ],
    [
      true,
      "tests:\n  - identifier: /conf/a/b\n    method: [Open it., Read it.]\n    classification: {tag: a, value: 1}",
    ],
    [false, "identifier: /req/a/b\nstatment: X"],
    [false, "identifier: /req/a/b\nobligation: premission"],
    [false, "identifier: /req/a/b\nname: [A, B]"],
    [false, "identifier: /req/a/b\nparts: [{text: A}]"],
    [false, "conformance_classes:\n  - identifier: /conf/a\n    statement: X"],
    [
      false,
      "conformance_classes:\n  - identifier: /conf/a\n    tests: [{identifier: /conf/a/b, abstract: maybe}]",
    ],
  ])("%s: %j", async (isValid, yaml) => {
    expect(validators.modspec(parse(yaml))).toBe(isValid);
    expect((await read({ "a.yaml": yaml })).findings.length === 0).toBe(isValid);
  });

  test.each([
    [
      true,
      "title: A\nedition: 1.10\nhide_fields: statement\nrules: {orphan: off}\nmoved: {/req/a: /req/b}",
    ],
    [false, "titel: A"],
    [false, "hide_fields: [statment]"],
    [false, "rules: {orphan: never}"],
    [false, "text_url: shop"],
  ])("%s: %j in _meta.yaml", async (isValid, yaml) => {
    expect(validators.meta(parse(yaml))).toBe(isValid);
    const { findings } = await read({ "_meta.yaml": yaml, "a.yaml": "identifier: /req/a" });
    expect(findings.length === 0).toBe(isValid);
  });
});

function expectAccepted(folder) {
  const files = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith(".yaml"));
  expect(files.length).toBeGreaterThan(0);
  for (const name of files) {
    const validate = name.endsWith("_meta.yaml") ? validators.meta : validators.modspec;
    for (const document of parseAllDocuments(readFileSync(path.join(folder, name), "utf8"))) {
      validate(document.toJS());
      expect(validate.errors, name).toBeNull();
    }
  }
}

test("the example standards are accepted", () => expectAccepted(path.join(REPOSITORY, "content")));

describe.skipIf(!CORPUS)("real standards", () => {
  test.each(["iso-tc211", "geopose"])("%s is accepted", (name) =>
    expectAccepted(path.join(CORPUS, name)),
  );
});
