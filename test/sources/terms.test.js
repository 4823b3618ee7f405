import { describe, expect, it } from "vitest";
import { plainText } from "../../plugins/model/text.js";
import { CORPUS, read } from "../support/project.js";

/** By the last segment of the URI: the name, and each field as plain text. */
async function termsOf(name, text) {
  const { standard } = await read({ [name]: text }, { sources: [name] });
  return Object.fromEntries(
    standard.lists.terms.map(({ identifier, name, definition }) => [
      identifier.replace("/terms/", ""),
      { name, ...Object.fromEntries(definition.fields.map((f) => [f.name, plainText(f.text)])) },
    ]),
  );
}
const adoc = (...blocks) => termsOf("a.adoc", ["= Lamps", ...blocks].join("\n\n"));
const md = (...blocks) => termsOf("a.md", ["# Lamps", ...blocks].join("\n\n"));

describe("a term", () => {
  it("has the parts that Metanorma marks", async () => {
    const terms = await adoc(
      "== Terms and definitions",
      "=== wick\nalt:[cord]\ndeprecated:[string]",
      "domain:[oil lamps]",
      "strip that draws up fuel",
      "NOTE: It is trimmed.",
      "[example]\nA flat one.",
      "[.source]\nLamp Book, 3.1",
    );
    expect(terms.wick).toEqual({
      name: "wick",
      definition: "strip that draws up fuel",
      designations: "cord string",
      domain: "oil lamps",
      notes: "Note It is trimmed.",
      examples: "Example A flat one.",
      source: "Lamp Book, 3.1",
    });
  });

  it("has the parts that only their words mark", async () => {
    const terms = await md(
      "## 3 Terms and definitions",
      "### 3.1 wick; cord",
      "strip of cotton [SOURCE: Lamp Book (2nd ed.), 3.1]",
      "Note 1 to entry: It is one of:\n\n- flat\n- round",
      "EXAMPLE A flat one.",
    );
    expect(terms.wick).toEqual({
      name: "wick",
      definition: "strip of cotton",
      designations: "cord",
      notes: "Note 1 to entry: It is one of: flat round",
      examples: "EXAMPLE A flat one.",
      source: "Lamp Book (2nd ed.), 3.1",
    });
  });

  it("of STS has its other languages, under any heading", async () => {
    const set = (lang, term, more = "") =>
      `<tbx:langSet xml:lang="${lang}"><tbx:definition>of ${lang}</tbx:definition><tbx:tig><tbx:term>${term}</tbx:term></tbx:tig>${more}</tbx:langSet>`;
    const old = `<tbx:tig><tbx:term>string</tbx:term><tbx:normativeAuthorization value="deprecatedTerm"/></tbx:tig><tbx:source>Lamp Book</tbx:source>`;
    const terms = await termsOf(
      "a.xml",
      `<standard xmlns:tbx="urn:iso:std:iso:30042:ed-1"><body><sec><title>Words</title><term-sec id="t"><tbx:termEntry>${set("en", "wick", old)}${set("fr", "mèche")}</tbx:termEntry></term-sec></sec></body></standard>`,
    );
    expect(terms.wick).toEqual({
      name: "wick",
      definition: "of en",
      designations: "string",
      source: "Lamp Book",
      translations: "French mèche of fr",
    });
  });
});

it.each([
  ["a definition list", adoc, "== Glossary\n\nwick:: a strip\n\nNOTE: Trim it.\n\nglobe:: a glass"],
  ["Markdown's list", md, "## Terminology\n\nwick\n: a strip\n\nglobe\n: a glass"],
  [
    "bold openings",
    md,
    "## Definitions\n\nThese apply.\n\n**wick**: a strip\n\n**Note:** Trim it.\n\n**globe**  \na glass",
  ],
  ["bold items", md, "## Glossary\n\n- **wick** – a strip\n- **globe:** a glass"],
  [
    "a table",
    md,
    "## Terms\n\n| Term | Definition |\n|-|-|\n| wick | a strip |\n| globe | a glass |",
  ],
  [
    "a stated heading",
    adoc,
    '[heading="terms and definitions"]\n== Words\n\n=== wick\n\na strip\n\n[.nonterm]\n=== Use\n\nSo.\n\n=== globe\n\na glass',
  ],
  [
    "non-breaking spaces",
    md,
    "## Terms\u00a0and definitions\n\n### 3.1\u00a0wick\n\na strip\n\n### globe\n\na glass",
  ],
  ["French", md, "## Termes et définitions\n\n### wick\n\na strip\n\n### globe\n\na glass"],
  [
    "groups",
    adoc,
    "== Terms, definitions and abbreviated terms\n\n=== General\n\nThese apply.\n\n=== Burners\n\n==== wick\n\na strip\n\n===== globe\n\na glass\n\n=== Abbreviated terms\n\nLED:: a diode",
  ],
])("terms are read from %s", async (_, format, text) => {
  const terms = await format(text);
  expect(Object.keys(terms)).toEqual(["wick", "globe"]);
  expect(terms.wick.definition).toMatch(/^a strip/);
  expect(terms.globe).toEqual({ name: "globe", definition: "a glass" });
});

it("a term of STS may be set out for display", async () => {
  const entry =
    "<term>wick</term><term>cord</term><def><p>strip</p></def><term-source>LB 1</term-source>";
  const xml = `<standard><body><term-sec><term-display>${entry}</term-display></term-sec></body></standard>`;
  expect(await termsOf("a.xml", xml)).toEqual({
    wick: { name: "wick", definition: "strip", designations: "cord", source: "LB 1" },
  });
});

it.each([
  "## Terms of use\n\n### Copying\n\nYou may.",
  "## Filters\n\n### Definitions\n\n#### List schema\n\nA list.",
  "## Terms and abbreviations\n\nLED\n: diode\n\nUV\n: ultraviolet",
  "## Terms and definitions\n\n**None** are listed here.",
  "## Terminology\n\nSHALL\n: a requirement\n\nMAY\n: a permission",
])("no term is in %j", async (text) => expect(await md(text)).toEqual({}));

it("repeats and odd names get URIs of their own, and no error", async () => {
  const names = ["fire", "Fire", "..", "a/b?#", "con", "lamp"];
  const text = [
    "= Lamps\n\n== Terms and definitions",
    "=== fire\n\ndomain:[hearth] a small one",
    ...names.map((name) => `=== ${name}\n\nsomething`),
    "=== lamp",
  ];
  const { standard, reported } = await read(
    { "a.adoc": text.join("\n\n") },
    { sources: ["a.adoc"], base: "https://example.org/s" },
  );
  expect(standard.lists.terms.map(({ path }) => path.split("/")[3]).join(" ")).toBe(
    "fire-hearth fire fire-2 unnamed a-b con_ lamp lamp-2",
  );
  expect(reported.map(({ severity, message }) => `${severity}: ${message}`)).toEqual([
    'warning: The term "lamp" has no definition.',
  ]);
});

describe.skipIf(!CORPUS)("real standards", { timeout: 120_000 }, () => {
  it.each([
    ["wild/iso-rice/sources/international-standard/rice-2023/document-en.adoc", 15],
    ["wild/cog/standard/21-026.adoc", 7],
    ["wild/json-fg/core/21-045.adoc", 21],
    ["wild/wcmp2/standard/index.adoc", 0],
    ["xml/sts/tbx-nisosts-0.2.xml", 48],
  ])("%s has %i terms", async (file, count) => {
    const { standard } = await read(CORPUS, { sources: [file] });
    expect(standard.lists.terms).toHaveLength(count);
  });
});
