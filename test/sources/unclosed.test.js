import { describe, expect, test } from "vitest";
import { read } from "../support/project.js";

const rule = (name, opening = "====\n", closing = "====\n") =>
  `[requirement]\n${opening}[%metadata]\nidentifier:: /req/a/${name}\nstatement:: It SHALL.\n${closing}\n`;
const REST = `== Later\n\n${rule("y")}|===\n|a |b\n|===\n\n----\nsome code\n----\n\n${rule("z")}`;

/** The text starts at line 5. */
async function reading(text, more = {}) {
  const files = { "main.adoc": `= T\n\n== First\n\n${text}${REST}`, ...more };
  const { findings, spec } = await read(files, { sources: ["main.adoc"] });
  const [{ fix, harmless = false } = {}] = spec.findings;
  return {
    findings,
    harmless,
    fix: fix && `${fix.line}:${fix.column} ${fix.text}`,
    objects: spec.objects.map(({ identifier }) => identifier.at(-1)).join(""),
    clauses: spec.document.clauses.length,
  };
}

describe("AsciiDoc is read on after", () => {
  test.each([
    [
      "a block that the next object ends",
      rule("w", undefined, "") + rule("x"),
      "6:1",
      "9:22 \n====",
      "wxyz",
    ],
    ["a block that a heading ends", rule("x", undefined, ""), "6:1", "9:22 \n====", "xyz"],
    [
      "a block with prose after it",
      `${rule("x", undefined, "")}Prose.\n\n`,
      "6:1",
      undefined,
      "xyz",
    ],
    ["a short delimiter", rule("x", undefined, "===\n"), "10:1", "10:1 ====", "xyz"],
    ["a block that is never opened", rule("x", ""), "5:1", "5:14 \n====", "xyz"],
    ["an indented end of a table", "|===\n|a |b\n |===\n\n", "7:1", "7:1 |===", "yz"],
    ["a listing", "----\nsome code\n\n", "5:1", "6:10 \n----", "yz"],
    ["a comment", "////\nremark\n\n", "5:1", "6:7 \n////", "yz"],
  ])("%s", async (_, text, place, fix, objects) => {
    expect(await reading(text)).toEqual({
      findings: [`syntax main.adoc:${place}`],
      harmless: false,
      fix,
      objects,
      clauses: 2,
    });
  });

  test("a block that its file ends", async () => {
    expect(
      await reading("include::x.adoc[]\n\nProse.\n\n", { "x.adoc": rule("x", undefined, "") }),
    ).toMatchObject({
      findings: ["syntax x.adoc:2:1"],
      objects: "xyz",
    });
  });

  test("a listing of an included file, whose fix stands after the include", async () => {
    const found = await reading("----\ninclude::x.json[]\n\n", { "x.json": "{}\n" });
    expect(found).toMatchObject({ findings: ["syntax main.adoc:5:1"], fix: "6:18 \n----" });
  });

  test("two slips, beside a heading that a listing only shows", async () => {
    const sample = "----\nSample\n\n== Shown\n----\n\n";
    const found = await reading(`${sample}${rule("x", undefined, "")}----\nsome code\n\n`);
    expect(found.findings).toEqual(["syntax main.adoc:12:1", "syntax main.adoc:17:1"]);
    expect(found.clauses).toBe(2);
  });
});

test.each([
  ["its block", "====\n--\nText.\n====\n\n"],
  ["its cell", '[cols="a"]\n|===\n|--\n|===\n\n'],
])("a block that %s closes is harmless", async (_, text) => {
  expect(await reading(text)).toMatchObject({
    findings: { length: 1 },
    harmless: true,
    objects: "yz",
  });
});

test("a block may open in one file and close in another", async () => {
  expect(
    (await reading("include::x.adoc[]\n====\n\n", { "x.adoc": "====\nText.\n" })).findings,
  ).toEqual([]);
});

test("a block of Markdown ends at the next heading", async () => {
  const text = "## One\n\n::: requirement /req/a/x\n\nIt SHALL.\n\n## Two\n\nProse.\n";
  const { findings, spec, object } = await read({ "a.md": text });
  expect(findings).toEqual(["syntax a.md:3:1"]);
  expect(spec.findings[0].fix).toMatchObject({ line: 5, column: 10, text: "\n:::" });
  expect(object("/req/a/x").text.html).toBe("<p>It SHALL.</p>");
  expect(spec.document.clauses).toHaveLength(2);
});
