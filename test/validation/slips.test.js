import { readFileSync } from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { folderWith, read, specsite } from "../support/project.js";
import { BASE, check, meta, objects, soundWith } from "./support.js";

const placed = ({ reported }) => reported.map(({ rule, file, line }) => `${rule} ${file}:${line}`);
const found = async (files, ...args) => (await check(files, ...args)).found;
const adoc = (text, more = {}) =>
  folderWith({
    "doc.adoc": `= Lamps\n:modspec-identifier-base: ${BASE}\n\n== Scope\n\n${text}\n`,
    ...more,
  });
const rec = (identifier, more = {}) => ({ identifier, statement: "It SHOULD.", ...more });

describe("markup-as-text", () => {
  const PART = { "part.adoc": "== Part\n\nWords.\n" };

  test.each([
    "include:: part.adoc[]",
    "include:part.adoc[]",
    "include::part.adoc",
    "include::part.adoc[",
    " include::part.adoc[]",
    "Include::part.adoc[]",
    "inlcude::part.adoc[]",
  ])("%j is found and fixed", async (line) => {
    const cwd = adoc(line, PART);
    const { reported } = await check(cwd, "doc.adoc");
    expect(reported).toMatchObject([{ rule: "markup-as-text", line: 6, severity: "warning" }]);
    expect((await check(cwd, "doc.adoc", "--fix")).found).toEqual([]);
    expect(readFileSync(path.join(cwd, "doc.adoc"), "utf8")).toMatch(/\ninclude::part.adoc\[\]\n$/);
  });

  test.each([
    ["Words.\n== Glued", 7],
    ["* An item\n=== Glued", 7],
    ["==Tight", 6],
    ["====\n== In a block\n====", 7],
    ["Words.\nimage::lamp.png[]", 7],
    ["ifdef:: draft[]", 6],
    ["----\ninclude:gone.json[]\n----", 7],
    ["|===\n|a |include::part.adoc[]\n|===", 7],
  ])("%j is found", async (text, line) => {
    const { reported } = await check(adoc(text, PART), "doc.adoc");
    expect(reported.filter(({ rule }) => rule === "markup-as-text")).toMatchObject([{ line }]);
  });

  test("markup that is shown on purpose, and words that are like it, are left", async () => {
    const texts = [
      "\\include::part.adoc[]",
      "----\n== A heading\n----",
      "[source,asciidoc]\n----\ninclude:part.adoc[]\n----",
      "////\ninclude:part.adoc[]\n////",
      "// include:part.adoc[]",
      "Includes: version 1.2",
      "includes:: the base, e.g. a stand",
      "Formats\ninclude: lamp.json",
    ];
    const cwd = adoc(texts.join("\n\n"), PART);
    expect(placed(await check(cwd, "doc.adoc"))).toEqual([]);
  });

  test("a heading that an include glues on is mended between the includes", async () => {
    const files = { ...PART, "more.adoc": "== More\n" };
    const cwd = adoc("include::part.adoc[]\ninclude::more.adoc[]", files);
    expect(placed(await check(cwd, "doc.adoc"))).toEqual(["markup-as-text more.adoc:1"]);
    const { stdout } = await specsite(cwd, ["check", "doc.adoc", "--fix"]);
    expect(stdout).toContain("Fixed doc.adoc:7:1: Added a blank line. [markup-as-text]");
    expect((await read(cwd, { sources: ["doc.adoc"] })).spec.document.clauses).toHaveLength(3);
  });

  test("in Markdown", async () => {
    const lines = ["##Tight", "== Other", "{% include a.md %}", ":: requirement /req/core/a"];
    const left = ["#tag", "`##code`", "    ##code", ":: words", "\\##Escaped"];
    const result = await check({ "a.md": ["## Scope", ...left, ...lines].join("\n\n") });
    expect(placed(result)).toEqual([13, 15, 17, 19].map((line) => `markup-as-text a.md:${line}`));
  });

  test("a non-breaking space after a Markdown marker", async () => {
    const lines = ["###\u00a0wick", "oil\n:\u00a0fuel", "-\u00a0item", "10\u00a0kg is the most."];
    const result = await check({ "a.md": ["## Scope", ...lines].join("\n\n") });
    expect(placed(result)).toEqual([3, 6, 8].map((line) => `markup-as-text a.md:${line}`));
  });

  test.each(["|\u00a0---|---|", "---\u00a0| :-:", "|---|---|\u00a0", "\u00a0|---|---|"])(
    "a non-breaking space in the rule line %j of a table",
    async (rule) => {
      const sound = "|a\u00a0|b|\n|---|---|\n|\u00a0-|-|";
      const result = await check({ "a.md": `## Scope\n\n|a|b|\n${rule}\n|1|2|\n\n${sound}` });
      expect(placed(result)).toEqual(["markup-as-text a.md:4"]);
    },
  );
});

