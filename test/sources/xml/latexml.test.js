import { describe, expect, test } from "vitest";
import { plainText } from "../../../plugins/model/text.js";
import { latexml, readXml } from "./samples.js";

const tags = (printed, number, typed = printed) =>
  `<tags><tag>${printed}</tag><tag role="refnum">${number}</tag><tag role="typerefnum">${typed}</tag></tags>`;
const section = (name, printed, number, title, content = "") =>
  `<${name} inlist="toc" labels="LABEL:${title}" xml:id="S${number}">${tags(printed, number, `§${number}`)}
    <title><tag close=" ">${printed}</tag>${title}</title><toctitle>Short ${title}</toctitle>${content}</${name}>`;
const para = (content) => `<para><p>${content}</p></para>`;
const readTex = (content) => readXml(latexml(content));

test("front matter gives the metadata", async () => {
  const { meta, headings, texts } =
    await readTex(`<title>Buoys<note role="thanks">Funded.</note></title>
    <creator role="editor"><personname>The Editor</personname><contact role="email">editor@example.org</contact></creator>
    <date role="creation">2024-05-01</date><abstract name="Summary"><p>Floats.</p></abstract>
    <keywords>sea, mooring</keywords><classification scheme="MSC">76B15; 86A05</classification>`);
  expect(meta).toMatchObject({
    title: "Buoys",
    description: "Floats.",
    contributors: [{ name: "The Editor", role: "editor" }],
    dates: [{ type: "creation", value: "2024-05-01" }],
    keywords: ["sea", "mooring"],
    subjects: [
      { term: "76B15", vocabulary: "MSC" },
      { term: "86A05", vocabulary: "MSC" },
    ],
  });
  expect(headings).toEqual(["-", "- Summary"]);
  expect(texts("div")).toEqual(["The Editor, editor@example.org"]);
});

test("sections and appendices print their tags once", async () => {
  const { headings, clauses, html } = await readTex(
    section("chapter", "Chapter 1", "1", "Hull", section("section", "1.1", "1.1", "Keel")) +
      section("appendix", "Appendix A", "A", "Tests"),
  );
  expect(headings).toEqual(["Chapter 1 Hull", "1.1 Keel", "Appendix A Tests"]);
  expect([clauses[2].role, clauses[2].number, html]).toEqual(["annex", "A", ""]);
});

test.each([
  ['<ref labelref="LABEL:Hull"/>', "2 → #S2"],
  ['<ref idref="S2" show="typerefnum"/>', "§2 → #S2"],
  ['<ref labelref="LABEL:Hull" show="refnum: title"/>', "2: Hull → #S2"],
  ['<ref labelref="LABEL:Hull" show="toctitle"/>', "Short Hull → #S2"],
  ['<ref labelref="LABEL:Hull">there</ref>', "there → #S2"],
  ['<ref href="https://example.org/x"/>', "https://example.org/x → https://example.org/x"],
])("%s", async (ref, link) => {
  const { links, problems } = await readTex(section("section", "2", "2", "Hull", para(ref)));
  expect([links(), problems]).toEqual([[link], []]);
});

test("a reference to no label, and what LaTeXML could not process, are reported", async () => {
  const { reported, texts } = await readTex(
    para('<ref labelref="LABEL:gone"/>\n<ERROR class="undefined">\\odd</ERROR>'),
  );
  expect(reported.map(({ message, at }) => [at.line, message])).toEqual([
    [2, expect.stringContaining("gone")],
    [3, expect.stringContaining("\\odd")],
  ]);
  expect(texts("code")).toEqual(["\\odd"]);
});

test("an error is reported once wherever it stands", async () => {
  const error = "<ERROR>\\odd</ERROR>";
  const { findings } = await readTex(`<section><title>${error}</title><toctitle>${error}</toctitle>
    <p><Math tex="x"><XMath><XMText>${error}</XMText></XMath></Math></p></section>`);
  expect(findings).toEqual(["unsupported-markup s.xml:2:17", "unsupported-markup s.xml:3:37"]);
});

describe("citations", () => {
  const LIST = `<bibliography><biblist>
    <bibitem key="a" xml:id="b1"><tags><tag role="refnum">1</tag><tag role="authors">Writer</tag><tag role="year">2020</tag></tags>
      <bibblock>Writer.</bibblock><bibblock>Floats.</bibblock></bibitem>
    <bibentry key="b" type="article" xml:id="b2"><bib-name role="author"><surname>Author</surname><givenname>First</givenname></bib-name>
      <bib-title>Chains</bib-title><bib-related role="host"><bib-title>J Buoys</bib-title></bib-related>
      <bib-date>2019</bib-date><bib-part role="volume">3</bib-part></bibentry></biblist></bibliography>`;

  test("follow their pattern", async () => {
    const { texts, problems } = await readTex(
      para('<cite>[<bibref bibrefs="a,b" separator=","/>]</cite>') +
        para(
          '<cite><bibref bibrefs="a,b" separator=";" show="Authors Phrase1YearPhrase2"><bibrefphrase>(</bibrefphrase><bibrefphrase>)</bibrefphrase></bibref></cite>',
        ) +
        LIST,
    );
    expect(texts("p, li")).toEqual([
      "[1, 2]",
      "Writer (2020); Author (2019)",
      "[1] Writer. Floats.",
      "[2] Author F. Chains. J Buoys. 2019;3.",
    ]);
    expect(problems).toEqual([]);
  });

  test("show their keys, with one warning, where the entries are in a BibTeX file", async () => {
    const { texts, problems } = await readTex(
      `${para('<bibref bibrefs="a,b"/>')}\n<bibliography files="refs"/>`,
    );
    expect([texts("p"), problems]).toEqual([["a, b"], ["unsupported-markup 3"]]);
  });
});

