import { readFileSync } from "node:fs";
import path from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { CLOCK, gauges, words } from "../history/samples.js";
import { axeViolations, describeInBrowser, openPage, serveSite } from "../support/browser.js";
import { pullRequest } from "../support/git.js";
import { brokenLinks } from "../support/links.js";
import { build, specsite } from "../support/project.js";

const inParts = (...parts) => parts.map((each) => `::: part\nIt ${each}.\n:::`).join("\n\n");
const table = (...rows) => `| Code | Means |\n|---|---|\n${rows.join("\n")}`;
const OLD = gauges({
  requirements: { units: inParts("SHALL ring a bell", "SHALL keep a `log`"), clock: CLOCK },
  scope: `See [](#gone).\n\n${table("| 1 | dry |", "| 2 | wet |")}\n\n## Gone\n\nNothing.`,
});
const NEW = gauges({
  requirements: { units: inParts("SHALL NOT keep a `log`"), clock: CLOCK },
  scope: `See [](#rules).\n\n${table("| 1 | very dry |")}`,
}).replace("targets: [/req/core/clock]", "targets: [/req/core/units]");
const request = () => pullRequest({ "g.md": OLD }, { "g.md": NEW });
const texts = ($, selector) => [...$(selector)].map((each) => words($(each)));

let site;
beforeAll(async () => {
  site = await build(request().cwd, ["--compare", "main", "--no-search", "--keep-going"]);
});

it("leads the changes page with findings, then obligations and letters", () => {
  const $ = site.page("/gauges/changes/");
  expect(texts($, "main h2")).toEqual([
    "New findings",
    "What to review",
    "Changed",
    "Clauses changed",
  ]);
  expect(texts($, ".ss-finding")).toEqual([
    expect.stringContaining('"/req/core/clock" has no test'),
  ]);
  expect(texts($, "h2 + .ss-review > li")).toEqual([
    expect.stringContaining("In part A, SHALL became SHALL NOT."),
    expect.stringContaining("(B → A)"),
  ]);
  expect(texts($, "td .ss-mark")).toEqual(["very", "2", "wet"]);
  expect(brokenLinks(site)).toEqual([]);
});

it("marks words on the pages of objects and clauses, and in no data", () => {
  expect(texts(site.page("/gauges/req/core/units/"), ".ss-statement .ss-mark")).toEqual([
    "A",
    "It SHALL ring a bell.",
    "NOT",
  ]);
  expect(texts(site.page("/gauges/document/"), "#scope del")).toEqual(["Gone", "2", "wet"]);
  const data = site.files().filter((file) => !file.endsWith(".html"));
  expect(data.filter((file) => site.text(file).includes("ring a bell"))).toEqual([]);
});

it("marks nothing in a site that is no preview", async () => {
  const flags = ["--compare", "main", "--no-preview", "--no-search", "--keep-going"];
  const published = await build(request().cwd, flags);
  expect(published.text("/gauges/req/core/units/")).not.toContain("ring a bell");
});

it("tells a finding that the request hides in its baseline, from the cache too", async () => {
  const { cwd } = request();
  await specsite(cwd, ["check", "--baseline", "known.json", "--write-baseline"]);
  const flags = ["--compare", "main", "--no-search", "--baseline", "known.json"];
  expect((await build(cwd, flags)).page("/gauges/changes/")(".ss-finding")).toHaveLength(1);
  const { review } = JSON.parse(
    (await specsite(cwd, ["diff", "--compare", "--format=json"])).stdout,
  );
  expect(review.filter(({ type }) => type === "new-finding")).toHaveLength(1);
});

describe("on Netlify, with a cached clone", () => {
  const env = { CONTEXT: "deploy-preview", HEAD: "topic", PATH: process.env.PATH };
  const shown = async ({ cwd }) => {
    const preview = await build(cwd, ["--no-search", "--keep-going"], env);
    return {
      page: words(preview.page("/gauges/changes/")("main")),
      isMarked: preview.page("/gauges/req/core/units/")(".ss-mark, .ss-change-badge").length > 0,
    };
  };

  it("does not pass off an old base as the request's, and the manual has the remedy", async () => {
    const origin = request();
    origin.git("switch", "--quiet", "main");
    const clone = origin.clone();
    clone.git("switch", "--quiet", "--detach", "origin/topic");
    origin.commit({ "README.txt": "Later." });
    expect(await shown(clone)).toEqual({
      page: expect.stringMatching(/may not be.*moved on/),
      isMarked: false,
    });

    clone.git("remote", "set-url", "origin", path.join(origin.cwd, "closed"));
    const { page } = await shown(clone);
    const [, heading] = /may not be.*cannot be fetched.*see "(.*?)"/.exec(page);
    const manual = readFileSync(new URL("../../docs/previews.md", import.meta.url), "utf8");
    expect(manual).toContain(`### ${heading}`);

    clone.git("remote", "set-url", "origin", origin.cwd);
    clone.git("fetch", "--quiet");
    expect(await shown(clone)).toEqual({
      page: expect.not.stringContaining("may not be"),
      isMarked: true,
    });
  });
});

describeInBrowser("in a browser", () => {
  it("marks are accessible, and stay off once they are turned off", async () => {
    const { url } = await serveSite(site.out);
    const page = await openPage(url("/gauges/changes/"), { colorScheme: "dark" });
    expect(await axeViolations(page)).toEqual([]);
    await page.goto(url("/gauges/req/core/units/"));
    expect(await axeViolations(page)).toEqual([]);
    expect(await page.innerText(".ss-statement")).toContain("ring a bell");
    await page.getByLabel("Mark changes").uncheck();
    expect(await page.innerText(".ss-statement")).not.toContain("ring a bell");
    await page.goto(url("/gauges/document/"));
    expect(await page.locator("#scope tr:visible").count()).toBe(2);
    expect(page.faults).toEqual([]);
  });
});
