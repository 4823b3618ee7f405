import { existsSync, linkSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import path from "node:path";
import { execFileSync } from "node:child_process";
import { unzipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { FORMAT_NAMES } from "../../plugins/exports/formats.js";
import { folderWith, read, REPOSITORY, specsite } from "../support/project.js";
import { exported, roundTrip, substanceOf } from "./round-trip.js";
import { gauge } from "./sample.js";

const textOf = (file) =>
  file.endsWith(".xlsx")
    ? Buffer.concat(Object.values(unzipSync(readFileSync(file)))).toString()
    : readFileSync(file, "utf8");

describe.each(FORMAT_NAMES)("export --to %s", (format) => {
  it("gives back a standard that is still valid, with its footnote", async () => {
    const before = await read({ "gauge.md": gauge() });
    const after = await roundTrip(before.cwd, "gauge.md", format);
    expect(after.reported).toEqual([]);
    expect(substanceOf(after.standard)).toEqual(substanceOf(before.standard));
    expect(after.spec.document.footnotes[0].text.html).toContain("depends on the funnel");
  });

  it("leaves out withheld text, and still withholds it when told to write it", async () => {
    const cwd = folderWith({ "gauge.md": gauge("hide_fields: [statement]") });
    const withheld = await roundTrip(cwd, "gauge.md", format);
    expect(textOf(withheld.file)).not.toMatch(/SHALL|funnel/);
    expect(withheld.stderr).toContain("--include-hidden");
    expect(withheld.reported).toEqual([]);

    const whole = await roundTrip(cwd, "gauge.md", format, "--include-hidden");
    expect(textOf(whole.file)).toContain("A gauge SHALL give");
    expect([...whole.standard.hidden]).toEqual(["statement"]);
  });

  it("copies images beside the file", async () => {
    const source = gauge().replace("Check the depth.", "![A funnel](art/Funnel.png)");
    const cwd = folderWith({ "gauge.md": source, "art/Funnel.png": "picture" });
    const { object, folder } = await roundTrip(cwd, "gauge.md", format);
    const [{ found }] = object("/conf/core/depth").purpose.assets;
    expect(found.file).toBe(path.join(folder, "copy-media/funnel.png"));
    expect(readFileSync(found.file, "utf8")).toBe("picture");
  });

  it("keeps both claimants of a duplicated identifier", async () => {
    const twice =
      "::: requirement /req/a/x\n\nOne.\n:::\n\n::: requirement /req/a/x\n\nTwo.\n:::\n";
    const { standard } = await roundTrip(folderWith({ "a.md": twice }), "a.md", format);
    expect(standard.entries.map(({ identifier, object }) => identifier + object.text.html)).toEqual(
      ["/req/a/x<p>One.</p>", "/req/a/x<p>Two.</p>"],
    );
  });
});

describe("export", () => {
  it("warns of what a format cannot hold, and only then", async () => {
    const cwd = folderWith({ "gauge.md": gauge() });
    const { stderr } = await exported(cwd, "gauge.md", "csv");
    expect(stderr).toContain("CSV cannot hold clauses of the document, which are left out (1).");
    expect(stderr).toContain("links into the document, which become plain words (1)");
    expect(stderr).toContain("the metadata reference");
    expect((await exported(cwd, "gauge.md", "markdown")).stderr).toBe("");
  });

  it("never overwrites a source, under any of its names", async () => {
    const files = { "gauge.md": gauge(), "_meta.yaml": "edition: 1\n" };
    const cwd = folderWith(files);
    symlinkSync("gauge.md", path.join(cwd, "soft.md"));
    linkSync(path.join(cwd, "gauge.md"), path.join(cwd, "hard.md"));
    for (const out of ["gauge.md", "./x/../gauge.md", "soft.md", "hard.md", "_meta.yaml"]) {
      const { code, stderr } = await specsite(cwd, ["export", "gauge.md", "--out", out]);
      expect([out, code]).toEqual([out, 2]);
      expect(stderr).toContain("is a source");
    }
    expect(readFileSync(path.join(cwd, "gauge.md"), "utf8")).toBe(files["gauge.md"]);
  });

  it("replaces an earlier export", async () => {
    const cwd = folderWith({ "gauge.md": gauge(), "out.csv": "old" });
    expect((await specsite(cwd, ["export", "gauge.md", "--out", "out.csv"])).code).toBe(0);
    expect(readFileSync(path.join(cwd, "out.csv"), "utf8")).toContain("/req/core/Depth");
    expect(readdirSync(cwd).sort()).toEqual(["gauge.md", "out.csv"]);
  });

  it("writes nothing from a source that it could not read whole, unless told to", async () => {
    const cwd = folderWith({ "gauge.md": `${gauge()}\n::: requirment /req/core/b\n:::\n` });
    const refused = await exported(cwd, "gauge.md", "yaml");
    expect([refused.code, existsSync(refused.file)]).toEqual([1, false]);
    expect((await exported(cwd, "gauge.md", "yaml", "--keep-going")).code).toBe(0);
  });

  it.each([
    [["a.md"], "--out FILE"],
    [["--out", "x.csv"], "SOURCE"],
    [["a.md", "--out", "x.doc"], "--to"],
    [["a.md", "--to", "csv", "--out", "."], "is a folder"],
    [["a.md", "b.md", "--out", "x.csv"], "Name one of:\n  a.md\n  b.md"],
  ])("explains the wrong usage %j", async (args, advice) => {
    const cwd = folderWith({ "a.md": gauge(), "b.md": gauge() });
    const { code, stderr } = await specsite(cwd, ["export", ...args]);
    expect([code, stderr]).toEqual([2, expect.stringContaining(advice)]);
  });
});

describe("the command in a process of its own", () => {
  const LIBRARIES = ["n3", "jsonld", "papaparse", "fflate", "saxen"];
  const HOOK = `import { appendFileSync } from "node:fs";
    export function resolve(name, context, next) { appendFileSync("loaded", name + "\\n"); return next(name, context); }`;
  const REGISTER = `import { register } from "node:module"; register("./hook.mjs", import.meta.url);`;
  const run = (args, TZ = "UTC") => {
    const cwd = folderWith({ "gauge.md": gauge(), "hook.mjs": HOOK, "register.mjs": REGISTER });
    const main = path.join(REPOSITORY, "dist/cli/main.js");
    const options = { cwd, env: { TZ }, stdio: "pipe" };
    execFileSync(process.execPath, ["--import", "./register.mjs", main, ...args], options);
    const loaded = readFileSync(path.join(cwd, "loaded"), "utf8").split("\n");
    return { cwd, libraries: LIBRARIES.filter((name) => loaded.includes(name)) };
  };

  it.each([
    [["check"], []],
    [["export", "gauge.md", "--out", "x.ttl"], ["n3"]],
    [["export", "gauge.md", "--out", "x.csv"], ["papaparse"]],
  ])("loads for %j only %j", { timeout: 30_000 }, (args, expected) => {
    expect(run(args).libraries).toEqual(expected);
  });

  it("writes the same workbook in every time zone", { timeout: 30_000 }, () => {
    const [one, other] = ["UTC", "Pacific/Auckland"].map((zone) =>
      readFileSync(path.join(run(["export", "gauge.md", "--out", "x.xlsx"], zone).cwd, "x.xlsx")),
    );
    expect(one.equals(other)).toBe(true);
  });
});
