import path from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll, expect, test } from "vitest";
import { describeInBrowser, openPage, serveSite } from "../support/browser.js";
import { brokenLinks } from "../support/links.js";
import { build } from "../support/project.js";
import { LAMP, META } from "../support/samples.js";

const DRAWING = '<svg xmlns="http://www.w3.org/2000/svg" width="40" height="20"></svg>';
let site;
beforeAll(async () => {
  const files = {
    ...LAMP,
    "content/_meta.yaml": `${META}moved: { /req/core/glow: /req/core/light }`,
    "content/text.md": '## Scope\n\n![A lamp](lamp.svg) Write `<a href="/specs/x/">`.',
    "content/lamp.svg": DRAWING,
  };
  site = await build(files, ["--relative-links", "--path-prefix", "/specs/"]);
});

test("each link leads to a file, by a relative path", () => {
  expect(brokenLinks(site, { prefix: "/anywhere" })).toEqual([]);
  for (const file of site.files().filter((each) => each.endsWith(".html"))) {
    const links = [...site.page(file)("a[href]")].map(({ attribs }) => attribs.href);
    expect(links.filter((href) => /^\/|^\.[^?#]*\/(?:[?#]|$)/.test(href))).toEqual([]);
  }
});

test("an author's code and the canonical link stay as they are", () => {
  const $ = site.page("/lamp/1.0/document/");
  expect($("main code").text()).toContain('<a href="/specs/x/">');
  expect($("link[rel=canonical]").attr("href")).toMatch(/^https:/);
});

describeInBrowser("in a browser", () => {
  const onDisk = (page) => pathToFileURL(path.join(site.out, page, "index.html")).href;

  test("from a disk, pages have their styles and images, and no script fails", async () => {
    const page = await openPage(onDisk("lamp/1.0/req/core/glow"));
    await page.waitForURL(onDisk("lamp/1.0/req/core/light"));
    await page.click(".ss-tabs a[href*=document]");
    await page.waitForLoadState();
    expect(await page.$eval("main img", (image) => image.naturalWidth)).toBe(40);
    expect(await page.$eval("body", (body) => globalThis.getComputedStyle(body).margin)).toBe(
      "0px",
    );
    expect(await page.locator("form[role=search]").count()).toBe(0);
    await page.goto(onDisk("lamp/1.0/checklist"));
    expect(await page.innerText("main")).toContain("opened from a disk");
    expect(page.faults).toEqual([]);
  });

  test("served under any path, it has its scripts", async () => {
    const { url } = await serveSite(site.out, { prefix: "/pr-7" });
    const page = await openPage(url("/lamp/1.0/checklist/index.html"));
    await page.check("input[name=class]");
    await page.getByText("Light is given").first().waitFor();
    await page.goto(url("/search/index.html?q=light"));
    await page.locator("main a[href^='/pr-7/lamp/1.0/req/core/light']").first().waitFor();
    expect(page.faults).toEqual([]);
  });
});
