import { readFileSync } from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { folderWith, read, writeFiles } from "../support/project.js";
import { BASE, objects, soundWith } from "./support.js";

const block = (kind, ...fields) => `[${kind}]\n====\n[%metadata]\n${fields.join("\n")}\n====\n`;
const requirement = (name) =>
  `[[req_${name}]]\n${block("requirement", `identifier:: /req/core/${name}`, "statement:: It SHALL.")}`;
const testOf = (name, target = `target:: /req/core/${name}`) =>
  block("abstract_test", `identifier:: /conf/core/${name}`, target, "test-method:: Look.");

/** A sound standard in AsciiDoc, whose line 15 includes the requirement on tides. */
const gauges = (line = "include::parts/tide.adoc[]", more = {}) => ({
  "main.adoc":
    [
      `= Gauges\n:modspec-identifier-base: ${BASE}\n\n== Core\n`,
      block(
        "requirements_class",
        "identifier:: /req/core",
        "requirement:: /req/core/tide",
        "requirement:: /req/core/wind",
      ),
      "See <<req_tide>>.",
    ].join("\n") + `\n${line}\n\n${requirement("wind")}\ninclude::tests.adoc[]\n`,
  "parts/tide.adoc": `\n${requirement("tide")}`,
  "tests.adoc": [
    block("conformance_class", "identifier:: /conf/core", "target:: /req/core"),
    testOf("tide"),
    testOf("wind"),
  ].join("\n"),
  ...more,
});
const edited = (file, from, to) => gauges(undefined, { [file]: gauges()[file].replace(from, to) });

async function report(files, options = {}) {
  const sources = files["main.adoc"] ? ["main.adoc"] : ["."];
  const { reported } = await read(files["main.adoc"] ? files : soundWith(files), {
    sources,
    ...options,
  });
  return reported.map(({ at, related = [], ...finding }) => ({
    ...finding,
    place: `${path.basename(at.file)}:${at.line}`,
    others: related.map((each) => `${path.basename(each.at.file)}:${each.at.line}`),
    notes: related.map(({ message }) => message).join(" "),
  }));
}

test("the sample is sound", async () => expect(await report(gauges())).toEqual([]));