test("notes, formulas, tables and listings", async () => {
  const { $, texts, spec, problems } =
    await readTex(`<para><p>A<note mark="1" role="footnote">${tags("1", "1")}Note</note></p>
    <equation>${tags("(3)", "3")}<MathFork><Math tex="\\frac{a}%&#10;{b}"/><MathBranch><Math tex="c"/></MathBranch></MathFork></equation></para>
    <table>${tags("Table 1", "1")}<caption><tag close=": ">Table 1</tag>Sizes</caption>
      <tabular><tr><td thead="column" colspan="2">H</td></tr></tabular></table>
    <listing><listingline>
      <text font="bold">if</text> x</listingline><listingline>
      ${tags("2", "2")}<text class="ltx_lst_space">  </text>y
    </listingline></listing>`);
  expect(spec.document.footnotes.map(({ label, text }) => label + plainText(text))).toEqual([
    "1Note",
  ]);
  expect(texts(".formula > math[display=block], .formula-number, caption, th[colspan=2]")).toEqual([
    "ab",
    "(3)",
    "Table 1: Sizes",
    "H",
  ]);
  expect([$("pre").text(), problems]).toEqual(["if x\n2   y", []]);
});

test("the contents, glossary and index are made from the marks", async () => {
  const define = (key) =>
    `<glossarydefinition inlist="main" key="${key}"><glossaryphrase role="name">${key}</glossaryphrase><glossaryphrase role="description">a ${key}</glossaryphrase></glossarydefinition>`;
  const text = `<glossaryref inlist="main" key="mast"/> <glossaryref inlist="main" key="keel">Keels</glossaryref>
    <indexmark><indexphrase key="z">alpha</indexphrase></indexmark><indexmark><indexphrase key="b">beta</indexphrase><indexsee name="see also">alpha</indexsee></indexmark>`;
  const { texts, links, problems } =
    await readTex(`${["mast", "keel", "unused"].map(define).join("")}
    <TOC lists="toc" select="ltx:section | ltx:appendix"/>${section("section", "1", "1", "Hull", para(text) + section("subsection", "1.1", "1.1", "Keel"))}
    <glossary lists="main"/><index/>`);
  expect(texts("li, dt, dd")).toEqual([
    "1 Short Hull",
    "keel",
    "a keel",
    "mast",
    "a mast",
    "beta, see also alpha",
    "alpha, §1",
  ]);
  expect(links()).toContain("mast → #glossary-mast");
  expect(problems).toEqual([]);
});

describe("a theorem-like environment", () => {
  const theorem = (environment, printed, labels, content, note = "") =>
    `<theorem class="ltx_theorem_${environment}" labels="${labels}" xml:id="T${environment}">${tags(`${printed} 1`, "1")}
      <title><tag><text font="bold">${printed} 1</text></tag>${note}<text font="bold">.</text></title>${content}</theorem>`;
  const item = (label, text) => `<item><tags><tag>${label}</tag></tags>${para(text)}</item>`;

  test("named for a kind and labelled with an identifier is an object", async () => {
    const { object, entry, links } = await readTex(
      theorem(
        "req",
        "Requirement",
        "LABEL:x LABEL:/req/a/b",
        `${para('<text font="italic">It SHALL.</text>')}<para><description>${item("A", "Red.")}</description></para>`,
        " (Colour)",
      ) +
        theorem(
          "abstracttest",
          "Check",
          "LABEL:/conf/a/b",
          `<para><description>${item("Target:", '<ref labelref="LABEL:x"/>')}</description></para>`,
        ) +
        para('<ref labelref="LABEL:/req/a/b" show="typerefnum"/>'),
    );
    expect(object("/req/a/b")).toMatchObject({
      kind: "requirement",
      name: "Colour",
      number: "1",
      text: { html: "<p>It SHALL.</p>" },
      parts: [{ label: "A" }],
    });
    expect(object("/conf/a/b")).toMatchObject({ kind: "test", abstract: true });
    expect(entry("/req/a/b").testedBy).toEqual([entry("/conf/a/b")]);
    expect(links()).toEqual(["Requirement 1 → #Treq"]);
  });

  test("is text without one of the two", async () => {
    const { spec, texts } = await readTex(
      theorem("req", "Requirement", "LABEL:req:colour", para("a")) +
        theorem("thm", "Theorem", "LABEL:/req/a", para("b")),
    );
    expect([spec.objects, texts(".block-title")]).toEqual([[], ["Requirement 1.", "Theorem 1."]]);
  });
});
