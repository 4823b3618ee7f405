import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { build, REPOSITORY } from "../support/project.js";
import { classOf, KETTLE, KETTLES, QUICK, standardOf, textsOf } from "./samples.js";

const BOIL = `${KETTLE}req/core/boil/`;
const themed = (files, ...flags) => build({ ...KETTLES, ...files }, ["kettle", ...QUICK, ...flags]);

describe("labels", () => {
  const labelsOf = (language) =>
    readdirSync(`${REPOSITORY}/layouts/labels/${language}`).flatMap((file) =>
      Object.entries(
        JSON.parse(readFileSync(`${REPOSITORY}/layouts/labels/${language}/${file}`, "utf8")),
      ),
    );
  const shapeOf = (language) =>
    labelsOf(language)
      .map(([key, label]) => [key, ...(label.match(/\{\w+\}/g) ?? []).sort()].join(" "))
      .sort();

  test("French has each English label, with the same placeholders", () => {
    expect(shapeOf("fr")).toEqual(shapeOf("en"));
  });

  test("no two features give one key", () => {
    const keys = labelsOf("en").map(([key]) => key);
    expect(keys.filter((key, index) => keys.indexOf(key) !== index)).toEqual([]);
  });

  test("follow each standard's language, and a publisher can add one", async () => {
    const standards = ["fr-CA", "de", "nl"].map((language) =>
      standardOf(`in/${language}`, { language }, [classOf("a")]),
    );
    const files = Object.assign(
      { "labels/de.json": '{ "kind-requirement": "Anforderung" }' },
      ...standards,
    );
    const site = await build(files, ["in", ...QUICK, "--labels", "labels"]);
    const seen = (language) => {
      const $ = site.page(`/in/${language}/req/a/one/`);
      return [$("html").attr("lang"), $("h1 .ss-kind").text(), $(".ss-header").attr("lang")];
    };
    expect(seen("fr-CA")).toEqual(["fr-CA", "Exigence 1", undefined]);
    expect(seen("de")).toEqual(["de", "Anforderung 1", undefined]);
    expect(seen("nl")).toEqual(["nl", "Requirement 1", "en"]);
    expect(site.page("/")("html").attr("lang")).toBe("en");
  });
});

describe("templates", () => {
  test("one can be replaced, and can build on the original", async () => {
    const files = {
      "theme/footer.njk": "<p>Ours: {{ standard.name }}</p>",
      "theme/base.njk":
        '{% extends "specsite/base.njk" %}{% block head %}<meta name="ours">{% endblock %}',
    };
    const $ = (await themed(files, "--templates", "theme")).page(BOIL);
    expect(textsOf($("footer"))).toEqual(["Ours: EXB 7:2026"]);
    expect($("head meta[name=ours]")).toHaveLength(1);
    expect($("h1").text()).toContain("Boiling point");
  });

  test("a replaced card is given the label of its subject", async () => {
    const files = { "theme/object-card.njk": '<p class="ours">{{ subjectLabel }}</p>' };
    const $ = (await themed(files, "--templates", "theme")).page(`${KETTLE}document/`);
    expect(new Set(textsOf($(".ours")))).toEqual(new Set(["Target type", "Applies to"]));
  });

  test("a misspelt name gets a warning", async () => {
    const { stderr } = await themed({ "theme/foter.njk": "" }, "--templates", "theme");
    expect(stderr).toContain('theme/foter.njk replaces no template. Did you mean "footer.njk"?');
  });

  test.each(["footer", "macros", "object-card"])(
    "a broken %s.njk fails with its place",
    async (name) => {
      const site = await themed({ [`theme/${name}.njk`]: "\n{% iff %}" }, "--templates", "theme");
      expect(site.code).not.toBe(0);
      expect(site.stderr).toMatch(new RegExp(`${name}\\.njk.*Line 2.*iff`));
      expect(site.stderr).not.toMatch(/^\s+at /m);
    },
  );
});

test.each([
  [["--logo", "none.svg"], '"none.svg", which the option "logo" names: it does not exist'],
  [["--logo", "logo.exe"], "expected an SVG, PNG"],
  [["--css", "kettle"], "it is a folder"],
  [["--templates", "none"], "it does not exist"],
  [["--labels", "labels"], "labels/en.json"],
  [["--color", "accent"], "NAME=COLOR"],
  [["--color", "accent=red;}"], "expected a CSS colour"],
  [["--color", "acent=red"], "acent"],
  [["--edit-url", "javascript:x"], "expected an http or https address"],
])("%j is wrong usage", async (flags, message) => {
  const { code, stderr } = await themed({ "labels/en.json": "{ oops" }, ...flags);
  expect(stderr).toContain(message);
  expect(code).toBe(2);
});

test("a reference number stays text in the print style", async () => {
  const site = await build(standardOf("s", { reference: 'A"} é' }, [classOf("a")]), QUICK);
  expect(site.text("/s/document/print.css")).toContain('content: "A\\22 \\7d  \\e9 ";');
});
