// @module-tag slow
import { execFileSync } from "node:child_process";
import { existsSync, statSync } from "node:fs";
import path from "node:path";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { eleventyProject, runEleventy, watchWithEleventy } from "../support/eleventy.js";
import { siteAt, writeFiles } from "../support/project.js";
import { LAMP, META, SUITE } from "../support/samples.js";

const LIGHT = "/lamp/1.0/req/core/light/";
const plugin = (options) =>
  `config.addPlugin(specsite, ${JSON.stringify({ sources: ["content"], search: false, ...options })});`;
const page = (data, text = "") => `---json\n${JSON.stringify(data)}\n---\n${text}`;
const apart = { eleventyExcludeFromCollections: true };
const stamps = (site) => site.files().map((file) => [file, statSync(site.out + file).mtimeMs]);

describe("beside the user's files and names", () => {
  let site;
  beforeAll(async () => {
    const setUp = `${plugin({ templates: "theme" })}
      config.addPlugin((config) => config.addCollection("specs", () => ["mine"]));
      config.addCollection("everything", (api) => api.getAll());
      config.addPassthroughCopy({ public: "/" });
      config.addFilter("shout", async (text) => text.toUpperCase());
      config.addFilter("again", (text) => text + text);
      config.addFilter("join", () => "broken");
      config.addShortcode("here", function () { return "<i>" + this.page.url + "</i>"; });
      config.addPairedShortcode("box", async (content, name) => "<b>" + name + content + "</b>");`;
    const files = {
      ...LAMP,
      "404.md": page({ permalink: "404.html", ...apart }, "Excluded"),
      "paged.njk": page(
        {
          pagination: { data: "paths", size: 1, alias: "to" },
          paths: ["other", "lamp/1.0/req/core"],
          permalink: "/{{ to }}/",
        },
        "Paginated",
      ),
      "public/index.html": "Copied",
      "public/specsite.json": "Copied",
      [`public${LIGHT}index.json`]: "Copied",
      "data.njk": page({ permalink: "/lamp/1.0/req/core/index.json", ...apart }, "Made"),
      "sitemap.njk": page({ permalink: "sitemap.xml", ...apart }, "<urlset></urlset>"),
      "post.md": page({ tags: ["tests", "Requirements"] }),
      "tags.njk": page(
        {
          pagination: { data: "collections", size: 1, alias: "tag" },
          permalink: "/tags/{{ tag | slugify }}/",
          ...apart,
        },
        "{{ tag }}",
      ),
      "list.njk": `{{ collections.specs }} {{ collections.all | length }} {{ collections.everything | length }}
{% set item = collections.requirements[0] %}{{ item.data.title }} {{ item.page.url }}
<head></head>{{ item.html | safe }}`,
      "_data/owner.json": '{ "name": "Lamp & Co" }',
      "theme/embedded/quotation.njk":
        '<div class="ss-embedded">{{ owner.name }}{{ card | safe }}</div>',
      "theme/footer.njk": '{{ owner.name | shout }} {% here %} {% box "a" | again %}b{% endbox %}',
    };
    site = await runEleventy(eleventyProject(setUp, files));
    expect(site.code, site.log).toBe(0);
  });

  test("the user's file wins, however it is made", () => {
    const taken = ["/404.html", "/lamp/1.0/req/core/", "/", "/specsite.json"];
    taken.push(`${LIGHT}index.json`, "/lamp/1.0/req/core/index.json");
    expect(taken.map((url) => site.page(url).text().trim())).toEqual([
      "Excluded",
      "Paginated",
      "Copied",
      "Copied",
      "Copied",
      "Made",
    ]);
  });

  test("our sitemap takes another name, and says so", () => {
    expect(site.text("/sitemap.xml")).toBe("<urlset></urlset>");
    expect(site.text("/sitemap-specsite.xml")).toContain("/lamp/1.0/req/core/light");
    expect(site.log).toMatch(/sitemap\.xml leaves out \d+ .* sitemap-specsite\.xml/);
  });

  test("our pages are in no collection, and our items are like Eleventy's", () => {
    expect(site.text("/list/")).toMatch(`mine 4 4\nRequirement 1: Light ${LIGHT}\n`);
    expect(site.page("/list/")(".ss-card").text()).toContain("SHALL give light");
    expect(site.text("/list/")).toMatch(/<head>[^]*embedded\.css[^]*<\/head>/);
    expect(site.has("/assets/specsite/embedded.css")).toBe(true);
  });

  test("each clash of names is told", () => {
    expect(site.log).toContain('its own collection "specs"');
    expect(site.log).toContain('./post.md has the tag "tests"');
    expect(site.log).toContain('./post.md has the tag "Requirements"');
    expect(site.text("/tags/requirements/")).toBe("Requirements");
  });

  test("a replaced template has the site's filters, shortcodes and data, and is no page", () => {
    for (const url of [LIGHT, "/lamp/1.0/conf/core/"]) {
      expect(site.page(url)(".ss-footer").html().trim()).toBe(
        `LAMP &amp; CO <i>${url}</i> <b>aab</b>`,
      );
    }
    expect(site.page("/list/")(".ss-embedded").text()).toMatch(/^Lamp & Co/);
    expect(site.text(LIGHT)).not.toContain("broken");
    expect(site.has("/theme")).toBe(false);
  });
});

