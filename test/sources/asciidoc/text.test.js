import { describe, expect, it } from "vitest";
import { brokenLinks } from "../../support/links.js";
import { build, read } from "../../support/project.js";
import { BASE, block, HEADER, readBody, readFile } from "./support.js";

const PIXEL = '<svg xmlns="http://www.w3.org/2000/svg" width="1" height="1"/>';
const headings = (clauses) =>
  clauses.map((each) => `${each.role} ${each.number ?? "-"} ${each.title.html}`);

describe("clauses", () => {
  it("follow Metanorma's roles and numbers", async () => {
    const { clauses } = await readFile(
      `${HEADER}.Preface\nWhy.\n\n[abstract]\n== Abstract\n\n== Scope\n\n=== Inner\n\n` +
        "[bibliography]\n== Normative references\n\n== Submitters\n\n[%unnumbered]\n== Aside\n\n" +
        "[appendix,obligation=informative]\n== Samples\n\n=== One\n\n[bibliography]\n== Bibliography\n",
    );
    expect(headings(clauses)).toEqual([
      "preface - Preface",
      "preface - Abstract",
      "preface - Submitters",
      "clause 1 Scope",
      "clause 1.1 Inner",
      "clause 2 Normative references",
      "clause - Aside",
      "annex A Samples",
      "annex A.1 One",
      "bibliography - Bibliography",
    ]);
    expect(clauses[7].obligation).toBe("informative");
  });

  it("follow :sectnums: in plain AsciiDoc", async () => {
    const { clauses } = await readFile("= T\n\n== Before\n\n:sectnums:\n== Scope\n");
    expect(headings(clauses)).toEqual(["clause - Before", "clause 1 Scope"]);
  });

  it("leave out Metanorma's data, and read the history in it", async () => {
    const { spec, html } = await readBody(
      "[.preface]\n== misc-container\n\n=== document history\n\n[source,yaml]\n----\n" +
        "- date: 2024-05\n  edition: 1.0\n  amend:\n  - description: A *first* text\n----\n",
    );
    expect(html).toBe("");
    expect(spec.history[0]).toMatchObject({ date: "2024-05", at: { line: 14 } });
    expect(spec.history[0].changes[0].description.html).toBe(
      "<p>A <strong>first</strong> text</p>",
    );
  });
});

