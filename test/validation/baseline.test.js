import { readFileSync, rmSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { build, folderWith, read, specsite, writeFiles } from "../support/project.js";
import { check, objects, soundWith } from "./support.js";

const broken = (name, dependencies = "/req/gone") => ({
  identifier: `/rec/core/${name}`,
  statement: "It SHOULD.",
  dependencies,
});
const USE = ["--baseline", "known.json"];
const textOf = (cwd) => readFileSync(path.join(cwd, "known.json"), "utf8");

async function adopted(files = objects(broken("a"), broken("b"))) {
  const cwd = soundWith(files);
  expect((await check(cwd, ...USE, "--write-baseline")).code).toBe(0);
  return cwd;
}

test("known findings do not fail a check or a build, and the report says how many", async () => {
  const cwd = await adopted();
  expect(await specsite(cwd, ["check", ...USE])).toMatchObject({
    code: 0,
    stdout: expect.stringContaining("2 known findings"),
  });
  expect((await build(cwd, USE)).code).toBe(0);
});

test("it survives moved lines, another file and another base", async () => {
  const cwd = await adopted(
    objects(broken("a", "/rec/core/b"), broken("b", ["/rec/core/a", "/req/gone"])),
  );
  rmSync(path.join(cwd, "more.yaml"));
  writeFiles(cwd, {
    "a.yaml": `\n\n${objects(broken("b", ["/req/gone", "/rec/core/a"]), broken("a", "/rec/core/b"))["more.yaml"]}`,
  });
  expect((await check(cwd, ...USE, "--base", "https://example.net/other")).found).toEqual([]);
});

test("a new finding fails, also on an object that has a known one", async () => {
  const cwd = await adopted();
  writeFiles(cwd, objects(broken("a", ["/req/gone", "/req/lost"]), broken("b"), broken("c")));
  expect(await check(cwd, ...USE)).toMatchObject({
    code: 1,
    found: ["unresolved-reference /rec/core/a", "unresolved-reference /rec/core/c"],
  });
});

test("of two equal findings, the one in the other file is new", async () => {
  const cwd = await adopted({ "b.md": "## B\n\n[x](#gone)" });
  writeFiles(cwd, { "a.md": "## A\n\n[x](#gone)" });
  expect((await check(cwd, ...USE)).reported).toMatchObject([{ file: "a.md" }]);
});

test("a fixed entry is reported at its line, until the baseline is written again", async () => {
  const cwd = await adopted();
  writeFiles(cwd, objects(broken("a")));
  expect(await check(cwd, ...USE)).toMatchObject({
    code: 0,
    reported: [
      {
        rule: "stale-baseline",
        file: "known.json",
        line: 5,
        message: expect.stringContaining("/rec/core/b"),
      },
    ],
  });
  await check(cwd, ...USE, "--write-baseline");
  expect((await check(cwd, ...USE)).found).toEqual([]);
});

test("what a run does not check is neither called fixed nor dropped", async () => {
  const yaml = "identifier: /rec/a/b\nstatement: It SHOULD.";
  const cwd = folderWith({ "a/a.yaml": yaml, "b/b.yaml": yaml });
  await check(cwd, ...USE, "--write-baseline");
  const before = textOf(cwd);
  const part = ["a", ...USE, "--rule", "orphan=off"];
  expect((await check(cwd, ...part)).found).toEqual([]);
  await check(cwd, ...part, "--write-baseline");
  expect(textOf(cwd)).toBe(before);
});

test("the options write it too", async () => {
  const { cwd, reported } = await read(soundWith(objects(broken("a"))), {
    baseline: "known.json",
    writeBaseline: true,
  });
  expect(reported).toEqual([]);
  expect(JSON.parse(textOf(cwd))).toMatchObject({
    format: 1,
    findings: [{ rule: "unresolved-reference" }],
  });
});

test.each([
  [undefined, 2, "does not exist. --write-baseline writes it."],
  ["{", 1, "is not valid JSON"],
  ["null", 1, "is not a baseline"],
  ['{"format":1,"findings":[{}]}', 1, "findings.0.source is missing"],
  ['{"format":2}', 1, "a later version"],
])("the baseline %j is refused", async (text, code, message) => {
  expect(await check(text ? { "known.json": text } : {}, ...USE)).toMatchObject({
    code,
    stderr: expect.stringContaining(message),
  });
});

test("it is not written over another file, or without a name", async () => {
  const { cwd, code } = await check(
    { "known.json": '{"name":"mine"}' },
    ...USE,
    "--write-baseline",
  );
  expect([code, textOf(cwd)]).toEqual([1, '{"name":"mine"}']);
  expect((await check({}, "--write-baseline")).code).toBe(2);
});

test("one from before classes took members from their clause fails on nothing that follows", async () => {
  const block = (kind, fields) => `[${kind}]\n====\n[%metadata]\n${fields}\n====\n`;
  const lamps = [
    "= Lamps\n\n== Tests\n",
    block("requirements_class", "identifier:: /req/core"),
    block("requirement", "identifier:: /req/core/a\nstatement:: It SHALL."),
    block("conformance_class", "identifier:: /conf/main"),
    block("abstract_test", "identifier:: /ats/core/a\ntarget:: /req/core/a\ntest-method:: Look."),
  ].join("\n");
  const orphan = { source: "a.adoc", file: "a.adoc", rule: "orphan", identifier: "/ats/core/a" };
  const errorsWith = async (more) => {
    const known = JSON.stringify({ format: 1, findings: [{ ...orphan, message: "" }], ...more });
    const files = { "a.adoc": lamps, "known.json": known };
    const { reported } = await read(files, { sources: "a.adoc", baseline: "known.json" });
    return reported.filter(({ severity }) => severity === "error").map(({ rule }) => rule);
  };
  expect(await errorsWith({})).toEqual([]);
  expect(await errorsWith({ reading: 2 })).toContain("test-without-target");
});

test("one from before templates were run fails on nothing that they give", async () => {
  const message = '"yaml2text" is not run, so its source is shown in place of its result.';
  const findings = [{ source: "a.adoc", file: "a.adoc", rule: "unsupported-markup", message }];
  const errorsWith = async (more) => {
    const files = {
      "a.adoc": "= Lamps\n\n[yaml2text,d.yaml,d]\n----\nSee <<{{ d.anchor }}>>.\n----\n",
      "d.yaml": "anchor: nowhere",
      "known.json": JSON.stringify({ format: 1, findings, ...more }),
    };
    const { reported } = await read(files, { sources: "a.adoc", baseline: "known.json" });
    return reported.filter(({ severity }) => severity === "error").map(({ rule }) => rule);
  };
  expect([await errorsWith({}), await errorsWith({ reading: 2 })]).toEqual([[], ["broken-link"]]);
});