describe("one finding, at the slip", () => {
  test.each([
    [
      "a mistyped include",
      gauges("include::parts/tdie.adoc[]"),
      {
        place: "main.adoc:15",
        hint: 'Did you mean "parts/tide.adoc"?',
        fix: undefined,
        others: ["main.adoc:10", "main.adoc:14", "tests.adoc:12"],
      },
    ],
    [
      "a capital in an include",
      gauges("include::Parts/tide.adoc[]"),
      { fix: { line: 15, column: 10, text: "parts/tide.adoc" } },
    ],
    [
      "an include of nothing",
      gauges("include::other.adoc[]", { "parts/tide.adoc": "" }),
      { rule: "missing-include", others: { length: 3 } },
    ],
    [
      "a file that is not included",
      gauges(""),
      { hint: "parts/tide.adoc defines it, but is not included.", others: { length: 2 } },
    ],
    [
      "a misspelt block",
      edited("parts/tide.adoc", "[requirement]", "[requirment]"),
      { place: "tide.adoc:3", fix: { column: 2, endColumn: 12, text: "requirement" } },
    ],
    [
      "a misspelt field",
      edited("tests.adoc", "target:: /req/core/tide", "tagret:: /req/core/tide"),
      { rule: "unknown-field", severity: "error", place: "tests.adoc:12" },
    ],
    [
      "a misspelt definition",
      edited("parts/tide.adoc", "core/tide", "core/tdie"),
      { place: "tide.adoc:6", hint: 'Did you mean "/req/core/tide"?' },
    ],
    [
      "a copied identifier",
      edited("main.adoc", "identifier:: /req/core/wind", "identifier:: /req/core/tide"),
      { rule: "duplicate-identifier", place: "main.adoc:21" },
    ],
    [
      "a copied target",
      edited("tests.adoc", "core/wind\ntest", "core/tide\ntest"),
      {
        rule: "untested-requirement",
        place: "tests.adoc:20",
        others: ["tests.adoc:19", "main.adoc:21"],
      },
    ],
    [
      "a target in the purpose",
      edited(
        "tests.adoc",
        "target:: /req/core/tide",
        "target:: Check it.\ntest-purpose:: /req/core/tide",
      ),
      { place: "tests.adoc:12", hint: expect.stringContaining('"/req/core/tide"') },
    ],
    [
      "anchor and text swapped",
      edited("main.adoc", "<<req_tide>>", "<<the tide,req_tide>>"),
      { fix: { text: "<<req_tide,the tide>>" } },
    ],
    [
      "an entry that is cited thrice",
      edited("main.adoc", "<<req_tide>>", "<<wmo>>\n<<wmo>>\n<<wmo>>"),
      { others: ["main.adoc:15", "main.adoc:16"] },
    ],
  ])("%s", async (_, files, expected) => {
    const found = await report(files);
    expect(found.map((each) => ({ fix: undefined, ...each }))).toMatchObject([expected]);
  });

  test("a slip of its own is not hidden under a missing include", async () => {
    const files = gauges("include::parts/tdie.adoc[]\n\n<<nowhere>>");
    expect((await report(files)).map(({ rule }) => rule)).toEqual([
      "missing-include",
      "broken-link",
    ]);
  });

  test("a cause that is set to be a warning hides no error", async () => {
    const found = await report(gauges("include::parts/tdie.adoc[]"), {
      rules: { "missing-include": "warning" },
    });
    expect(found.map(({ severity }) => severity)).toEqual(["error", "warning"]);
  });

  test("past twenty, the other places are counted", async () => {
    const [{ others, notes }] = await report({ "a.md": `## A\n\n${"[a](#gone)\n".repeat(30)}` });
    expect(others).toHaveLength(21);
    expect(notes).toContain("8 more places");
  });

  test("a note holds no words that its lead's rule would let a page show", async () => {
    const files = {
      ...objects({
        identifier: "/rec/core/a",
        statement: "It SHOULD.",
        dependencies: "#req_secret",
      }),
      "text.md": "## A\n\n[a](#req_secret)",
    };
    const [{ rule, others, notes }] = await report(files);
    expect([rule, others]).toEqual(["unresolved-reference", ["text.md:3"]]);
    expect(notes).not.toContain("secret");
  });
});

describe("a warning, and no error", () => {
  const bare = {
    "main.adoc": `= A\n:modspec-identifier-base: ${BASE}\n\n${requirement("a")}\n${requirement("b")}`,
  };

  test("for a standard with no classes and no tests, unless the rule is set", async () => {
    const message = "The standard has no requirements classes and no tests.";
    expect(await report(bare)).toMatchObject([{ severity: "warning", message }]);
    expect(await report(bare, { rules: { orphan: "error" } })).toMatchObject([
      { severity: "error", rule: "orphan" },
    ]);
  });

  test.each([
    [
      "a permission in no class",
      objects({ identifier: "/per/a/b", statement: "It MAY." }),
      "more.yaml:1",
    ],
    [
      "a target that says n/a",
      gauges(
        "\n|===\n|Test id: |/conf/core/setup\n|Requirements: |n/a\n|Test method: |Look.\n|===\n\ninclude::parts/tide.adoc[]",
      ),
      "main.adoc:18",
    ],
    [
      "an object of a house style",
      gauges(
        "include::parts/tide.adoc[]\n\n[NOTE]\n====\n*Requirement 9: /req/core/rain*\n\nIt SHALL rain.\n====",
      ),
      "main.adoc:19",
    ],
  ])("for %s", async (_, files, place) => {
    const found = await report(files, { rules: { "unlisted-member": "off" } });
    expect(found).toMatchObject([{ severity: "warning", place }]);
  });
});

