import { cpSync, existsSync, readdirSync, readFileSync } from "node:fs";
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

  describe.runIf(existsSync(path.join(FIXTURES, release, "project")))("its project", () => {
    const LAMPS = "lamps/lamps.md";
    const rulesIn = async (cwd, ...flags) => {
      const { stdout } = await specsite(cwd, ["check", "--format=json", ...flags]);
      return JSON.parse(stdout).diagnostics.map(({ rule, severity }) => `${severity} ${rule}`);
    };
    const edited = (file, from, to) => {
      const cwd = path.join(copy(), "project");
      writeFiles(cwd, { [file]: stored(`project/${file}`).replace(from, to) });
      return cwd;
    };

    test("takes its sources, rules and baseline from specsite.yaml", async () => {
      expect(await rulesIn(path.join(copy(), "project"))).toEqual([]);
      expect(await rulesIn(edited("specsite.yaml", /^baseline.*/m, ""))).toContain(
        "error untested-class",
      );
    });

    test("keeps its lock file of format 2", async () => {
      const cwd = path.join(copy(), "project");
      const lines = stored("project/specsite.lock").split("\n").slice(1);
      expect(lines).toEqual(expect.arrayContaining(["format 2", "anchor burning"]));
      expect((await specsite(cwd, ["lock"])).code).toBe(0);
      expect(readFileSync(path.join(cwd, "specsite.lock"), "utf8").split("\n")).toEqual(
        expect.arrayContaining(lines),
      );
    });

    test.each([
      ["an anchor", LAMPS, "{#burning}", "{#flame}", "removed-anchor"],
      ["a term", LAMPS, "### wick; cord", "### cord", "removed-uri"],
      ["a class of its model", "lamps/lamps.xmi", 'name="Lamp"', 'name="Torch"', "removed-uri"],
    ])("misses %s that goes", async (_, file, from, to, rule) => {
      expect(await rulesIn(edited(file, from, to))).toEqual([expect.stringContaining(rule)]);
    });

    test("has a baseline whose reading keeps a new error an error", async () => {
      // Without the key, such an entry tells of a release that read the standard only in part.
      const unclosed = {
        source: "lamps",
        rule: "syntax",
        file: LAMPS,
        message: "A block is never closed.",
      };
      const { reading, ...known } = JSON.parse(stored("project/known.json"));
      known.findings.push(unclosed);
      const cwd = edited(LAMPS, "a wick.", "a [wick](/req/core/none).");
      const codeWith = async (baseline) => {
        writeFiles(cwd, { "known.json": JSON.stringify(baseline) });
        return (await specsite(cwd, ["check"])).code;
      };
      expect([await codeWith({ ...known, reading }), await codeWith(known)]).toEqual([1, 0]);
    });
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
