import { symlinkSync } from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { folderWith, specsite } from "../support/project.js";
import { BASE, check, meta, objects, SOUND, soundWith } from "./support.js";

const rec = (name, more = {}) => ({
  identifier: `/rec/core/${name}`,
  statement: "It SHOULD.",
  ...more,
});
const req = (name, more = {}) => [
  { identifier: `/req/core/${name}`, statement: "It SHALL.", ...more },
  { identifier: `/conf/core/${name}`, targets: `/req/core/${name}` },
];
const found = async (files, ...args) => (await check(files, ...args)).found;

describe("did you mean", () => {
  test.each([
    ["a typo", "/req/core/untis", "/req/core/units"],
    ["letter case", "/req/Core/UNITS", "/req/core/units"],
    ["another series", "/rec/core/units", "/req/core/units"],
    ["another class", "/req/general/units", "/req/core/units"],
    ["an absolute URI", `${BASE}/req/core/unit`, `${BASE}/req/core/units`],
  ])("%s", async (_, targets, meant) => {
    const { reported } = await check(objects({ identifier: "/conf/core/x", targets }));
    expect(reported).toMatchObject([
      { rule: "unresolved-reference", hint: `Did you mean "${meant}"?` },
    ]);
  });

  test("a recommendation is not offered beside a requirement that lacks its test", async () => {
    const test = { identifier: "/conf/core/x", targets: "/req/core/gauge", method: "Look." };
    const hints = async (...more) =>
      (await check(objects(rec("gauge"), test, ...more))).reported.map(({ hint }) => hint);
    expect(await hints()).toEqual(['Did you mean "/rec/core/gauge"?']);
    const mistyped = { identifier: "/req/core/guage", statement: "It SHALL." };
    expect((await hints(mistyped)).join()).toMatch(/^Did you mean "\/req\/core\/g..ge"\?$/);
  });

  test("a member that is given by its name alone", async () => {
    const { reported } = await check(objects({ identifier: "/req/b", members: "units" }));
    expect(reported).toMatchObject([
      { rule: "unresolved-reference", hint: 'Did you mean "/req/core/units"?' },
    ]);
  });

  test("/req for /conf", async () => {
    const { reported } = await check(
      objects({ identifier: "/conf/core/x", targets: "/conf/core/units" }),
    );
    expect(reported).toMatchObject([
      { rule: "wrong-target-kind", hint: 'Did you mean "/req/core/units"?' },
    ]);
  });

  test("the same name comes before a loose likeness", async () => {
    const twins = [rec("model/gauge"), rec("gauges-2")];
    const { reported } = await check(
      objects(...twins, rec("a", { dependencies: "/rec/core/gauge" })),
    );
    expect(reported[0].hint).toBe('Did you mean "/rec/core/model/gauge"?');
  });

  test("an anchor with another number is no slip", async () => {
    const text = "## One {#rfc3986}\n\n[a](#rfc6906) [b](#rfc3987)";
    const { reported } = await check({ "text.md": text });
    expect(reported.map(({ hint }) => hint)).toEqual([undefined, undefined]);
  });

  test("nothing is suggested for a name that is far from all", async () => {
    const { reported } = await check(objects(rec("a", { dependencies: "/req/core/pressure" })));
    expect(reported.map(({ hint }) => hint)).toEqual([undefined]);
  });
});

