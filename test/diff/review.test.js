import MarkdownIt from "markdown-it";
import { load } from "cheerio";
import { describe, expect, it } from "vitest";
import { CLOCK, gauges, UNITS } from "../history/samples.js";
import { folderWith, specsite } from "../support/project.js";

async function diff(old, current, format, ...flags) {
  const cwd = folderWith({ "old/g.md": old, "new/g.md": current });
  return (await specsite(cwd, ["diff", "old", "new", "--format", format, ...flags])).stdout;
}
async function itemsOf(type, old, current, ...flags) {
  const { review } = JSON.parse(await diff(old, current, "json", ...flags));
  return review.filter((item) => item.type === type);
}
const saying = (units, meta) => gauges({ requirements: { units, clock: CLOCK }, meta });
const inParts = (...parts) => saying(parts.map((each) => `::: part\n${each}\n:::`).join("\n\n"));

describe("an obligation", () => {
  const changesOf = async (...sides) =>
    (await itemsOf("obligation-changed", ...sides)).map(({ from, to }) => `${from} > ${to}`);

  it.each([
    ["It SHALL ring.", "It SHOULD ring.", "SHALL > SHOULD"],
    ["It SHALL NOT ring.", "It SHALL ring.", "SHALL NOT > SHALL"],
    ["The gauge shall ring.", "The gauge will ring.", "shall > "],
    ["If it is dry, it SHALL ring.", "If it is not dry, it SHALL ring.", "SHALL > not … SHALL"],
    ["It SHALL ring.", "Operators MAY choose a silent mode.", "SHALL > MAY"],
    ["A `a` SHALL ring. A `b` SHALL ring.", "A `a` MAY ring. A `b` SHALL ring.", "SHALL > MAY"],
    ["It SHALL ring. It MAY be blue.", "It MAY ring. It SHALL be blue.", "SHALL > MAY,MAY > SHALL"],
    ["Il doit sonner.", "Il ne doit pas sonner.", "doit > ne doit pas", "fr"],
    ["Der Pegel muss läuten.", "Der Pegel sollte läuten.", "muss > sollte", "de"],
    ["It SHALL ring.", "It MUST ring.", ""],
    ["It SHALL ring.", "It shall ring loudly, and shall flash.", ""],
    ["It SHALL ring.", "It SHALL ring. Its case MAY be blue.", ""],
    ['It SHALL say "may" and `not`.', 'It SHALL say "should" and `shall`.', ""],
  ])("from %j to %j is %j", async (old, current, expected, language = "en") => {
    const sides = [old, current].map((text) => saying(text, `language: ${language}`));
    expect((await changesOf(...sides)).join()).toBe(expected);
  });

  it("changes with the kind, and in the prose of a clause", async () => {
    const old = gauges({ scope: "Gauges shall be dry. They are not boats." });
    const current = gauges({ scope: "Gauges should be dry. They are boats." }).replace(
      "requirement /req/core/units",
      "recommendation /req/core/units",
    );
    expect(await itemsOf("obligation-changed", old, current)).toMatchObject([
      { identifier: "/req/core/units", message: expect.stringContaining("became Recommendation") },
      { identifier: null, anchor: "scope", from: "shall", to: "should" },
    ]);
  });
});

it("tells the parts that have another letter", async () => {
  const [ring, flash, log] = ["ring a bell", "flash its lamp twice", "keep a log"].map(
    (deed) => `It SHALL ${deed}.`,
  );
  const shifts = async (...sides) =>
    (await itemsOf("parts-shifted", ...sides)).flatMap((item) =>
      item.shifts.map(({ from, to }) => from + to),
    );
  expect(await shifts(inParts(ring, flash, log), inParts(flash, log))).toEqual(["BA", "CB"]);
  expect(await shifts(inParts(ring, flash), inParts(flash, ring))).toEqual(["BA", "AB"]);
  expect(await shifts(inParts(ring, flash), inParts(ring, flash, log))).toEqual([]);
});

describe("a finding", () => {
  const untested = (source, name) => source.replace(`targets: [/req/core/${name}]`, "");

  it("is new only if the old revision lacks it, whatever its line and base", async () => {
    const old = untested(gauges(), "clock");
    const current = untested(old, "units").replace("/gauges\n", "/gauges/2\n\n\n");
    const found = await itemsOf("new-finding", old, current, "--rule", "test-without-target=off");
    expect(found).toMatchObject([
      { rule: "untested-requirement", identifier: "/req/core/units", severity: "error" },
    ]);
  });

  it.each([0, 1])("quotes nothing if revision %i withholds text", async (side) => {
    const sides = [UNITS, "It should ring, [see](#secret-words)."].map((text, index) =>
      saying(text, index === side ? "hide_fields: [statement]" : ""),
    );
    for (const format of ["text", "markdown", "json"]) {
      const report = await diff(...sides, format);
      expect(report).toContain("broken-link");
      expect(report).not.toMatch(/secret|became|SHALL/);
    }
  });
});

describe("the comment", () => {
  const rendered = async (...sides) =>
    load(new MarkdownIt({ html: true, linkify: true }).render(await diff(...sides, "markdown")));
  const texts = ($, selector) => [...$(selector)].map((each) => $(each).text().trim());

  it("has findings, then obligations, then the objects", async () => {
    const $ = await rendered(gauges(), saying(UNITS.replace("SHALL", "SHOULD")));
    expect(texts($, "h3")).toEqual(["New findings (1)", "To review (1)", "Changed (1)"]);
    expect($.text()).toContain("Requirement /req/core/units\n\nStatement: Every");
  });

  it("keeps a table and a listing as such, whatever they hold", async () => {
    const scope = (size, code) =>
      `| Name | Size |\n|---|---|\n| a\\|b | ${size} |\n\n~~~yaml\nkeep: 1\n${code}\n~~~`;
    const $ = await rendered(
      gauges({ scope: scope("1", "  most: 10") }),
      gauges({ scope: scope("2 https:*//*a.example", "```\n# Not a heading") }),
    );
    expect(texts($, "li th, li td:first-child, td del")).toEqual(["Name", "Size", "a|b", "1"]);
    expect($("li pre").text()).toBe("  keep: 1\n-   most: 10\n+ ```\n+ # Not a heading\n");
    expect($("h1, a[href^=https]")).toHaveLength(0);
  });
});
