import { describe, expect, test } from "vitest";
import { plainText } from "../../plugins/model/text.js";
import { read } from "../support/project.js";
import { META, SUITE } from "../support/samples.js";

const readYaml = (yaml, meta = META) => read({ "_meta.yaml": meta, "o.yaml": yaml });
const targets = (references) => references.map((reference) => reference.target);
const kinds = ({ spec }) => spec.objects.map(({ kind, identifier }) => `${kind} ${identifier}`);

describe("objects", () => {
  test("a statement has every field of modspec-ruby", async () => {
    const { object, findings } = await readYaml(`identifier: /req/a/x
name: 1.10
obligation: recommendation
subject: lamp
statement: It **should** glow.
description: About glowing.
condition: It is dark.
parts:
  - First.
  - statement: Second.
    parts: Inner.
guidance: [One., Two.]
examples: An example.
dependencies: /req/a/d
inherit: [/req/a/i]
indirect_dependency: /req/a/n
implements: /req/a/m
belongs_to: /req/a/
reference: https://example.org/more
source: Clause 5
classification: ["Level: high", {tag: Area, value: home}, plain]
`);
    const read = object("/req/a/x");
    expect(findings).toEqual([]);
    expect(read).toMatchObject({
      kind: "recommendation",
      name: "1.10",
      subject: "lamp",
      source: "Clause 5",
    });
    expect(read.text.html).toBe("<p>It <strong>should</strong> glow.</p>");
    expect(
      [read.description, ...read.conditions, ...read.guidance, ...read.examples].map(plainText),
    ).toEqual(["About glowing.", "It is dark.", "One.", "Two.", "An example."]);
    expect(read.parts.map((part) => [part.label, plainText(part.text), part.parts.length])).toEqual(
      [
        ["A", "First.", 0],
        ["B", "Second.", 1],
      ],
    );
    expect(
      [
        read.dependencies,
        read.indirectDependencies,
        read.implements,
        read.belongsTo,
        read.references,
      ].map(targets),
    ).toEqual([
      ["/req/a/d", "/req/a/i"],
      ["/req/a/n"],
      ["/req/a/m"],
      ["/req/a"],
      ["https://example.org/more"],
    ]);
    expect(read.classification).toEqual([
      { tag: "Level", value: "high" },
      { tag: "Area", value: "home" },
      { value: "plain" },
    ]);
  });

  test("a test has its own fields, and a class's target type may be a classification", async () => {
    const { object, findings } = await readYaml(`identifier: /conf/a
classification: "Target Type: lamp"
target: [/req/a]
tests:
  identifier: /conf/a/x
  targets: /req/a/x
  purpose: Why.
  test_method: How.
  type: Basic
  abstract: true
`);
    expect(findings).toEqual([]);
    expect(object("/conf/a")).toMatchObject({ subject: "lamp", classification: [] });
    expect(object("/conf/a/x")).toMatchObject({ kind: "test", testType: "Basic", abstract: true });
    expect([object("/conf/a/x").purpose, object("/conf/a/x").method].map(plainText)).toEqual([
      "Why.",
      "How.",
    ]);
  });

  test("files split by class, by object or by document give the kinds of one suite", async () => {
    const split = await read({
      "_meta.yaml": META,
      "1.yaml": "identifier: /req/core\nname: Core\n---\nidentifier: /req/core/light\nname: Light",
      "tests/2.YML": "identifier: /conf/core\ntarget: /req/core",
      "tests/10.yml": "identifier: /conf/core/light\ntarget: /req/core/light",
    });
    expect(kinds(split)).toEqual(kinds(await readYaml(SUITE)));
  });

  test("aliases and merge keys are followed", async () => {
    const { object } = await readYaml(
      "- &first {identifier: /req/a/x, subject: lamp, statement: S.}\n- {<<: *first, identifier: /req/a/y}",
    );
    expect(object("/req/a/y").subject).toBe("lamp");
  });

  test("a merge key whose alias lacks its star gets a warning", async () => {
    const { reported } = await readYaml("identifier: /req/a/x\nstatement: S.\n<<: first");
    expect(reported.filter(({ rule }) => rule === "syntax")).toMatchObject([
      { severity: "warning", at: { line: 3, column: 5 } },
    ]);
  });

  test("each reference has its own line and column", async () => {
    const { object } = await readYaml(
      "identifier: /req/a/x\ndependencies:\n  - /req/a/y\n  - /req/a/z\nstatement: |\n  See\n  also [](/req/a/q).",
    );
    const { dependencies, text } = object("/req/a/x");
    expect([...dependencies, ...text.links].map(({ at }) => [at.line, at.column])).toEqual([
      [3, 5],
      [4, 5],
      [7, 11],
    ]);
  });
});

