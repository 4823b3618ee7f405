import { beforeAll, expect, test } from "vitest";
import { axeViolations, describeInBrowser, openPage, serveSite } from "../support/browser.js";
import { build } from "../support/project.js";
import { resultsOf, search, statusOf } from "./driver.js";
import { SITE_URL } from "./samples.js";

const object = (kind, identifier, text, fields = "") =>
  `::: ${kind} ${identifier}\n${fields}\n${text}\n:::\n`;
const requirement = (name, text) => object("requirement", `/req/core/${name}`, text);

function standard(title, reference, path, status, ...blocks) {
  const meta = { title, reference, status, base: SITE_URL + path };
  const lines = Object.entries(meta).map(([key, value]) => `${key}: "${value}"`);
  return `---\n${lines.join("\n")}\n---\n\n${blocks.join("\n")}`;
}

const KETTLE_TEXT = [
  "## Notes\n\nA spout is the spout that pours, and every spout drips.\n",
  "## Pouring\n",
  requirement("spout", "It SHALL pour cleanly."),
  "## Other matters\n\nThey are many.\n",
  requirement("lid", "The lid SHALL keep clear of the spout."),
  requirement("driver", `${"It is long. ".repeat(20)}The driver SHALL be written in C/C++.`),
  requirement("cable", "A cable SHALL be coiled, as in annex C."),
  requirement("filter", "The operator `<=` SHALL work."),
  requirement("level", "The level SHALL be ≥ 2, and `a < b`."),
  requirement("iso9001-mark", "It SHALL show `plate.serialNumber`."),
  requirement("slip", "The temprature SHALL be shown."),
  ...Array.from({ length: 12 }, (_, n) => requirement(`t${n}`, "A temperature SHALL hold.")),
  object("test", "/conf/core/cable", "Coiled? Coiled, coiled.", "targets: [/req/core/cable]\n"),
];
const FILES = {
  "a/x.md": standard(
    "Kitchen — Kettles",
    "EXB 1007:2020",
    "/kettle/1.0",
    "published",
    ...KETTLE_TEXT,
  ),
  "b/x.md": standard(
    "Kitchen — Kettles",
    "EXB 1007:2026",
    "/kettle/2.0",
    "published",
    ...KETTLE_TEXT,
  ),
  "c/x.md": standard(
    "Kitchen — Teapots — Part 1: China",
    "EXB 2008-1",
    "/teapot",
    "published",
    requirement("handle", "The handle SHALL face away from the spout."),
  ),
};
const [OLD, NEW, TEAPOT] = ["/kettle/1.0", "/kettle/2.0", "/teapot"];
const at = (core, name) => `${core}/req/core/${name}/`;

