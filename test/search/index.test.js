import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { beforeAll, expect, test } from "vitest";
import { hashOf } from "../../layouts/scripts/search-keys.js";
import { divideIntoVolumes } from "../../plugins/search/volumes.js";
import { build } from "../support/project.js";
import { fragmentsOf, SITE_URL, STANDARDS } from "./samples.js";

const FLAGS = ["--keep-going", "--site-url", SITE_URL];
const searchFiles = (site) => site.files().filter((file) => /^\/(pagefind|search)\//.test(file));

let site;
let fragments;
beforeAll(async () => {
  site = await build(STANDARDS, FLAGS);
  fragments = fragmentsOf(site);
});

test("every object is indexed once, and every result leads to a place that exists", () => {
  const urls = fragments.map(({ url }) => url);
  expect(new Set(urls).size).toBe(urls.length);
  const objects = site
    .json("/specsite.json")
    .specs.flatMap(({ model }) => site.json(model).objects);
  expect(urls).toEqual(expect.arrayContaining(objects.map(({ url }) => url)));
  for (const [page, fragment] of urls.map((url) => url.split("#"))) {
    const selector = fragment ? `[id="${decodeURIComponent(fragment)}"]` : "h1";
    expect(site.page(page)(selector), `${page} ${selector}`).toHaveLength(1);
  }
});

test("a clause has its footnotes and the words of its links, but not the objects it places", () => {
  const content = (title) => fragments.find(({ meta }) => meta.title === title).content;
  expect(content("1 Scope")).toBe(
    "This standard covers harbour gauges. See Requirement 1. Drifting platforms are left out.",
  );
  expect(content("2 Levels")).toBe("A level is read against a staff.");
});

test("withheld text is in no file of the index", () => {
  const texts = searchFiles(site).map((file) => {
    const content = readFileSync(site.out + file);
    return (file.includes(".pf_") ? gunzipSync(content) : content).toString();
  });
  expect(texts.filter((text) => /paddl/i.test(text)).length).toBeGreaterThan(2);
  expect(texts.filter((text) => /xylogra/i.test(text))).toEqual([]);
});

test("the same sources give the same bytes, whatever Pagefind settings lie about", async () => {
  const files = { ...STANDARDS, "pagefind.yml": "force_language: [" };
  const again = await build(files, FLAGS, { PAGEFIND_FORCE_LANGUAGE: "de" });
  expect(searchFiles(again)).toEqual(searchFiles(site));
  const differs = (file) => !readFileSync(again.out + file).equals(readFileSync(site.out + file));
  expect(searchFiles(site).filter(differs)).toEqual([]);
});

test("the claimants of a duplicated URI are one result, with the words of both", async () => {
  const twice = ["albatross", "barnacle"].map(
    (word) => `::: requirement /req/a/b\n\n${word}\n:::\n`,
  );
  const built = await build({ "x.md": `---\ntitle: X\n---\n\n${twice.join("\n")}` }, FLAGS);
  const found = fragmentsOf(built).filter(({ url }) => url.endsWith("/req/a/b/"));
  expect(found.map(({ content }) => content)).toEqual(["albatross · barnacle"]);
});

test("a standard without a single word still gives an index that can be opened", async () => {
  const built = await build({ "x.md": `---\ntitle: —\nbase: ${SITE_URL}/x\n---\n` }, FLAGS);
  expect(built.json("/pagefind/pagefind-entry.json").languages.en.page_count).toBe(1);
});

test("--no-search leaves no trace of search, and needs no Pagefind", async () => {
  const env = { PAGEFIND_BINARY_PATH: "./absent" };
  const without = await build(STANDARDS, [...FLAGS, "--no-search"], env);
  expect(without.code).toBe(0);
  expect(searchFiles(without)).toEqual([]);
  const traces = (built) => built.page("/ecuries/")("[role=search], script[src*=search]").length;
  expect([traces(site), traces(without)]).toEqual([2, 0]);
});

test("volumes hold one language each, stay near their size, and lose nothing", () => {
  const items = Array.from({ length: 4000 }, (_, index) => ({
    hash: hashOf(`/standard/req/item-${index}/`),
    language: index < 10 ? "fr" : "en",
    size: 750,
  }));
  const volumes = divideIntoVolumes(items, 1_000_000);
  expect(volumes.map(({ path, language, leads }) => `${path} ${language} ${leads}`)).toEqual([
    "/pagefind/ fr true",
    "/pagefind/2/ en true",
    "/pagefind/3/ en false",
    "/pagefind/4/ en false",
    "/pagefind/5/ en false",
  ]);
  expect(Math.max(...volumes.map((volume) => volume.records.length))).toBeLessThan(1100);
  expect(volumes.flatMap((volume) => volume.records)).toHaveLength(4000);
});
