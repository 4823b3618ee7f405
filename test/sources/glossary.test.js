import { beforeAll, describe, expect, it } from "vitest";
import { stringify } from "yaml";
import { plainText } from "../../plugins/model/text.js";
import { repositoryWith } from "../support/git.js";
import { brokenLinks } from "../support/links.js";
import { build, CORPUS, folderWith, read, specsite, writeFiles } from "../support/project.js";

const entry = (code, designation, content, more) => ({
  language_code: code,
  terms: [designation].flat().map((each) => (each.designation ? each : { designation: each })),
  definition: [{ content }],
  ...more,
});
const CONCEPTS = {
  1: [entry("eng", "wick", "an older strip", { entry_status: "superseded" })],
  2: [
    entry(
      "eng",
      ["wick", { designation: "string", normative_status: "deprecated" }],
      "strip in a {{urn:example:10,burner,*burner*}} <a>",
      {
        notes: [{ content: "Its length is stem:[l]; see <<book>>." }],
        examples: [{ content: "A flat one." }],
        sources: [{ type: "authoritative", origin: { ref: "LB 1:2020", clause: "3.1" } }],
      },
    ),
    entry("fra", "mèche", "bande de coton"),
  ],
  10: [entry("eng", "burner <lamps>", "part that holds the flame")],
  11: [entry("eng", "globe", "glass around a flame")],
};

const records = Object.entries(CONCEPTS).map(([id, all]) => {
  const localized = all.map((data) => ({ id: `${id}-${data.language_code}`, data }));
  const links = Object.fromEntries(localized.map((each) => [each.data.language_code, each.id]));
  return { id, all, localized, concept: { data: { identifier: id, localized_concepts: links } } };
});
const stream = (...all) => all.map((each) => stringify(each)).join("---\n");
const LAYOUTS = {
  "version 1": records.map(({ id, all }) => [
    `concepts/concept-${id}.yaml`,
    stream({
      termid: id,
      ...Object.fromEntries(
        all.map((each) => [each.language_code, { ...each, _revisions: { tree: { a: "Old." } } }]),
      ),
    }),
  ]),
  "version 2, split": records.flatMap(({ id, concept, localized }) => [
    [`set/concept/${id}.yaml`, stream(concept)],
    ...localized.map((each) => [`set/localized-concept/${each.id}.yaml`, stream(each)]),
  ]),
  "version 2, grouped": records.map(({ id, concept, localized }) => [
    `set/${id}.yaml`,
    stream(concept, ...localized),
  ]),
  "version 3": records.map(({ id, concept: { data }, localized }) => [
    `concepts/${id}.yaml`,
    stream(
      { identifier: id, data: { id, localized_concepts: data.localized_concepts } },
      ...localized,
    ).replace(
      /ref: (LB 1:2020)\n( +)clause: (.*)/,
      "ref: { source: '$1' }\n$2locality: { type: clause, reference_from: $3 }",
    ),
  ]),
};
const dataset = (folder, layout = "version 2, grouped") =>
  Object.fromEntries(
    [
      ...LAYOUTS[layout],
      ["register.yaml", "name: Lamp words"],
      ["bibliography.yaml", "book: { reference: LB 2, title: Wicks }"],
    ].map(([name, text]) => [`${folder}/${name}`, text]),
  );

const BASE = "https://example.org/s";
const fieldsOf = ({ definition }) =>
  Object.fromEntries(definition.fields.map((f) => [f.name, plainText(f.text)]));
const segmentsOf = ({ lists }) =>
  lists.terms.map(({ identifier }) => identifier.replace("/terms/", ""));
const texts = (page, selector) =>
  page(selector)
    .toArray()
    .map((each) => page(each).text());
const said = ({ reported }) => reported.map(({ severity, message }) => `${severity}: ${message}`);

it.each(Object.keys(LAYOUTS))("a dataset of %s is a standard", async (layout) => {
  const { standard, reported } = await read(dataset("words", layout), { base: BASE });
  expect(reported).toEqual([]);
  expect(standard.spec.meta.title).toBe("Lamp words");
  expect(segmentsOf(standard)).toEqual(["wick-1", "wick", "burner", "globe"]);
  const [old, wick, burner] = standard.lists.terms.map(fieldsOf);
  expect(wick).toEqual({
    definition: "strip in a *burner* <a>",
    designations: "string",
    notes: "Note 1 to entry Its length is l; see LB 2.",
    examples: "Example A flat one.",
    source: "LB 1:2020, 3.1",
    translations: "French mèche bande de coton",
  });
  expect([old.status, burner.domain]).toEqual(["superseded", "lamps"]);
});

