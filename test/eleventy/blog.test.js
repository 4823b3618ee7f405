/* global document, getComputedStyle */
import { load } from "cheerio";
import { afterAll, beforeAll, describe, expect, test, vi } from "vitest";
import { IN_BROWSER, openPage } from "../support/browser.js";
import { runEleventy, watchWithEleventy } from "../support/eleventy.js";
import { freePort } from "../support/free-port.js";
import { brokenLinks } from "../support/links.js";
import { BASE } from "../support/samples.js";
import { blogProject, CODE, RISKY } from "./blog.js";

const LIGHT = "/lamp/1.0/req/core/light/";
const PATIENCE = 180_000;

describe.each(["", "/docs"])("a blog with the official plugins, under %j", (prefix) => {
  const args = prefix ? [`--pathprefix=${prefix}/`] : [];
  const all = ($, selector, read = (each) => $(each).text()) => [...$(selector)].map(read);
  const hrefs = ($, selector) => all($, selector, ({ attribs }) => attribs.href);
  let site;
  beforeAll(async () => {
    site = await runEleventy(blogProject(), args);
    expect(site.code, site.log).toBe(0);
  });

  test("builds with no clash, and every link leads somewhere", () => {
    expect(site.log).not.toContain("[specsite] warning");
    expect(brokenLinks(site, { prefix })).toEqual([]);
    expect(hrefs(site.page(LIGHT), "#frame p a")).toEqual([`${prefix}/docs/search/`]);
  });

  test("has our content in its layout, with our data", () => {
    const $ = site.page(LIGHT);
    expect([$("main h1").text(), $("title").text()]).toEqual([
      "Requirement 1 Light",
      "Requirement 1: Light",
    ]);
    expect($("meta[name=description]").attr("content")).toBe("A lamp SHALL give light.");
    expect($("body").data()).toEqual({
      entry: `${BASE}/req/core/light`,
      tags: "requirements",
      others: 0,
    });
    expect([$("main").length, $(".ss-header").length, $("main .ss-tabs").length]).toEqual([
      1, 0, 1,
    ]);
    expect(hrefs($, "link[rel=canonical]")).toEqual([`${BASE}/req/core/light`]);
    expect(site.page("/en/dusk/")("body").data("others")).toBe(1);
  });

  test("keeps our figures and JSON-LD from plugins that still work on its own", () => {
    const $ = site.page("/lamp/1.0/req/core/risky/");
    expect($("main img").attr("src")).toMatch(/^(\/docs)?\/assets\/specsite\/media\/.*shade\.svg$/);
    expect($("#frame img").attr("src")).toMatch(/\.png$/);
    expect($("head style").text()).toContain("serif");
    expect($('script[type="application/ld+json"]').text()).toContain(`${BASE}/req/core/risky`);
    expect(site.files().filter((file) => site.text(file).includes("eleventy:ignore"))).toEqual([]);
  });

  test("shows an author's text as it is, in the layout and in Markdown", () => {
    const $ = site.page("/en/dusk/");
    expect(all($, ".ss-card p > code")).toEqual([RISKY, RISKY]);
    expect(all($, ".ss-card pre").map((text) => text.trim())).toEqual([CODE, CODE]);
    expect($("li .ss-card pre").length).toBe(1);
    expect(hrefs($, "main > p > a:contains(light)")).toEqual([prefix + LIGHT]);
    expect(site.page("/lamp/1.0/req/core/risky/")("main").text()).toContain(RISKY);
  });

  test("gives away no withheld text", () => {
    expect(site.page("/en/dusk/")(".ss-withheld").length).toBe(1);
    expect(site.files().filter((file) => site.text(file).includes("liquefy"))).toEqual([]);
  });

  test("keeps its home and 404 pages, and lists ours in its sitemap, feed, menu and tags", () => {
    expect(["/", "/404.html"].map((url) => site.page(url)("h1").text())).toEqual([
      "Every page",
      "Lost in the dark",
    ]);
    const address = `https://blog.example${prefix}`;
    const sitemap = site.text("/sitemap.xml");
    expect(sitemap).toContain(`<loc>${address}${LIGHT}</loc><lastmod>2024-05-06T`);
    expect(sitemap).not.toMatch(/404|false|latest/);
    expect(site.has("/sitemap-specsite.xml")).toBe(false);

    const feed = load(site.text("/feed.xml"), { xml: true });
    const content = load(feed(`entry:has(> link[href="${address}${LIGHT}"]) > content`).text());
    expect(hrefs(content, "a")).toContain(`${address}/lamp/1.0/req/core/`);

    expect(all(site.page("/"), "#frame li").sort()).toEqual(["Docs", "Fuses", "Lamps"]);
    expect(all(site.page("/tags/tests/"), "main a")).toEqual([
      "Conformance test 1: Light is given",
    ]);
    expect(site.files().filter((file) => /^\/tags\/.*specsite/.test(file))).toEqual([]);
  });

  describe("when it is served", () => {
    let server, origin;
    beforeAll(async () => {
      const port = await freePort();
      origin = `http://localhost:${port}${prefix}`;
      server = watchWithEleventy(blogProject(), ["--serve", `--port=${port}`, ...args]);
      await vi.waitFor(() => expect(server.log).toContain("Server at"), PATIENCE);
    });
    afterAll(() => server?.stop());

    test("answers with our pages and files, and with its own 404 page", async () => {
      const answer = async (url) => {
        const response = await fetch(origin + url);
        return `${response.status} ${await response.text()}`;
      };
      expect(await answer(LIGHT)).toMatch(/^200 .*Night shift.*SHALL give light/s);
      expect(await answer(`${LIGHT}index.json`)).toMatch(/^200 .*SHALL give light/s);
      expect(await answer("/lamp/1.0/req/none/")).toMatch(/^404 .*Lost in the dark/s);
    });

    test("has a frame that our style sheet does not reach", IN_BROWSER, async () => {
      const page = await openPage(`${origin}/lamp/1.0/req/core/risky/`);
      const { withOurs, without, bare, hasFigure } = await page.evaluate(() => {
        const sheet = [...document.styleSheets].find(({ href }) => href?.endsWith("embedded.css"));
        const looks = (selector) =>
          [...document.querySelectorAll(selector)].map((element) => {
            const style = getComputedStyle(element);
            const names = [...style].filter((name) => !/^--|size|height|origin/.test(name));
            return [style.fontSize, ...names.map((name) => style.getPropertyValue(name))].join();
          });
        const selectors = (rules) =>
          [...rules].flatMap((rule) => rule.selectorText ?? selectors(rule.cssRules ?? []));
        const state = () => ({
          frame: looks("html, body, main, #frame *"),
          card: looks(".ss-card"),
        });
        const withOurs = state();
        const bare = selectors(sheet.cssRules).filter((selector) => !selector.includes("ss-"));
        sheet.disabled = true;
        const hasFigure = document
          .querySelector("main img")
          .decode()
          .then(() => true);
        return hasFigure.then((hasFigure) => ({ withOurs, without: state(), bare, hasFigure }));
      });
      expect(withOurs.frame).toEqual(without.frame);
      expect(withOurs.card).not.toEqual(without.card);
      expect([bare, hasFigure]).toEqual([[":root"], true]);
    });

    test("finds its own page in our search", IN_BROWSER, async () => {
      const page = await openPage(`${origin}/search/?q=glowworms`);
      const result = page.locator(`.ss-embedded a[href^="${prefix}/en/dusk/"]`).first();
      expect(await result.textContent({ timeout: 60_000 })).toContain("Dusk");
      expect(await page.locator("main").textContent()).not.toContain("Nightjars");
    });
  });
});
