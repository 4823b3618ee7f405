import { readFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { folderWith, specsite } from "../support/project.js";

const SOUND = `= Lamps
:modspec-identifier-base: https://example.org/lamps

== Lumière

See <<light,la règle>>.

include::parts/light.adoc[]

[requirements_class]
====
[%metadata]
identifier:: /req/all-lamps
====

[permission]
====
[%metadata]
identifier:: /per/all-lamps/dim
inherit:: /rec/all-lamps/light
statement:: A lamp MAY be dim.
====
`;
const PART = `[[light]]
[recommendation]
====
[%metadata]
identifier:: /rec/all-lamps/light
statement:: A lamp SHOULD give light.
====
`;
const SLIPS = SOUND.replace("light,la règle", "la règle,light")
  .replace("parts/light", "Parts/Light")
  .replace("[permission]", "[premission]")
  .replace("inherit:: /rec/all-", "inherit:: /rec/all\x96");

const saved = (text) => Buffer.from(text.replaceAll("\n", "\r\n"), "latin1");
const withSlips = () =>
  folderWith({ "doc.adoc": saved(SLIPS), "parts/light.adoc": saved(PART.slice(0, -5)) });
const check = (cwd, ...args) =>
  specsite(cwd, ["check", "doc.adoc", "--encoding", "windows-1252", ...args]);

test("five slips, of which some hide others, are mended to the very bytes", async () => {
  const cwd = withSlips();
  const { code, stdout } = await check(cwd, "--fix", "--format", "short");
  expect(readFileSync(path.join(cwd, "doc.adoc"))).toEqual(saved(SOUND));
  expect(readFileSync(path.join(cwd, "parts/light.adoc"))).toEqual(saved(PART));
  expect(stdout).toContain('Fixed doc.adoc:16:2: "premission" is now "permission". [unknown-kind]');
  expect([code, stdout.match(/^Fixed /gm).length]).toEqual([0, 5]);
  expect((await check(cwd, "--fix")).stdout).toContain("Found nothing");
});

test("without --fix nothing changes, and each report tells of the fix", async () => {
  const cwd = withSlips();
  const report = async (format) => (await check(cwd, "--format", format)).stdout;
  expect(await report("text")).toContain('"specsite check --fix" has a fix for');
  expect(JSON.parse(await report("json")).diagnostics.map(({ fix }) => fix)).toContainEqual({
    ...{ file: "doc.adoc", line: 16, column: 2, endLine: 16, endColumn: 12 },
    text: "permission",
  });
  const { results } = JSON.parse(await report("sarif")).runs[0];
  expect(results.flatMap(({ fixes }) => fixes?.[0].artifactChanges)).toContainEqual({
    artifactLocation: { uri: "doc.adoc" },
    replacements: [
      {
        deletedRegion: { startLine: 16, startColumn: 2, endLine: 16, endColumn: 12 },
        insertedContent: { text: "permission" },
      },
    ],
  });
  const lines = (await report("short")).trimEnd().split("\n");
  expect(lines.filter((line) => !/^doc\.adoc:\d+:\d+: error: .* \[[a-z-]+\]$/.test(line))).toEqual([
    expect.stringContaining("in 1 standard"),
  ]);
  expect(readFileSync(path.join(cwd, "doc.adoc"))).toEqual(saved(SLIPS));
});

test("a baseline records what is left, and JSON lists what was done", async () => {
  const cwd = withSlips();
  const flags = ["--fix", "--baseline", "known.json", "--write-baseline", "--format", "json"];
  expect(JSON.parse((await check(cwd, ...flags)).stdout).fixed).toHaveLength(5);
  expect(JSON.parse(readFileSync(path.join(cwd, "known.json"))).findings).toEqual([]);
});

test("a file that two mistyped lines name is included once", async () => {
  const lines = "include:parts/light.adoc[]\n\ninclude::parts/light.adoc";
  const doc = SOUND.replace("include::parts/light.adoc[]", lines);
  const { code, stdout } = await check(
    folderWith({ "doc.adoc": doc, "parts/light.adoc": PART }),
    "--fix",
  );
  expect([code, stdout.match(/^(?:Fixed|Did not fix) /gm)]).toEqual([
    0,
    ["Fixed ", "Did not fix "],
  ]);
});
