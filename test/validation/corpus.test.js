import { readFileSync } from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { CORPUS } from "../support/project.js";
import { check } from "./support.js";

const only = (rule, { reported }) => reported.filter((each) => each.rule === rule);

describe.skipIf(!CORPUS)("real standards", () => {
  test("ISO/TC 211 has nine references to nothing, each reported at its own line", async () => {
    const result = await check(CORPUS, "iso-tc211", "--site-url", "https://standards.isotc211.org");
    const unresolved = only("unresolved-reference", result);
    expect(unresolved).toHaveLength(9);
    for (const { file, line, message } of unresolved) {
      const target = /"([^"]+)", which/.exec(message)[1];
      expect(readFileSync(path.join(CORPUS, file), "utf8").split("\n")[line - 1]).toContain(target);
    }
    expect(only("untested-requirement", result)).toEqual([]);
    expect(unresolved.find(({ line }) => line === 15).related).toHaveLength(1);
    expect(only("dependency-cycle", result)).toHaveLength(2);
    expect(result.reported.filter(({ severity }) => severity === "error")).toHaveLength(11);
  });

  test("GeoPose lacks only its base", async () => {
    expect((await check(CORPUS, "geopose")).found).toEqual(["missing-base"]);
  });

  test.each([
    ["ogcapi-processes/18-062.adoc", 3],
    ["ogcapi-features/core/standard/17-069.adoc", 2],
    ["ogcapi-tiles/core/standard/20-057.adoc", 0],
  ])("%s has %i duplicates, and no cycle or empty class", async (source, duplicates) => {
    const result = await check(CORPUS, source, "--root", ".");
    expect(result.reported.length).toBeGreaterThan(0);
    expect(only("duplicate-identifier", result)).toHaveLength(duplicates);
    expect([...only("dependency-cycle", result), ...only("empty-class", result)]).toEqual([]);
  });
});
