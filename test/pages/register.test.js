import { beforeAll, describe, expect, test } from "vitest";
import { build } from "../support/project.js";
import { classOf, hrefsOf, QUICK, standardOf, textsOf } from "./samples.js";

const PREFIX = "/under";
const pots = (edition, meta, classes) =>
  standardOf(`pot/${edition}`, { title: "Pots", reference: "EXB 1", edition, ...meta }, classes);
const saying = (name, statement) => classOf(name, {}, { statement });

describe("a register with several editions", () => {
  let site;
  beforeAll(async () => {
    const squatter = { identifier: "https://specs.example.org/jug/latest/req/a/one" };
    const files = {
      ...pots("1.0", {}, [saying("a", "It SHALL be round."), classOf("b"), classOf("gone")]),
      ...pots("2.0", { moved: { "/req/b/one": "/req/c/one" } }, [
        saying("a", "It SHALL be square."),
        classOf("c"),
      ]),
      ...pots("3.0", { status: "draft", hide_fields: "statement" }, [
        saying("a", "It SHALL be secret."),
      ]),
      ...standardOf("jug/1.0", { title: "Jugs", reference: "ABC 2" }, [
        classOf("a"),
        classOf("b", {}, squatter),
      ]),
      ...standardOf("cup/1.0", { title: "Cups", status: "draft" }, [classOf("a")]),
      ...standardOf("pan/2019", { reference: "EXB 9:2019" }, [classOf("a")]),
      ...standardOf("pan/2024", { reference: "EXB 9:2024" }, [classOf("a")]),
      ...standardOf("pan/2025", { reference: "EXB 9:2025", status: "withdrawn" }, [classOf("a")]),
    };
    site = await build(files, [...QUICK, "--path-prefix", PREFIX]);
  });
  const refreshOf = (path) => site.page(path)("[http-equiv=refresh]").attr("content");

  test("has one card for a standard, which shows the newest published edition", () => {
    const $ = site.page("/");
    expect(textsOf($(".ss-shelf > h2"))).toEqual(["ABC", "EXB", "Other standards"]);
    expect(hrefsOf($("article h3 a"))).toEqual(
      ["/jug/1.0/", "/pot/2.0/", "/pan/2024/", "/cup/1.0/"].map((path) => PREFIX + path),
    );
    expect(textsOf($("article").eq(1).find(".ss-editions a"))).toEqual([
      "Edition 3.0",
      "Edition 1.0",
    ]);
  });

  test.each([
    ["/pot/latest/", "/pot/2.0/"],
    ["/pot/latest/req/a/one/", "/pot/2.0/req/a/one/"],
    ["/pot/latest/req/", "/pot/2.0/req/"],
    ["/pot/latest/document/", "/pot/2.0/document/"],
    ["/pot/latest/req/b/one/", "/pot/2.0/req/c/one/"],
    ["/pan/latest/req/a/", "/pan/2024/req/a/"],
    ["/jug/latest/", "/jug/1.0/"],
  ])("%s leads to %s", (from, to) => {
    expect(refreshOf(from)).toBe(`0; url=${PREFIX}${to}`);
  });

  test("latest/ is no address to cite, and no permanent redirect", () => {
    const $ = site.page("/pot/latest/req/a/one/");
    expect($("[name=robots]").attr("content")).toBe("noindex");
    expect($("[rel=canonical]").attr("href")).toBe("https://specs.example.org/pot/2.0/req/a/one");
    expect($("main").text()).toContain("do not cite it");
    expect(site.text("/sitemap.xml")).not.toContain("/pot/latest/");
    expect(site.text("/_redirects").match(/^\/under\/pot\/latest.*/gm)).toEqual([
      "/under/pot/latest /under/pot/2.0/ 302!",
      "/under/pot/latest/* /under/pot/2.0/:splat 302!",
    ]);
    expect(site.files().filter((file) => file.startsWith("/cup/latest/"))).toEqual([]);
  });

  test("an object under latest/ keeps its page", () => {
    expect(site.page("/jug/latest/req/a/one/")(".ss-statement").text()).toContain("SHALL work");
    expect(site.text("/_redirects")).toContain("/under/jug/latest/* /under/jug/1.0/:splat 302\n");
  });

  test.each([
    ["req/a/one/", "req/a/one/"],
    ["req/b/one/", "req/c/one/"],
    ["coverage/", "coverage/"],
    ["req/gone/one/", ""],
  ])("the banner of an old edition at %s leads to its like", (from, to) => {
    const banner = site.page(`/pot/1.0/${from}`)(".ss-edition-banner");
    expect(hrefsOf(banner.find("a"))).toEqual(
      [to, "changes-since/1-0/"].map((path) => `${PREFIX}/pot/2.0/${path}`),
    );
    expect(banner.text().includes("EXB 1, edition 2.0 has no /req/gone/one.")).toBe(to === "");
  });

  test("a page compares two editions", () => {
    const $ = site.page("/pot/2.0/changes-since/1-0/");
    const changed = $("#ss-changes-changed + .ss-change");
    expect(textsOf(changed.find("del, ins")).join(" ")).toMatch(/^round\W* square\W*$/);
    expect($("#ss-changes-removed ~ .ss-change-removed").text()).toContain("/req/gone/one");
    expect(hrefsOf(site.page("/pot/2.0/")(".ss-facts a"))).toEqual(
      expect.arrayContaining(
        ["2.0/changes-since/1-0/", "3.0/changes-since/2-0/", "latest/"].map(
          (path) => `${PREFIX}/pot/${path}`,
        ),
      ),
    );
  });

  test("text that one edition withholds is compared in neither", () => {
    const text = site.page("/pot/3.0/changes-since/2-0/")("main").text();
    expect(text).toContain("is not compared");
    expect(text).not.toContain("SHALL");
  });
});

test("links to an alias stay on the site and reach their place", async () => {
  const copy = "https://docs.example.net/7r2";
  const targets = ["", "#limit", "#_page_size", "#response", "#nowhere"].map((id) => copy + id);
  const links = [...targets, "http://docs.example.net/7r2/index.html#limit", `${copy}-other`];
  const front = (name, more = "") =>
    `---\ntitle: ${name}\nbase: https://specs.example.org/${name}\n${more}\n---\n\n`;
  const site = await build(
    {
      "a/a.md":
        front("a", `aliases: ${copy}/`) +
        "## Limits {#limit}\n\n### Response {#r1}\n\n## Page size {#size}\n\n### Response {#r2}\n",
      "b/b.md": `${front("b")}## Scope {#scope}\n\n${links.map((link) => `[x](${link})`).join(" ")}\n`,
    },
    QUICK,
  );
  expect(hrefsOf(site.page("/b/document/")("#scope p a"))).toEqual([
    "/a/",
    "/a/document/#limit",
    "/a/document/#size",
    `${copy}#response`,
    `${copy}#nowhere`,
    "/a/document/#limit",
    `${copy}-other`,
  ]);
});
