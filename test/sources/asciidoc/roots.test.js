import path from "node:path";
import { describe, expect, test } from "vitest";
import { Store } from "../../../plugins/cache/store.js";
import { locate } from "../../../plugins/sources/locate.js";
import { pullRequest } from "../../support/git.js";
import { CORPUS, folderWith, specsite } from "../../support/project.js";
import { SUITE } from "../../support/samples.js";

const BLOCK =
  "[requirement]\n====\n[%metadata]\nidentifier:: /req/a/x\nstatement:: It SHALL.\n====\n";
const CLAUSE = `== Tides\n\n${BLOCK}`;
const TITLED = `= Gauges\n\n${CLAUSE}`;
const UNTITLED = `:Title: Gauges\n:doctype: book\n\n<<<\n\n${CLAUSE}`;
const NOTES = "= Notes\n\nSome notes.\n";
const cover = (...lines) => `:doctype: book\n\n|===\n|${lines.join("\n|")}\n|===\n\n== Scope\n`;

async function search(files, { sources = ["."], ...options } = {}) {
  const cwd = typeof files === "string" ? files : folderWith(files);
  const given = {
    cwd,
    store: Store.NONE,
    root: ".",
    sources: sources.map((each) => ({ path: each })),
    ...options,
  };
  const { located, passedOver } = await locate(given, new Set());
  const relative = (file) => path.relative(cwd, file).replaceAll(path.sep, "/");
  return {
    roots: located.map(({ found }) => relative(found.path)),
    names: located.map(({ found }) => found.name),
    reasons: Object.fromEntries(passedOver.map(({ file, reason }) => [relative(file), reason])),
  };
}

describe("a root document", () => {
  test.each([
    ["a header without a title line", { "s/a.adoc": UNTITLED }],
    ["a cover with a number", { "s/a.adoc": cover("Internal reference number: 99-001") }],
    ["a title after a logo", { "s/a.adoc": `image:logo.png[]\n\n[discrete]\n${TITLED}` }],
    ["a preface at its start", { "s/a.adoc": `:title: A\n\n[preface]\n== Foreword\n\n${CLAUSE}` }],
    ["objects in a text file", { "s/a.adoc": "= A\n\ninclude::r.txt[]\n", "s/r.txt": BLOCK }],
    [
      "a _meta.yaml and some Markdown",
      { "s/a.adoc": UNTITLED, "s/_meta.yaml": "title: A", "s/doc/todo.md": "Later." },
    ],
    ["numbered tables", { "s/a.adoc": "= A\n\n|===\n|*Requirement 1* |It SHALL.\n|===\n" }],
    ["provisions in prose", { "s/a.adoc": `= A\n\n${"It shall float.\n\n".repeat(5)}` }],
    [
      "a header in an include",
      { "s/a.adoc": "include::head.adoc[]\n\n== Scope\n", "s/head.adoc": "= A\n:docnumber: 9\n" },
    ],
    [
      "nothing but includes",
      {
        "s/a.adoc": "include::1.adoc[]\n\ninclude::2.adoc[]\n",
        "s/1.adoc": "== Scope\n",
        "s/2.adoc": CLAUSE,
      },
    ],
    [
      "includes through attributes",
      {
        "s/a.adoc":
          "= A\n:part: tides\n:dir: c\n\ninclude::{dir}/{part}.adoc[]\n\ninclude::{elsewhere}/x.adoc[]\n",
        "s/c/tides.adoc": TITLED,
        "s/d/x.adoc": TITLED,
      },
    ],
    [
      "a README that shows it",
      { "README.adoc": "include::s/a.adoc[]\n", "s/a.adoc": "= A\n:docnumber: 9\n" },
    ],
    [
      "a guide that quotes it",
      { "g.adoc": `${NOTES}\ninclude::s/a.adoc[tag=x]\n`, "s/a.adoc": "= A\n:docnumber: 9\n" },
    ],
  ])("is found with %s", async (_, files) => {
    expect((await search({ ...files, "notes.adoc": NOTES })).roots).toEqual(["s/a.adoc"]);
  });

  test("may be a lone file of objects, but not one of many", async () => {
    expect((await search({ "a.adoc": BLOCK })).roots).toEqual(["a.adoc"]);
    await expect(search({ "a.adoc": BLOCK, "b.adoc": BLOCK, "README.md": "" })).rejects.toThrow(
      /came nearest.*\n {2}a\.adoc has no header.*\n {2}b\.adoc .*\n {2}README\.md is a note/,
    );
  });

  test("is not made a part by an include in a comment", async () => {
    const files = { "a.adoc": `${TITLED}\n////\ninclude::b.adoc[]\n////\n`, "b.adoc": TITLED };
    expect((await search(files)).roots).toEqual(["a.adoc", "b.adoc"]);
  });

  test("is one for each edition, and may have a companion's word in its title", async () => {
    const edition = "= Charter Party Data\n:docnumber: 9\n";
    const files = { "1.0/a.adoc": edition, "2.0/a.adoc": edition, "uri-templates/a.adoc": TITLED };
    expect((await search(files)).names).toEqual(["1.0", "2.0", "uri-templates"]);
  });
});