describe("beside a standard", () => {
  const lamp = (meta = "") => ({
    "lamp.md": `---\nbase: ${BASE}\nrules: { orphan: off, untested-requirement: off }\n${meta}\n---\n## Terms and definitions\n\n::: generated terms\n:::\n\n## Burning\n\n::: requirement /req/a/trim\nWicks SHALL be [trimmed](#term-wick), not \`globe\`.\n:::`,
    ...dataset("words", "version 3"),
  });
  const names = ({ register }) =>
    register.standards.map(({ spec, lists }) => `${spec.name} ${lists.terms.length}`);

  it("a dataset is read only when something names it", async () => {
    expect(names(await read(lamp()))).toEqual(["lamp 0"]);
    expect(names(await read(lamp("glossary: words")))).toEqual(["lamp 4"]);
    expect(names(await read(lamp(), { sources: { path: ".", glossary: "words" } }))).toEqual([
      "lamp 4",
    ]);
    for (const source of ["words", "words/register.yaml"])
      expect(names(await read(lamp(), { sources: [".", source] }))).toEqual(["lamp 0", "words 4"]);
    expect(names(await read({ ...lamp(), "words/_meta.yaml": "glossary: ." }))).toEqual([
      "lamp 0",
      "words 4",
    ]);
  });

  it("the generated clause lists the valid terms that the text uses", async () => {
    const site = await build(lamp("glossary: words"), [".", "--no-search"]);
    const document = site.page("/s/document/");
    expect(texts(document, ".ss-terms dt a")).toEqual(["wick"]);
    expect(document(".ss-terms dd a[href='/s/terms/burner/']").attr("title")).toBe(
      "part that holds the flame",
    );
    expect(site.page("/s/terms/wick/")("[lang=fr] .term-preferred").text()).toBe("mèche");
    expect(brokenLinks(site)).toEqual([]);
  });

  it("the standard's language leads", async () => {
    const { standard } = await read(lamp("glossary: words\nlanguage: fr"));
    expect(segmentsOf(standard)).toEqual(["wick", "mèche", "burner", "globe"]);
    expect(fieldsOf(standard.lists.terms[1]).translations).toMatch(/^anglais wick string strip/);
  });

  it("a change of the dataset is in the comparison", async () => {
    const { cwd } = repositoryWith(lamp("glossary: words"), { tag: "v1" });
    const file = "words/concepts/11.yaml";
    writeFiles(cwd, { [file]: lamp()[file].replace("glass", "crystal") });
    const { stdout } = await specsite(cwd, ["diff", "--compare", "v1", "--format", "markdown"]);
    expect(stdout).toMatch(/\/terms\/globe[^]*glass.*crystal/);
  });

  it.each([
    ["glossary: gone", {}, 'error: The glossary "gone" does not exist.'],
    ["glossary: ..", {}, 'error: The glossary ".." is outside the root; --root names a wider one.'],
    ["glossary: none", { "none/a.yaml": "a: b" }, 'error: The glossary "none" has no concepts.'],
    [
      "glossary: words",
      { "words/b.yaml": stream(records[0].localized[0]).replace("1-eng", "x") },
      "warning: No concept names this localized concept, so it is left out.",
    ],
  ])("a fault is reported: %s", async (meta, more, message) => {
    expect(said(await read({ ...lamp(meta), ...more }))).toContain(message);
  });
});