describe("blocks", () => {
  it("become the shared vocabulary", async () => {
    const { $, findings, clauses } = await readBody(
      `:imagesdir: figures

include::parts/figure.adoc[]

[[sizes]]
.Sizes
[%header,cols="1,>1"]
|===
|Name |Size
2+|Both
|===

.Reply
[source,JSON]
----
{"a": "<b>"} <1>
----
<1> The body

WARNING: Hot.

.Small
====
[loweralpha]
. One
====

[quote,Editor]
Be brief.`,
      { "parts/figure.adoc": "[[dial]]\n.A dial\nimage::dial.svg[]\n", "figures/dial.svg": PIXEL },
    );
    expect(findings).toEqual([]);
    expect($("figure#dial[data-label='Figure 1'] figcaption").text()).toBe("Figure 1 — A dial");
    expect($("#dial img").attr("src")).toMatch(/^asset:.*dial\.svg$/);
    expect(clauses[0].body.assets[0].at).toMatchObject({
      file: expect.stringMatching(/figure\.adoc$/),
      line: 3,
    });
    expect($("table#sizes caption").text()).toBe("Table 1 — Sizes");
    expect([$("thead th[align=right]").text(), $("td[colspan=2]").text()]).toEqual([
      "Size",
      "Both",
    ]);
    expect($("figure code[data-lang=json]").text()).toBe('{"a": "<b>"} (1)');
    expect($(".note.warning p").text()).toBe("WarningHot.");
    expect($(".example ol[type=a]").text().trim()).toBe("One");
    expect($("blockquote").text()).toBe("Be brief.— Editor");
  });

  it("give formulas as MathML", async () => {
    const { $, findings } = await readBody(
      "stem:[x^2 < 1] and latexmath:[\\frac{a}{b}]\n\n[[sum]]\n[stem]\n++++\n[[a,b],[c,d]]\n++++\n",
    );
    expect(findings).toEqual([]);
    expect([$("p math msup").length, $("p math mfrac").length]).toEqual([1, 1]);
    expect($("#sum.formula mtd").length).toBe(4);
    expect($(".formula-number").text()).toBe("(1)");
  });

  it("number footnotes in reading order, and reuse a named one", async () => {
    const { spec, $ } = await readBody(
      "A.footnote:f[See <<x,this>>.]\n\n|===\na|* B.footnote:[Two.]\n|===\n\nC.footnote:f[]",
    );
    expect($("sup.footnote").text()).toBe("121");
    expect(spec.document.footnotes.map(({ text }) => text.html)).toEqual([
      '<p>See <a href="#x">this</a>.</p>',
      "<p>Two.</p>",
    ]);
  });

  it("keep an author's text as text", async () => {
    const { html, $ } = await readBody(
      "++++\n<script>alert(1)</script>\n++++\n\n+++<img src=x onerror=alert(1)>+++ " +
        "link:javascript:alert(1)[go] `a--b -> {{c}}` {{ 7*7 }} {% raw %} {localdate} {docdir}.",
    );
    expect(html).not.toMatch(/<script|onerror|javascript:/);
    expect($("code").text()).toBe("a--b -> {{c}}");
    expect($.text()).toContain("{{ 7*7 }} {% raw %} {localdate} .");
  });

  it("take a name that every JavaScript object has for any other unknown one", async () => {
    const { $ } = await readBody("[constructor]\n. <<a,style=constructor%>>");
    expect($("ol:not([type]) a[href='#a']:not([data-style])").length).toBe(1);
  });

  it("leave the marks in an address alone", async () => {
    const { $ } = await readBody(
      "https://example.org/a#_items_[One] _https://example.org/b--c_ and https://example.org/#_d_[Two]",
    );
    const addresses = [...$("a")].map(({ attribs }) =>
      attribs.href.slice("https://example.org/".length),
    );
    expect(addresses).toEqual(["a#_items_", "b--c", "#_d_"]);
    expect($("em").text()).toBe("https://example.org/b--c");
  });

  it("report what only a plugin can make, and a second anchor of one name", async () => {
    const { findings, $ } = await readBody(
      "[[a]]\n[graphviz]\n....\nA -> B\n....\n\n[[a]]\nlutaml_diagram::x[]",
    );
    expect(findings).toEqual([
      "unsupported-markup main.adoc:8:2",
      "unsupported-markup main.adoc:13:3",
      "unsupported-markup main.adoc:14:1",
    ]);
    expect($("#a").text()).toBe("A -> B");
  });
});

describe("terms", () => {
  const TERMS =
    "== Terms and definitions\n\n=== tide gauge\nalt:[mareograph]\ndeprecated:[tide meter]\n" +
    "domain:[hydrology]\n\ndevice\n\n[.source]\n<<iso1,clause=3.1>>\n";

  it("have their designations, and are linked by any of them", async () => {
    const { $, findings } = await readBody(`{{tide gauge}}, {{Mareograph,_gauges_}}\n\n${TERMS}`);
    expect(findings).toEqual([]);
    expect([...$("a[href='#term-tide-gauge']")].map((link) => $(link).html())).toEqual([
      "tide gauge",
      "<em>gauges</em>",
    ]);
    const texts = ["p.term-admitted", "p.term-deprecated", "span.term-domain"].map((name) =>
      $(name).text(),
    );
    expect(texts).toEqual(["mareograph", "tide meter", "hydrology"]);
    expect($("p.term-source a").attr("data-locality")).toBe("Clause 3.1");
  });

  it("are reported where they are not defined", async () => {
    const { $, spec, findings } = await readBody(`A {{tide guage}}.\n\n${TERMS}`);
    expect(findings).toEqual(["unsupported-markup main.adoc:7:3"]);
    expect(spec.findings[0].hint).toBe('Did you mean "tide gauge"?');
    expect($("p").first().text()).toBe("A {{tide guage}}.");
  });
});

