import { gzipSync } from "node:zlib";
import { beforeAll, describe, expect, test } from "vitest";
import { repositoryWith } from "../support/git.js";
import { brokenLinks } from "../support/links.js";
import { build } from "../support/project.js";
import { classOf, hrefsOf, KETTLE, KETTLE_URI, KETTLES, QUICK, range } from "./samples.js";
import { standardOf, textsOf } from "./samples.js";

describe("the page of an object", () => {
  let site;
  const related = (path, name) =>
    hrefsOf(site.page(KETTLE + path)(`#ss-${name} + ul a`)).map((href) => href.replace(KETTLE, ""));
  beforeAll(async () => void (site = await build(KETTLES, QUICK)));

  test("says what is required, of what, and how it is tested", () => {
    const $ = site.page(`${KETTLE}req/core/boil/`);
    expect(textsOf($("h1"))).toEqual(["Requirement 1 Boiling point"]);
    expect($(".ss-uri code").text()).toBe(`${KETTLE_URI}/req/core/boil`);
    expect($("link[rel=canonical]").attr("href")).toBe(`${KETTLE_URI}/req/core/boil`);
    expect(textsOf($(".ss-subject"))).toEqual(["Applies to kettle"]);
    expect(textsOf($("#part-A, #part-B"))).toEqual([
      "A The lid SHALL stay shut.",
      "B The handle SHALL stay cool.",
    ]);
    expect($(".ss-card.ss-kind-test").text()).toContain("Watch the boil closely.");
    expect(textsOf($(".ss-standing > span"))).toEqual(["published", "Edition 2.0"]);
  });

  test("links every relation in both directions", () => {
    const side = (path) => hrefsOf(site.page(KETTLE + path)(".ss-object-side .ss-item"));
    expect(side("req/core/boil/")).toEqual([`${KETTLE}req/core/`]);
    expect(related("req/core/", "members")).toEqual(["req/core/boil/", "rec/core/quiet/"]);
    expect(
      hrefsOf(site.page(`${KETTLE}conf/core/boil/`)("#ss-targets + .ss-card > header a")),
    ).toEqual([`${KETTLE}req/core/boil/`]);
    expect(related("conf/core/", "targets")).toEqual(["req/core/"]);
    expect(related("req/core/", "testedBy")).toEqual(["conf/core/"]);
    expect(related("req/safe/", "dependencies")).toEqual(["req/core/"]);
    expect(related("req/core/", "neededBy")).toEqual(["req/safe/"]);
    expect(related("rec/core/quiet/", "mentionedBy")).toEqual(["per/safe/whistle/"]);
    expect(related("req/core/boil/", "mentionedIn")).toEqual(["document/#scope"]);
  });

  test("shows its footnotes, its neighbours and its place in the document", () => {
    const $ = site.page(`${KETTLE}req/core/boil/`);
    expect($($("sup.footnote a").attr("href")).text()).toContain("At sea level.");
    expect(hrefsOf($(".ss-pager a"))).toEqual([`${KETTLE}req/core/`, `${KETTLE}rec/core/quiet/`]);
    expect($("a:contains('Clause 4: Boiling')").attr("href")).toBe(
      `${KETTLE}document/#ss-o-req-core-boil`,
    );
  });

  test("keeps a name as text wherever it shows", () => {
    const pages = site.files().filter((file) => file.endsWith(".html"));
    expect(pages.filter((file) => site.text(file).includes("<b>&"))).toEqual([]);
    expect(site.page(`${KETTLE}rec/core/quiet/`)("h1").text()).toContain("Quiet <b>&</b> calm");
  });
});

test("a requirement that many need stays light, and another page lists them all", async () => {
  const others = range(300, (n) => classOf(`c${n}`, {}, { dependencies: ["/req/hub/one"] }));
  const method = (n) => range(120, (word) => (n * 7919 + word * 104729).toString(36)).join(" ");
  const tests = range(60, (n) => ({
    identifier: `/conf/hub/t${n}`,
    targets: "/req/hub/one",
    method: method(n),
  }));
  const suite = [{ identifier: "/conf/hub", target: "/req/hub", tests }];
  const site = await build(standardOf("s", {}, [classOf("hub"), ...others], suite), QUICK);
  expect(gzipSync(site.text("/s/req/hub/one/")).length).toBeLessThan(7000);
  const more = site.page("/s/req/hub/one/")(".ss-more a");
  expect(textsOf(more)).toEqual(["40 more", "280 more"]);
  const $ = site.page(more.attr("href").split("#")[0]);
  expect($("#ss-neededBy + ul a")).toHaveLength(300);
  expect($("#ss-testedBy + ul a")).toHaveLength(60);
});