describeInBrowser("search by words", () => {
  let server;
  beforeAll(async () => {
    server = await serveSite((await build(FILES, ["--keep-going", "--site-url", SITE_URL])).out);
  });
  const openSearch = () => openPage(server.url("/search/"));

  test("puts identifiers before text, objects before clauses, and old editions last", async () => {
    const results = await search(await openSearch(), "spout");
    const notes = `${NEW}/document/#notes`;
    expect(results[0]).toBe(at(NEW, "spout"));
    expect(results.indexOf(notes)).toBeGreaterThan(results.indexOf(at(NEW, "lid")));
    expect(results.indexOf(at(OLD, "lid"))).toBeGreaterThan(results.indexOf(notes));
  });

  test("puts a requirement before its test, however often the test has the word", async () => {
    const results = await search(await openSearch(), "coiled");
    expect(results.slice(0, 2)).toEqual([at(NEW, "cable"), `${NEW}/conf/core/cable/`]);
  });

  test("puts first the standard being read, even an old edition", async () => {
    const page = await openPage(server.url(`${OLD}/`));
    await page.keyboard.type("/lid");
    await page.locator(".ss-finder-results a").first().waitFor();
    expect(await resultsOf(page)).toEqual([at(OLD, "lid"), at(NEW, "lid")]);
  });

  test("gives a clause that only wraps an object to that object, but for its number", async () => {
    const page = await openSearch();
    expect(await search(page, "pouring cleanly")).toEqual([at(NEW, "spout"), at(OLD, "spout")]);
    const first = page.locator(".ss-finder-results a").first();
    expect(await first.textContent()).toBe("Requirement 1: Pouring");
    expect(await search(page, "pouring")).not.toContain(`${NEW}/document/#pouring`);
    expect((await search(page, "Clause 2"))[0]).toBe(`${NEW}/document/#pouring`);
  });

  test("finds symbols, words inside compounds, and the words of a question", async () => {
    const page = await openSearch();
    const expected = {
      "C++": "driver",
      '"c++"': "driver",
      '"written in C++"': "driver",
      "<=": "filter",
      "operator <=": "filter",
      ">=": "level",
      "<": "level",
      "lid & spout": "lid",
      "how to keep a lid clear": "lid",
      iso9001: "iso9001-mark",
      serialNumber: "iso9001-mark",
    };
    for (const [query, name] of Object.entries(expected)) {
      expect(await search(page, query), query).toEqual([at(NEW, name), at(OLD, name)]);
    }
    expect(await search(page, "C#")).toEqual([]);
    await search(page, "C++");
    expect(await page.locator(".ss-finder mark").allTextContents()).toEqual(["C++", "C++"]);
  });

  test("forgives a typo, and says what it searched for", async () => {
    const page = await openSearch();
    for (const [typed, meant, first] of [
      ["sput", "spout", at(NEW, "spout")],
      ["cabel coiled", "cable coiled", at(NEW, "cable")],
      ["pperator", "operator", at(NEW, "filter")],
      ["/req/croe/lid", "/req/core/lid", at(NEW, "lid")],
      ["/rec/core/lid", "/req/core/lid", at(NEW, "lid")],
      [`${SITE_URL}${OLD}/req/core/drivr`, `${SITE_URL}${OLD}/req/core/driver`, at(OLD, "driver")],
    ]) {
      expect((await search(page, typed))[0], typed).toBe(first);
      expect(await statusOf(page)).toContain(`Nothing has “${typed}”.`);
      expect(await statusOf(page)).toContain(`for “${meant}”`);
    }
    expect(await axeViolations(page)).toEqual([]);
    expect((await search(page, "Requirment 2"))[0]).toBe(at(NEW, "lid"));
    await search(page, "hand");
    expect(await statusOf(page)).toBe("1 result");
    expect(page.faults).toEqual([]);
  });

  test("adds the common spelling to a typo that an author has made too", async () => {
    const page = await openSearch();
    const results = await search(page, "temprature");
    expect(results.slice(0, 2)).toEqual([at(NEW, "slip"), at(OLD, "slip")]);
    expect(await statusOf(page)).toBe("About 26 results for “temprature” and “temperature”");
  });

  test("knows a standard by its short title and its number", async () => {
    const page = await openSearch();
    for (const query of ["teapots", "Kitchen - Teapots - Part 1: China", "2008"]) {
      expect((await search(page, query))[0], query).toBe(`${TEAPOT}/`);
    }
    for (const query of ["teapots handle", "face EXB 2008-1", "Teapots Requirement 1"]) {
      expect((await search(page, query))[0], query).toBe(at(TEAPOT, "handle"));
    }
    const place = page.locator(".ss-finder-place span").first();
    expect(await place.textContent()).toBe("EXB 2008-1 Teapots – Part 1: China");
  });

  test("the 404 page ranks as search does", async () => {
    const page = await openPage(server.url("/"));
    const suggested = async (path) => {
      await page.goto(server.url(path));
      await page.locator("#ss-suggestions").waitFor();
      return page.$$eval("#ss-suggestions a", (all) => all.map(({ pathname }) => pathname));
    };
    expect(await suggested("/req/core/lid")).toEqual([at(NEW, "lid"), at(OLD, "lid")]);
    expect((await suggested(`${OLD}/req/core/drivr/`))[0]).toBe(at(OLD, "driver"));
    expect((await suggested(`${NEW}/req/gone/cable`))[0]).toBe(at(NEW, "cable"));
    expect((await suggested(`${OLD}/coiled.html`))[0]).toBe(at(OLD, "cable"));
    expect(await axeViolations(page)).toEqual([]);
    expect((await suggested(`${TEAPOT}/req/core/hxnxle`))[0]).toBe(at(TEAPOT, "handle"));
  });
});
