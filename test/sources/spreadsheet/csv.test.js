import { describe, expect, it } from "vitest";
import { plainText } from "../../../plugins/model/text.js";
import { LIMITS } from "../../../plugins/sources/limits.js";
import { read } from "../../support/project.js";

const ROWS = [
  ["Kind", "Identifier", "Name", "Text"],
  ["Requirement", "/req/a/b", "Débit – €", '"It SHALL flow; fast, and\n""free""."'],
];
const csv = (delimiter, rows = ROWS) => rows.map((row) => row.join(delimiter)).join("\r\n");
const legacy = (text) => Buffer.from(text.replace("–", "\x96").replace("€", "\x80"), "latin1");
const named = (content) => read({ "a.csv": content }, { sources: ["a.csv"] });

describe("what Excel saves", () => {
  it.each(
    Object.entries({
      commas: csv(","),
      semicolons: csv(";"),
      "tabs in UTF-16": Buffer.from(`\ufeff${csv("\t")}`, "utf16le"),
      "a byte-order mark": `\ufeff${csv(",")}`,
      "a legacy code page": legacy(csv(";")),
      "a declared delimiter": `sep=;\r\n${csv(";")}`,
      "a title and empty rows": `Gauges, rain, snow, hail;;;\n;;;\n\n${csv(";")}\n;;;\n`,
      "headings in another case and order": csv(",", [
        [" TEXT ", "name", "ID", "type"],
        ROWS[1].toReversed().with(1, ROWS[1][2]).with(2, ROWS[1][1]),
      ]),
      "repeated headings": csv(",", [...ROWS, ROWS[0]]),
    }),
  )("%s", async (name, content) => {
    const { spec, findings } = await read({ "a.csv": content });
    expect(findings).toEqual(name === "a legacy code page" ? ["encoding a.csv:2:22"] : []);
    expect(
      spec.objects.map((each) => [each.kind, each.identifier, each.name, plainText(each.text)]),
    ).toEqual([["requirement", "/req/a/b", "Débit – €", 'It SHALL flow; fast, and "free".']]);
  });
});

describe("a table that people typed", () => {
  it("takes its title from above, and kinds from identifiers", async () => {
    const { spec } = await named(
      "Gauges\nID,Name\n/req/a,\n/req/a/b,\n/rec/a/c,\n/conf/a,\n/conf/a/b,\n",
    );
    expect(spec.meta.title).toBe("Gauges");
    expect(spec.objects.map(({ kind }) => kind).join(" ")).toBe(
      "requirements-class requirement recommendation conformance-class test",
    );
  });

  it("has lists and parts as people write them", async () => {
    const { object } = await named(
      'ID,Depends on,Parts\n/req/a/b,"/req/x, /req/y; /req/z\nISO 8601, part 1","a) One\nmore\nb) Two"',
    );
    const { dependencies, parts } = object("/req/a/b");
    expect(dependencies.map(({ target }) => target)).toEqual([
      "/req/x",
      "/req/y",
      "/req/z",
      "ISO 8601, part 1",
    ]);
    expect(parts.map(({ label, text }) => `${label} ${plainText(text)}`)).toEqual([
      "a One more",
      "b Two",
    ]);
  });

  it("keeps an unknown column, and reports it once", async () => {
    const { object, findings } = await named("ID,Name,Owner\n/req/a/b,B,WG 1\n/req/a/c,C,WG 2");
    expect(findings).toEqual(["unknown-field a.csv:1:9"]);
    expect(object("/req/a/c").unknownFields).toMatchObject([
      { name: "Owner", value: { html: "<p>WG 2</p>" } },
    ]);
  });

  it("is told from other tables in a folder", async () => {
    const { register } = await read({ "a.csv": csv(","), "towns.csv": "ID,Name\n1,Oslo\n" });
    expect(register.standards.map(({ spec }) => spec.name)).toEqual(["a"]);
  });
});

describe("a table past the limit", () => {
  it("is refused", async () => {
    expect((await named(`ID,Name\n${"a,".repeat(LIMITS.cells)}`)).findings).toEqual([
      "limit a.csv:1:1",
    ]);
  });
});

describe("a fault names its cell", () => {
  it.each([
    ['ID,Text,Kind\n\n/req/a/b,"x\ny",Requirment', "unknown-kind", 4, 4, "C3"],
    ["ID,Text\n/req/a/b,It SHALL,too", "syntax", 2, 19, "C2"],
    ['ID,Text\n/req/a/b,"It SHALL\n/req/a/c,x', "syntax", 2, 10, "B2"],
    ["Text,ID\nIt SHALL.,", "missing-identifier", 2, 1, "B2"],
    ["ID,Dependencies\n/req/a/b,/req/gone", "unresolved-reference", 2, 10, "B2"],
    ["ID,Text\n/req/a/b,See [](#gone).", "broken-link", 2, 10, "B2"],
    ["Town,People\nOslo,700000", "syntax", 1, 1, "A1"],
  ])("%j", async (content, rule, line, column, cell) => {
    const found = (await named(content)).reported.find((each) => each.rule === rule);
    expect(found).toMatchObject({
      at: { line, column },
      message: expect.stringContaining(`cell ${cell}`),
    });
  });
});