describe("link-text-mismatch", () => {
  test("the second of two links to one target is found at its own line", async () => {
    const text = "## A\n\n[The class](/req/core)\n[`/req/core/units`](/req/core)";
    expect(placed(await check({ "a.md": text }))).toEqual(["link-text-mismatch a.md:4"]);
  });

  test("a label counts where the source gives the number", async () => {
    const text = { "a.md": "## A\n\n[Recommendation 8](/rec/core/a) [Requirement 1](/rec/core/a)" };
    const numbered = objects(rec("/rec/core/a", { number: 7 }), rec("/rec/core/b", { number: 8 }));
    const { reported } = await check({ ...text, ...numbered });
    expect(reported).toMatchObject([{ message: expect.stringContaining('"Recommendation 8"') }]);
  });

  test("a test may be called by its requirement, and an object by its whole URI", async () => {
    const text = `## A\n\n[/req/core/units](/conf/core/units) [${BASE}/req/core](/req/core)`;
    expect(await found({ "a.md": text })).toEqual([]);
  });
});

describe("membership", () => {
  const [a, b] = [rec("/rec/b/a"), rec("/rec/b/b")];

  test("a class's omissions are one finding", async () => {
    const list = objects({ identifier: "/req/b", members: ["/rec/b/a"] }, a, b, rec("/rec/b/c"));
    expect((await check(list)).reported).toMatchObject([
      { rule: "unlisted-member", line: 1, related: [{ line: 3 }, { line: 4 }] },
    ]);
  });

  test("a mistyped line is not also an omission", async () => {
    const list = objects({ identifier: "/req/b", members: ["/rec/b/a", "/rec/b/bb"] }, a, b);
    expect(await found(list)).toEqual(["unresolved-reference /req/b"]);
  });

  test("members that are defined inside a class are no list", async () => {
    expect(await found(objects({ identifier: "/req/b", members: [a] }, b))).toEqual([]);
  });

  const untested = ["--rule", "untested-requirement=off", "--rule", "untested-class=off"];
  const req = (identifier, more) => ({ identifier, statement: "It SHALL.", ...more });

  test.each([
    ["listed under another path", [{ identifier: "/req/b", members: [req("/req/core/a")] }], 1],
    [
      "naming two classes",
      [{ identifier: "/req/b" }, req("/req/b/a", { belongs_to: ["/req/b", "/req/core"] })],
      1,
    ],
    ["in a class inside another", [{ identifier: "/req/core/b", members: ["/req/core/units"] }], 0],
  ])("a requirement %s", async (_, list, count) => {
    const { reported } = await check(objects(...list), ...untested);
    expect(reported.map(({ rule }) => rule)).toEqual(Array(count).fill("several-classes"));
  });

  test("where a class and its member share a URI, each relation finds its kind", async () => {
    const { standard, reported } = await read(
      soundWith(
        objects(
          { identifier: "/req/b", members: [req("/req/b")] },
          { identifier: "/conf/b", target: "/req/b" },
          { identifier: "/conf/b/a", targets: "/req/b" },
        ),
      ),
    );
    const [holder, member] = standard.entries.filter(({ identifier }) => identifier === "/req/b");
    const kindsOf = (entries) => entries.map(({ kind }) => kind);
    expect([holder.members, holder.testedBy, member.testedBy].map(kindsOf)).toEqual([
      ["requirement"],
      ["conformance-class"],
      ["test"],
    ]);
    expect(reported.map(({ rule }) => rule)).toEqual(["duplicate-identifier"]);
  });
});