describe("one cause gives one finding", () => {
  test("a space in a target", async () => {
    const { found, reported } = await check(
      objects(
        { identifier: "/req/core/a-b", statement: "It SHALL." },
        { identifier: "/conf/core/a", targets: "/req/core/a b" },
      ),
    );
    expect(found).toEqual(["unresolved-reference /conf/core/a"]);
    expect(reported[0].related).toMatchObject([{ file: "more.yaml", line: 1 }]);
  });

  test("a file that does not parse hides only what follows from it", async () => {
    const files = {
      "bad.yaml":
        "- identifier: /req/core/a\n  statement: a: b\n- identifier: /conf/core/b\n  targets: /req/core/b",
      ...objects(req("a")[1], req("b")[0], rec("c", { dependencies: "/req/core/nowhere" })),
    };
    expect(await found(files)).toEqual(["syntax", "unresolved-reference /rec/core/c"]);
    expect(await found(files, "--rule", "syntax=off")).toContain(
      "untested-requirement /req/core/b",
    );
  });

  test("a _meta.yaml that does not parse is not also a missing base", async () => {
    expect(await found(meta("title: a: b"))).toEqual(["syntax"]);
  });

  test("a second claimant is not also untested", async () => {
    const twin = { identifier: `${BASE}/req/core/units/`, statement: "It SHALL." };
    expect(await found(objects(twin))).toEqual(["duplicate-identifier /req/core/units"]);
  });

  test("an invalid identifier is not also untested or an orphan", async () => {
    expect(await found(objects({ identifier: "/req/a/../b", statement: "It SHALL." }))).toEqual([
      "invalid-identifier /req/a/../b",
    ]);
  });

  test("an invalid identifier is not also missed by what refers to it", async () => {
    const files = objects(req("a b")[0], req("a-b")[1]);
    expect(await found(files)).toEqual(["invalid-identifier /req/core/a b"]);
  });

  test("a class whose member lacks its identifier is not also empty", async () => {
    const files = objects({ identifier: "/req/b", members: [{ statement: "It SHALL." }] });
    expect(await found(files)).toEqual(["missing-identifier"]);
  });

  test.each([
    ["requirements-class", "recomendation"],
    ["requirements-klass", "recommendation"],
  ])("a block of an unknown kind, in %s and %s", async (holder, member) => {
    const files = {
      "text.md": `::: ${holder} /req/b\n:::\n\n::: ${member} /rec/b/a\n\nIt SHOULD.\n:::\n`,
      ...objects(rec("a", { dependencies: ["/req/b", "/rec/b/a"] })),
    };
    expect(await found(files)).toEqual(["unknown-kind"]);
  });

  test("conformance classes that never state a dependency", async () => {
    const pairs = ["a", "b", "c"].flatMap((name) => [
      { identifier: `/req/${name}`, dependencies: "/req/core" },
      { identifier: `/conf/${name}`, target: `/req/${name}` },
      { identifier: `/req/${name}/x`, statement: "It SHALL." },
      { identifier: `/conf/${name}/x`, targets: `/req/${name}/x` },
    ]);
    const { reported } = await check(objects(...pairs));
    expect(reported).toMatchObject([
      { rule: "class-dependency-mismatch", related: [{ line: 1 }, { line: 6 }, { line: 10 }] },
    ]);
    const gatherer = { identifier: "/conf/all", dependencies: "/conf/core" };
    expect(await found(objects(...pairs, gatherer))).toHaveLength(3);
  });

  test("two standards on one core URI", async () => {
    const files = Object.entries(SOUND).flatMap(([name, text]) => [
      [`a/${name}`, text],
      [`b/${name}`, text],
    ]);
    expect(await found(folderWith(Object.fromEntries(files)))).toEqual(["path-collision"]);
  });
});

test("an untested class points to a namesake that tests it and targets another", async () => {
  const { reported } = await check(
    objects(
      { identifier: "/req/b", members: [{ identifier: "/req/b/a", statement: "It SHALL." }] },
      { identifier: "/conf/b", target: "/req/core" },
      { identifier: "/conf/b/a", targets: "/req/b/a" },
    ),
  );
  expect(reported[0]).toMatchObject({
    rule: "untested-class",
    related: [{ line: 2 }, { line: 3 }],
  });
});

test("a common base needs no conformance class if those built on it test it", async () => {
  const files = (dependencies) =>
    objects(
      { identifier: "/req/base", members: [{ identifier: "/req/base/a", statement: "It SHALL." }] },
      { identifier: "/req/b", dependencies },
      { identifier: "/req/b/b", statement: "It SHALL." },
      { identifier: "/conf/b/b", targets: "/req/b/b" },
      { identifier: "/conf/b", target: "/req/b" },
      { identifier: "/conf/b/a", targets: "/req/base/a" },
    );
  expect(await found(files("/req/base"))).toEqual([]);
  expect(await found(files([]))).toContain("untested-class /req/base");
});