describe("cross-references", () => {
  const TARGETS =
    `[[units]]\n${block("requirement", "identifier:: /req/core/units", "part:: [[first]]It SHALL count.")}` +
    "[[more]]\n== Further Rules\n\n[bibliography]\n== Bibliography\n\n" +
    "* [[[iso1,ISO 1:2020]]], _Gauges_\n* [[[own,(Handbook)nofetch(X 2)]]] Tides\n* [[[num,3]]] Waves\n";

  it.each([
    ["<<units>>", "Requirement 1"],
    ["<<units,the rule>>", "the rule"],
    ["<<units,style=id%>>", "/req/core/units"],
    ["<</req/core/units>>", "Requirement 1"],
    ["<<_req_core_units>>", "Requirement 1"],
    ["xref:/req/core/units[style=modspec%]", "Requirement 1: /req/core/units"],
    [`xref:${BASE}/req/core/units[]`, "Requirement 1"],
    [`<<${BASE}/req/core/units,style=id%>>`, "/req/core/units"],
    [`<<units,${BASE}/req/core/units>>`, `${BASE}/req/core/units`],
    ["identifier:[/req/core/units]", "/req/core/units"],
    ["<<first>>", "Requirement 1 A"],
    ["<<more>>", "Clause 2"],
    ["<<more,style=basic%>>", "Further Rules"],
    ["<<Further Rules>>", "Further Rules"],
    ["<<other.adoc#more>>", "Clause 2"],
    ["<<more;or!units>>", "Clause 2 or Requirement 1"],
    ["<<iso1>>", "ISO 1:2020"],
    ["<<own>> <<num>>", "Handbook [3]"],
    ['<<iso1,clause="5.1",table=2;and!annex=B>>', "ISO 1:2020, Clause 5.1, Table 2 and Annex B"],
    ["<<iso1,clause=5.1,that rule>>", "that rule"],
  ])("show %s as %s", async (markup, shown) => {
    const site = await build(
      { "main.adoc": `${HEADER}== Scope\n\n[[here]]\n${markup}\n\n${TARGETS}` },
      ["--keep-going"],
    );
    const here = site.page("/spec/gauge/1.0/document/")("#here");
    expect(here.text().trim()).toBe(shown);
    expect(here.find("a[href]").length).toBeGreaterThan(0);
    expect(brokenLinks(site)).toEqual([]);
  });

  it("point at the line of a link that leads nowhere, also through an attribute", async () => {
    const { reported } = await readBody(
      ":gone: <<lost,it>>\n\nOne <<none>>\ntwo <<none>>\nand {gone}.",
    );
    const broken = reported.filter(({ rule }) => rule === "broken-link");
    const places = broken.flatMap((each) => [each, ...(each.related ?? [])]);
    expect(places.map(({ at }) => `${at.line}:${at.column}`)).toEqual(["9:7", "10:7", "11:5"]);
  });
});

describe("markup: asciidoc", () => {
  it("converts the texts of YAML fields", async () => {
    const { object, spec } = await read({
      "_meta.yaml": `base: ${BASE}\nmarkup: asciidoc\n`,
      "core.yaml":
        "normative_statements:\n- identifier: /req/a\n  statement: |\n    = It *SHALL* count.footnote:[Up.]\n\n" +
        "    . See <<units>>\n",
    });
    const { text } = object("/req/a");
    expect(text.html).toMatch(/It <strong>SHALL<\/strong> count.*<ol.*href="#units"/s);
    expect(text.links.find(({ target }) => target === "#units").at).toMatchObject({
      line: 6,
      column: 13,
    });
    expect(spec.document.footnotes).toHaveLength(1);
  });
});

it("reads a text that it has met before by the attributes and anchors of its own document", async () => {
  const text = "== Scope\n\nA 'low' *tide*.\n\n[#ebb]*Ebb* at noon.\n";
  const usual = await readFile(`= Tides\n\n${text}`);
  const old = await readFile(`= Tides\n:compat-mode:\n\n${text}`);
  expect([usual.$("em").length, old.$("em").text()]).toEqual([0, "low"]);
  const twice = await readFile(`= Tides\n\n${text}\n[#ebb]*Ebb* at noon.\n`);
  expect(twice.$("#ebb")).toHaveLength(1);
});