describe("misspelt-uri", () => {
  const ONE = "https://example.org/lamps/1.0";
  const code = (...uris) => ({
    "_meta.yaml": `base: ${ONE}`,
    "a.md": `## A\n\n\`\`\`\n${uris.map((uri) => `"${uri}",`).join("\n")}\n\`\`\``,
  });

  test("patterns, series, other resources and other standards are left", async () => {
    const rests = ["/conf/core", "/conf/", "/req/{class}", "/conf/...", "/schemas/a.json", ""];
    const others = ["https://example.org/lamps/0.9/req/gone", "https://example.org/x/1.0/req/core"];
    expect(await found(code(...rests.map((rest) => ONE + rest), ...others))).toEqual([]);
  });

  test("one slip, or one old version, is one finding with all its places", async () => {
    const old = ["/conf/core", "/req/core"].map((rest) => ONE.replace("1.0", "0.9") + rest);
    const { reported } = await check(code(`${ONE}/conf/cor`, ...old, `${ONE}/conf/cor`));
    expect(reported).toMatchObject([
      { line: 4, hint: `Did you mean "${ONE}/conf/core"?`, related: [{ line: 7 }] },
      { line: 5, hint: `Did you mean "${ONE}/conf/core"?`, related: [{ line: 6 }] },
    ]);
  });

  test("it is found in the file that an example is included from", async () => {
    const text = "[permission]\n====\n[%metadata]\nidentifier:: /per/a\nstatement:: It MAY.\n====";
    const example = { "a.json": `[\n"${BASE}/per/b"]` };
    const result = await check(adoc(`${text}\n\n----\ninclude::a.json[]\n----`, example));
    expect(placed(result)).toContain("misspelt-uri a.json:2");
  });
});

describe("typographic characters", () => {
  test.each([
    ["“/rec/core/a”", "/rec/core/a"],
    ["/rec/core/a‑b", "/rec/core/a-b"],
    ["/rec/core/a／ﬁle", "/rec/core/a/file"],
  ])("in the definition %s get a hint, and no fix", async (identifier, plain) => {
    const { reported } = await check(objects(rec(identifier, { belongs_to: "/req/core" })));
    expect(reported).toMatchObject([
      { rule: "unportable-identifier", hint: expect.stringContaining(`"${plain}"`) },
    ]);
    expect(reported[0].fix).toBeUndefined();
  });

  test("letters of any script are fine", async () => {
    expect(await found(objects(rec("/rec/core/unité"), rec("/rec/core/単位")))).toEqual([]);
  });

  test.each([
    rec("/rec/core/a", { dependencies: "“/req/core/units”" }),
    { identifier: "/conf/core/a", targets: "‘/req/core/units’" },
    { identifier: "/conf/core/a", targets: "／req／core／units" },
  ])("in a reference are one finding, which is fixed: %j", async (object) => {
    const { cwd, reported } = await check(objects(object));
    expect(reported).toMatchObject([{ fix: { text: "/req/core/units" } }]);
    expect(await found(cwd, "--fix")).toEqual([]);
  });
});

test("a test may be empty where its text is withheld", async () => {
  const empty = { "more.yaml": "identifier: /conf/core/a\ntargets: /req/core/units" };
  expect(await found({ ...empty, ...meta("hide_fields: [method]") })).toEqual([]);
});

test("inner parts count their letters apart", async () => {
  const part = (label, inner = "") => `::: part ${label}\nIt SHOULD.\n${inner}:::\n`;
  const parts = part("A", part("1")) + part("B", part("1") + part("1"));
  const { reported } = await check({ "a.md": `::: recommendation /rec/core/a\n${parts}:::` });
  expect(reported).toMatchObject([{ message: expect.stringContaining('second part "B.1"') }]);
});

test("identifier-shape is off until it is asked for", async () => {
  const list = objects(
    { identifier: "/ats/core/a", targets: "/req/core/units", method: "Look." },
    { identifier: "/conf/core/B", targets: "/req/core/units" },
  );
  expect(await found(list)).toEqual([]);
  expect(await found(list, "--rule", "identifier-shape=error")).toEqual([
    "identifier-shape /ats/core/a",
    "identifier-shape /conf/core/B",
  ]);
});

test("a delimiter with nothing over it or in it ends a block, which the fix opens", async () => {
  const table = (opening) => `[cols="1,3"]\n${opening}|a |b\n\n|c |d\n\n|===`;
  const cwd = adoc(table(""));
  expect((await check(cwd, "doc.adoc", "--fix")).found).toEqual([]);
  expect(readFileSync(path.join(cwd, "doc.adoc"), "utf8")).toContain(`\n${table("|===\n")}\n`);
});

test("a fix leaves a comment outside a table, and puts no table into a listing", async () => {
  const fixed = async (text) => {
    const cwd = adoc(text);
    await check(cwd, "doc.adoc", "--fix");
    return readFileSync(path.join(cwd, "doc.adoc"), "utf8").split("== Scope\n\n")[1];
  };
  expect(await fixed("[cols=2]\n|===\n|a |b\n// last")).toBe(
    "[cols=2]\n|===\n|a |b\n|===\n// last\n",
  );
  const listing = "[source]\n----\nx = 1\n\n|===\n|a\n|===\n\n== Next\n\nWords.";
  expect(await fixed(listing)).toBe(`${listing}\n`);
});