describe("path-collision", () => {
  const lenient = ["orphan", "identifier-prefix"].flatMap((id) => ["--rule", `${id}=off`]);
  test.each([
    ["/document", /keeps for its own pages/],
    ["/Problems", /keeps for its own pages/],
    ["/rec/core/index.html", /has a file of that name/],
    ["/rec/index.json/a", /has a file of that name/],
    ["https://example.org/search", /keeps for itself/],
    ["https://example.org/pagefind/a", /keeps for itself/],
    ["https://example.net/readings/req/core/units", /another host/],
    [BASE, /same URI as the standard/],
  ])("%s", async (identifier, message) => {
    const { reported } = await check(
      { "a.yaml": `identifier: ${identifier}\nobligation: permission\nstatement: It MAY.` },
      ...lenient,
    );
    expect(reported).toMatchObject([
      { rule: "path-collision", message: expect.stringMatching(message) },
    ]);
  });

  test("a class may be named like a derived page", async () => {
    expect(await found(objects({ identifier: "/req/history", dependencies: "/req/core" }))).toEqual(
      [],
    );
  });
});

describe("dependency-cycle", () => {
  test.each(["dependencies", "indirect_dependency", "implements"])(
    "a loop of one by %s",
    async (field) => {
      expect(await found(objects(rec("a", { [field]: "/rec/core/a" })))).toEqual([
        "dependency-cycle /rec/core/a",
      ]);
    },
  );

  test("a loop through membership is reported at its dependency", async () => {
    const text = "identifier: /rec/core/a\nstatement: It SHOULD.\ndependencies: /req/core";
    expect((await check({ "more.yaml": text })).reported).toMatchObject([
      { rule: "dependency-cycle", line: 3, column: 15, related: [{ line: 1 }] },
    ]);
  });

  test("classes that are members of each other", async () => {
    const files = objects(
      { identifier: "/req/a", members: "/req/b" },
      { identifier: "/req/b", members: "/req/a" },
    );
    expect(await found(files)).toEqual(["dependency-cycle /req/a"]);
  });

  test("a member needs a class that needs the member's class", async () => {
    const files = objects(rec("a", { dependencies: "/req/b" }), {
      identifier: "/req/b",
      dependencies: "/req/core",
    });
    const { reported } = await check(files);
    expect(reported).toHaveLength(1);
    expect(reported[0].message).toContain("/rec/core/a → /req/b → /req/core → /rec/core/a");
  });

  test("a ring of 10,000 is one finding of a readable size", async () => {
    const ring = Array.from({ length: 10_000 }, (_, index) =>
      rec(`n${index}`, { dependencies: `/rec/core/n${(index + 1) % 10_000}` }),
    );
    const { reported } = await check(objects(...ring));
    expect(reported).toHaveLength(1);
    expect(reported[0].message).toContain("(9980 more) → /rec/core/n0");
  });
});

