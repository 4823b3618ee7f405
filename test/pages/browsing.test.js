import { gzipSync } from "node:zlib";
import { beforeAll, describe, expect, test } from "vitest";
import { build } from "../support/project.js";
import { classOf, hrefsOf, QUICK, range, standardOf, textsOf } from "./samples.js";

const statement = (name, text) => `::: requirement /req/core/${name}\n${text}\n:::`;
const LONG = `A lamp SHALL have a switch that ${"can be reached and ".repeat(8)}worked.`;
const lamps = (name, more = "") => `---
title: Lamps
base: https://specs.example.org/${name}
${more}
---

## Abstract

Lamps give light.

## Normative references

- EXB 1, *Sockets*

## Requirements Class "Core"

### Overview

::: requirements-class /req/core
:::

### Brightness

${statement("bright", "A lamp SHALL be bright.")}

### Controls

${statement("switch", LONG)}

${statement("dimmer", "A dimmer SHALL agree with [](/req/core/bright).")}

### Requirement 4

${statement("cord", "A lamp SHALL have a cord.")}

### Shade

#### Colour

${statement("shade", "A shade SHALL be white.")}

### Foot

#### Colour

Any.
`;
const TESTS = JSON.stringify({
  conformance_classes: [
    {
      identifier: "/conf/core",
      target: "/req/core",
      tests: [{ identifier: "/conf/core/bright", targets: "/req/core/bright", method: "Look." }],
    },
  ],
});

describe("a standard whose objects have no names", () => {
  let site;
  beforeAll(async () => {
    const files = {
      "open/s.md": lamps("open"),
      "open/tests.yaml": TESTS,
      "shut/s.md": lamps("shut", "identifiers_only: true"),
      "shut/tests.yaml": TESTS,
    };
    site = await build(files, QUICK);
  });
  const titles = (core) => textsOf(site.page(core)(".ss-group").first().find(".ss-item-name"));

  test("lists the clause that holds each alone, or else its first words", () => {
    expect(titles("/open/")).toEqual([
      "Core",
      "Brightness",
      "A lamp SHALL have a switch that can be reached and can be reached and can be reached and…",
      "A dimmer SHALL agree with Requirement 1.",
      "A lamp SHALL have a cord.",
      "Shade – Colour",
    ]);
    const { objects } = JSON.parse(site.text("/open/index.json"));
    expect(objects.filter(({ name }) => name)).toEqual([]);
  });

  test("makes no title of withheld text", () => {
    expect(titles("/shut/")).toEqual(["Core", "Brightness", "Shade – Colour"]);
    const shut = site.files().filter((file) => file.startsWith("/shut/"));
    expect(shut.filter((file) => /SHALL|give light|Sockets/.test(site.text(file)))).toEqual([]);
  });

  test("shows on a test's page what it tests", () => {
    const card = site.page("/open/conf/core/bright/")("#ss-targets + .ss-card");
    expect(textsOf(card.find("header .ss-item-name, .ss-prose"))).toEqual([
      "Brightness",
      "A lamp SHALL be bright.",
    ]);
  });

  test("opens with its abstract, and shows its own normative references", () => {
    expect(site.page("/open/")("main").text()).toMatch(/Lamps give light\.[^]*Downloads/);
    expect(textsOf(site.page("/")(".ss-description"))).toEqual(["Lamps give light."]);
    expect(hrefsOf(site.page("/open/")(".ss-tabs a"))).toContain("/open/normative-references/");
    expect(textsOf(site.page("/open/normative-references/")("main li"))).toEqual([
      "EXB 1, Sockets",
    ]);
  });

  test("has a breadcrumb, and a tree in which the object's class is open", () => {
    const $ = site.page("/open/req/core/bright/");
    expect(textsOf($(".ss-breadcrumb li"))).toEqual([
      "Standards",
      "Lamps",
      "Core",
      "Requirement 1",
    ]);
    expect(hrefsOf($(".ss-breadcrumb a"))).toEqual(["/", "/open/", "/open/req/core/"]);
    expect(hrefsOf($(".ss-tree > ul > li > a"))).toEqual(["/open/req/core/", "/open/conf/core/"]);
    expect($(".ss-tree ul ul a").length).toBe(5);
    expect(textsOf($(".ss-tree [aria-current]"))).toEqual(["1 Brightness"]);
  });
});

test("the tree of a large standard shows a stretch, and leads to the rest", async () => {
  const members = range(90, (n) => ({ identifier: `/req/c50/m${n}`, statement: `Do ${n}.` }));
  const classes = range(110, (n) =>
    classOf(`c${n}`, n === 50 ? { normative_statements: members } : {}),
  );
  const site = await build(standardOf("s", {}, classes), QUICK);
  const $ = site.page("/s/req/c50/m45/");
  expect(textsOf($(".ss-tree-more"))).toEqual(["50 earlier", "40 earlier", "30 more", "50 more"]);
  expect(hrefsOf($(".ss-tree-more"))).toEqual(
    ["c49", "c50/m39", "c50/m60", "c60"].map((path) => `/s/req/${path}/`),
  );
  expect($(".ss-tree a").length).toBe(34);
  expect(gzipSync(site.text("/s/req/c50/m45/index.html")).length).toBeLessThan(7000);
  expect(site.page("/")(".ss-item").length).toBe(0);
  expect(site.page("/target-types/")(".ss-item").length).toBe(110);
});

test("images get their size, in the author's width, and load lazily", async () => {
  const images = ["", 'width="100"', 'width="50%"', 'height="30"']
    .map((size) => `<img src="a.svg" alt="" ${size}>`)
    .concat('<img src="broken.png" alt="">');
  const site = await build(
    {
      "s.md": `---\ntitle: S\nbase: https://specs.example.org/s\n---\n\n## Scope\n\n${images.join("\n\n")}\n`,
      "a.svg": '<svg xmlns="http://www.w3.org/2000/svg" width="400" height="200"/>',
      "broken.png": "no picture",
    },
    QUICK,
  );
  const found = site.page("/s/document/")("main img[loading=lazy]").toArray();
  expect(found.map(({ attribs }) => [attribs.width, attribs.height].join("×"))).toEqual([
    "400×200",
    "100×50",
    "384×192",
    "60×30",
    "×",
  ]);
});

test("the core URI opens with an abstract that has only a bold line over it", async () => {
  const text =
    "= Lamps\n:modspec-identifier-base: https://specs.example.org/old\n\nA notice.\n\n" +
    "[big]*i. Abstract*\n\nLamps give *light*.\n\n[big]*ii. Keywords*\n\nwick\n\n== Scope\n\nAll lamps.\n";
  const site = await build({ "old.adoc": text }, ["old.adoc", ...QUICK]);
  expect(textsOf(site.page("/old/")(".ss-abstract"))).toEqual(["Lamps give light."]);
});
