import path from "node:path";
import { describe, expect, test } from "vitest";
import { read } from "../../support/project.js";
import { article, latexml, readXml, standard } from "./samples.js";

const include = (attributes, fallback) =>
  `<xi:include ${attributes}>${fallback === undefined ? "" : `<xi:fallback>${fallback}</xi:fallback>`}</xi:include>`;
const SHARED = `<sec><p id="one">One</p><p xml:id="two">Two</p></sec>`;

describe("XInclude", () => {
  test("brings in XML from folders, with its own places and images", async () => {
    const { headings, $, reported, cwd } = await readXml(standard(include('href="a%20b/c.xml"')), {
      "a b/c.xml": `<sec><label>1</label><title>Outer</title>${include('href="d.xml"')}</sec>`,
      "a b/d.xml": `<p><graphic xlink:href="x.png"/>\n<xref rid="gone"/></p>`,
      "a b/x.png": "image",
    });
    expect(headings).toEqual(["1 Outer"]);
    expect($("img").attr("src")).toMatch(/^asset:.*x\.png$/);
    expect(reported.map(({ at }) => at)).toEqual([
      { file: path.join(cwd, "a b/d.xml"), line: 2, column: 1 },
    ]);
  });

  test("brings in text as text, in its encoding", async () => {
    const body = `<code>${include('href="a.txt" parse="text"')}${include('href="b.txt" parse="text" encoding="koi8-r"')}</code>`;
    const { $ } = await readXml(standard(body), {
      "a.txt": "<b>\n  &x;",
      "b.txt": Buffer.from([0xc4, 0xc1]),
    });
    expect($("pre").text()).toBe("<b>\n  &x;да");
  });

  test.each([
    ["one", "One"],
    ["two", "Two"],
    ["element(two)", "Two"],
    ["element(/1/2)", "Two"],
    ["xpointer(id('one'))", "One"],
    ["three", "Fallback"],
  ])("takes the xpointer %s", async (pointer, words) => {
    const body = include(`href="p.xml" xpointer="${pointer}"`, "<p>Fallback</p>");
    const { texts, findings } = await readXml(standard(body), { "p.xml": SHARED });
    expect([texts("p"), findings]).toEqual([[words], []]);
  });

  test("a fallback stands in for a missing file, and may include another", async () => {
    const body = include('href="gone.xml"', include('href="p.xml" xpointer="one"'));
    const { texts, findings } = await readXml(standard(body), { "p.xml": SHARED });
    expect([texts("p"), findings]).toEqual([["One"], []]);
  });

  test.each([
    ['href="p.xml#one"', "syntax"],
    ['href="p.xml" parse="html"', "syntax"],
    ["", "syntax"],
    ['href="gone.xml"', "missing-include"],
    ['href="p.xml" xpointer="three"', "missing-include"],
    ['href="https://example.org/p.xml"', "missing-include"],
    ['href="s.xml"', "limit"],
  ])("reports <xi:include %s> and reads on", async (attributes, rule) => {
    const { texts, findings } = await readXml(standard(`${include(attributes)}<p>After</p>`), {
      "p.xml": SHARED,
    });
    expect([texts("p"), findings]).toEqual([["After"], [`${rule} s.xml:2:7`]]);
  });

  test("does not leave the root, even with a fallback", async () => {
    const xml = standard(`<p>${include('href="../secret.txt" parse="text"', "")}</p>`);
    const { spec, findings } = await read(
      { "in/s.xml": xml, "secret.txt": "hush" },
      { sources: ["in"], root: "in" },
    );
    expect(findings).toEqual(["missing-include in/s.xml:2:10"]);
    expect(JSON.stringify(spec.document)).not.toContain("hush");
  });

  test.each([
    ["multiply", 10, 8],
    ["nest deeply", 1, 40],
  ])("refuses includes that %s", async (_, width, depth) => {
    const level = (n) => [
      `${n}.xml`,
      `<sec>${n < depth ? include(`href="${n + 1}.xml"`).repeat(width) : ""}</sec>`,
    ];
    const files = Object.fromEntries(Array.from({ length: depth + 1 }, (_, n) => level(n)));
    const { spec } = await readXml(standard(include('href="0.xml"')), files);
    expect(spec.findings.map(({ rule }) => rule)).toEqual(["limit"]);
  });
});

describe("a search", () => {
  const found = async (files) =>
    (await read(files)).register.standards.map(({ spec }) => path.basename(spec.path));

  test("finds each tag set by its root, and passes over other XML and included files", async () => {
    const part = "<book-part><body><p>Text</p></body></book-part>";
    expect(
      await found({
        "sts.xml": `<!-- ${"licence ".repeat(4000)} -->${standard("")}`,
        "jats.nxml": article(""),
        "tex.xml": latexml(""),
        "book.xml": `<book><book-body>${include('href="parts/one.xml"')}</book-body></book>`,
        "parts/one.xml": part,
        "alone.xml": part,
        "clause.xml": SHARED,
        "pom.xml": "<project><body/></project>",
        "docbook.xml": "<article><title>T</title><para>P</para></article>",
        "docbook5.xml": '<book xmlns="http://docbook.org/ns/docbook"><book-body/></book>',
        "word.xml": '<w:document xmlns:w="urn:w"><w:body/></w:document>',
        "broken.xml": "<feed><entry></feed>",
      }),
    ).toEqual(["alone.xml", "book.xml", "jats.nxml", "sts.xml", "tex.xml"]);
  });

  test("reports a malformed standard, and standards that include each other", async () => {
    expect((await read({ "s.xml": standard("<p>") })).findings).toEqual(["syntax s.xml:2:10"]);
    const circle = {
      "a.xml": standard(include('href="b.xml"')),
      "b.xml": standard(include('href="a.xml"')),
    };
    expect((await read(circle)).findings).toEqual(["limit b.xml:2:7"]);
  });

  test("a file that is named must be of a known tag set", async () => {
    expect((await readXml("<html/>")).findings).toEqual(["syntax s.xml:1:1"]);
  });
});
