import { describe, expect, it } from "vitest";
import { plainText } from "../../../plugins/model/text.js";
import { build, CORPUS, read } from "../../support/project.js";

const MSP = "http://def.isotc211.org/iso19105/2021/ModularSpecification#";
const PREFIXES = `@prefix msp: <${MSP}> .
@prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
@base <https://example.org/s/> .
`;
const turtle = (text, options) =>
  read({ "a.ttl": PREFIXES + text }, { sources: [{ path: "a.ttl", ...options }] });
const json = (data) =>
  read(
    { "a.jsonld": typeof data === "string" ? data : JSON.stringify(data, null, 1) },
    { sources: ["a.jsonld"] },
  );

describe("Turtle from another tool", () => {
  it("gives objects, relations and parts", async () => {
    const { entry, object, findings, standard } = await turtle(`
      <req/a> a msp:RequirementsClass ; msp:requirement ( <req/a/b> ) ;
        rdfs:label "Core"^^rdf:langString ; msp:specificationTarget [ msp:name "Gauge" ] .
      <req/a/b> a msp:Requirement ; msp:name "b" ; msp:text """A <b> *stays*.\nNext line.""" ;
        msp:subStatement [ a msp:Requirement ; msp:text "Inner" ], <req/a/c> .
      <req/a/c> a msp:Recommendation ; msp:text "Own" .`);
    expect(findings).toEqual([]);
    expect(standard.uri).toBe("https://example.org/s");
    expect(standard.entries).toHaveLength(3);
    expect(object("/req/a")).toMatchObject({ name: "Core", subject: "Gauge" });
    expect(object("/req/a/b").text.html).toBe("<p>A &lt;b&gt; *stays*.<br>\nNext line.</p>");
    expect(plainText(object("/req/a/b").parts[0].text)).toBe("Inner");
    expect(entry("/req/a/b").class).toBe(entry("/req/a"));
    expect(entry("/req/a/c").mentionedBy).toEqual([entry("/req/a/b")]);
  });

  it("takes the standard's language, and says so", async () => {
    const { object, findings } = await turtle(
      '<req/a/b> a msp:Requirement ; msp:text "Rain"@en, "Pluie"@fr .',
      { language: "fr" },
    );
    expect(plainText(object("/req/a/b").text)).toBe("Pluie");
    expect(findings).toEqual(["unsupported-markup a.ttl:5:40"]);
  });

  it("prefers an edited text to the markup that stood beside it", async () => {
    const { object } = await turtle(
      '<req/a/b> a msp:Requirement ; msp:text "New" ; <urn:specsite:terms:1#markup> "<p><em>Old</em></p>" .',
    );
    expect(object("/req/a/b").text.html).toBe("<p>New</p>");
  });

  it.each([
    ["<req/a/b> a msp:Requirement\n<req/a/c> a msp:Requirement .", "syntax", 6, 1],
    ["<req/a/b> a nope:Requirement .", "syntax", 5, 13],
    ['<req/a/b> a msp:Requirment ; msp:text "x" .', "unknown-kind", 5, 1],
    ['<req/a/b> a msp:Requirement ;\n  rdfs:comment "x" .', "unknown-field", 6, 16],
    [
      "<req/a> a msp:RequirementsClass ;\n  msp:requirement <req/a/gone> .",
      "unresolved-reference",
      6,
      19,
    ],
    ['<req/a/b> a msp:Requirement ; <urn:specsite:terms:2#number> "1" .', "syntax", 5, 61],
    [
      "<req/a/b> a msp:Requirement ; msp:subStatement _:p .\n_:p msp:subStatement _:p .",
      "syntax",
      6,
      22,
    ],
    ["@prefix x: <a_b:c> .", "syntax", 5, 12],
    ["<a> <b> <c> .", "syntax", 1, 1],
  ])("places the fault in %j", async (text, rule, line, column) => {
    const { reported } = await turtle(text);
    expect(reported.find((each) => each.rule === rule)?.at).toMatchObject({ line, column });
  });
});

describe("JSON-LD from another tool", () => {
  it("is read under any context, and a key that has no meaning is reported", async () => {
    const { object, findings } = await json({
      "@context": { m: MSP, id: "@id", words: "m:text" },
      id: "https://example.org/s/req/a",
      "@type": "m:RequirementsClass",
      "m:requirement": {
        id: "https://example.org/s/req/a/b",
        "@type": "m:Permission",
        words: "It MAY.",
        note: "x",
      },
    });
    expect(object("/req/a/b")).toMatchObject({ kind: "permission", at: { line: 10 } });
    expect(findings).toEqual(["unknown-field a.jsonld:13:3"]);
  });

  it("loads no other document", async () => {
    const { findings } = await json({ "@context": "context.jsonld", "@id": "a" });
    expect(findings).toEqual(["missing-include a.jsonld:2:14"]);
  });

  it("places a syntax error", async () => {
    expect((await json('{\n "a": 1\n "b": 2 }')).findings).toEqual(["syntax a.jsonld:3:2"]);
    const comma = '{\n "a long first key": [\n  1,\n ],\n "and a long second key": 2 }';
    expect((await json(comma)).findings).toEqual(["syntax a.jsonld:4:2"]);
  });
});

describe.skipIf(!CORPUS)("ISO 19131", () => {
  it(
    "publishes its 44 objects, and the ontology beside it is passed over",
    { timeout: 60_000 },
    async () => {
      const site = await build(CORPUS, ["rdf", "--no-search"]);
      const [{ model }, ...others] = site.json("/specsite.json").specs;
      expect(others).toEqual([]);
      expect(site.json(model).objects.filter(({ url }) => site.has(url))).toHaveLength(44);
    },
  );
});