describe("hints", () => {
  test.each([
    ["annex-C", "annex-A", false],
    ["iso70143", "iso70103", false],
    ["limit", "limit-1", false],
    ["inshore-def", "offshore-def", false],
    ["run-sync", "run-async", false],
    ["get-item", "set-item", false],
    ["ats_waves", "rc_waves", false],
    ["ats_waves", "conf_waves", true],
    ["pass-though", "pass-through", true],
    ["SeaState", "sea-state", true],
    ["commands", "command", true],
  ])("#%s for #%s: %s", async (written, anchor, isGiven) => {
    const [{ hint }] = await report({ "a.md": `## One {#${anchor}}\n\n[a](#${written})` });
    expect(hint).toBe(isGiven ? `Did you mean "#${anchor}"?` : undefined);
  });

  test.each([
    ["two words that the standard uses", "## One {#form}\n\nA form from us. [a](#from)", undefined],
    ["two names that are as near", "## A {#tides}\n\n## B {#tidy}\n\n[a](#tide)", undefined],
    ["the link's words", "## A\n\n[/req/core/units](#gone)", 'Did you mean "/req/core/units"?'],
  ])("%s", async (_, text, hint) => {
    const found = await report({ "a.md": text });
    expect(found.map((each) => each.hint)).toEqual([hint]);
  });

  test("a pasted dash has a fix", async () => {
    const files = objects(
      { identifier: "/rec/core/a-b", statement: "It SHOULD." },
      { identifier: "/rec/core/c", statement: "It SHOULD.", dependencies: "/rec/core/a\u2013b" },
    );
    expect(await report(files)).toMatchObject([{ fix: { line: 2, text: "/rec/core/a-b" } }]);
  });
});

test("a locked URI that the source still has as the address of a link is only a warning", async () => {
  const table = `|===\n|Recommendation 1 |${BASE}/rec/core/old[${BASE}/rec/core/new]\n|A |It SHOULD.\n|===`;
  const lock = `format 1\n${BASE} standard main.adoc\n${BASE}/rec/core/old recommendation 1\n${BASE}/rec/core/gone recommendation 2`;
  const files = gauges(`include::parts/tide.adoc[]\n\n${table}`, { "specsite.lock": lock });
  expect((await report(files)).filter(({ rule }) => rule === "removed-uri")).toMatchObject([
    { severity: "error", identifier: "/rec/core/gone" },
    { severity: "warning", identifier: "/rec/core/old" },
  ]);
});

describe("a baseline", () => {
  const withBaseline = async (files, write) => {
    const cwd = folderWith(files);
    const options = { sources: ["main.adoc"], baseline: "known.json" };
    await read(cwd, { ...options, writeBaseline: true });
    const known = JSON.parse(readFileSync(path.join(cwd, "known.json"), "utf8"));
    writeFiles(cwd, write(known));
    return (await read(cwd, options)).reported.map(({ severity, rule }) => `${severity} ${rule}`);
  };
  const first = (findings) => ({ "known.json": JSON.stringify({ format: 1, findings }) });

  test("that holds a cause hides what follows from it", async () => {
    const onlyCause = ({ findings }) =>
      first(findings.filter(({ rule }) => rule === "missing-include"));
    expect(await withBaseline(gauges("include::parts/tdie.adoc[]"), onlyCause)).toEqual([]);
  });

  test("of the first release fails on a new error, unless that release read less", async () => {
    const slip = "include::parts/tide.adoc[]\n\n<<gone>>";
    const boxed = gauges(
      `${slip}\n\n[NOTE]\n====\n*Recommendation 9: /rec/core/rain*\n\nIt SHOULD rain.\n====`,
    );
    expect(await withBaseline(gauges(slip), () => first([]))).toEqual(["error broken-link"]);
    expect(await withBaseline(boxed, () => first([]))).toContain("warning broken-link");
    const emptied = (known) => ({ "known.json": JSON.stringify({ ...known, findings: [] }) });
    expect(await withBaseline(boxed, emptied)).toContain("error broken-link");
  });
});