describe("verbal-form", () => {
  test.each([
    [true, { statement: "It should be so." }],
    [true, { statement: "It is so:", parts: ["It MAY.", "It is."] }],
    [false, { statement: "It may be so:", parts: [{ statement: "Then:", parts: ["it SHALL."] }] }],
    [false, { statement: "It is required, and may be empty." }],
    [false, { statement: "It dates from 1 May 2020, by the mayor." }],
    [false, { statement: "The key is `may`." }],
    [true, { statement: "It should have the key `required`." }],
    [true, { statement: "It should be [so](https://example.org/mandatory)." }],
    [true, { statement: 'It should say "it shall be so".' }],
  ])("%s for a requirement with %j", async (isFound, fields) => {
    expect(await found(objects(...req("a", fields)))).toEqual(
      isFound ? ["verbal-form /req/core/a"] : [],
    );
  });

  test.each([
    "It SHOULD heed this:\n\n> It *truly* shall be so.",
    "It SHOULD heed <q>it <b>truly</b> shall</q>.",
    `It SHOULD heed “${"a long rule, ".repeat(9)}which shall hold”.`,
    "It SHOULD print <code><b>it</b> shall</code>.",
  ])("not for what a recommendation quotes: %j", async (statement) => {
    expect(await found(objects(rec("a", { statement })))).toEqual([]);
  });

  test("it points at the word, in a part", async () => {
    const { reported } = await check({
      "a.yaml": "identifier: /per/core/a\nstatement: It MAY.\nparts:\n  - It shall.",
    });
    expect(reported).toMatchObject([{ rule: "verbal-form", line: 4, column: 8 }]);
  });

  test("only in languages that it knows", async () => {
    const files = objects(
      rec("a", { statement: "It shall." }),
      rec("b", { statement: "Il doit." }),
    );
    expect(await found({ ...files, ...meta("language: fr-CA") })).toEqual([
      "verbal-form /rec/core/b",
    ]);
    expect(await found({ ...files, ...meta("language: fi") })).toEqual([]);
  });

  test("--language is that of a standard that states none", async () => {
    const files = objects(rec("a", { statement: "Il doit." }));
    const reportOf = async (more) =>
      (await specsite(soundWith({ ...files, ...more }), ["check", ".", "--language", "fr"])).stdout;
    expect(await reportOf({})).toContain('says "doit"');
    expect(await reportOf(meta("language: en"))).not.toContain("verbal-form");
  });
});

describe("broken-link", () => {
  test("in every text, each at its place", async () => {
    const { reported } = await check({
      "a.md": "## A\n\nSee [](/req/core/gone) and ![a](gone.png).[^1]\n\n[^1]: And [b](#gone).\n",
      "b.yaml": "identifier: /rec/core/a\nstatement: It SHOULD.\nguidance: See [c](#away).",
    });
    expect(reported.map(({ rule, file, line }) => `${rule} ${file}:${line}`)).toEqual(
      ["a.md:3", "a.md:3", "a.md:5", "b.yaml:3"].map((place) => `broken-link ${place}`),
    );
  });

  test("a fragment of an object must be one of its parts or anchors", async () => {
    const links = "[](/rec/core/a#part-A) [](/rec/core/a#own) [](/rec/core/a#part-B)";
    const { reported } = await check(
      objects(rec("a", { parts: "One.", anchor: "own", guidance: links })),
    );
    expect(reported).toMatchObject([
      { rule: "broken-link", message: expect.stringContaining("#part-B") },
    ]);
  });

  test("an object that is shown and not defined is an unresolved reference", async () => {
    expect(await found({ "a.md": "## A\n\n::: show /req/core/gone\n:::" })).toEqual([
      "unresolved-reference",
    ]);
  });
});

describe("test-outside-class", () => {
  const other = [
    { identifier: "/req/b" },
    ...["x", "y"].map((name) => ({ ...rec(name), identifier: `/rec/b/${name}` })),
  ];
  const tests = ["x", "y"].map((name) => ({
    identifier: `/conf/b/${name}`,
    targets: `/rec/b/${name}`,
  }));

  test("a class with the wrong target is one finding", async () => {
    const { reported } = await check(
      objects(...other, { identifier: "/conf/b", target: "/req/core" }, ...tests),
    );
    expect(reported).toMatchObject([{ identifier: "/conf/b", hint: 'Did you mean "/req/b"?' }]);
  });

  test("an abstract class is tested through one that depends on it", async () => {
    const concrete = [
      { identifier: "/req/c", dependencies: "/req/b" },
      { identifier: "/conf/b", target: "/req/c" },
    ];
    expect(await found(objects(...other, ...concrete, ...tests))).toEqual([]);
  });
});

test("a test needs an object as its target, unless it is a step of another", async () => {
  const tests = objects(
    { identifier: "/conf/core/a", targets: "#scope", method: "Run [](/conf/core/b)." },
    { identifier: "/conf/core/b" },
    { identifier: "/conf/core/c", targets: "all of them" },
  );
  expect(await found({ ...tests, "a.md": "## Scope" })).toEqual(
    ["a", "c"].map((name) => `test-without-target /conf/core/${name}`),
  );
});

