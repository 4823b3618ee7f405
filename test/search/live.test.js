import Eleventy from "@11ty/eleventy";
import { expect, onTestFinished, test } from "vitest";
import { searchPlugin } from "../../plugins/index.js";
import { parseOptions } from "../../plugins/options.js";
import { startServer } from "../../plugins/serve/server.js";
import { describeInBrowser, openPage, serveSite } from "../support/browser.js";
import { folderWith, writeFiles } from "../support/project.js";
import { resultsOf, search } from "./driver.js";
import { SITE_URL } from "./samples.js";

const source = (word) => ({
  "bells.md": `---\ntitle: Bells\nstatus: draft\nbase: ${SITE_URL}/bells\n---\n
## Scope\n\nAll about ${word}.\n\n::: requirement /req/core/tone\n\nIt SHALL be of ${word}.\n:::\n`,
});

describeInBrowser("search outside the build command", () => {
  test("follows an edit under serve", async () => {
    const cwd = folderWith(source("bronze"));
    const listener = { loaded() {}, failed() {}, warn() {}, settled() {} };
    const preview = await startServer(async () => parseOptions({}, { cwd, env: {} }), 0, listener);
    onTestFinished(preview.close);
    const page = await openPage(`${preview.url}search/?q=bronze&kind=requirement`);
    expect(await resultsOf(page)).toEqual(["/bells/req/core/tone/"]);

    const reloaded = page.waitForEvent("load");
    writeFiles(cwd, source("pewter"));
    await reloaded;
    expect(await resultsOf(page)).toEqual([]);
    expect(await search(page, "pewter")).toEqual(["/bells/req/core/tone/"]);
  });

  test("works as the only plugin of an Eleventy site, under its path prefix", async () => {
    const [sources, input, out] = [folderWith(source("bronze")), folderWith(), folderWith()];
    const eleventy = new Eleventy(input, out, {
      quietMode: true,
      configPath: false,
      pathPrefix: "/docs/",
      config: (config) => void config.addPlugin(searchPlugin, { sources: [sources] }),
    });
    await eleventy.write();
    const server = await serveSite(out, { prefix: "/docs" });
    const page = await openPage(server.url("/search/?q=bronze"));
    expect(await resultsOf(page)).toEqual(["/docs/bells/req/core/tone/"]);
    expect(page.faults).toEqual([]);
  });
});
