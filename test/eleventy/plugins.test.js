// @module-tag slow
import { rmSync } from "node:fs";
import path from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { eleventyProject, runEleventy, watchWithEleventy } from "../support/eleventy.js";
import { brokenLinks } from "../support/links.js";
import { build, folderWith, REPOSITORY, writeFiles } from "../support/project.js";
import { BASE, BROKEN_SUITE, LAMP, SUITE } from "../support/samples.js";

const ALL = 'config.addPlugin(specsite, { sources: ["content"] });';
const LIGHT = "/lamp/1.0/req/core/light/";
const PATIENCE = { timeout: 60_000, interval: 200 };

describe("the whole set", () => {
  test("writes the same site as the command", async () => {
    const cwd = eleventyProject(ALL, LAMP);
    const byCommand = await build(cwd, ["content"]);
    const byPlugin = await runEleventy(cwd);
    expect(byPlugin.code, byPlugin.log).toBe(0);
    expect(byPlugin.files()).toEqual(byCommand.files());
    expect(byPlugin.files()).toContain(`${LIGHT}index.html`);
    expect(byPlugin.files().filter((file) => byPlugin.text(file) !== byCommand.text(file))).toEqual(
      [],
    );
  });

  test("works beside the user's templates, which get the collections and may replace a page", async () => {
    const site = await runEleventy(
      eleventyProject(`${ALL} config.addGlobalData("layout", "plain.njk");`, {
        ...LAMP,
        "_includes/plain.njk": "mine: {{ content | safe }}",
        "index.md": "Home",
        "about.njk": "{{ collections.all | length }}",
        "list.njk": `{% for name in ["requirements", "recommendations", "permissions", "requirementsClasses", "conformanceClasses", "tests"] %}{{ collections[name] | length }}{% endfor %}
{{ collections.specs[0].title }} {{ collections.requirements[0].uri }} {{ collections.tests[0].url }}`,
      }),
    );
    expect(site.code, site.log).toBe(0);
    expect(site.text("/").trim()).toBe("mine: <p>Home</p>");
    expect(site.text("/about/")).toBe("mine: 3");
    expect(site.text("/list/")).toBe(
      `mine: 100111\nLamps ${BASE}/req/core/light /lamp/1.0/conf/core/light/`,
    );
    expect(site.text(LIGHT)).toMatch(/^<!doctype html>/i);
  });

  test("gives the collections no withheld text", async () => {
    const setUp =
      'config.addPlugin(plugins.sourcesPlugin, { sources: [{ path: "content", hide_fields: ["statement"] }] });';
    const dump = "{{ collections.requirements | dump }}{{ collections.tests | dump }}";
    const site = await runEleventy(eleventyProject(setUp, { ...LAMP, "all.njk": dump }));
    expect(site.code, site.log).toBe(0);
    expect(site.text("/all/")).toContain("Switch the lamp on");
    expect(site.text("/all/")).not.toContain("give light");
  });

  test("never runs or copies a standard's Markdown as a template", async () => {
    const text = "---\nedition: 2\n---\n## Terms\n\nA {{term}} and {% broken";
    const site = await runEleventy(eleventyProject(ALL, { ...LAMP, "content/text (1).md": text }));
    expect(site.code, site.log).toBe(0);
    expect(site.page("/lamp/1.0/document/")("main").text()).toContain("A {{term}} and {% broken");
    expect(site.files().filter((file) => file.startsWith("/content"))).toEqual([]);
  });

  test("takes nothing in a source folder for a template, unless it is the input folder", async () => {
    const stray = { "content/README.md": "{% broken", "content/page.njk": "{{ 6 * 7 }}" };
    const site = await runEleventy(eleventyProject(ALL, { ...LAMP, ...stray }));
    expect(site.code, site.log).toBe(0);
    expect(site.files().filter((file) => file.startsWith("/content"))).toEqual([]);

    const setUp = `${ALL} return { dir: { input: "content" } };`;
    const templated = {
      "content/gauge/a.adoc":
        "= Gauge\n:docnumber: 1\n\n[json2text,d.json,d]\n--\n{% include 'row' %}\n--",
      "content/gauge/d.json": "[1]",
      "content/gauge/row.liquid": "Row {{ d }}",
    };
    const own = await runEleventy(
      eleventyProject(setUp, { ...LAMP, ...stray, ...templated, "content/README.md": "" }),
    );
    expect([own.text("/page/"), own.has(LIGHT), own.has("/gauge/row/")]).toEqual([
      "42",
      true,
      false,
    ]);
  });

  test("fails on errors before anything is written, and removes the pages that are gone", async () => {
    const cwd = eleventyProject(ALL, {
      ...LAMP,
      "content/more.yaml": "identifier: /rec/core/dim\nstatement: It SHOULD dim.",
    });
    const before = (await runEleventy(cwd)).files();

    writeFiles(cwd, { "content/suite.yaml": BROKEN_SUITE, "own.md": "Own" });
    const failed = await runEleventy(cwd);
    expect(failed.code).toBe(1);
    expect(failed.log).toContain("content/suite.yaml:16:18");
    expect(failed.log).not.toMatch(/\bat .*\.js:\d+/);
    expect(failed.files()).toEqual(before);

    writeFiles(cwd, { "content/suite.yaml": SUITE });
    rmSync(path.join(cwd, "content/more.yaml"));
    const rebuilt = await runEleventy(cwd);
    expect(before).toContain("/lamp/1.0/rec/core/dim/index.html");
    expect([rebuilt.has("/lamp/1.0/rec/core/dim/"), rebuilt.has("/own/")]).toEqual([false, true]);
  });

  test.each([
    ["Eleventy's path prefix", ALL, ["--pathprefix=/docs/"]],
    [
      "the HTML base plugin",
      `${ALL} config.addPlugin(await config.resolvePlugin("@11ty/eleventy/html-base-plugin"));`,
      ["--pathprefix=/docs/"],
    ],
    [
      "the path of the site's URL",
      'config.addPlugin(specsite, { siteUrl: "https://x.example/docs/" });',
      [],
    ],
  ])("puts %s on every link once", async (_name, setUp, args) => {
    const site = await runEleventy(eleventyProject(setUp, LAMP), args);
    expect(site.page(LIGHT)('main a[href="/docs/lamp/1.0/req/core/"]').length).toBeGreaterThan(0);
    expect(brokenLinks(site, { prefix: "/docs" })).toEqual([]);
  });

  test("names a wrong option, and the likely one", async () => {
    const { code, log } = await runEleventy(
      eleventyProject('config.addPlugin(specsite, { siteURL: "x", keepGoing: 1 });', LAMP),
    );
    expect(code).toBe(1);
    expect(log).toContain('There is no option "siteURL". Did you mean "siteUrl"?');
    expect(log).toContain('The option "keepGoing" is wrong');
  });

  test("in watch mode, writes again only the pages that changed or are gone", async () => {
    const cwd = eleventyProject(ALL, { ...LAMP, "about.md": "First" });
    const site = watchWithEleventy(cwd);
    onTestFinished(site.stop);
    const edit = async (files) => {
      site.log = "";
      const seen = () => site.log.includes("File changed") || void writeFiles(cwd, files);
      await expect.poll(seen, { ...PATIENCE, interval: 2000 }).toBe(true);
      await expect.poll(() => site.log, PATIENCE).toContain("Watching");
      return [...site.log.matchAll(/Writing \.\/_site(\S+)index\.html/g)].map(([, url]) => url);
    };
    await expect.poll(() => site.log, PATIENCE).toContain("Watching");
    const [history, search] = ["/lamp/1.0/history/", "/search/"];
    rmSync(path.join(site.out, search, "index.html"));
    const written = await edit({ "content/suite.yaml": SUITE.replace("give light", "shine") });
    expect([LIGHT, search, history].map((url) => written.includes(url))).toEqual([
      true,
      true,
      false,
    ]);
    expect([site.text(LIGHT).includes("shine"), site.has(history)]).toEqual([true, true]);
    // A transform may use the site's own files.
    expect(await edit({ "about.md": "Second" })).toContain(history);
  });

  test("rebuilds in watch mode, through a broken edit and a new configuration", async () => {
    const cwd = eleventyProject(ALL, LAMP);
    const site = watchWithEleventy(cwd);
    onTestFinished(site.stop);
    // Eleventy says that it watches a moment before it does, so each edit is repeated.
    const edit = (files, observe) =>
      expect.poll(() => (writeFiles(cwd, files), observe()), { ...PATIENCE, interval: 2000 });
    await expect.poll(() => site.log, PATIENCE).toContain("Watching");
    await edit({ "content/suite.yaml": BROKEN_SUITE }, () => site.log).toContain("/req/core/dark");
    await edit({ "content/suite.yaml": SUITE.replace("give light", "shine") }, () =>
      site.text(LIGHT),
    ).toContain("SHALL shine");
    const config = `import specsite from "eleventy-plugin-specsite";
export default (config) => { config.addPlugin(specsite, { base: "https://x.example/new" }); };`;
    await edit({ "eleventy.config.js": config }, () => site.has("/new/req/core/light/")).toBe(true);
  });
});

