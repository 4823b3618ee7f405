import { beforeAll, expect, test } from "vitest";
import { classOf, KETTLE, KETTLES, QUICK, range, standardOf } from "../pages/samples.js";
import { axeViolations, describeInBrowser, openPage, serveSite } from "../support/browser.js";
import { build } from "../support/project.js";

const prefix = "/under";
const PHONE = { viewport: { width: 390, height: 760 } };
const poll = (read) => expect.poll(read, { timeout: 20_000 });
const logo = (width) => `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="40"/>`;
const cells = range(4, () => `<td>${"Some words. ".repeat(9)}</td>`).join("");

describeInBrowser("looking around in a browser", () => {
  let url;
  beforeAll(async () => {
    const files = {
      ...KETTLES,
      ...standardOf("kettle/1.0", { title: "Kettles", edition: "1.0" }, [classOf("core")]),
      ...standardOf(
        "pot",
        { title: "Pots", reference: "ABC 1", status: "draft", keywords: "céramique" },
        range(45, (n) => classOf(`c${n}`)),
      ),
      "wide/s.md":
        "---\ntitle: Wide\nreference: ABC 2\nbase: https://specs.example.org/wide\n---\n\n## Data\n\n" +
        `<table><tr>${cells}</tr></table>\n\n\`\`\`\n${"long ".repeat(60)}\n\`\`\`\n`,
      "light.svg": logo(400),
      "dark.svg": logo(300),
    };
    const theme = ["--logo", "light.svg", "--logo-dark", "dark.svg"];
    const title = ["--site-title", "The register of standards for household things of every kind"];
    const site = await build(files, [...QUICK, "--path-prefix", prefix, ...theme, ...title]);
    ({ url } = await serveSite(site.out, { prefix }));
  });

  test("the tree opens other classes, and keeps its place on the next page", async () => {
    const page = await openPage(url("/pot/req/c0/one/"), {
      viewport: { width: 1280, height: 400 },
    });
    const link = (path) => page.locator(`.ss-tree a[href$="/req/${path}/"]`);
    await page.locator(".ss-tree li > button").first().waitFor();
    for (const name of ["35 more", "25 more", "15 more"])
      await page.getByRole("link", { name }).click();
    for (const name of ["c35", "c32"]) await link(name).locator("+ button").click();
    expect(await page.locator(".ss-tree-more").allTextContents()).toEqual(["5 more"]);
    await link("c32/one").evaluate((found) => {
      const tree = found.closest("nav");
      tree.scrollTop += found.getBoundingClientRect().top - 250;
    });
    const { y } = await link("c32/one").boundingBox();
    await link("c32/one").click();
    await page.waitForURL(/c32\/one/);
    await link("c35/one").waitFor();
    await poll(async () => Math.abs((await link("c32/one").boundingBox()).y - y)).toBeLessThan(2);
    expect([...page.faults, ...(await axeViolations(page))]).toEqual([]);
  });

  test("on a phone the tree is folded away, and opens without scripts", async () => {
    const page = await openPage(url("/pot/req/c1/one/"), { ...PHONE, javaScriptEnabled: false });
    const current = page.locator(".ss-tree [aria-current]");
    expect(await current.isVisible()).toBe(false);
    await page.getByRole("button", { name: "Browse" }).click();
    expect(await current.isVisible()).toBe(true);
  });

  test("the header fits a phone, stays in view and has the logo of the scheme", async () => {
    const page = await openPage(url(`${KETTLE}document/`), { ...PHONE, colorScheme: "dark" });
    await page.evaluate(() => scrollTo(0, 2000));
    expect(await page.locator(".ss-masthead").boundingBox()).toEqual({
      x: 0,
      y: 0,
      width: 390,
      height: 56,
    });
    expect(await page.$eval(".ss-brand img", (image) => image.naturalWidth)).toBe(300);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
  });

  test("code takes the free width and is copied, and a table is not squeezed", async () => {
    const page = await openPage(url("/wide/document/"), {
      viewport: { width: 1440, height: 800 },
      permissions: ["clipboard-read", "clipboard-write"],
    });
    await page.getByRole("button", { name: "Copy" }).click();
    await poll(() => page.evaluate(() => navigator.clipboard.readText())).toMatch(/^(long ?){60}/);
    expect((await page.locator("pre").boundingBox()).width).toBeGreaterThan(1000);
    await page.setViewportSize(PHONE.viewport);
    expect((await page.locator("td").first().boundingBox()).width).toBeGreaterThan(160);
  });

  test("the home page is filtered by words and by status", async () => {
    const page = await openPage(url("/?q=ceramique"));
    const shown = () => page.locator("article:visible h3").allTextContents();
    await poll(shown).toEqual(["ABC 1 Pots"]);
    expect(await page.locator(".ss-shelf:visible").count()).toBe(1);
    await page.locator("#ss-home-filters input").fill("");
    await page.locator("select[name=status]").selectOption("current");
    expect(await shown()).toEqual(["ABC 2 Wide", "EXB 7:2026 Kettles"]);
  });

  test("latest/ keeps the fragment, and the pages of editions pass axe", async () => {
    const page = await openPage(url("/"));
    await page.goto(url("/kettle/latest/req/core/boil/#part-B"), { waitUntil: "commit" });
    await poll(() => page.url()).toBe(url(`${KETTLE}req/core/boil/#part-B`));
    for (const path of ["/", "/kettle/1.0/req/core/one/", `${KETTLE}changes-since/1-0/`]) {
      await page.goto(url(path));
      expect(await axeViolations(page)).toEqual([]);
    }
  });
});
