// @module-tag slow
import { readdirSync, readFileSync, rmSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { eleventyProject, runEleventy } from "../support/eleventy.js";
import { brokenLinks } from "../support/links.js";
import { REPOSITORY } from "../support/project.js";
import { LAMP } from "../support/samples.js";

const PAGES = readdirSync(path.join(REPOSITORY, "docs")).filter((name) => name.endsWith(".md"));
const BLOCKS = ["README.md", ...PAGES.map((name) => `docs/${name}`)].flatMap((page) => {
  const blocks = readFileSync(path.join(REPOSITORY, page), "utf8").matchAll(
    /^```(\w+)\n([^]*?)^```/gm,
  );
  return [...blocks].map(([, language, code], index) => ({
    page,
    number: index + 1,
    language,
    code,
  }));
});
const CONFIGURATIONS = BLOCKS.filter(({ code }) => code.includes("eleventyConfig."));
// Each template names its file in a comment on its first line.
const TEMPLATES = Object.fromEntries(
  BLOCKS.filter(({ language }) => /^(?:njk|liquid)$/.test(language)).map(({ code }) => [
    /^\{(?:#|% comment %\}) (\S+)/.exec(code)[1],
    code,
  ]),
);
const FILES = {
  ...LAMP,
  ...TEMPLATES,
  "theme/logo.svg": '<svg xmlns="http://www.w3.org/2000/svg"/>',
  "theme/extra.css": "",
  "imprint.md": "Imprint",
  // Only the example that names this folder keeps Eleventy out of it.
  ".eleventyignore": "theme",
};

async function expectToWork(cwd, args, prefix) {
  const site = await runEleventy(cwd, args);
  expect(site.code, site.log).toBe(0);
  expect(brokenLinks(site, { prefix })).toEqual([]);
  const link = `a[href="${prefix}/lamp/1.0/req/core/light/"]`;
  expect(site.page("/requirements/")(link).text()).toBe("Requirement 1: Light");
  expect(site.page("/guide/")(`.ss-card:has(${link})`).text()).toContain("SHALL give light");
  return site;
}

test.each(CONFIGURATIONS)(
  "example $number of $page works with every template",
  async ({ code }) => {
    const isWhole = /export default|module\.exports/.test(code);
    const name = code.includes("require(") ? "eleventy.config.cjs" : "eleventy.config.js";
    const hasTheme = code.includes("theme/templates");
    const cwd = eleventyProject(`const eleventyConfig = config;\n${code}`, {
      ...FILES,
      ...(isWhole && { [name]: code }),
      ...(hasTheme && { ".eleventyignore": "" }),
    });
    if (name.endsWith(".cjs")) rmSync(path.join(cwd, "eleventy.config.js"));
    const site = await expectToWork(cwd, ["--pathprefix=/pre/"], "/pre");
    expect(site.page("/lamp/1.0/")('a[href="/pre/imprint/"]').length).toBe(hasTheme ? 1 : 0);
  },
);

test.each([
  ["the HTML base plugin", "https://x.example", ["--pathprefix=/pre/"]],
  ["the site's URL alone", "https://x.example/pre/", []],
])("the templates have the path prefix once, with %s", async (_name, siteUrl, args) => {
  const setUp = `config.addPlugin((await import("@11ty/eleventy")).HtmlBasePlugin);
    config.addPlugin(specsite, { sources: ["content"], siteUrl: "${siteUrl}", search: false });`;
  await expectToWork(eleventyProject(setUp, FILES), args, "/pre");
});
