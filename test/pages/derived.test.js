import { describe, expect, test } from "vitest";
import { build } from "../support/project.js";
import { classOf, hrefsOf, KETTLE, KETTLE_URI, KETTLES, QUICK, range } from "./samples.js";
import { standardOf, textsOf } from "./samples.js";

test("coverage puts the gaps first", async () => {
  const advice = {
    identifier: "/rec/a/tip",
    obligation: "recommendation",
    statement: "It SHOULD.",
  };
  const classes = [classOf("a"), classOf("b"), classOf("c", { normative_statements: [advice] })];
  const tests = [
    { identifier: "/conf/a/one", targets: "/req/a/one" },
    { identifier: "/conf/a/idle" },
  ];
  const suite = [{ identifier: "/conf/a", target: "/req/a", tests }];
  const $ = (await build(standardOf("s", {}, classes, suite), QUICK)).page("/s/coverage/");
  expect($("#ss-coverage-total").text()).toBe("Requirements with a test: 1 of 2");
  expect(textsOf($("tbody th code"))).toEqual(["/req/b/one", "/req/a/one", "/rec/a/tip"]);
  expect(textsOf($("tbody td :is(code, .ss-pill)"))).toEqual([
    "No test",
    "/conf/a/one",
    "No test needed",
  ]);
  expect(textsOf($(".ss-gaps code"))).toEqual(["/req/b", "/conf/a/idle"]);
});

test("normative references name each document once, with what needs it", async () => {
  const dependencies = [
    `${KETTLE_URI}/req/core`,
    `${KETTLE_URI}/req/safe`,
    "The Big Book",
    "/req/b",
  ];
  const classes = [
    classOf("a", { dependencies }),
    classOf("b", { dependencies: ["The Big Book"] }),
  ];
  const site = await build({ ...KETTLES, ...standardOf("s", {}, classes) }, QUICK);
  const $ = site.page("/s/normative-references/");
  expect(textsOf($(".ss-references > li > div"))).toEqual([
    "EXB 7:2026 Kettles published Edition 2.0",
    "The Big Book",
  ]);
  expect(hrefsOf($(".ss-references dd a"))).toEqual([
    `${KETTLE}req/core/`,
    `${KETTLE}req/safe/`,
    "/s/req/a/",
    "/s/req/a/",
    "/s/req/b/",
  ]);
});

describe("the picture of dependencies", () => {
  const pictureOf = async (classes) =>
    (await build(standardOf("s", {}, classes), QUICK)).page("/s/class-dependencies/");

  test("has a link for each class, an arrow for each dependency, and a table", async () => {
    const $ = await pictureOf([
      classOf("a", { name: "<script>&", dependencies: ["/req/b", "/req/b", "/req/a"] }),
      classOf("b", {
        dependencies: ["/req/a"],
        indirect_dependency: ["https://other.example/req/x"],
      }),
      classOf("alone"),
    ]);
    expect(hrefsOf($("svg a"))).toEqual([
      "/s/req/a/",
      "/s/req/b/",
      "https://other.example/req/x",
      "/s/req/alone/",
    ]);
    expect(textsOf($("svg text"))[0]).toBe("<script>&");
    expect($(".ss-edge")).toHaveLength(3);
    expect($(".ss-edge.ss-dashed")).toHaveLength(1);
    expect($.html($("svg"))).not.toMatch(/NaN|undefined/);
    expect(hrefsOf($("tbody tr:nth-child(2) td a"))).toEqual([
      "/s/req/a/",
      "https://other.example/req/x",
    ]);
  });

  test("colours arrows by the class that they leave", async () => {
    const needing = (name) => classOf(name, { dependencies: ["/req/x", "/req/y"] });
    const $ = await pictureOf([needing("a"), needing("b"), classOf("x"), classOf("y")]);
    const pairs = $(".ss-edge")
      .toArray()
      .map(({ attribs }) => [attribs["data-ends"].split(" ")[0], attribs.class]);
    expect(new Set(pairs.map(String)).size).toBe(2);
    expect(new Set(pairs.map(([, hue]) => hue)).size).toBe(2);
  });

  test("says what is too large to draw, and the table has it all", { tags: ["slow"] }, async () => {
    const chain = range(400, (n) =>
      classOf(`c${n}`, { dependencies: n ? [`/req/c${n - 1}`] : [] }),
    );
    const $ = await pictureOf([...chain, classOf("alone")]);
    expect(hrefsOf($("svg a"))).toEqual(["/s/req/alone/"]);
    expect($("section .ss-notice").text()).toContain("400");
    expect($("details[open] tbody tr")).toHaveLength(401);
  });
});