describe("a plugin by itself", () => {
  const alone = (name, files = LAMP) =>
    runEleventy(
      eleventyProject(`config.addPlugin(plugins.${name}, { sources: "content" });`, files),
    );
  const HISTORY = `${LAMP["content/_meta.yaml"]}history:\n  - { date: 2026-01-02, description: First. }`;

  test.each([
    ["pagesPlugin", LIGHT, "/search/"],
    ["searchPlugin", "/search/", LIGHT],
    ["historyPlugin", "/lamp/1.0/history/", LIGHT],
    ["exportsPlugin", `${LIGHT}index.json`, LIGHT],
    ["hostingPlugin", "/_headers", LIGHT],
  ])("%s publishes %s and not %s", async (name, own, other) => {
    const site = await alone(name, { ...LAMP, "content/_meta.yaml": HISTORY });
    expect(site.code, site.log).toBe(0);
    expect([site.has(own), site.has(other)]).toEqual([true, false]);
    expect(brokenLinks(site)).toEqual([]);
  });

  test("sourcesPlugin gives collections and runs no rule, and validationPlugin runs them", async () => {
    const files = {
      ...LAMP,
      "content/suite.yaml": BROKEN_SUITE,
      "index.njk": "{{ collections.tests | length }}",
    };
    const site = await alone("sourcesPlugin", files);
    expect([site.files(), site.text("/")]).toEqual([["/index.html"], "1"]);
    expect((await alone("validationPlugin", files)).code).toBe(1);
  });

  test("shares its options with the others", async () => {
    const setUp =
      'config.addPlugin(plugins.searchPlugin); config.addPlugin(plugins.pagesPlugin, { base: "https://x.example/own" });';
    const site = await runEleventy(eleventyProject(setUp, LAMP));
    expect([site.has("/own/req/core/"), site.has("/search/")]).toEqual([true, true]);
  });
});

test("the repository's own configuration publishes the examples, with no finding", async () => {
  const out = folderWith();
  const site = await runEleventy(REPOSITORY, [`--output=${path.relative(REPOSITORY, out)}`], out);
  expect(site.log).not.toMatch(/warning|error/i);
  expect(brokenLinks(site)).toEqual([]);
  for (const { model } of site.json("/specsite.json").specs) {
    expect(new Set(site.json(model).objects.map(({ kind }) => kind)).size).toBe(6);
  }
  const guide = site.page("/guide/");
  expect(guide(".ss-card > header").text()).toContain("/req/feed/body");
  expect(guide('li > a[href="/station-feeds/1.0/conf/paging/"]').length).toBe(1);
  const feed = site.page("/station-feeds/1.0/req/feed/body/");
  expect(feed('a[href="/weather-readings/1.1/req/json/object/"]').length).toBeGreaterThan(0);
});
