import fc from "fast-check";
import { expect, test } from "vitest";
import { SourceFiles } from "../../../plugins/sources/files.js";
import { JATS_RULES } from "../../../plugins/sources/xml/jats/elements.js";
import { TBX_RULES } from "../../../plugins/sources/xml/jats/terms.js";
import { LATEXML_RULES } from "../../../plugins/sources/xml/latexml/elements.js";
import { Vocabulary } from "../../../plugins/sources/rows/vocabulary.js";
import { reader } from "../../../plugins/sources/xml/reader.js";
import { folderWith, writeFiles } from "../../support/project.js";
import { latexml } from "./samples.js";

const numRuns = Number(process.env.SPECSITE_FUZZ_RUNS ?? 300);
const folder = folderWith();

function readText(text) {
  writeFiles(folder, { "s.xml": text });
  const findings = [];
  const context = {
    files: new SourceFiles(folder),
    report: (finding) => findings.push(finding),
    options: { citationStyle: text.length % 2 ? "nlm" : "apa" },
    overrides: {},
    vocabulary: new Vocabulary(),
  };
  return { content: reader.read(`${folder}/s.xml`, context), findings };
}

const words = (list) => list.split(/\s+/);
const ATTRIBUTES =
  words(`id="a" id="b" rid="a" rid="a&#32;b" target="b" labels="LABEL:a" labelref="LABEL:a" idref="a"
  specific-use="modspec" specific-use="print-only" xlink:href="a" href="s.xml" xpointer="a" continued-from="a"
  list-type="order" rowspan="1e9" morerows="-1" colnum="-3" colname="a" namest="a" key="a" bibrefs="a" tex="x"
  inlist="toc" role="footnote" show="title" class="ltx_theorem_requirement" content-type="requirement"`);
const TEXTS = [
  "",
  " ",
  "x",
  "Requirement 1",
  "/req/a",
  "Identifier",
  "Test method",
  "Identifier: /req/a",
];

/** Any element inside any other, which no schema allows and some files do. */
function trees(common, rare) {
  const name = fc.oneof(fc.constantFrom(...common), fc.constantFrom(...rare));
  const attributes = fc.uniqueArray(fc.constantFrom(...ATTRIBUTES), {
    maxLength: 3,
    selector: (each) => each.split("=")[0],
  });
  const level = (depth) => {
    const text = fc.constantFrom(...TEXTS);
    if (depth === 0) return text;
    const element = fc
      .tuple(name, attributes, level(depth - 1))
      .map(([tag, own, content]) => `<${tag} ${own.join(" ")}>${content}</${tag}>`);
    return fc
      .array(fc.oneof(text, { arbitrary: element, weight: 3 }), { maxLength: 4 })
      .map((nodes) => nodes.join(""));
  };
  return level(5);
}

const JATS = trees(
  words(`sec p label title caption table-wrap table tr td tgroup colspec tbody row entry xref fn ref statement front
    std-meta history pub-history event body floats-group term-sec xi:include element-citation person-group`),
  [...JATS_RULES.keys(), ...[...TBX_RULES.keys()].map((name) => `tbx:${name}`)],
);
const LATEXML = trees(
  words("section para p tags tag title theorem item description ref bibentry TOC"),
  [...LATEXML_RULES.keys()],
);
const documents = fc.oneof(
  JATS.map((content) => `<standard>${content}</standard>`),
  JATS.map(
    (content) => `<article><front><article-meta>${content}</article-meta></front></article>`,
  ),
  LATEXML.map(latexml),
);

test("any tree of elements gives a model", () => {
  fc.assert(
    fc.property(documents, (text) => {
      expect(JSON.stringify(readText(text).content)).not.toMatch(/undefined|\[object |NaN/);
    }),
    { seed: 7, numRuns },
  );
});

test("a document that is cut anywhere gives a syntax error", () => {
  fc.assert(
    fc.property(documents, fc.nat(), (text, place) => {
      const { findings } = readText(text.slice(0, place % text.length));
      expect(findings.map(({ rule }) => rule)).toEqual(["syntax"]);
    }),
    { seed: 7, numRuns },
  );
});
