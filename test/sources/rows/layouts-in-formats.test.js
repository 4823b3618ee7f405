import { describe, expect, it } from "vitest";
import { read } from "../../support/project.js";
import { BASE, latexml, readXml, standard } from "../xml/samples.js";
import { described } from "./support.js";

const wrap = (name) => (content) => `<${name}>${content}</${name}>`;
const xmlTable = (rows) => rows.map((row) => `<tr>${row.map(wrap("td")).join("")}</tr>`).join("");

const FORMATS = {
  Markdown: {
    bold: (words) => `**${words}**`,
    paragraph: (words) => `${words}\n\n`,
    table: ([first, ...others]) =>
      [first, first.map(() => "---"), ...others].map((row) => `| ${row.join(" | ")} |\n`).join("") +
      "\n",
    read: (body) => read({ "s.md": `## Log test\n\n${body}` }, { sources: ["s.md"], base: BASE }),
  },
  STS: {
    bold: wrap("bold"),
    paragraph: wrap("p"),
    table: (rows) => `<table-wrap><table><tbody>${xmlTable(rows)}</tbody></table></table-wrap>`,
    read: (body) => readXml(standard(`<sec><title>Log test</title>${body}</sec>`)),
  },
  LaTeXML: {
    bold: (words) => `<text font="bold">${words}</text>`,
    paragraph: (words) => `<para><p>${words}</p></para>`,
    table: (rows) => `<para><tabular><tbody>${xmlTable(rows)}</tbody></tabular></para>`,
    read: (body) => readXml(latexml(`<section><title>Log test</title>${body}</section>`)),
  },
};

describe.each(Object.entries(FORMATS))("layouts in %s", (_, format) => {
  const { bold, paragraph, table } = format;

  it("reads paragraphs with labels, and leaves the text around them", async () => {
    const { spec, findings } = await format.read(
      [
        "Before.",
        `${bold("Requirement 4:")} /req/a: It SHALL ${bold("log")}.`,
        "Between.",
        `${bold("Test id:")} /conf/a`,
        `${bold("Purpose")}: See.`,
        `${bold("Test method:")} Wait.`,
        "Then look.",
      ]
        .map(paragraph)
        .join(""),
    );
    expect(described(spec)).toEqual([
      "requirement 4 /req/a | It SHALL log.",
      "test /conf/a | name=Log test | purpose=See. | method=Wait. Then look.",
    ]);
    expect(spec.objects[0].text.html.trim()).toMatch(/^<p>It SHALL <(b|strong)>log<\/\1>.<\/p>$/);
    expect(spec.document.clauses.at(-1).body.html).toMatch(
      /Before.*"\/req\/a".*Between.*"\/conf\/a"/s,
    );
    expect(findings).toEqual([]);
  });

  it("reads a class with the tests in its rows, and a row for each statement", async () => {
    const { spec } = await format.read(
      table([
        [bold("Conformance class"), "/conf/core"],
        ["Test 1", "/conf/core/a"],
        ["Requirement", "/req/a"],
        ["Test method", "Wait."],
      ]) +
        table([
          ["Identifier", "Title", "Statement"],
          ["/req/a", "Log", "It SHALL log."],
          ["/rec/b", "Rest", "It SHOULD rest."],
        ]),
    );
    expect(described(spec)).toEqual([
      "conformance-class /conf/core | members=/conf/core/a",
      "test 1 /conf/core/a | method=Wait. | targets=/req/a",
      "requirement /req/a | name=Log | It SHALL log.",
      "recommendation /rec/b | name=Rest | It SHOULD rest.",
    ]);
  });

  it("reports what only looks like an object", async () => {
    const { spec } = await format.read(paragraph(`${bold("Test id:")} /conf/a`));
    expect(spec.findings.map(({ rule }) => rule)).toEqual(["unread-object"]);
  });
});

it("reads the numbered boxes of STS, and only reports one that stands alone", async () => {
  const box = (n) =>
    `<boxed-text id="r${n}"><label>Requirement ${n}</label><p>It shall.</p></boxed-text>`;
  const { spec } = await readXml(standard(box(4) + box(5)));
  expect(described(spec)).toEqual(["requirement 4 | It shall.", "requirement 5 | It shall."]);
  expect(spec.objects[0].anchors).toEqual(["r4"]);
  const alone = await readXml(standard(box(4)));
  expect([alone.spec.objects, alone.findings]).toEqual([[], ["unread-object s.xml:2:7"]]);
});

it("parts the steps that share a cell of STS", async () => {
  const rows = [
    ["Abstract test A.1"],
    ["Identifier", "/conf/a"],
    ["Step", "<p>Wait.</p><break/><p>Look.</p>"],
  ];
  const { spec } = await FORMATS.STS.read(FORMATS.STS.table(rows));
  expect(spec.objects[0].steps.map(({ text }) => text.html.trim())).toEqual([
    "<p>Wait.</p>",
    "<p>Look.</p>",
  ]);
});

it("takes Markdown beside YAML for a summary of it", async () => {
  const { spec, findings } = await read(
    {
      "_meta.yaml": `base: ${BASE}`,
      "a.yaml": "identifier: /req/a\nstatement: Go.",
      "s.md": "> **Requirement 1: /req/a**\n>\n> It SHALL go.",
    },
    { sources: ["."] },
  );
  expect([described(spec), findings]).toEqual([["requirement /req/a | Go."], []]);
});
