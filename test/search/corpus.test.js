// @module-tag slow
import { beforeAll, describe, expect, test } from "vitest";
import { fileOf } from "../../plugins/model/paths.js";
import { parseOptions } from "../../plugins/options.js";
import { planSite } from "../../plugins/plan.js";
import { loadProject } from "../../plugins/project.js";
import { CHROMIUM, openPage, serveSite } from "../support/browser.js";
import { CORPUS, folderWith, siteAt, writeFiles } from "../support/project.js";
import { FRESH, TUNING } from "./queries.js";
import { ranksOf } from "./ranks.js";

const NEEDED = /^\/(?:search|pagefind|assets\/specsite)\/|^\/specsite\.json$|\d\/index\.json$/;

/** Runs in the browser. Gives the queries that did not put their object first. */
async function findAll([{ loadCatalogue }, { findExact }, queries]) {
  const catalogue = await loadCatalogue();
  const missed = [];
  for (const { query, url, here } of queries) {
    const [first] = await findExact(query, catalogue, () => true, here);
    if (first?.path !== url) missed.push(query);
  }
  return missed;
}

/** Serves the search and the data of some real standards. Their pages would take far longer. */
async function openRegister({ sources }) {
  const given = { sources, siteUrl: "https://standards.isotc211.org", keepGoing: true };
  const options = parseOptions(given, { cwd: CORPUS, env: {} });
  const plan = await planSite(await loadProject(options), options, {
    features: ["pages", "search"],
    warn() {},
  });
  const out = folderWith({ "index.html": "" });
  for (const { path, content } of [...plan.files, ...(await plan.slowFiles())]) {
    if (NEEDED.test(path)) writeFiles(out, { [fileOf(path)]: await content() });
  }
  return { ...siteAt(out), url: (await serveSite(out)).url("/") };
}

describe.skipIf(!CORPUS || !CHROMIUM)("real standards", () => {
  let site;
  beforeAll(async () => {
    site = await openRegister(TUNING);
  });

  test.each([
    ["that it was tuned on", TUNING],
    ["on other standards", FRESH],
  ])("nine in ten queries %s have a right answer among the first three", async (_, set) => {
    const { url } = set === TUNING ? site : await openRegister(set);
    const ranks = await ranksOf(await openPage(url), set);
    const missed = ranks.filter(({ rank }) => rank > 3).map(({ query }) => query);
    expect(missed.length, missed.join("; ")).toBeLessThanOrEqual(set.queries.length / 10);
  });

  test("each object comes first for its URI, and in its standard for its identifier and label", async () => {
    const queries = site.json("/specsite.json").specs.flatMap(({ model, url: here }) =>
      site
        .json(model)
        .objects.filter(({ url }) => url)
        .flatMap(({ uri, identifier, label, url }) => [
          { query: uri, url },
          { query: identifier, url, here },
          { query: label, url, here },
        ]),
    );
    expect(queries.length).toBeGreaterThanOrEqual(903 * 3);
    const page = await openPage(site.url);
    const load = (name) => page.evaluateHandle(`import("/assets/specsite/search-${name}.js")`);
    const modules = [await load("data"), await load("exact")];
    expect(await page.evaluate(findAll, [...modules, queries])).toEqual([]);
  });
});
