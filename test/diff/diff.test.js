import path from "node:path";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { diffWords } from "../../plugins/diff/runs.js";
import { CORPUS, folderWith, specsite } from "../support/project.js";
import { block, CLOCK, gauges, UNITS } from "../history/samples.js";

const run = (files, ...args) => specsite(folderWith(files), ["diff", "old", "new", ...args]);
const pair = (old, current) => ({ "old/g.md": gauges(old), "new/g.md": gauges(current) });
async function diffOf(files) {
  const { code, stdout, stderr } = await run(files, "--format", "json");
  expect([code, stderr]).toEqual([0, ""]);
  return JSON.parse(stdout);
}
const NONE = { added: [], removed: [], renamed: [], changed: [], clauses: [] };
const withUnits = (units) => ({ requirements: { units, clock: CLOCK } });

describe("specsite diff", () => {
  it("lists what was added, removed and changed", async () => {
    const requirements = {
      units: UNITS.replace("SHALL", "SHALL NOT"),
      power: "A gauge SHALL run on batteries.",
    };
    const diff = await diffOf(
      pair({}, { requirements, scope: "This standard is about tide gauges." }),
    );
    expect(diff).toMatchObject({
      added: ["/req/core/power", "/conf/core/power"],
      removed: ["/req/core/clock", "/conf/core/clock"],
      renamed: [],
      changed: [{ identifier: "/req/core/units", fields: ["statement"] }],
      clauses: [{ title: "Scope", status: "changed", fields: ["text"] }],
    });
    expect(diff.changed[0].words.statement.filter(({ type }) => type !== "same")).toEqual([
      { type: "added", text: "NOT " },
    ]);
    expect(diff.review.map(({ type, identifier }) => `${type} ${identifier}`)).toEqual([
      "obligation-changed /req/core/units",
      "uri-gone /req/core/clock",
      "uri-gone /conf/core/clock",
      "test-unchanged /req/core/units",
      "dependants /req/core/units",
    ]);
  });

  it("does not ask for a test that has changed", async () => {
    const { review } = await diffOf(
      pair({}, { ...withUnits("A reading SHALL be in metres."), method: "Measure" }),
    );
    expect(review.map(({ type }) => type)).toEqual(["dependants"]);
  });

  it.each([
    ["a link's target", "See [this](https://a.example/1).", "See [this](https://a.example/2)."],
    ["a reference", "See [](/req/core/clock).", "See [](/req/alerts/flood)."],
    ["a footnote", "Text.[^a]\n\n[^a]: One.", "Text.[^a]\n\n[^a]: Two."],
    ["an exponent", "At most 10<sup>2</sup>.", "At most 102."],
    ["the case of a word", "It SHALL hold.", "It shall hold."],
  ])("sees a change to %s", async (_, old, current) => {
    expect((await diffOf(pair(withUnits(old), withUnits(current)))).changed).toHaveLength(1);
  });

  it("sees no change in new numbers, new line breaks or moved files", async () => {
    const linked = `${UNITS} See [](/req/core/clock), [](#tests) and [Figure 1](#plan).[^n]\n\n[^n]: A note.`;
    const figure = '## Plan\n\n![Plan](plan.png "A gauge"){#plan}\n\n';
    const old = gauges({ requirements: { units: linked, clock: CLOCK }, more: figure });
    const current = gauges({
      requirements: {
        clock: CLOCK.replaceAll(" ", "\n"),
        units: linked.replace("Figure 1", "Figure 2"),
      },
      more: figure.replace("plan.png", "art/p.png"),
    }).replace(
      "## Scope",
      '## Intro\n\n![Map](art/p.png "A map")\n\nNew.[^m]\n\n[^m]: First note.\n\n## Scope',
    );
    const diff = await diffOf({
      "old/g.md": old,
      "old/plan.png": "x",
      "new/other.md": current,
      "new/art/p.png": "x",
    });
    expect(diff).toMatchObject({ ...NONE, clauses: [{ title: "Intro", status: "added" }] });
  });

  it("sees no change between syntaxes or bases", async () => {
    const markdown = `---\nbase: https://a.example/1\n---\n${block("requirements-class", "/req/c", "name: C")}${block(
      "requirement",
      "/req/c/a",
      "name: A\ndependencies: [/req/c]",
      "The gauge's `id` SHALL be *short* -- see [](/req/c)...\n\n::: part\nOne.\n:::",
    )}`;
    const yaml = `normative_statements_classes:
- identifier: https://a.example/2/req/c
  name: C
  normative_statements:
  - identifier: https://a.example/2/req/c/a
    name: A
    dependencies: https://a.example/2/req/c
    statement: The gauge’s \`id\` SHALL be _short_ — see [](/req/c)…
    parts: [One.]
`;
    expect(await diffOf({ "old/s.md": markdown, "new/s.yaml": yaml })).toMatchObject(NONE);
    expect((await run({ "old/s.md": markdown, "new/s.yaml": yaml })).stdout).toContain(
      "No changes",
    );
  });

  it("sees no change where a link to a clause is spelt out, but one where it leads elsewhere", async () => {
    const linked = withUnits("See [](#scope).");
    expect(await diffOf(pair(linked, withUnits("See Scope.")))).toMatchObject(NONE);
    expect((await diffOf(pair(linked, withUnits("See [](#tests).")))).changed).toHaveLength(1);
  });

  it("knows an object that had kept the base of an earlier edition", async () => {
    const stale = gauges().replaceAll(
      "/conf/alerts/flood",
      "https://a.example/0/conf/alerts/flood",
    );
    expect(await diffOf({ "old/g.md": stale, "new/g.md": gauges() })).toMatchObject({
      ...NONE,
      changed: expect.arrayContaining([
        expect.objectContaining({
          identifier: "/conf/alerts/flood",
          fields: expect.arrayContaining(["uri"]),
        }),
      ]),
      review: [{ type: "uri-gone", identifier: "https://a.example/0/conf/alerts/flood" }],
    });
  });

  it("sees no change between AsciiDoc and Markdown", async () => {
    const asciidoc = `= Gauges

== Scope

It's about _gauges_ -- see <<rules>> and https://a.example/x[the guide].

.Sizes
|===
|Name |Size

|small |1
|===

[[rules]]
== Rules

[requirement]
====
[%metadata]
identifier:: /req/core/units
description:: A "reading" SHALL have
a \`unit\`.
part:: One.
part:: Two, as in <<rules>>.
====
`;
    const markdown = `# Gauges

## Scope

It's about *gauges* -- see [](#the-rules) and [the guide](https://a.example/x).

Sizes

| Name | Size |
|---|---|
| small | 1 |

## Rules {#the-rules}

${block("requirement", "/req/core/units", 'parts: [One., "Two, as in [](#the-rules)."]', 'A "reading" SHALL have a `unit`.')}`;
    expect(await diffOf({ "old/s.adoc": asciidoc, "new/s.md": markdown })).toMatchObject(NONE);
  });

  it("refuses sources that do not parse, and never calls them unchanged", async () => {
    const broken = "identifier: /req/a\nstatement: [unclosed\n";
    const files = { "old/a.yaml": broken, "new/a.yaml": broken };
    expect(await run(files)).toMatchObject({
      code: 1,
      stdout: "",
      stderr: expect.stringMatching(/old\/a.yaml:\d.*--keep-going/s),
    });
    const forced = await run(files, "--keep-going");
    expect(forced.stdout).toContain("may be incomplete");
    expect(forced.stdout).not.toMatch(/no changes/i);
  });

  it.each([
    ["old", { meta: "hide_fields: [statement]" }, {}],
    ["new", {}, { meta: "hide_fields: [statement]" }],
  ])(
    "shows no text that the %s revision hides, but tells that it changed",
    async (_, old, current) => {
      const files = pair(old, { ...current, ...withUnits("A reading SHALL be secret.") });
      expect((await diffOf(files)).changed).toEqual([
        { identifier: "/req/core/units", fields: ["statement"], words: { statement: null } },
      ]);
      for (const format of ["text", "markdown", "json"])
        expect((await run(files, "--format", format)).stdout).not.toMatch(/secret|SHALL/);
    },
  );

  it("needs two sources", async () => {
    expect((await specsite(folderWith(), ["diff", "one"])).code).toBe(2);
  });
});

