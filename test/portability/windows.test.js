// @module-tag slow
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { pullRequest } from "../support/git.js";
import { folderWith, siteAt, specsite, writeFiles } from "../support/project.js";
import { LAMP } from "../support/samples.js";

const env = { PATH: process.env.PATH };

function onWindows(cwd, args) {
  const script = path.join(import.meta.dirname, "as-windows.js");
  const settings = { cwd, env, encoding: "utf8" };
  const { status, stdout, stderr } = spawnSync(process.execPath, [script, ...args], settings);
  return { code: status, stdout, stderr };
}

const requirement = (name, text) =>
  `[requirement]\n====\n[%metadata]\nidentifier:: /req/core/${name}\nstatement:: ${text}\n====\n`;
const part = (name, text) =>
  `= ${name}\n:docnumber: ${name}\n:modspec-identifier-base: https://x.example/${name}\n\n${text}`;
const BEFORE = {
  ...LAMP,
  "specsite.yaml":
    "templates: theme\nsiteUrl: https://x.example\neditUrl: https://x.example/{file}",
  "theme/search/field.njk": "<p>Our own field</p>",
  "parts/one/document.adoc": part("one", "include::clauses/all.adoc[]\n"),
  "parts/one/clauses/all.adoc":
    "[[floats]]\n== Floats\n\nimage::images/float.svg[A float]\n\ninclude::../../shared/float.adoc[]\n\n" +
    "include::missing/float.adoc[]\n",
  "parts/one/images/float.svg": '<svg xmlns="http://www.w3.org/2000/svg"/>',
  "parts/shared/float.adoc": requirement("float", "It SHALL float."),
  "parts/two/document.adoc": part(
    "two",
    `== Scope\n\nxref:../one/document.adoc#floats[]\n\n${requirement("sink", "It SHALL sink.")}`,
  ),
  "book/_meta.yaml": "base: https://x.example/book",
  "book/a/first.md": "## First\n\n[Next](../b/second.md#second)\n",
  "book/b/second.md": "## Second\n\n::: requirement /req/core/turn\nIt SHALL turn.\n:::\n",
};
const AFTER = { "parts/shared/float.adoc": requirement("float", "It SHALL float <<high>>.") };

function contentsOf(out) {
  const site = siteAt(out);
  return Object.fromEntries(site.files().map((file) => [file, site.text(file)]));
}

describe.skipIf(process.platform !== "linux")("with the paths and the disk of Windows", () => {
  const { cwd } = pullRequest(BEFORE, AFTER);

  test.each([
    [["check", "--format", "json", "--passed-over"], "parts/shared/float.adoc"],
    [["diff", "parts/one", "book", "--keep-going"], "parts/one/clauses/all.adoc"],
  ])("%j says the same", async (args, file) => {
    const expected = await specsite(cwd, args, env);
    expect(expected.stdout + expected.stderr).toContain(file);
    expect(onWindows(cwd, args)).toEqual(expected);
  });

  test("a preview is the same site", async () => {
    const [here, there] = [folderWith(), folderWith()];
    const args = ["build", "--keep-going", "--no-search", "--compare", "main", "--out"];
    const { code, stderr } = onWindows(cwd, [...args, there]);
    expect(code, stderr).toBe(0);
    expect((await specsite(cwd, [...args, here], env)).stderr).toBe(stderr);
    expect(siteAt(here).text("/one/changes/")).toContain("/req/core/float");
    expect(contentsOf(there)).toEqual(contentsOf(here));
  });

  test("init writes the same files", async () => {
    const [here, there] = [1, 2].map(() => folderWith(BEFORE));
    for (const folder of [here, there]) {
      const manifest = '{ "devDependencies": { "eleventy-plugin-specsite": "file:a/b.tgz" } }';
      const config = "baseline: known/findings.json";
      writeFiles(folder, { "package.json": manifest, "a/b.tgz": "", "specsite.yaml": config });
    }
    expect(onWindows(there, ["init"])).toEqual(await specsite(here, ["init"], env));
    const written = (folder) =>
      ["specsite.lock", "known/findings.json", "netlify.toml"].map((name) =>
        readFileSync(path.join(folder, name), "utf8"),
      );
    expect(written(there)).toEqual(written(here));
    expect(written(here)[0]).toContain("parts/one/document.adoc");
  });

  test("a page outlives a change in the case of its identifier", () => {
    const standard = (name, more = "") =>
      `---\nbase: https://x.example/s\n${more}---\n::: requirement /req/${name}/a\nIt SHALL be.\n:::\n`;
    const folder = folderWith();
    const rebuilt = (text) => {
      writeFiles(folder, { "s.md": text });
      const { code, stderr } = onWindows(folder, ["build", "s.md", "--no-search"]);
      expect(code, stderr).toBe(0);
      return siteAt(path.join(folder, "_site"));
    };
    rebuilt(standard("Core"));
    const moved = rebuilt(standard("core", "moved: { /req/Core/a: /req/core/a }\n"));
    expect(moved.text("/s/req/core/a/")).toContain("/req/core/a");
    expect(rebuilt(standard("core")).text("/s/req/core/a/")).toContain("/req/core/a");
  });
});
