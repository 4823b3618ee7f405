import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import path from "node:path";
import { unzipSync } from "fflate";
import jsonld from "jsonld";
import { Parser, Writer } from "n3";
import { readSheet } from "read-excel-file/node";
import { describe, expect, it } from "vitest";
import { parse } from "yaml";
import { folderWith, read, REPOSITORY } from "../support/project.js";
import { exported, outlineOf, roundTrip } from "./round-trip.js";
import { BASE, gauge } from "./sample.js";
import { lacks } from "./tools.js";

const MSP = "http://def.isotc211.org/iso19105/2021/ModularSpecification#";

async function textIn(format, source = gauge()) {
  const { file } = await exported(folderWith({ "gauge.md": source }), "gauge.md", format);
  return readFileSync(file, "utf8");
}

describe("RDF", () => {
  it("uses the ontology's suites, target types, sub-statements and external references", async () => {
    const quads = new Parser().parse(await textIn("turtle"));
    const follow = (subject, ...properties) =>
      properties.reduce(
        (from, property) =>
          quads.find(
            (quad) => quad.subject.value === from && quad.predicate.value === MSP + property,
          )?.object.value,
        subject,
      );
    const core = follow(BASE, "requirementSuite", "requirementsClass");
    const depth = follow(BASE, "testSuite", "conformanceClass", "testCase", "requirement");
    expect(core).toBe(`${BASE}/req/core`);
    expect(follow(core, "specificationTarget", "name")).toBe("Rain gauge");
    expect(follow(core, "dependency")).toBe("https://other.example/spec/req/time");
    expect(follow(core, "requirement")).toBe(depth);
    expect(follow(depth, "subStatement", "text")).toBe("It SHALL be in mm.");
    expect(follow(depth, "subStatement", "subStatement")).toBe(`${depth}#part-A-1`);
    expect(follow(depth, "externalReference")).toBe("https://other.example/metre");
  });

  it("is one graph in Turtle and in JSON-LD", async () => {
    const quads = new Parser().parse(await textIn("turtle"));
    const format = "application/n-quads";
    const lines = new Writer({ format: "N-Quads" }).quadsToString(quads);
    expect(await jsonld.canonize(JSON.parse(await textIn("jsonld")), { format })).toBe(
      await jsonld.canonize(lines, { inputFormat: format, format }),
    );
  });
});

describe("YAML", () => {
  it("has modspec-ruby's keys and shapes", async () => {
    const source = `---\ntitle: "no"\nbase: ${BASE}\nstatus: draft\n---
::: requirements-class /req/a\nguidance: Read on.\n:::
::: recommendation /rec/a/b\nname: "1.10"\ncondition: "If: wet"\nparts: [One, Two]\n:::
::: conformance-class /conf/a\ntarget: /req/a\nsubject: Gauge\n:::\n`;
    expect(parse(await textIn("yaml", source), { version: "1.1" })).toEqual({
      identifier: BASE,
      name: "no",
      normative_statements_classes: [
        {
          identifier: "/req/a",
          guidance: ["Read on."],
          normative_statements: [
            {
              identifier: "/rec/a/b",
              name: "1.10",
              obligation: "recommendation",
              condition: "If: wet",
              parts: [{ statement: "One" }, { statement: "Two" }],
            },
          ],
        },
      ],
      conformance_classes: [
        {
          identifier: "/conf/a",
          classification: "Target Type: Gauge",
          target: ["/req/a"],
          tests: [],
        },
      ],
    });
  });

  it("names the keys that it had to add", async () => {
    const { stderr } = await exported(folderWith({ "gauge.md": gauge() }), "gauge.md", "yaml");
    expect(stderr).toContain(`"steps" on objects within modspec-ruby's schema`);
  });
});