describe("a stray file", () => {
  const STRAYS = [
    ["TEMPLATE.adoc", TITLED, "is a template"],
    ["new/a.adoc", `= OGC (add title text)\n:docnumber: YY-nnnrx\n\n${CLAUSE}`, "is a template"],
    [
      "rn.adoc",
      `${cover("Document number: 99-002", "Category: Release Notes")}${BLOCK}`,
      "Release Notes",
    ],
    ["guide.adoc", "= Gauges Users Guide\n:docnumber: 99-003\n", "Users Guide"],
    ["annex.adoc", `[appendix]\n${TITLED}`, "is an annex"],
    ["annex_b.adoc", TITLED, "is an annex"],
    ["old.adoc", `:doctype: book\n\n${CLAUSE}`, "has no header"],
    ["code.adoc", `----\n# A comment\n----\n\n${BLOCK}`, "has no header"],
    ["how.adoc", `= A Guide to Gauges\n\n${"It shall float.\n\n".repeat(5)}`, "no objects"],
    ["notes.adoc", NOTES, "no objects and no document number"],
  ];

  test.each(STRAYS)(
    "%s is passed over beside a standard, and read alone",
    async (name, text, reason) => {
      for (const real of [{ "s/a.adoc": UNTITLED }, { "s/a.yaml": SUITE }]) {
        const { names, reasons } = await search({ ...real, [name]: text });
        expect([names, reasons]).toEqual([["s"], { [name]: expect.stringContaining(reason) }]);
      }
      expect((await search({ [name]: text })).roots).toEqual([name]);
    },
  );

  test("may be a second root of the same objects", async () => {
    const body = "\n<<<\n\ninclude::c.adoc[]\n";
    const files = {
      "a.adoc": `:doctype: book\n${body}`,
      "b.adoc": `:docnumber: 9\n${body}`,
      "c.adoc": CLAUSE,
    };
    expect((await search(files)).reasons).toEqual({
      "a.adoc": "includes the same objects as b.adoc",
    });
  });

  test("may be Metanorma's output", async () => {
    const files = {
      "a.xml": '<metanorma xmlns="https://www.metanorma.org/ns/standoc"><bibdata/></metanorma>',
    };
    await expect(search(files)).rejects.toThrow("a.xml is Metanorma's output");
    const { stdout } = await specsite(folderWith(files), ["check", "a.xml"]);
    expect(stdout).toContain("Build the AsciiDoc that it came from.");
  });

  test("is read if it is named, locked, listed or described", async () => {
    const files = { "s/a.adoc": TITLED, "n/notes.adoc": NOTES };
    const lock = "format 1\n\n/n standard n/notes.adoc\n";
    const manifest = "metanorma:\n  source:\n    files:\n    - notes.adoc\n";
    const results = [
      await search(files, { sources: [".", "n/notes.adoc"] }),
      await search({ ...files, "specsite.lock": lock }),
      await search({ ...files, "n/metanorma.yml": manifest, "n/unlisted.adoc": TITLED }),
      await search({ ...files, "n/_meta.yaml": "" }),
    ];
    expect(results.map(({ names }) => names)).toEqual(Array(4).fill(["n", "s"]));
    expect((await search({ ...files, "specsite.lock": lock }, { lock: false })).names).toEqual([
      "s",
    ]);
  });
});