test("a dependency on a missing anchor is a citation, unless it is named like an object", async () => {
  expect(await found(objects(rec("a", { dependencies: ["#rfc1", "#req_b"] })))).toEqual([
    "broken-link /rec/core/a",
    "unresolved-reference /rec/core/a",
  ]);
});

test("a block whose fields do not parse is one finding", async () => {
  const block = "::: test /conf/core/a\ntargets: /req/core/a\nname: a: b\n\nRead it.\n:::";
  expect(await found({ ...objects(req("a")[0]), "a.md": block })).toEqual(["syntax /conf/core/a"]);
});

test("a dependency that is mirrored through a long chain of classes is no mismatch", async () => {
  const chain = Array.from({ length: 1500 }, (_, index) => [
    {
      identifier: `/req/c${index}`,
      dependencies: [index ? `/req/c${index - 1}` : "/req/core", "/req/core"],
    },
    {
      identifier: `/conf/c${index}`,
      target: `/req/c${index}`,
      dependencies: index ? `/conf/c${index - 1}` : "/conf/core",
    },
  ]);
  const last = { identifier: "/conf/z", target: "/req/c0", dependencies: "RFC 1" };
  expect(await found(objects(...chain.flat(), last))).toEqual([
    "class-dependency-mismatch /conf/z",
  ]);
});

test("what is no fault", async () => {
  const files = {
    ...meta("hide_fields: [statement]"),
    ...objects(
      { identifier: "/rec/core/hidden", name: "Hidden" },
      rec("a", {
        subject: "the readings",
        dependencies: ["https://example.net/x/req/y", "RFC 8259"],
      }),
      { identifier: "/req/all", dependencies: "/req/core" },
      { identifier: "/conf/all", dependencies: "/conf/core" },
    ),
  };
  expect(await found(files)).toEqual([]);
});

test("a conformance class and its requirements class differ in target type", async () => {
  const other = {
    identifier: "/conf/b",
    target: "/req/core",
    subject: "Server",
    tests: "/conf/core/units",
  };
  expect(await found(objects(other))).toEqual(["target-type-mismatch /conf/b"]);
});

describe("severity", () => {
  const orphan = objects({ identifier: "/rec/a/b", statement: "It SHOULD." });

  test("the site sets it, and a standard sets its own", async () => {
    expect(await check(orphan, "--rule", "orphan=warning")).toMatchObject({
      code: 0,
      reported: [{ severity: "warning" }],
    });
    expect(
      (await check({ ...orphan, ...meta("rules: {orphan: error}") }, "--rule", "orphan=off")).code,
    ).toBe(1);
    expect(
      (await check({ ...orphan, ...meta("status: draft") }, "--rule", "orphan=error")).code,
    ).toBe(1);
  });

  test.each([
    ["orphn=off", 'There is no rule "orphn". Did you mean "orphan"?'],
    ["orphan", "Expected ID=error"],
    ["orphan=never", "Expected ID=error"],
  ])("--rule %s is wrong usage", async (value, message) => {
    expect(await check({}, "--rule", value)).toMatchObject({
      code: 2,
      stderr: expect.stringContaining(message),
    });
  });

  test("a rule that _meta.yaml misspells is reported at its line", async () => {
    const { reported } = await check(meta("rules:\n  orphn: off"));
    expect(reported).toMatchObject([{ line: 3, column: 3, hint: 'Did you mean "orphan"?' }]);
  });
});

test("no excerpt comes from a file outside the root", async () => {
  const cwd = soundWith();
  symlinkSync(
    path.join(folderWith({ "a.yaml": "identifier: /req/outside" }), "a.yaml"),
    path.join(cwd, "link.yaml"),
  );
  const { stdout } = await specsite(cwd, ["check", "link.yaml"]);
  expect(stdout).toContain("outside the root");
  expect(stdout).not.toContain("/req/outside");
});
