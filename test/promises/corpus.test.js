import path from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { CORPUS, folderWith, specsite } from "../support/project.js";

/** The folder of an earlier release, built. What it writes from the corpus cannot be kept here. */
const RELEASE = process.env.SPECSITE_RELEASE;

describe.skipIf(!CORPUS || !RELEASE)("the baseline and the lock file of an earlier release", () => {
  test.each([
    ["ogcapi-tiles", "core/standard/20-057.adoc"],
    ["wild/cdb", "standard_document.adoc"],
    ["wild/geopackage", "spec/conceptual-model/document.adoc"],
    ["wild/inspire", "data/ps/dataspecification_ps.adoc"],
    ["wild/ogc-samples", "sources/15-104r5/document.adoc"],
    ["wild/ogc-samples", "sources/17-069r3/document.adoc"],
    ["wild/wcmp2", "standard/index.adoc"],
  ])("still pass on %s/%s", async (folder, document) => {
    const { run } = await import(pathToFileURL(path.resolve(RELEASE, "dist/cli/run.js")).href);
    const [cwd, kept] = [path.join(CORPUS, folder), folderWith()];
    const source = [document, "--root", ".", "--baseline", path.join(kept, "known.json")];
    const lock = ["--lock", path.join(kept, "specsite.lock")];
    const quiet = { write() {} };
    const earlier = (...args) => run(args, { cwd, env: {}, stdout: quiet, stderr: quiet });
    expect(await earlier("check", ...source, "--write-baseline")).toBe(0);
    expect(await earlier("lock", ...source, ...lock)).toBe(0);
    const { code, stdout } = await specsite(cwd, ["check", ...source, ...lock, "--format=json"]);
    expect(JSON.parse(stdout).diagnostics.filter(({ severity }) => severity === "error")).toEqual(
      [],
    );
    expect(code).toBe(0);
  });
});