test("collectionPrefix leaves the user a tag, and a layout in Markdown needs no shortcode", async () => {
  const site = await runEleventy(
    eleventyProject(plugin({ collectionPrefix: "spec-", layout: "plain.md" }), {
      ...LAMP,
      "content/suite.yaml": SUITE.replace("give light", "give `*light*`"),
      "_includes/plain.md": page({ tags: "tests" }, "<head></head>\n\n{{ tags }}\n\n{{ content }}"),
      "post.md": page({ tags: "tests", title: "Mine" }),
      "list.liquid": `{{ collections.tests.size }} {{ collections.tests[0].data.title }} {{ collections["spec-tests"][0].name }}`,
    }),
    ["--formats=md,liquid,11ty.js"],
  );
  expect(site.log).not.toContain("warning");
  expect(site.text("/list/")).toBe("1 Mine Light is given");
  const $ = site.page(LIGHT);
  expect([$("body > p").text(), $(".ss-statement code").text()]).toEqual([
    "spec-requirements",
    "*light*",
  ]);
  expect($("head link[rel=canonical]").length).toBe(1);
});

test.each([
  [
    "post.md",
    '{% specsite "/req/core/lihgt" %}',
    /post\.md names .*Did you mean "\/req\/core\/light"/,
  ],
  ["post.njk", '{{ "https://x.example/a" | specsiteUrl }}', /post\.njk names .* no standard has/],
])("an unknown URI in %s fails the build", async (name, text, message) => {
  const { code, log } = await runEleventy(eleventyProject(plugin(), { ...LAMP, [name]: text }));
  expect(log).toMatch(message);
  expect(code).toBe(1);
});

test("a dry run and JSON output neither write nor delete", async () => {
  const cwd = eleventyProject(plugin(), LAMP);
  const recording = eleventyProject(plugin({ baseline: "known.json", writeBaseline: true }), LAMP);
  expect((await runEleventy(recording, ["--dryrun"])).code).toBe(0);
  expect(
    ["_site", "known.json", "node_modules/.cache"].filter((name) =>
      existsSync(path.join(recording, name)),
    ),
  ).toEqual([]);

  const site = await runEleventy(cwd);
  const cache = siteAt(path.join(cwd, "node_modules/.cache/specsite"));
  expect(cache.files().join()).toContain("/reading-");
  const state = () => [stamps(site), stamps(cache), statSync(site.out).mtimeMs];
  const before = state();
  writeFiles(cwd, { "content/suite.yaml": SUITE.replaceAll("/light", "/glow") });
  const program = `import Eleventy from "@11ty/eleventy";
    await new Eleventy(".", "_site", { dryRun: true }).write();
    console.log((await new Eleventy().toJSON()).map(({ url }) => url));`;
  const urls = execFileSync(process.execPath, ["--input-type=module", "--eval", program], { cwd });
  expect(String(urls)).toContain("/lamp/1.0/req/core/glow/");
  expect(state()).toEqual(before);
});

test("an incremental watch follows a folder of any name, and no other edit writes our pages", async () => {
  const folder = "specs (draft) [1] {a,b}!";
  const cwd = eleventyProject(
    `${plugin({ sources: [folder] })} config.addPassthroughCopy("*.xml");`,
    {
      [`${folder}/_meta.yaml`]: META,
      [`${folder}/suite.yaml`]: SUITE,
      [`${folder}/stray.njk`]: "{% broken",
      "index.md": "First",
      "quote.md": '{% specsite "/req/core/light" %}',
      "sitemap.xml": "Mine",
    },
  );
  const site = watchWithEleventy(cwd, ["--watch", "--incremental"]);
  onTestFinished(site.stop);
  const patience = { timeout: 90_000, interval: 200 };
  const edit = async (files, url, words) => {
    // Eleventy says that it watches a moment before it does, so an edit is repeated until it is seen.
    site.log = "";
    const seen = () => site.log.includes("File changed") || void writeFiles(cwd, files);
    await expect.poll(seen, { ...patience, interval: 2000 }).toBe(true);
    await expect.poll(() => site.log, patience).toContain("Watching");
    expect(site.text(url)).toContain(words);
  };
  const ours = () => stamps(site).filter(([file]) => /^\/(?:lamp|assets)/.test(file));
  await expect.poll(() => site.log, patience).toContain("Watching");
  const before = ours();
  await edit({ "index.md": "Second" }, "/", "Second");
  await edit({ "sitemap.xml": "Still mine" }, "/sitemap.xml", "Still mine");
  expect(ours()).toEqual(before);

  await edit({ [`${folder}/suite.yaml`]: SUITE.replace("give light", "shine") }, LIGHT, "shine");
  expect(site.text("/quote/")).toContain("shine");
  expect([site.text("/").trim(), site.text("/sitemap.xml")]).toEqual([
    "<p>Second</p>",
    "Still mine",
  ]);
}, 300_000);
