import { zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { workbookParts } from "../../../plugins/exports/sheets/xlsx-parts.js";
import { plainText } from "../../../plugins/model/text.js";
import { LIMITS } from "../../../plugins/sources/limits.js";
import { read } from "../../support/project.js";

const cell = (given) => {
  if (given.startsWith("<c")) return given;
  return given ? `<c t="inlineStr"><is><t>${given}</t></is></c>` : "<c/>";
};
const sheet = (rows, after = "") =>
  `<worksheet><sheetData>${rows.map((row) => `<row>${row.map(cell).join("")}</row>`).join("")}</sheetData>${after}</worksheet>`;

function workbook(sheets, change = () => {}) {
  const parts = workbookParts(sheets);
  change(parts);
  const entries = Object.entries(parts).map(([name, xml]) => [name, Buffer.from(xml)]);
  return zipSync(Object.fromEntries(entries), { level: 1 });
}
const open = (content) => read({ "a.xlsx": content }, { sources: ["a.xlsx"] });

describe("a workbook", () => {
  it("is read with shared and rich strings, numbers and dates", async () => {
    const rows = [
      ["ID", "Text", "Number", "Source"],
      [
        "/req/a/b",
        '<c t="s"><v>0</v></c>',
        "<c><v>1.1000000000000001</v></c>",
        '<c s="1"><v>45292</v></c>',
      ],
    ];
    const { object, findings } = await open(
      workbook({ Core: sheet(rows) }, (parts) => {
        const relations = "xl/_rels/workbook.xml.rels";
        parts[relations] = parts[relations].replace(
          "</",
          '<Relationship Type="x/sharedStrings" Target="/xl/s.xml"/></',
        );
        parts["xl/s.xml"] =
          "<x:sst><x:si><x:r><x:t>It </x:t></x:r><x:r><x:t>SHALL_x000D_\n&#x1F600;</x:t></x:r><x:rPh><x:t>no</x:t></x:rPh></x:si></x:sst>";
        parts["xl/styles.xml"] =
          '<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/></cellXfs></styleSheet>';
      }),
    );
    expect(findings).toEqual([]);
    expect(object("/req/a/b")).toMatchObject({ number: "1.1", source: "2024-01-01" });
    expect(plainText(object("/req/a/b").text)).toBe("It SHALL 😀");
  });

  it("says that the pictures on a sheet are not read", async () => {
    const rows = [
      ["ID", "Text"],
      ["/req/a/b", "It SHALL."],
    ];
    const { findings } = await open(workbook({ Core: sheet(rows, '<drawing id="d"/>') }));
    expect(findings).toEqual(["unsupported-markup a.xlsx:1:1"]);
  });

  it("joins its sheets, and names the sheet and cell of a fault", async () => {
    const { spec, reported } = await open(
      workbook({
        Cover: sheet([["Draft for comment"]]),
        Core: sheet([
          ["ID", "Text"],
          ["/req/a/b", "It SHALL."],
        ]),
        Tests: sheet([["Tests"], [], ["", "ID", "Targets"], ["", "/conf/a/b", "/req/a/c"]]),
      }),
    );
    expect(spec.objects.map(({ identifier }) => identifier)).toEqual(["/req/a/b", "/conf/a/b"]);
    expect(reported.find(({ rule }) => rule === "unresolved-reference").message).toContain(
      'sheet "Tests", cell C4',
    );
  });

  it("gives a merged cell to each of its rows", async () => {
    const rows = [
      ["ID", "Subject", "Parts"],
      ["/req/a/b", "Gauge", "One"],
      ["", "", "Two"],
      ["/req/a/c", "", "Three"],
    ];
    const merges = '<mergeCells><mergeCell ref="A2:A3"/><mergeCell ref="B2:B4"/></mergeCells>';
    const { spec } = await open(workbook({ Core: sheet(rows, merges) }));
    expect(
      spec.objects.map(({ subject, parts }) => [
        subject,
        ...parts.map(({ text }) => plainText(text)),
      ]),
    ).toEqual([
      ["Gauge", "One", "Two"],
      ["Gauge", "Three"],
    ]);
  });

  it("loses no cell that Excel took for a formula", async () => {
    const rows = [
      ["ID", "Name"],
      ["/req/a/b", '<c t="e"><f>-depth</f><v>#NAME?</v></c>'],
      ["/req/a/c", '<c t="str"><f>A1</f><v>Result</v></c>'],
      ["/req/a/d", '<c t="e"><v>#REF!</v></c>'],
    ];
    const { spec, findings } = await open(workbook({ Core: sheet(rows) }));
    expect(spec.objects.map(({ name }) => name)).toEqual(["=-depth", "Result", "#REF!"]);
    expect(findings).toEqual(["unsupported-markup a.xlsx:2:2", "syntax a.xlsx:4:2"]);
  });

  it("is reported if it is damaged and stands beside a _meta.yaml", async () => {
    const { findings } = await read({
      "a/_meta.yaml": "title: A",
      "a/a.xlsx": "PK",
      "b/b.xlsx": "PK",
    });
    expect(findings).toEqual(["syntax a/a.xlsx:1:1"]);
  });

  const sound = () =>
    workbook({
      Core: sheet([
        ["ID", "Name"],
        ["/req/a/b", "B"],
      ]),
    });
  it.each([
    ["not an .xlsx", () => "ID,Name"],
    ["old .xls format", () => Buffer.from("d0cf11e0a1b11ae1", "hex")],
    ["damaged", () => sound().subarray(0, 700)],
    ["is not XML", () => workbook({ Core: "<worksheet><row></worksheet>" })],
    ["version 2", () => workbook({ Standard: sheet([["Specsite format", "2"]]) })],
    // The first sheet is damaged, so the count must come before any sheet is read.
    [
      `${LIMITS.cells} cells`,
      () => workbook({ A: "<a><b></a>", B: "<c></c>".repeat(LIMITS.cells + 100_000) }),
    ],
    [
      "more than the limit",
      () => workbook({ A: "<a><b></a>", B: '<mergeCell ref="A1:A1000000"/>'.repeat(9) }),
    ],
    ["larger than the limit", () => workbook({ Core: " ".repeat(LIMITS.unzippedSize + 1) })],
  ])("is refused as %s", { timeout: 60_000 }, async (cause, content) => {
    const { spec } = await open(content());
    expect(spec.findings.map(({ message }) => message)).toEqual([expect.stringContaining(cause)]);
  });
});
