import { cpSync, readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { Store } from "../../layouts/scripts/checklist-store.js";
import { substanceOf } from "../exports/round-trip.js";
import { folderWith, read, REPOSITORY, siteAt, specsite, writeFiles } from "../support/project.js";
import { copyWithSlips, surfaceOf } from "./surface.js";

// Each folder holds what one release wrote from the examples. record.js makes it; never edit one.
const FIXTURES = path.join(import.meta.dirname, "fixtures");

describe.each(readdirSync(FIXTURES))("release %s", (release) => {
  const stored = (name) => readFileSync(path.join(FIXTURES, release, name), "utf8");
  const copy = () => {
    const cwd = folderWith();
    cpSync(path.join(FIXTURES, release), cwd, { recursive: true });
    return cwd;
  };

  describe("a program written for it still finds", () => {
    const { wordsOfPages, ...lists } = JSON.parse(stored("surface.json"));
    let today;
    beforeAll(async () => {
      today = await surfaceOf(REPOSITORY, copy());
    });

    test.each(Object.keys(lists))("its %s", (name) => {
      expect(lists[name].filter((each) => !today[name].includes(each))).toEqual([]);
    });

    test("the data that its templates and labels show", () => {
      const shown = new Map(
        today.wordsOfPages.map((line) => [line.split(" ")[0], line.split(" ")]),
      );
      const lost = wordsOfPages.flatMap((line) => {
        const [page, ...words] = line.split(" ");
        return words
          .filter((word) => !shown.get(page)?.includes(word))
          .map((word) => `${page} ${word}`);
      });
      expect(lost).toEqual([]);
    });
  });

  test("its lock file holds, stays as it is, and misses a URI that goes", async () => {
    const cwd = copy();
    expect((await read(cwd, { sources: ["content"] })).reported).toEqual([]);
    await specsite(cwd, ["lock", "content"]);
    const lines = readFileSync(path.join(cwd, "specsite.lock"), "utf8").split("\n");
    expect(lines).toEqual(expect.arrayContaining(stored("specsite.lock").split("\n").slice(2)));

    const file = "content/station-feeds/tests.yaml";
    writeFiles(cwd, { [file]: stored(file).replace("/conf/paging/next", "/conf/paging/other") });
    const { reported } = await read(cwd, { sources: ["content"] });
    expect(reported.map(({ rule }) => rule)).toEqual(["removed-uri"]);
  });

  test("its baseline holds the findings that it held", async () => {
    const cwd = copy();
    copyWithSlips(path.join(cwd, "content"), path.join(cwd, "slips"));
    const check = (...flags) =>
      specsite(cwd, ["check", "slips", "--no-lock", "--format=json", ...flags]);
    expect((await check()).code).toBe(1);
    const { code, stdout } = await check("--baseline", "baseline.json");
    expect([code, JSON.parse(stdout).diagnostics]).toEqual([0, []]);
  });

  test("its saved checklist opens", () => {
    const saved = JSON.parse(stored("checklist.json"));
    vi.stubGlobal("localStorage", { getItem: (key) => saved[key] });
    onTestFinished(() => vi.unstubAllGlobals());
    const base = "https://specs.example.org/weather-readings/1.1";
    const { classes, marks } = new Store(base);
    expect([...classes]).toEqual([`${base}/conf/core`]);
    expect([...marks]).toEqual([
      [`${base}/req/core/units`, { done: true, note: "Kelvin throughout" }],
    ]);
  });

  test("its list of written files lets a build remove those, and no others", async () => {
    const cwd = copy();
    const list = stored("written-files.json");
    const { files } = JSON.parse(list);
    const site = siteAt(path.join(cwd, "_site"));
    writeFiles(site.out, Object.fromEntries(files.map((file) => [file, "old"])));
    writeFiles(site.out, { ".specsite-files.json": list, "station-feeds/notes.txt": "old" });
    await specsite(cwd, ["build", "content/weather-readings", "--no-lock", "--no-search"]);
    expect(site.files().filter((file) => site.text(file) === "old")).toEqual([
      "/station-feeds/notes.txt",
    ]);
  });

  describe.each(["station-feeds", "weather-readings"])("its exports of %s", (name) => {
    const cwd = path.join(FIXTURES, release);
    const open = (source) => read(cwd, { sources: [source], lock: false });
    test.each(["yaml", "md", "ttl", "jsonld", "xml", "csv", "xlsx"])(
      "open from %s",
      async (ending) => {
        const source = await open(`content/${name}`);
        const exported = await open(`exports/${name}/copy.${ending}`);
        expect(exported.findings).toEqual([]);
        expect(exported.standard.uri).toBe(source.standard.uri);
        expect(substanceOf(exported.standard)).toEqual(substanceOf(source.standard));
      },
    );
  });
});