test("under --keep-going every claimant, nameless object and broken reference shows", async () => {
  const statements = [
    { identifier: "/req/a/one", statement: "First claim.", dependencies: ["/req/gone"] },
    { identifier: "/req/a/one", statement: "Second claim." },
    { identifier: "/req/a/two words", statement: "Badly named." },
    { statement: "Not named." },
  ];
  const site = await build(
    standardOf("s", {}, [classOf("a", { normative_statements: statements })]),
    QUICK,
  );
  const $ = site.page("/s/req/a/one/");
  expect(textsOf($(".ss-field-text"))).toEqual(["First claim.", "Second claim."]);
  expect(textsOf($(".ss-unresolved"))).toEqual(["/req/gone (this reference leads nowhere)"]);
  expect(textsOf(site.page("/s/document/")(".ss-field-text"))).toEqual(
    statements.map(({ statement }) => statement),
  );
  expect(brokenLinks(site)).toEqual([]);
});

describe("withheld text", () => {
  const classes = [classOf("a", {}, { name: "Named", statement: "Zebras SHALL stay secret." })];

  test("is in no file, and the page says where it can be had", async () => {
    const meta = { reference: "EXB 1", identifiers_only: true, text_url: "https://shop.example/1" };
    const site = await build(standardOf("s", meta, classes), QUICK);
    expect(site.files().filter((file) => site.text(file).includes("Zebras"))).toEqual([]);
    for (const path of ["/s/", "/s/req/a/one/", "/s/document/"]) {
      expect(hrefsOf(site.page(path)(".ss-withheld a"))).toEqual(["https://shop.example/1"]);
      expect(site.page(path)("main").text()).toContain("Named");
    }
  });

  test("without an address, is to be had from the publisher", async () => {
    const meta = { reference: "EXB 1", hide_fields: ["statement"], publisher: "Example Body" };
    const site = await build(standardOf("s", meta, classes), QUICK);
    expect(site.page("/s/req/a/one/")(".ss-withheld").text()).toContain("from Example Body");
    expect(site.page("/s/req/a/")(".ss-withheld")).toHaveLength(0);
  });
});

describe("provenance", () => {
  const env = { PATH: process.env.PATH };
  const path = `${KETTLE}req/core/boil/`;
  const line =
    KETTLES["kettle/kettle.md"].split("\n").indexOf("::: requirement /req/core/boil") + 1;
  let repository;
  beforeAll(() => {
    repository = repositoryWith(KETTLES);
    repository.git("remote", "add", "origin", "https://bot:hunter2@github.com/body/kettle.git");
  });

  test("every page has the commit, and the edit link has no credentials", async () => {
    const site = await build(repository.cwd, QUICK, env);
    const commit = repository.git("rev-parse", "HEAD").slice(0, 7);
    const pages = site.files().filter((file) => file.endsWith(".html"));
    expect(pages.filter((file) => !site.text(file).includes(`<code>${commit}<`))).toEqual([]);
    expect(pages.filter((file) => site.text(file).includes("hunter2"))).toEqual([]);
    expect(site.page(path)(".ss-edit").attr("href")).toBe(
      `https://github.com/body/kettle/edit/main/kettle/kettle.md#L${line}`,
    );
  });

  test.each([
    [
      "https://forge.example/e/{file}?at={line}",
      [`https://forge.example/e/kettle/kettle.md?at=${line}`],
    ],
    ["https://forge.example/e/", ["https://forge.example/e/kettle/kettle.md"]],
    ["false", []],
  ])("--edit-url %s", async (value, expected) => {
    const site = await build(repository.cwd, [...QUICK, "--edit-url", value], env);
    expect(hrefsOf(site.page(path)(".ss-edit"))).toEqual(expected);
  });
});
