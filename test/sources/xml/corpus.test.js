import { readFileSync } from "node:fs";
import path from "node:path";
import { load } from "cheerio";
import { describe, expect, test } from "vitest";
import { allClauses, documentTexts } from "../../../plugins/model/document.js";
import { SourceFiles } from "../../../plugins/sources/files.js";
import { loadXml } from "../../../plugins/sources/xml/include.js";
import { brokenLinks } from "../../support/links.js";
import { build, CORPUS, folderWith, read } from "../../support/project.js";

// A file with no suite fails, so without the corpus there is one to skip.
const expected = CORPUS
  ? JSON.parse(readFileSync(path.join(CORPUS, "expected/xml.json"), "utf8")).files
  : { "real documents": {} };

// Marks, second forms and metadata, and the fields that a citation style shortens.
const NOT_TEXT = new Set(
  `math tex-math Math index-term indexmark object-id alt-text tags toctitle toccaption resource
  glossarydefinition book-part-meta front-stub front book-meta given-names month copyright-year
  copyright-holder`.split(/\s+/),
);
const SECTIONS = /^<(?:sec|part|chapter|(?:sub)*section|(?:sub)?paragraph)[\s>]/;

const letters = (text) => text.match(/[\p{L}\p{N}]+/gu) ?? [];

function wordsUnder(node) {
  if (typeof node === "string") return letters(node);
  return NOT_TEXT.has(node.name) ? [] : node.children.flatMap(wordsUnder);
}

describe.skipIf(!CORPUS).each(Object.entries(expected))("%s", (name, counts) => {
  const file = path.join(CORPUS ?? "", "xml", name);

  test("has the parts that a second count found, and no markup that is not understood", async () => {
    const { spec } = await read(folderWith(), { sources: [file] });
    const $ = load(
      documentTexts(spec.document)
        .map((text) => text.html)
        .join(""),
    );
    const startOf = ({ at }) => {
      const lines = readFileSync(at.file, "utf8").split(/\r\n?|\n/);
      return `${lines[at.line - 1].slice(at.column - 1)} `;
    };
    const clauses = allClauses(spec.document.clauses).map(startOf);
    expect({
      title: spec.meta.title ?? null,
      sections: clauses.filter((start) => SECTIONS.test(start)).length + $("section").length,
      appendices: clauses.filter((start) => /^<(?:app|book-app|appendix)[\s>]/.test(start)).length,
      tables: $(".table-wrap").length,
      figures: $("figure:not([class])").length,
      footnotes: spec.document.footnotes.length + $(".placed-footnote").length,
      references: spec.document.bibliography.length,
      formulas: $(".formula").length,
    }).toEqual({ ...counts, root: undefined, designation: undefined, body_words: undefined });
    const references = [spec.meta.reference ?? null, ...(spec.meta.otherReferences ?? [])];
    expect(references).toContain(counts.designation);
    expect(spec.findings).toEqual([]);
  });

  test("publishes every word of its body and back matter", async () => {
    const site = await build({}, [file, "--base", "https://example.org/s", "--keep-going"]);
    expect([site.code, brokenLinks(site)]).toEqual([0, []]);
    const source = wordsUnder(loadXml(file, new SourceFiles(CORPUS), () => {}));
    expect(source.length).toBeGreaterThanOrEqual(counts.body_words * 0.9);
    if (source.length === 0) return;

    const page = site.page("/s/document/")("main").text();
    const wanted = new Map();
    for (const word of source) wanted.set(word, (wanted.get(word) ?? 0) + 1);
    const missing = [...wanted].filter(([word, count]) => page.split(word).length <= count);
    expect(missing.map(([word]) => word)).toEqual([]);
  });
});
