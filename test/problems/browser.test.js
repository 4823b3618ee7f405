import { beforeAll, expect, test } from "vitest";
import { axeViolations, describeInBrowser, openPage, serveSite } from "../support/browser.js";
import { build } from "../support/project.js";
import { meta, soundWith } from "../validation/support.js";

describeInBrowser("in a browser", () => {
  let url;
  beforeAll(async () => {
    const files = {
      ...meta(
        "title: Readings\nmoved: {/req/core/unit: /req/core/units}\nwithdrawn: {/req/old: No sensor needs it.}",
      ),
      "a.yaml":
        "identifier: /rec/core/a\nname: Time\nstatement: Times SHALL be in UTC.\ndependencies: [/req/core/unts, /rec/core/a]",
    };
    ({ url } = await serveSite((await build(soundWith(files), ["--keep-going"])).out));
  });

  test("a moved URI leads to its new page on a plain host, without scripts", async () => {
    const page = await openPage(url("/readings/req/core/unit"), { javaScriptEnabled: false });
    await page.waitForURL("**/req/core/units/");
    expect(await page.textContent("main")).toContain("state its unit");
  });

  test("the problems are grouped by rule and file, and can be filtered", async () => {
    const page = await openPage(url("/readings/problems/?severity=warning"));
    const shown = (selector) => page.locator(`${selector}:visible`).allTextContents();
    await page.waitForSelector("#ss-problem-filters:not([hidden])");
    expect([await shown("main h2 code"), await shown("main h3")]).toEqual([
      ["verbal-form"],
      ["a.yaml"],
    ]);
    await page.selectOption("[name=severity]", "");
    await page.fill("#ss-problem-filters [name=q]", "is not defined");
    expect(await shown("main h2 code")).toEqual(["unresolved-reference"]);
    expect(await shown("#ss-problem-filters output")).toEqual(["Showing 1 of 3"]);
    expect(page.faults).toEqual([]);
  });

  test.each([
    ["problems/", "light"],
    ["rec/core/a/", "dark"],
    ["req/old/", "light"],
  ])("%s is accessible in the %s scheme, and fits a phone", async (path, colorScheme) => {
    const page = await openPage(url(`/readings/${path}`), {
      colorScheme,
      viewport: { width: 360, height: 740 },
    });
    expect(await axeViolations(page)).toEqual([]);
    expect(await page.evaluate(() => globalThis.document.documentElement.scrollWidth)).toBe(360);
    expect(page.faults).toEqual([]);
  });
});