describe("Markdown", () => {
  const document = `${gauge("history:\n  - { date: 2024-05-01, release: '1.10', author: Editor, description: First }")}
## 7. Siting {#\\_siting\\_}

![Mast](mast.png "A mast"){#mast}

| Site | Height |
| --- | --: |
| Roof | 2 m |

::: note Wind
See [](#mast) and [](#guide).
:::

::: show /req/core/Depth
:::

## <span>3</span> Dimensions {#dimensions .annex .informative}

::: generated test-suite
:::

## Bibliography {.bibliography}

- [Guide]{#guide} Siting a gauge
`;

  it.each(["markdown", "xml"])("keeps the whole document and its history in %s", async (format) => {
    const before = await read({ "gauge.md": document, "mast.png": "picture" });
    const after = await roundTrip(before.cwd, "gauge.md", format);
    expect(after.reported).toEqual([]);
    expect(outlineOf(after.standard)).toEqual(outlineOf(before.standard));
    expect(after.spec.document.bibliography.map(({ label }) => label)).toEqual(["Guide"]);
    expect(after.spec.history).toMatchObject([
      { date: "2024-05-01", release: "1.10", contributors: [{ name: "Editor", role: "author" }] },
    ]);
  });

  it("writes what an editor would have typed", async () => {
    const cwd = folderWith({ "gauge.md": document, "mast.png": "picture" });
    const markdown = readFileSync((await exported(cwd, "gauge.md", "markdown")).file, "utf8");
    const siting = document.slice(document.indexOf("## 7."), document.indexOf("## <span>"));
    expect(markdown).toContain(siting.replace("mast.png", "copy-media/mast.png"));
    expect(markdown).toContain("A gauge SHALL give the *depth*, as [](#readings) explains.[^1]");
  });

  it.skipIf(lacks("xmllint"))("has an XML twin that its schema validates", async () => {
    const cwd = folderWith({ "gauge.md": document, "mast.png": "picture" });
    const { file } = await exported(cwd, "gauge.md", "xml");
    const args = ["--noout", "--nonet", "--schema", path.join(REPOSITORY, "schemas/model-1.xsd")];
    execFileSync("xmllint", [...args, file], { stdio: "pipe" });
    const input = readFileSync(file, "utf8").replace(' identifier="/req/core"', "");
    expect(spawnSync("xmllint", [...args, "-"], { input }).stderr.toString()).toContain(
      "identifier",
    );
  });
});

describe("spreadsheets", () => {
  const NAMES = ["=SUM(A1)", "+1", "-1", "@home", "'=quoted", "- dash"];
  const signs = NAMES.map(
    (name, at) =>
      `- { identifier: /req/a/r${at}, name: "${name}", statement: "${name.replace("- ", "\\\\- ")}" }`,
  ).join("\n");

  it.each(["csv", "xlsx"])("bring a cell that starts with a sign back from %s", async (format) => {
    const { standard } = await roundTrip(folderWith({ "a.yaml": signs }), "a.yaml", format);
    expect(standard.entries.map(({ object }) => object.name)).toEqual(NAMES);
    expect(standard.entries.map(({ object }) => object.text.html)).toEqual(
      NAMES.map((name) => `<p>${name}</p>`),
    );
  });

  it("guard such a cell in CSV", async () => {
    const { file } = await exported(folderWith({ "a.yaml": signs }), "a.yaml", "csv");
    const csv = readFileSync(file, "utf8");
    expect(csv).toContain("Requirement,/req/a/r0,1,'=SUM(A1),,'=SUM(A1),");
    expect(csv).not.toMatch(/,"?[=+\-@]/);
  });

  it("are workbooks that another library reads, made for editing", async () => {
    const { file } = await exported(folderWith({ "a.yaml": signs }), "a.yaml", "xlsx");
    const rows = await readSheet(file);
    expect(rows[0].slice(0, 4)).toEqual(["Kind", "Identifier", "Number", "Name"]);
    expect(rows.slice(1).map((row) => row[3])).toEqual(NAMES);

    const parts = unzipSync(readFileSync(file));
    const sheet = Buffer.from(parts["xl/worksheets/sheet1.xml"]).toString();
    expect(sheet).toMatch(/<pane [^>]*ySplit="1"[^>]*state="frozen"/);
    expect(sheet).toMatch(/<dataValidation type="list".*"Requirement,Recommendation,/);
    expect(sheet).not.toContain("<f>");
    expect(Buffer.from(parts["xl/styles.xml"]).toString()).toContain('wrapText="1"');
  });

  it.each(["csv", "xlsx"])("carry a text too long for one cell on, in %s", async (format) => {
    const statement = "It SHALL rain. ".repeat(3000).trim();
    const cwd = folderWith({ "a.yaml": `identifier: /req/a/b\nstatement: ${statement}` });
    const { object, file } = await roundTrip(cwd, "a.yaml", format);
    expect(object("/req/a/b").text.html).toBe(`<p>${statement}</p>`);
    if (format === "xlsx") expect((await readSheet(file))[0]).toContain("Text (continued)");
  });
});
