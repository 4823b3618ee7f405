import { readFileSync } from "node:fs";
import path from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { load } from "cheerio";
import { quotationHtml } from "../../plugins/eleventy/quotation.js";
import { parseOptions } from "../../plugins/options.js";
import { planSite } from "../../plugins/plan.js";
import { comment, LAMPS, member, papyrus } from "../sources/uml/samples.js";
import { axeViolations, IN_BROWSER, openPage, serveSite } from "../support/browser.js";
import { brokenLinks } from "../support/links.js";
import { build, folderWith, read, specsite, writeFiles } from "../support/project.js";

const MEASURE = "EAID_00000099_0_0_0_0";
const LAMP = "/lamps/model/Lamps/Lamp/";
const sources = (meta = "", model = LAMPS["lamp.xmi"]) => ({
  "lamps/_meta.yaml": `base: https://example.org/lamps\nmodel: lamp.xmi\n${meta}`,
  "lamps/lamp.xmi": model,
  "lamps/text.md":
    "## Scope\n\nSee [](/model/Lamps/Lamp) and [all](/model).\n\n## Model\n\n::: generated data-dictionary\n:::",
});
const UNITS = {
  "units/_meta.yaml": "base: https://example.org/units\ntitle: Units\nmodel: units.uml",
  "units/units.uml": papyrus(
    "Units",
    member("DataType", MEASURE, comment("amount")).replace(
      `name="${MEASURE.slice(0, -1)}"`,
      'name="Measure"',
    ),
  ),
};
const hrefs = ($, selector) =>
  $(selector)
    .toArray()
    .map(({ attribs }) => attribs.href);

describe("a data dictionary", () => {
  let site;
  beforeAll(async () => {
    site = await build({ ...sources(), ...UNITS });
  });

  test("has a page for each element, and no broken link", () => {
    expect(site.code).toBe(0);
    expect(brokenLinks(site)).toEqual([]);
    const { elements } = site.json("/lamps/index.json");
    expect(elements).toHaveLength(6);
    const listed = hrefs(site.page("/lamps/model/"), "main a");
    for (const { url } of elements) expect(listed).toContain(url);
    expect(site.text("/search/data/catalogue.json")).toContain("code-list");
  });

  test("links types both ways, also into another standard", () => {
    const measure = "/units/model/Units/Measure/";
    const $ = site.page(LAMP);
    expect(hrefs($, "#ss-attributes + * a")).toEqual(["/lamps/model/Lamps/Hue/", measure]);
    expect($("#ss-attributes + * thead").text()).toBe("NameTypeMultiplicityDefinition");
    expect(hrefs($, "h2:contains(Subtypes) + ul a")).toEqual(["/lamps/model/Lamps/Desk-lamp/"]);
    expect(hrefs($, "main a")).toContain("/lamps/document/#scope");
    expect(hrefs(site.page(measure), ".ss-items a")).toEqual([LAMP]);
    expect(site.page("/lamps/model/Lamps/Desk-lamp/")("main dl").text()).toContain(
      "hue: Hue [0..*]",
    );
  });

  test("draws a class among its neighbours", () => {
    const $ = site.page(LAMP);
    expect($("main svg").attr("aria-label")).toBe("Lamp among its neighbours");
    expect(hrefs($, "svg a").map((href) => href.split("/").at(-2))).toEqual([
      "Desk-lamp",
      "Bulb",
      "Hue",
      "Measure",
    ]);
  });

  test("draws the model's diagram where its author put things", () => {
    const $ = site.page("/lamps/model/Lamps/");
    expect($(`svg a[href="${LAMP}"] path`).attr("d")).toMatch(/^M20 30h160v80/);
    expect($(".ss-uml-lines path").attr("d")).toBe("M180 70 350 70 350 200");
    expect($(".ss-uml-filled").attr("d")).toMatch(/^M180 70 /);
  });

  test("is written out in the document, and feeds the normative references", () => {
    expect(site.page("/lamps/document/")("#model").text()).toContain("colour of its light");
    expect(hrefs(site.page("/lamps/document/"), "#scope p a")).toEqual([LAMP, "/lamps/model/"]);
    const $ = site.page("/lamps/normative-references/");
    const cited = $(".ss-references > li > div").toArray();
    expect(cited.map((each) => $(each).text().trim())).toEqual(["Units of measure", "Units"]);
  });

  test("is accessible, and fits a phone", IN_BROWSER, async () => {
    const { url } = await serveSite(site.out);
    for (const address of [LAMP, "/lamps/model/", "/lamps/model/Lamps/", "/lamps/document/"]) {
      const page = await openPage(url(address), { viewport: { width: 360, height: 700 } });
      expect([...(await axeViolations(page)), ...page.faults]).toEqual([]);
      expect(await page.evaluate("document.documentElement.scrollWidth")).toBe(360);
    }
  });
});

test("withholding leaves names and relations", async () => {
  const site = await build(sources("identifiers_only: true"), ["--no-search"]);
  const $ = site.page(LAMP);
  expect($("main table").first().text()).toBe("NameTypeMultiplicityhueHue0..*powerMeasure1");
  expect($("main").text()).not.toMatch(/source of|Example Works|above 0|glows/);
  expect(site.page("/lamps/model/Lamps/")("main svg")).toHaveLength(0);
});

test("a class that a page of Eleventy quotes has the heads of its tables", async () => {
  const project = await read(sources());
  const options = parseOptions({}, { cwd: project.cwd, env: {} });
  const { site } = await planSite(project, options, {
    features: ["pages"],
    warn() {},
  });
  const lamp = site.register.standards[0].lists.elements.find(({ name }) => name === "Lamp");
  const $ = load(quotationHtml(site, lamp));
  expect($(".ss-field-attributes thead").text()).toBe("NameTypeMultiplicityDefinition");
});

test("elements are locked and compared", async () => {
  const [old, cwd] = [folderWith(sources()), folderWith(sources())];
  await specsite(cwd, ["lock", "."]);
  expect(readFileSync(path.join(cwd, "specsite.lock"), "utf8")).toContain("/model/Lamps/Bulb ");
  const edited = LAMPS["lamp.xmi"]
    .replace('"Desk lamp"', '"Torch"')
    .replace("colour of", "tint of");
  writeFiles(cwd, sources("", edited));
  expect((await specsite(cwd, ["check"])).stdout).toMatch(/Desk-lamp" was published, and is gone/);
  const { stdout } = await specsite(old, ["diff", old, cwd, "--format", "markdown"]);
  expect(stdout).toMatch(/Lamps\/Lamp[^]*colour.*tint/);
  expect(stdout).not.toContain("#element:");
});
