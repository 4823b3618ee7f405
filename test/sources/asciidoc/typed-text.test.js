import { beforeAll, describe, expect, it } from "vitest";
import { plainText } from "../../../plugins/model/text.js";
import { read as readProject } from "../../support/project.js";
import { block, HEADER, readBody } from "./support.js";

// As typed, in prose, in an object.
const SIGNS = [
  ["a <= 1.7", "a <= 1.7", "a <= 1.7"],
  ["a => 2", "a => 2", "a => 2"],
  ["a <-1", "a <-1", "a <-1"],
  ["a <=> b <-> c", "a <=> b <-> c", "a <=> b <-> c"],
  ["<!--a-->", "<!--a-->", "<!--a-->"],
  ["Language (C)", "Language (C)", "Language (C)"],
  ["f(R) and red (R)", "f(R) and red (R)", "f(R) and red (R)"],
  ["a -> b => c <- d", "a → b ⇒ c ← d", "a -> b => c <- d"],
  ["Copyright (C) EXB", "Copyright © EXB", "Copyright (C) EXB"],
  ["(C) 2030 EXB(R) Lid(TM)", "© 2030 EXB® Lid™", "(C) 2030 EXB(R) Lid(TM)"],
  ["xn--a", "xn—\u200ba", "xn--a"],
  ["a \\<= b \\-> c \\(C)", "a <= b -> c (C)", "a <= b -> c (C)"],
  ["it's -- so", "it’s — so", "it’s — so"],
];

describe("signs", () => {
  let read;
  beforeAll(async () => {
    const objects = SIGNS.map(([typed], index) =>
      block("requirement", `identifier:: /req/core/r${index}`, `statement:: So ${typed}`),
    );
    read = await readBody([...SIGNS.map(([typed]) => `So ${typed}`), ...objects].join("\n\n"));
  });

  it.each(SIGNS.map((row, index) => [...row, index]))("%s", (_, prose, provision, index) => {
    expect(read.$("p").eq(index).text().replace(/\s/g, " ")).toBe(`So ${prose}`);
    expect(plainText(read.object(`/req/core/r${index}`).text)).toBe(`So ${provision}`);
  });
});

it("a provision in prose keeps its signs too", async () => {
  const files = { "main.adoc": `${HEADER}== Use\n\nThe gauge shall send a->b.\n` };
  const { spec } = await readProject(files, { sources: ["main.adoc"], provisions: "prose" });
  expect(plainText(spec.objects[0].text)).toBe("The gauge shall send a->b.");
});

describe("captions", () => {
  it("take the counter of their attribute list, and the label that they start with", async () => {
    const listing = (id) =>
      `[#${id},reftext='Example {counter:n}']\n.Example {n}: Tide\n----\n4\n----\n\n`;
    const { $ } = await readBody(listing("one") + listing("two"));
    expect($("#one figcaption").text()).toBe("Example 1: Tide");
    expect($("#two figcaption").text()).toBe("Example 2: Tide");
    expect($("#two").attr("data-label")).toBe("Example 2");
  });

  it("count a typed label in its series", async () => {
    const { $ } = await readBody(".Table 1: Tides\n|===\n|a\n|===\n\n.Waves\n|===\n|b\n|===");
    expect($("caption").text()).toBe("Table 1: TidesTable 2 — Waves");
  });

  it("give an image their words, and not their markup", async () => {
    const { html } = await readBody(
      ".A *tall* gauge <<tides>>\nimage::a.svg[]\n\n[[tides]]\nText.",
      {
        "a.svg": "<svg/>",
      },
    );
    expect(html).toContain('alt="A tall gauge"');
  });
});

describe("markup that Asciidoctor would print", () => {
  it("is read, except in code", async () => {
    const { $ } = await readBody(
      "+\nIt is image::a.svg[h] in EXB-https://example.net/9[9], not `image::a.svg[]`.",
      { "a.svg": "<svg/>" },
    );
    expect($("p > img").attr("alt")).toBe("h");
    expect($("p > a").attr("href")).toBe("https://example.net/9");
    expect($("p").text()).toMatch(/^It is {2}in EXB-9, not /);
  });
});

it("a pattern of addresses stays whole, and is no link", async () => {
  const { $ } = await readBody(
    "At https://example.net/<list>/<value>. Or <https://example.net/a>.",
  );
  expect($("p").text()).toBe("At https://example.net/<list>/<value>. Or https://example.net/a.");
  expect($("a").text()).toBe("https://example.net/a");
});

it("a macro that is not run is reported, except in code", async () => {
  const { $, findings } = await readBody("ruby:しお[潮] as\nin cite:[tides], not `cite:[key]`.");
  expect($("ruby > rt").text()).toBe("しお");
  expect(findings).toEqual(["unsupported-markup main.adoc:8:4"]);
});

it("a reference with spaces in its anchor is an entry of that name", async () => {
  const { spec } = await readBody("[bibliography]\n== Bibliography\n\n* [[[EXB 7:2030]]], Gauges");
  expect(spec.document.bibliography).toMatchObject([{ anchor: "EXB 7:2030", label: "EXB 7:2030" }]);
});

describe("the spans of a reference", () => {
  it.each([
    [
      "span:organization[Tide Board] span:title[Gauges]. span:type[webresource] span:date[2030].",
      "Tide Board. Gauges. 2030.",
    ],
    [
      "span:surname[Editor] span:initials[A.] span:title[Gauges] span:publisher[EXB] span:type[book].",
      "Editor A. Gauges, EXB.",
    ],
  ])("%s", async (typed, shown) => {
    const { spec } = await readBody(`[bibliography]\n== Bibliography\n\n* [[[a,1]]] ${typed}`);
    expect(plainText(spec.document.bibliography[0].text)).toBe(shown);
  });
});