describe("bad input", () => {
  test.each([
    [
      "a colon in plain text",
      "identifier: /req/a/x\nstatement: It is: wrong\n",
      "syntax o.yaml:2:12",
    ],
    ["a tab", "identifier: /req/a/x\nparts:\n\t- one\n", "syntax o.yaml:3:1"],
    ["a key given twice", "identifier: /req/a/x\nname: a\nname: b\n", "syntax o.yaml:3:1"],
    [
      "a map for text",
      "identifier: /req/a/x\nparts:\n  - statement:\n      a: b\n",
      "syntax o.yaml:4:7",
    ],
    ["a flag that is neither", "identifier: /conf/a/x\nabstract: maybe\n", "syntax o.yaml:2:11"],
    ["an alias with no anchor", "identifier: /req/a/x\nstatement: *bold\n", "syntax o.yaml:2:12"],
    [
      "an unknown obligation",
      "identifier: /req/a/x\nobligation: premission\n",
      "unknown-kind o.yaml:2:13",
    ],
    ["text where an object belongs", "conformance_classes:\n  - /conf/a\n", "syntax o.yaml:2:5"],
  ])("%s is reported at its place", async (_name, yaml, finding) => {
    expect((await readYaml(yaml)).findings).toEqual([finding]);
  });

  test("an unknown field is reported with the likely key, and kept", async () => {
    const { object, spec } = await readYaml("identifier: /req/a/x\nstatment: It SHALL <glow>.");
    expect(spec.findings).toMatchObject([
      { rule: "unknown-field", hint: 'Did you mean "statement"?' },
    ]);
    expect(object("/req/a/x").unknownFields[0].value.html).toBe("<p>It SHALL &lt;glow&gt;.</p>");
  });

  test("objects under a misspelt list are still read", async () => {
    const result = await readYaml(SUITE.replace("conformance_classes", "conformance_clases"));
    expect(result.findings).toEqual(["unknown-field o.yaml:9:1"]);
    expect(kinds(result)).toHaveLength(4);
  });

  test("a fault in one file leaves the others read", async () => {
    const result = await read({ "a.yaml": "conformance_classes: [", "b.yaml": SUITE });
    expect(result.findings).toEqual(["syntax a.yaml:1:22"]);
    expect(kinds(result)).toHaveLength(4);
  });

  test("aliases that multiply, and deep nesting, meet a limit", async () => {
    const levels = Array.from(
      { length: 12 },
      (_, n) => `k${n + 1}: &k${n + 1} [${`*k${n},`.repeat(9)}]`,
    );
    const bomb = await readYaml(`identifier: /req/a/x\nk0: &k0 x\n${levels.join("\n")}`);
    const deep = await readYaml(
      `identifier: /req/a/x\nparts: ${"[".repeat(20000)}${"]".repeat(20000)}`,
    );
    expect([bomb, deep].map(({ spec }) => spec.findings.map(({ rule }) => rule))).toEqual([
      ["limit"],
      ["limit"],
    ]);
  });
});

describe("metadata", () => {
  test("keeps numbers as they are typed", async () => {
    const { spec } = await readYaml(SUITE, `${META}edition: 1.10\ndate: 2026-01-02`);
    expect(spec.meta).toMatchObject({ edition: "1.10", dates: [{ value: "2026-01-02" }] });
  });

  test("in the options overrides _meta.yaml, key by key", async () => {
    const files = { "_meta.yaml": `${META}status: draft`, "o.yaml": SUITE };
    const { spec } = await read(files, { sources: [{ path: ".", status: "published" }] });
    expect(spec.meta).toMatchObject({ title: "Lamps", status: "published" });
  });

  test("may stand in a comment at the top, with the version of the format", async () => {
    const headed = (format) =>
      read({ "o.yaml": `# specsite:\n#   format: ${format}\n#   edition: 3\n${SUITE}` });
    expect((await headed(1)).spec).toMatchObject({ meta: { edition: "3" }, findings: [] });
    expect((await headed(2)).findings).toEqual(["syntax o.yaml:2:13"]);
  });

  test("reports each wrong key and keeps the rest", async () => {
    const { spec, findings } = await readYaml(
      SUITE,
      "title: T\nbase: lamps\ntext_url: javascript:x\nstatos: draft",
    );
    expect(findings).toEqual([
      "invalid-identifier _meta.yaml:2:7",
      "syntax _meta.yaml:3:11",
      "unknown-field _meta.yaml:4:1",
    ]);
    expect(spec.meta).toEqual({ title: "T" });
  });
});

test("a statement may have a purpose and a method, as in other formats", async () => {
  const { object, findings } = await read({
    "a.yaml": "identifier: /req/a/b\nstatement: It SHALL.\npurpose: Why.\nmethod: How.",
  });
  const { kind, purpose, method } = object("/req/a/b");
  expect([kind, purpose.html, method.html]).toEqual(["requirement", "<p>Why.</p>", "<p>How.</p>"]);
  expect(findings).toEqual([]);
});

test.each(['"A', "'A", "[A, [B]", "{A: B"])(
  "the unclosed %s is reported where it opens",
  async (value) => {
    const { findings } = await read({
      "a.yaml": `identifier: "/req/a/b"\nparts: [a]\nname: ${value}\nstatement: It SHALL.\n\nguidance: More.\n`,
    });
    expect(findings).toEqual(["syntax a.yaml:3:7"]);
  },
);

test("a key in another case does not replace the value of its field", async () => {
  const { object, spec } = await readYaml("identifier: /req/a/x\nsubject: lamp\nSubject: wick");
  const { subject, unknownFields } = object("/req/a/x");
  expect([subject, plainText(unknownFields[0].value)]).toEqual(["lamp", "wick"]);
  expect(spec.findings.map(({ message }) => message)).toEqual(['"Subject" repeats "subject".']);
});
