import { describe, expect, test } from "vitest";
import { build } from "../support/project.js";
import { check, meta, objects, soundWith } from "../validation/support.js";

const FAULTY = {
  ...objects({
    identifier: "/rec/core/a",
    statement: "It SHALL.",
    dependencies: "/req/<img src=x>",
  }),
  "a.md": "## Scope\n\nSee [this](#gone).",
};
const rulesOn = (page) =>
  page(".ss-finding")
    .toArray()
    .map((each) => each.attribs["data-rule"]);

describe("with --keep-going", async () => {
  const site = await build(soundWith(FAULTY), ["--keep-going"]);

  test("the problems page has the findings of check, with their lines", async () => {
    const page = site.page("/readings/problems/");
    const { reported } = await check(FAULTY);
    expect(rulesOn(page)).toEqual(reported.map(({ rule }) => rule));
    for (const { message, file, line } of reported) {
      expect(page("main").text()).toContain(message);
      expect(page("main").text()).toContain(`${file}:${line}:`);
    }
    expect(page(".ss-finding mark").last().text()).toBe("SHALL");
    expect(page(".ss-finding a").attr("href")).toBe("/readings/rec/core/a/");
    expect(page("main img")).toHaveLength(0);
  });

  test("each page shows its own", () => {
    expect(rulesOn(site.page("/readings/rec/core/a/"))).toEqual([
      "unresolved-reference",
      "verbal-form",
    ]);
    expect(rulesOn(site.page("/readings/req/core/units/"))).toEqual([]);
    expect(rulesOn(site.page("/readings/document/"))).toContain("broken-link");
  });

  test("no file names a folder of this machine", () => {
    expect(site.files().filter((file) => site.text(file).includes(site.cwd))).toEqual([]);
  });
});

test("where a document is split, each clause shows its own", async () => {
  const text = `## One\n\n${"Words. ".repeat(7000)}\n\n## Two\n\n### Inner\n\nTBD, see [this](#gone).`;
  const site = await build(soundWith({ "a.md": text }), ["--keep-going"]);
  expect(rulesOn(site.page("/readings/document/one/"))).toEqual([]);
  expect(rulesOn(site.page("/readings/document/two/"))).toEqual([
    "broken-link",
    "placeholder-text",
  ]);
});

test("a site that passed shows no warnings", async () => {
  const site = await build(
    soundWith(objects({ identifier: "/rec/core/a", statement: "It SHALL." })),
  );
  expect(site.has("/readings/problems/")).toBe(false);
  expect(rulesOn(site.page("/readings/rec/core/a/"))).toEqual([]);
});

test("no finding gives away text that is withheld", async () => {
  const files = {
    ...meta("hide_fields: [statement]"),
    ...objects({
      identifier: "/rec/core/a",
      dependencies: "/req/gone",
      statement: "Zebra SHALL see [it](#zebra) and ![it](zebra.png) [insert zebra].",
      parts: [{ "Zebra says": "so" }],
    }),
    "bad.yaml": "identifier: /rec/core/b\nstatement: Zebra: broken",
  };
  const site = await build(soundWith(files), ["--keep-going"]);
  expect(site.stderr).toMatch(/zebra/i);
  expect(site.files().filter((file) => /zebra/i.test(site.text(file)))).toEqual([]);
  const page = site.page("/readings/problems/");
  expect(rulesOn(page)).toHaveLength((await check(files)).reported.length);
  expect(page("main").text()).toContain('depends on "/req/gone"');
});
