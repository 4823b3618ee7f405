import { beforeAll, expect, test } from "vitest";
import { describeInBrowser, openPage, serveSite } from "../support/browser.js";
import { build } from "../support/project.js";
import { resultsOf, search, statusOf } from "./driver.js";
import { MARKUP, SITE_URL, STANDARDS } from "./samples.js";

const [OLD, NEW] = ["/docs/tides/1.0", "/docs/tides/2.0"];

describeInBrowser("the search page, under a path prefix and a strict policy", () => {
  let site;
  let server;
  beforeAll(async () => {
    site = await build(STANDARDS, [
      "--keep-going",
      "--site-url",
      SITE_URL,
      "--path-prefix",
      "docs",
    ]);
    server = await serveSite(site.out, { prefix: "/docs" });
  });

  test("puts first the object that a query names, and shows no page twice", async () => {
    const page = await openPage(server.url("/search/"));
    const expected = {
      "/req/core/foo-bar": `${NEW}/req/core/foo-bar/`,
      "req/core/foo-bar/": `${NEW}/req/core/foo-bar/`,
      "/REQ/Core/Foo-Bar": `${NEW}/req/core/foo-bar/`,
      "core/foo-bar": `${NEW}/req/core/foo-bar/`,
      "/req/core/foo/bar": `${NEW}/req/core/foo/bar/`,
      "/req/core": `${NEW}/req/core/`,
      [`${SITE_URL}/tides/1.0/req/core/foo`]: `${OLD}/req/core/foo/`,
      "http://SPECS.example.org/tides/1.0/req/core/foo/#part-A": `${OLD}/req/core/foo/`,
      "https://preview.example/docs/tides/1.0/conf/core/index.html": `${OLD}/conf/core/`,
      [`${SITE_URL}/tides/0.9/conf/core/foo`]: `${NEW}/conf/core/foo/`,
      [`FAILED (${SITE_URL}/tides/1.0/req/core/foo-bar): no clock`]: `${OLD}/req/core/foo-bar/`,
      [`${SITE_URL}/tides/2.0/req/mar%C3%A9e/H%C3%B6he`]: `${NEW}/req/marée/Höhe/`,
      "/req/core/zero": `${NEW}/req/core/foo/`,
      "/req/core/paper": `${NEW}/req/core/paper/`,
      [`${SITE_URL}/ecuries`]: "/docs/ecuries/",
      "exb 7": `${NEW}/`,
      "Requirement 2": `${NEW}/req/core/foo-bar/`,
      " requirement\u00a0 2 ": `${NEW}/req/core/foo-bar/`,
      "Req. 2": `${NEW}/req/core/foo-bar/`,
      "Requirement 2: Clock": `${NEW}/req/core/foo-bar/`,
      "Requirement 2 A": `${NEW}/req/core/foo-bar/`,
      "Requirement 2B.1": `${NEW}/req/core/foo-bar/`,
      "/req/core/foo-bar/A": `${NEW}/req/core/foo-bar/`,
      "Requirements class 2": `${NEW}/req/marée/`,
      "test 1": `${NEW}/conf/core/foo/`,
      "Locks Requirement 1": "/docs/locks/req/gates/sluice/",
      "Clause 2": expect.stringContaining(`${NEW}/document/#levels`),
      "Exigence 1": "/docs/ecuries/req/box/eau/",
    };
    const firsts = {};
    for (const query of Object.keys(expected)) {
      const results = await search(page, query);
      firsts[query] = results[0];
      expect(new Set(results).size, query).toBe(results.length);
    }
    expect(firsts).toEqual(expected);
    expect(page.faults).toEqual([]);
  });

  test("lists every standard that has an identifier, the superseded one last", async () => {
    const page = await openPage(server.url("/search/?q=/conf/core/foo"));
    expect(await resultsOf(page)).toEqual([`${NEW}/conf/core/foo/`, `${OLD}/conf/core/foo/`]);
    expect(await statusOf(page)).toBe("2 results");
    expect(await page.locator(".ss-finder-place span").allTextContents()).toEqual([
      "EXB 7 (2.0) Tide Gauges",
      "EXB 7 (1.0) Tide Gauges · not current",
    ]);
  });

  test("finds prose and objects by their words, each language with its own stemmer", async () => {
    const page = await openPage(server.url("/search/"));
    expect((await search(page, "drifted platform")).sort()).toEqual(
      [OLD, NEW].map((core) => expect.stringContaining(`${core}/document/#`)),
    );
    expect((await search(page, "keeping time")).sort()).toEqual(
      [OLD, NEW].map((core) => `${core}/req/core/foo-bar/`),
    );
    expect(await search(page, "cheval")).toEqual([expect.stringContaining("/ecuries/document/#")]);
    expect(await page.locator(".ss-finder mark").allTextContents()).toEqual(["chevaux."]);
    expect(await search(page, "l’abreuver-box")).toEqual(["/docs/ecuries/req/box/eau/"]);
    expect(await search(page, "paddles")).toEqual(["/docs/locks/req/gates/sluice/"]);
    expect(await search(page, "sluice")).toEqual(["/docs/locks/req/gates/sluice/"]);
  });

  test("says so when nothing matches, though a word of the text starts the query", async () => {
    const page = await openPage(server.url("/search/"));
    for (const query of ["xylographed", "aardvark", "/req/core/nowhere", "gauge $& zzz", '"']) {
      expect(await search(page, query), query).toEqual([]);
      expect(await statusOf(page)).toBe(`No results for “${query}”.`);
    }
    expect(page.faults).toEqual([]);
  });

  test("filters exact and full-text results, and keeps the filters in the URL", async () => {
    const page = await openPage(server.url("/search/?q=gauge"));
    const choose = async (name, label) => {
      await page.getByLabel(name, { exact: true }).selectOption({ label });
      return resultsOf(page);
    };
    const inOld = await choose("Standard", "EXB 7 (1.0) Tide Gauges");
    expect(inOld.length).toBeGreaterThan(4);
    expect(inOld.filter((path) => !path.startsWith(OLD))).toEqual([]);
    expect(await choose("Kind", "Conformance test")).toEqual([`${OLD}/conf/core/foo/`]);
    await choose("Kind", "All");
    expect(await choose("Class", "Requirements class 2: Extras")).toEqual([
      `${OLD}/req/marée/Höhe/`,
    ]);

    await page.reload();
    expect(await resultsOf(page)).toEqual([`${OLD}/req/marée/Höhe/`]);
    expect(await search(page, "/req/core/foo")).toEqual([]);
    expect((await search(page, "")).sort()).toEqual([
      `${OLD}/req/marée/`,
      `${OLD}/req/marée/Höhe/`,
    ]);
    await page.getByRole("button", { name: "Clear filters" }).click();
    expect(await resultsOf(page)).toEqual([]);
    expect(page.url()).toBe(server.url("/search/"));
  });

  test("shows an author's markup as text", async () => {
    const page = await openPage(server.url("/search/"));
    for (const query of ["verbatim print", "Requirement 4"]) {
      await search(page, query);
      const first = page.locator(".ss-finder-results li").first();
      expect(await first.locator("a").textContent()).toBe(`Requirement 4: ${MARKUP}`);
      expect(await first.locator("p").last().textContent()).toBe(
        `A gauge SHALL print ${MARKUP} and ___END_PAGEFIND_WEIGHT___ verbatim.`,
      );
      expect(await page.locator(".ss-finder-results :is(img, b)").count()).toBe(0);
    }
  });

  test("finds identifiers and labels where WebAssembly is forbidden, and says what it cannot", async () => {
    const strict = await serveSite(site.out, { prefix: "/docs", policy: "default-src 'self'" });
    const page = await openPage(strict.url("/search/?q=Exigence+1"));
    expect(await resultsOf(page)).toEqual(["/docs/ecuries/req/box/eau/"]);
    expect(await search(page, "harbour")).toEqual([]);
    expect(await statusOf(page)).toMatch(/^The full text could not be searched/);
  });
});
