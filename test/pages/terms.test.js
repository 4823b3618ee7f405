import { readFileSync } from "node:fs";
import path from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { axeViolations, describeInBrowser, openPage, serveSite } from "../support/browser.js";
import { eleventyProject, runEleventy } from "../support/eleventy.js";
import { brokenLinks } from "../support/links.js";
import { build, folderWith, specsite, writeFiles } from "../support/project.js";

const WICK = "### wick\n\nstrip that draws *oil* up\n\n";
const lamp = (meta = "", wick = WICK) => ({
  "lamp.md": `---
title: Lamps
base: https://example.org/s
rules: { orphan: off, untested-requirement: off, untested-class: off }
${meta}
---
## Terms and definitions

${wick}### wick holder; WH

ring around a wick

## Burning

Wicks burn, wh; see [](#wick-holder-wh).

::: requirement /req/core/trim
The [cord](#wick) SHALL be trimmed.
:::

::: requirement /req/core/hold
Wick holders SHALL be of brass, and say \`wick\`.
:::
`,
});
const texts = (page, selector) =>
  page(selector)
    .toArray()
    .map((each) => page(each).text());

let site;
beforeAll(async () => {
  site = await build(lamp(), [".", "--no-search"]);
  expect(site.code, site.stdout).toBe(0);
});

describe("the pages of terms", () => {
  it("show the definition, and what links to the term or has its words", () => {
    const wick = site.page("/s/terms/wick/");
    expect(wick(".ss-statement").text().trim()).toBe("strip that draws oil up");
    expect(texts(wick, ".ss-term-uses-objects code")).toEqual(["/req/core/trim"]);
    expect(texts(wick, ".ss-term-uses-clauses a")).toEqual(["Clause 2: Burning"]);
    expect(texts(wick, ".ss-term-uses-terms a")).toEqual(["wick holder"]);
    const holder = site.page("/s/terms/wick-holder/");
    expect(texts(holder, ".ss-term-uses-objects code")).toEqual(["/req/core/hold"]);
    expect(texts(holder, ".ss-object-side dd")).toEqual(["WH", "Clause 1.2"]);
    expect(brokenLinks(site)).toEqual([]);
  });

  it("are listed, on a page and in index.json", () => {
    expect(texts(site.page("/s/terms/"), ".ss-terms dt a")).toEqual(["wick", "wick holder"]);
    expect(site.page("/s/")(".ss-tabs a[href='/s/terms/']").text()).toBe("Terms");
    expect(site.json("/s/index.json").terms[0]).toEqual({
      uri: "https://example.org/s/terms/wick",
      identifier: "/terms/wick",
      kind: "term",
      name: "wick",
      url: "/s/terms/wick/",
      definition: "strip that draws oil up",
    });
  });

  it("are where a link leads, unless it stands in the document", () => {
    const link = (url) => site.page(url)("a[data-term=wick]").attr();
    const title = "strip that draws oil up";
    expect(link("/s/req/core/trim/")).toMatchObject({ href: "/s/terms/wick/", title });
    expect(link("/s/document/")).toMatchObject({ href: "#wick", title });
  });

  it("keep their URIs and lose their definitions with the document", async () => {
    const hiding = await build(lamp("hide_fields: [document]"), ["."]);
    expect(hiding.page("/s/terms/wick/")(".ss-withheld")).toHaveLength(1);
    expect(hiding.files().filter((file) => /draws|ring around/.test(hiding.text(file)))).toEqual(
      [],
    );
  });

  it("leave an object its page", async () => {
    const files = lamp();
    for (const identifier of ["/terms", "/terms/wick"])
      files["lamp.md"] += `\n::: requirement ${identifier}\nIt SHALL stay.\n:::\n`;
    const built = await build(files, [".", "--no-search"]);
    expect(built.code, built.stdout).toBe(0);
    for (const url of ["/s/terms/", "/s/terms/wick/"])
      expect(built.text(url)).toContain("SHALL stay");
    expect(built.text("/s/terms/wick-2/")).toContain("draws");
  });

  it("are locked, and one that goes is a warning unless the rule is set", async () => {
    const cwd = folderWith(lamp());
    await specsite(cwd, ["lock", "."]);
    expect(readFileSync(path.join(cwd, "specsite.lock"), "utf8")).toContain(
      "/s/terms/wick unnumbered term",
    );
    writeFiles(cwd, lamp("", "[Gone.]{#wick}\n\n"));
    const { code, stdout } = await specsite(cwd, ["check", "."]);
    expect(stdout).toContain('The term "/terms/wick" was published, and is gone.');
    expect(code, stdout).toBe(0);
    expect((await specsite(cwd, ["check", ".", "--rule", "removed-uri=error"])).code).toBe(1);
  });

  it(
    "are a collection, as elements would be but for the user's tag",
    { tags: ["slow"], timeout: 60_000 },
    async () => {
      const setUp = 'config.addPlugin(specsite, { sources: ["content"], search: false });';
      const built = await runEleventy(
        eleventyProject(setUp, {
          "content/lamp.md": lamp()["lamp.md"],
          "post.md": "---\ntitle: Neon\ntags: elements\n---",
          "list.njk": `{% for each in collections.terms.concat(collections.elements) %}{{ each.data.title }} {{ each.url }};{% endfor %}
{% specsite "/terms/wick" %}`,
        }),
      );
      expect(built.text("/list/")).toMatch(
        /^wick \/s\/terms\/wick\/;wick holder \S+;Neon \/post\/;\n.*draws/,
      );
      expect(built.log).not.toContain("collectionPrefix");
    },
  );
});

describeInBrowser("in a browser", () => {
  it("a link to a term shows its definition on hover and on focus", async () => {
    const { url } = await serveSite(site.out);
    const page = await openPage(url("/s/req/core/trim/"));
    const preview = page.locator("#ss-preview");
    await preview.waitFor({ state: "attached" });
    for (const action of ["hover", "focus"]) {
      await page.getByRole("link", { name: "cord", exact: true })[action]();
      await preview.waitFor();
      expect(await preview.textContent()).toBe("wickstrip that draws oil up");
      await page.keyboard.press("Escape");
    }
    for (const each of ["/s/terms/", "/s/terms/wick/"]) {
      await page.goto(url(each));
      expect(await axeViolations(page)).toEqual([]);
    }
  }, 60_000);
});