describe("a standard keeps its name, and so its URI,", () => {
  test("beside a titled file that is passed over", async () => {
    expect((await search({ "s/a.adoc": TITLED, "s/notes.adoc": NOTES })).names).toEqual(["s/a"]);
  });

  test("beside a root without a title line", async () => {
    expect((await search({ "s/a.adoc": TITLED, "s/b.adoc": UNTITLED })).names).toEqual([
      "s",
      "s/b",
    ]);
  });

  test("when it is named beside its folder", async () => {
    const { names } = await search({ "s/b.adoc": UNTITLED }, { sources: [".", "s/b.adoc"] });
    expect(names).toEqual(["b"]);
  });

  test("when one base or _meta.yaml cannot serve both", async () => {
    const files = { "a.adoc": TITLED, "b.adoc": UNTITLED };
    expect((await search(files, { base: "https://example.org/a" })).roots).toEqual(["a.adoc"]);
    expect((await search({ ...files, "_meta.yaml": "" })).roots).toEqual(["a.adoc"]);
    const suite = { "s/_meta.yaml": "", "s/req/a.yaml": SUITE, "s/b.adoc": UNTITLED };
    expect((await search(suite)).roots).toEqual(["s"]);
  });
});

describe("an old revision", () => {
  const diff = async (before, after) =>
    (await specsite(pullRequest(before, after).cwd, ["diff", "--compare", "main"])).stdout;

  test("has a standard that was still empty then", async () => {
    const output = await diff(
      { "a/a.adoc": TITLED, "b/b.adoc": "= Gauges\n" },
      { "b/b.adoc": TITLED },
    );
    expect(output).toMatch(/1 added, 0 removed.* 1 clause differs\.\n/);
  });

  test("has no standard where it had only a template", async () => {
    const output = await diff({ "TEMPLATE.adoc": "= Title\n" }, { "s/a.adoc": TITLED });
    expect(output).toContain("That revision does not have this standard.");
    expect(output).not.toContain("Title");
  });
});

test("the summary names what was read, and says on request why the rest was not", async () => {
  const cwd = folderWith({
    "s/a.adoc": `${TITLED}\n----\ninclude::schema.yaml[]\n----\n`,
    "s/schema.yaml": "type: object",
    "notes.adoc": NOTES,
    "README.md": "",
  });
  const report = async (...flags) => (await specsite(cwd, ["check", ...flags])).stdout;
  expect(await report()).toContain(
    'Read s/a.adoc: Gauges, 1 object.\nPassed over notes.adoc and 1 other file; "specsite check --passed-over" says why.\n',
  );
  expect(await report("--passed-over")).toContain(
    "Passed over README.md: it is a note about the repository.\n",
  );
  expect(JSON.parse(await report("--passed-over", "--format", "json")).passedOver[0]).toEqual({
    file: "notes.adoc",
    reason: "has no objects and no document number",
  });
});

describe.skipIf(!CORPUS)("real repositories", () => {
  const rice = [
    "en",
    ..."awi cd dis fdis np prf wd".split(" ").map((stage) => `en.${stage}`),
    "fr",
  ];
  test.each(
    Object.entries({
      cdb: ["standard_document"],
      cog: ["standard/21-026"],
      geopackage: [
        "spec/2d-gridded-coverage/standard_document",
        "spec/conceptual-model/document",
        "spec/core/index",
        "spec/crs_wkt/standard_document",
        "spec/related-tables/standard_document",
      ],
      geotiff: ["GeoTIFF_Standard/standard/GeoTiff"],
      inspire: ["data/ps/dataspecification_ps", "metadata/metadata-iso19139/metadata-iso19139"],
      "iso-rice": rice.map((each) => `sources/international-standard/rice-2023/document-${each}`),
      "json-fg": ["core/21-045"],
      "ogc-samples": ["15-104r5", "17-069r3", "18-095r7"].map((each) => `sources/${each}/document`),
      "ogcapi-coverages": ["standard/19-087"],
      sensorthings: ["src/18-088/OGC_18-088"],
      wcmp2: ["standard/index"],
    }),
  )("%s gives its standards and no other file", async (name, expected) => {
    const { roots } = await search(path.join(CORPUS, "wild", name));
    expect(roots).toEqual(expected.map((each) => `${each}.adoc`));
  });
});