describe("a rename", () => {
  it("is evident from the content, and changes nothing that refers to it", async () => {
    const old = gauges(withUnits(`${UNITS} See [](/req/core/clock).`));
    const diff = await diffOf({
      "old/g.md": old,
      "new/g.md": old.replaceAll("/req/core/clock", "/req/core/time"),
    });
    expect(diff).toMatchObject({
      ...NONE,
      renamed: [{ from: "/req/core/clock", to: "/req/core/time" }],
    });
    expect(diff.review[0].message).toContain("as moved to /req/core/time");
  });

  it("may take a class with all its members", async () => {
    const diff = await diffOf({
      "old/g.md": gauges(),
      "new/g.md": gauges().replaceAll("/core", "/basic"),
    });
    expect(diff).toMatchObject({ ...NONE, renamed: expect.any(Array) });
    expect(diff.renamed).toHaveLength(6);
  });

  it("is what `moved` declares, through any number of steps", async () => {
    const meta =
      "moved:\n  /req/core/clock: /req/core/hour\n  /req/core/hour: /req/core/time\n  /a: /b\n  /b: /a";
    const diff = await diffOf(
      pair({}, { meta, requirements: { units: UNITS, time: "Wholly other words." } }),
    );
    expect(diff.renamed).toContainEqual({ from: "/req/core/clock", to: "/req/core/time" });
    expect(diff.changed).toContainEqual(
      expect.objectContaining({ identifier: "/req/core/time", fields: ["statement"] }),
    );
    expect(diff.review.filter(({ identifier }) => identifier === "/req/core/clock")).toEqual([]);
  });

  it.each([
    ["between equals", { a: UNITS, b: UNITS }, { c: UNITS, d: UNITS }],
    [
      "from a shared pattern",
      { a: "A server SHALL support the GET method." },
      { b: "A server SHALL support the PUT method." },
    ],
  ])("is not guessed %s", async (_, old, current) => {
    expect((await diffOf(pair({ requirements: old }, { requirements: current }))).renamed).toEqual(
      [],
    );
  });
});

