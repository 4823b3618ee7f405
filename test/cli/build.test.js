import { readFileSync } from "node:fs";
import path from "node:path";
import { gunzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { build, CORPUS, folderWith, siteAt, specsite, writeFiles } from "../support/project.js";
import { BASE, BROKEN_SUITE, LAMP, META, SUITE } from "../support/samples.js";

test("a source is refused as the output folder", async () => {
  const cwd = folderWith(LAMP);
  const { code, stderr } = await specsite(cwd, ["build", "content", "--out", "./content/"]);
  expect([code, siteAt(cwd).has("/content/")]).toEqual([2, false]);
  expect(stderr).toContain("holds the sources");
});

test("the JSON files give each object with its relations as URIs", async () => {
  const site = await build(LAMP, ["--site-url", "https://specs.example.org/lamp"]);
  expect(site.json("/specsite.json")).toMatchObject({
    format: 1,
    specs: [{ uri: BASE, title: "Lamps", url: "/1.0/", model: "/1.0/index.json" }],
  });
  const model = site.json("/1.0/index.json");
  expect(model).toMatchObject({
    format: 1,
    uri: BASE,
    title: "Lamps",
    reference: null,
    history: [],
  });
  expect(model.objects[1]).toMatchObject({
    uri: `${BASE}/req/core/light`,
    identifier: "/req/core/light",
    kind: "requirement",
    label: "Requirement 1",
    name: "Light",
    url: "/1.0/req/core/light/",
    source: { file: "content/suite.yaml", line: 6 },
    class: `${BASE}/req/core`,
    members: [],
    dependencies: [],
    targets: [],
    testedBy: [`${BASE}/conf/core/light`],
    text: "A lamp SHALL give light.",
  });
});

test("errors leave the last site as it was, unless --keep-going", async () => {
  const cwd = folderWith(LAMP);
  const site = siteAt(path.join(cwd, "_site"));
  const contents = () => site.files().map(site.text);
  await specsite(cwd, ["build"]);
  const good = contents();

  writeFiles(cwd, { "content/suite.yaml": BROKEN_SUITE });
  const { code, stderr } = await specsite(cwd, ["build"]);
  expect([code, stderr]).toEqual([1, expect.stringContaining("content/suite.yaml:16:18")]);
  expect(contents()).toEqual(good);
  expect((await specsite(cwd, ["build", "--keep-going"])).code).toBe(0);
  expect(site.text("/lamp/1.0/conf/core/light/")).toContain("/req/core/dark");
});

test("an object that is shown again and again becomes a link", async () => {
  const text = `## One\n\n${"::: show /req/core/light\n:::\n".repeat(50)}`;
  const site = await build({ ...LAMP, "content/a.md": text }, ["--no-search"]);
  const $ = site.page("/lamp/1.0/document/");
  expect([
    site.code,
    $("main")
      .text()
      .match(/SHALL give light/g).length,
  ]).toEqual([0, 11]);
  expect($('main a[href="/lamp/1.0/req/core/light/"]').length).toBeGreaterThanOrEqual(50);
});

test("the same sources give the same bytes, wherever they lie", async () => {
  const [one, other] = [await build(LAMP), await build(LAMP)];
  const bytes = (site) =>
    site.files().map((file) => [file, readFileSync(site.out + file).toString("base64")]);
  expect(bytes(one)).toEqual(bytes(other));
});

test("identifiers that no path can hold write nothing outside the site", async () => {
  const identifiers = [
    "/../../../out",
    "/req/%2e%2e/%2e%2e/x",
    "/index.json",
    "/req/core/index.html",
    "https://x.example/_headers/a",
  ];
  const more = identifiers.map((each) => `- {identifier: "${each}", statement: S.}`).join("\n");
  const site = await build({ ...LAMP, "content/more.yaml": more }, ["--keep-going"]);
  expect(site.code, site.stderr).toBe(0);
  expect(
    siteAt(path.dirname(site.out))
      .files()
      .filter((file) => !file.startsWith("/site/")),
  ).toEqual([]);
  expect(site.json("/lamp/1.0/index.json").objects).toHaveLength(9);
  expect(site.page("/lamp/1.0/req/core/")("h1").text()).toContain("Core");
});

describe("hide_fields", () => {
  const SECRET = SUITE.replace(
    "statement: A lamp SHALL give light.",
    `statement: A lamp should xyzzy [](#nowhere) ![](picture.png)^[xyzzy]
        statment: xyzzy
        description: xyzzy
        condition: xyzzy
        parts: [xyzzy]
        guidance: xyzzy`,
  ).replace(
    "method: Switch the lamp on and look.",
    "test_method: xyzzy\n        purpose: xyzzy\n        steps: [xyzzy]",
  );
  const buildWith = (meta) =>
    build({ "_meta.yaml": META + meta, "suite.yaml": SECRET, "picture.png": "xyzzy" }, [
      "--keep-going",
    ]);
  const leaks = (site) =>
    site.files().filter((file) => {
      const bytes = readFileSync(site.out + file);
      return (bytes[0] === 0x1f && bytes[1] === 0x8b ? gunzipSync(bytes) : bytes).includes("xyzzy");
    });

  test("is what keeps the text out of pages, JSON, media and the search index", async () => {
    const open = leaks(await buildWith(""));
    for (const sort of [/index\.html$/, /index\.json$/, /picture\.png$/, /^\/pagefind\//]) {
      expect(open).toContainEqual(expect.stringMatching(sort));
    }
    const site = await buildWith(
      "hide_fields: [statement, description, purpose, method, guidance]\ntext_url: https://shop.example/lamps",
    );
    expect(leaks(site)).toEqual([]);
    expect(
      site.page("/lamp/1.0/req/core/light/")('main a[href="https://shop.example/lamps"]').length,
    ).toBeGreaterThan(0);
  });

  test.each([
    "hide_fields: [statment]",
    "hide_field: [statement]",
    "hide_fields: [statement",
    "identifiers_only: ja",
  ])("withholds everything when it is written as %j", async (meta) => {
    const site = await buildWith(meta);
    expect(site.stderr).toContain("_meta.yaml:3");
    expect([site.code, leaks(site)]).toEqual([0, []]);
  });
});

describe.skipIf(!CORPUS)("real standards", () => {
  const SITE = "https://standards.isotc211.org";
  const args = () => [path.join(CORPUS, "iso-tc211"), "--site-url", SITE];

  test("each of ISO/TC 211's 903 URIs has its page", async () => {
    const site = await build({}, [...args(), "--keep-going"]);
    const sources = siteAt(path.join(CORPUS, "iso-tc211"));
    const paths = sources
      .files()
      .flatMap((file) =>
        [...sources.text(file).matchAll(/- identifier: "(.*)"/g)].map(
          ([, identifier]) => path.dirname(file) + identifier,
        ),
      );
    expect([site.code, new Set(paths).size]).toEqual([0, 903]);
    for (const each of [...paths, "/19112/-1/2", "/19115/-3/2", "/19135/-/2"]) {
      expect(site.text(`${each}/`)).toContain(`<link rel="canonical" href="${SITE}${each}"`);
    }
  });

  test("their 9 references to nothing stop the build", async () => {
    const site = await build({}, args());
    const { diagnostics: reported } = JSON.parse(
      (await specsite(site.cwd, ["check", ...args(), "--format", "json"])).stdout,
    );
    const unresolved = reported.filter(({ rule }) => rule === "unresolved-reference");
    expect([site.code, site.has(""), unresolved.length]).toEqual([1, false, 9]);
    for (const { file, line } of unresolved) expect(site.stderr).toContain(`${file}:${line}:`);
  });

  test("GeoPose builds with no error", async () => {
    const site = await build({}, [path.join(CORPUS, "geopose")]);
    expect([site.code, site.json("/geopose/index.json").objects.length]).toEqual([0, 136]);
  });
});