describe("in AsciiDoc", () => {
  const document = (body) => ({
    "lamp.adoc": `= Lamps\n:glossarist-dataset: lamps:./words/set\n\n${body}`,
    ...dataset("words"),
  });
  const readIt = (files) => read(files, { sources: "lamp.adoc", base: BASE });
  let lamp;
  beforeAll(async () => {
    lamp = await readIt(
      document(`== Words

=== Some

glossarist::render[lamps, wick]

glossarist::render[lamps,burner <lamps>]

== French

A {{wick}} burns.

[glossarist,lamps,filter='lang=fra;sort_by=term',all]
----
{% for each in all %}
{{ each.data.localizations['fra'].data.terms[0].designation }}:: {{ each.data.localizations['eng'].data.definition[0].content }}
{% endfor %}
----

[bibliography]
== Bibliography

glossarist::render_bibliography_entry[lamps,wick]

glossarist::render_bibliography[lamps]`),
    );
  });

  it("a macro makes the clause of the valid term, and its page has the languages", () => {
    expect(lamp.reported).toEqual([]);
    const [some] = lamp.spec.document.clauses[0].clauses;
    expect(some.clauses.map(({ number, anchor }) => `${number} ${anchor}`)).toEqual([
      "1.1.1 term-wick",
      "1.1.2 term-burner",
    ]);
    expect(some.clauses[0].body.html).toContain('href="#LB_1_2020"');
    expect(lamp.standard.lists.terms.map(fieldsOf)).toMatchObject([
      {
        definition: "strip in a *burner* <a>",
        designations: "string",
        translations: "French mèche bande de coton",
      },
      { definition: "part that holds the flame", domain: "lamps" },
    ]);
  });

  it("the block runs its template on the chosen concepts", () => {
    expect(plainText(lamp.spec.document.clauses[1].body)).toBe(
      "A wick burns. mèche strip in a *burner* <a>",
    );
  });

  it("the bibliography has each work once", () => {
    expect(lamp.spec.document.bibliography.map(({ label }) => label).sort()).toEqual([
      "LB 1:2020",
      "LB 2",
    ]);
  });

  it("import takes all, and what is at fault is a warning", async () => {
    const macros = [
      "import[lamps]",
      "render[lamps,wicks]",
      "render[other,wick]",
      "draw[lamps]",
      "render[lamps,globe]\n\n[glossarist,lamps,all]\n----\n{% if all %}\n----",
    ];
    const result = await readIt(
      document(["== Terms", ...macros.map((each) => `glossarist::${each}`)].join("\n\n")),
    );
    expect(segmentsOf(result.standard)).toEqual(["wick-1", "wick", "burner", "globe"]);
    expect(said(result)).toEqual([
      'warning: The glossary "lamps" has no term "wicks".',
      'warning: The glossary "other" does not exist.',
      'warning: "glossarist::draw" is not run.',
      expect.stringMatching(/^warning: Invalid Liquid/),
    ]);
  });

  it("sections, filters, prefixed anchors and names in a template work", async () => {
    const files = document(`== Terms

glossarist::import_sections[lamps,anchor-prefix=lamp:,sort_by=term]

== Use

<<lamp_11>>

[glossarist,lamps,filter='term.start_with(w)',all]
----
{{ all.size }} {{ all['wick'].eng.examples[0].content }}
----`);
    files["words/register.yaml"] = "sections: [{ id: s, names: { eng: Glass } }]";
    files["words/set/11.yaml"] = files["words/set/11.yaml"].replace(
      "data:",
      "data:\n  domains: [concept_id: s]",
    );
    const { spec, reported, standard } = await readIt(files);
    expect(reported).toEqual([]);
    expect(segmentsOf(standard)).toEqual(["burner", "wick-1", "wick", "globe"]);
    expect(plainText(spec.document.clauses[0].clauses.at(-1).title)).toBe("Glass");
    expect(plainText(spec.document.clauses[1].body)).toContain("2 A flat one.");
  });

  it("{{term}} reaches the glossary of the metadata", async () => {
    const { spec, reported } = await readIt({
      ...document("== Scope\n\nA {{globe}}."),
      "_meta.yaml": "glossary: words",
    });
    expect(reported).toEqual([]);
    expect(spec.document.clauses[0].body.html).toContain('<a href="#term-globe">globe</a>');
  });
});

it("a locked glossary stays a standard when another joins its folder", async () => {
  const cwd = folderWith({ ...dataset("words"), "words/_meta.yaml": `base: ${BASE}` });
  await specsite(cwd, ["lock", "."]);
  writeFiles(cwd, { "lamp/a.md": "::: recommendation /rec/a\nIt SHOULD.\n:::" });
  expect((await read(cwd)).register.standards).toHaveLength(2);
});

describe.skipIf(!CORPUS)("real glossaries", { timeout: 120_000 }, () => {
  it.each([
    ["tc211-v1", 9],
    ["tc211-v2-split", 14],
    ["tc211-v2-grouped", 14],
    ["tc204-v3", 31],
    ["plugin-v3", 4],
    ["document.adoc", 33],
  ])("%s has %i terms and no error", async (name, count) => {
    const { standard, reported } = await read(CORPUS, {
      sources: `models/glossary/${name}`,
      base: BASE,
    });
    expect(standard.lists.terms).toHaveLength(count);
    expect(reported.filter(({ severity }) => severity === "error")).toEqual([]);
  });
});