describe("the formats", () => {
  const files = pair(
    {},
    withUnits(UNITS.replace("value", "`<img src=x>` @team #12 \\*now\\* \u001b[2J")),
  );

  it("marks words in text", async () => {
    const { stdout } = await run(files);
    expect(stdout).toContain(
      "statement: Every reading SHALL state its unit of measure beside its [-value.-] {+<img src=x>",
    );
    expect(stdout).not.toContain("\u001b");
  });

  it("keeps an author's words inert in Markdown", async () => {
    const { stdout } = await run(files, "--format", "markdown");
    expect(stdout).toContain(
      "<del>value.</del> <code><ins>&#60;img src=x&#62;</ins></code> <ins>@&#8203;team #&#8203;12 \\*now\\*",
    );
  });

  it("fits any number of changes in one comment", async () => {
    const many = (word) => ({
      requirements: Object.fromEntries(
        Array.from({ length: 1500 }, (_, n) => [`${word}-${n}`, `${word} ${n} ${word}.`]),
      ),
    });
    const { stdout } = await run(pair(many("first"), many("second")), "--format", "markdown");
    expect(stdout.length).toBeLessThan(65_000);
    expect(stdout).toMatch(/3000 added, 3000 removed.*and \d+ more/s);
  });
});

it("gives runs of words that add up to the old text and the new", () => {
  const line = fc
    .array(fc.constantFrom("a", "b", "c", "d."), { minLength: 1 })
    .map((each) => each.join(" "));
  const text = fc.array(line).map((lines) => lines.join("\n"));
  const flat = (words) => words.replace(/\s+/g, " ").trim();
  fc.assert(
    fc.property(text, text, (old, current) => {
      const runs = diffWords(old, current, (target) => target);
      const without = (type) =>
        flat(runs.map((each) => (each.type === type ? "" : each.text)).join(""));
      expect([without("added"), without("removed")]).toEqual([flat(old), flat(current)]);
    }),
    { seed: 1 },
  );
});

it.skipIf(!CORPUS)(
  "finds that 81 identifiers come and 28 go in OGC API - Processes",
  { timeout: 120_000 },
  async () => {
    const sources = ["ogcapi-processes-2025-10", "ogcapi-processes"].map((name) =>
      path.join(name, "18-062.adoc"),
    );
    const { added, removed, renamed } = JSON.parse(
      (await specsite(CORPUS, ["diff", ...sources, "--format", "json"])).stdout,
    );
    expect([added.length + renamed.length, removed.length + renamed.length]).toEqual([81, 28]);
  },
);
