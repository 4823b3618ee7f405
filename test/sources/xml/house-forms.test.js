import { describe, expect, test } from "vitest";
import { article, latexml, readXml, standard } from "./samples.js";

test("a contributor's name and marks come before the ids", async () => {
  const meta = `<contrib-group><contrib><contrib-id contrib-id-type="orcid">0000-0001</contrib-id>
    <string-name>Lead Editor</string-name><xref ref-type="aff" rid="x">1</xref></contrib></contrib-group>
    <aff id="x"><label>1</label>Lamp Guild</aff>`;
  const { texts } = await readXml(article("<p>Text.</p>", { meta }));
  expect(texts(".contributor")).toEqual(["Lead Editor1, ORCID: 0000-0001"]);
});

describe("a formula in a title is plain words", () => {
  const inTitle = (formula) =>
    `<title-group><article-title>On <inline-formula>${formula}</inline-formula></article-title></title-group>`;
  test.each([
    ["<tex-math>$\\mathrm{CO}_2$</tex-math>", "On CO2"],
    ["<tex-math>\\frac{a+b}{2}=\\mathbf{x}^2</tex-math>", "On (a+b)/2 = x^2"],
    ["<tex-math>n</tex-math><math>\n<msub>\n<mi>n</mi>\n<mn>1</mn></msub></math>", "On n1"],
  ])("%s", async (formula, title) => {
    const { meta } = await readXml(article("<p>Text.</p>", { meta: inTitle(formula) }));
    expect(meta.title).toBe(title);
  });

  test("in a heading too", async () => {
    const math = '<math><msub><mi mathvariant="bold">E</mi> <mi>v</mi></msub></math>';
    const { headings } = await readXml(article(`<sec><title>Light (${math})</title></sec>`));
    expect(headings).toContain("- Light (Ev)");
  });
});

describe("an image that a DOI names", () => {
  const xml = article('<fig><graphic xlink:href="info:doi/10.0000/journal.lamp.g1"/></fig>');
  test.each(["journal.lamp.g1.png", "lamp.g1.png"])("is the file %s", async (file) => {
    const { $ } = await readXml(xml, { [file]: "pixels" });
    expect($("img").attr("src")).toMatch(/^asset:/);
  });

  test("is a link where there is no such file", async () => {
    expect((await readXml(xml)).$("a").attr("href")).toBe(
      "https://doi.org/10.0000/journal.lamp.g1",
    );
  });
});

test.each([
  ["n", undefined],
  ["N/A", undefined],
  ["TS", "TS"],
  ["Withdrawn", "Withdrawn"],
])("the release version %s gives the status %s", async (code, status) => {
  const meta = `<release-version>${code}</release-version>`;
  expect((await readXml(standard("<p>Text.</p>", { meta }))).meta.status).toBe(status);
});

test.each([
  "<std-id-group><std-id>key-4</std-id></std-id-group>the lamp standard",
  "<std-ref>LG&#xa0;4-2</std-ref>",
  "LG 4–2:2020, Clause 5",
])("the citation %s leads to its entry", async (cited) => {
  const entry = "<std><std-id>key-4</std-id><std-ref>LG 4&#x2011;2:2020</std-ref></std>";
  const back = `<ref-list><ref id="four">${entry}</ref></ref-list>`;
  const { $ } = await readXml(standard(`<p><std>${cited}</std></p>`, { back }));
  expect($("p > a").attr("href")).toBe("#four");
});

test("an appendix with no title or label gets a heading", async () => {
  const after = "<back><app-group><app><p>More.</p></app></app-group></back>";
  expect((await readXml(article("<p>Text.</p>", { after }))).headings).toContain("- Appendix");
});

describe("LaTeXML", () => {
  test("an array's position and padding are set aside", async () => {
    const tex = "\\begin{array}[b]{@{}lr@{}}1&amp;2\\\\ 3&amp;4\\end{array}";
    const { $, problems } = await readXml(latexml(`<para><p><Math tex="${tex}"/></p></para>`));
    expect([$("mtr").length, problems]).toEqual([2, []]);
  });

  test("an acronym has its expansion, and a frame is kept", async () => {
    const { $ } = await readXml(
      latexml(
        '<para><p><acronym name="light flux">LF</acronym><text framed="rectangle">on</text></p></para>',
      ),
    );
    expect([$("abbr").attr("title"), $(".framed").text()]).toEqual(["light flux", "on"]);
  });

  test("an overlay is shown only if it has words that the later ones lack", async () => {
    const slides = ["Wait", "Plug in", "Plug in and switch on"]
      .map((words) => `<slide><title>Use</title><para><p>${words}</p></para></slide>`)
      .join("");
    const { texts, problems } = await readXml(latexml(`<slidesequence>${slides}</slidesequence>`));
    expect(texts("p:not(.block-title)")).toEqual(["Wait", "Plug in and switch on"]);
    expect(problems).toEqual([]);
  });

  test("an empty list of figures has no heading", async () => {
    const { html } = await readXml(latexml('<TOC lists="lof"/><para><p>Text.</p></para>'));
    expect(html).toBe("<p>Text.</p>");
  });
});
