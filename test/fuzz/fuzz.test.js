// @module-tag slow
import { readFileSync } from "node:fs";
import path from "node:path";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { beforeAll, expect, test } from "vitest";
import { SpecsiteError } from "../../plugins/model/finding.js";
import { parseOptions } from "../../plugins/options.js";
import { planSite } from "../../plugins/plan.js";
import { loadProject } from "../../plugins/project.js";
import { formatText } from "../../plugins/reports/text.js";
import { activeContent } from "../support/active-content.js";
import { folderWith, REPOSITORY, specsite, writeFiles } from "../support/project.js";
import { mutate } from "./mutate.js";

// For a long run: SPECSITE_FUZZ_RUNS=2000 SPECSITE_FUZZ_SEED=7 npm run test:slow -- test/fuzz
const RUNS = Number(process.env.SPECSITE_FUZZ_RUNS ?? 20);
const SEED = Number(process.env.SPECSITE_FUZZ_SEED ?? 1);

const WRITTEN = {
  "lamp.md": "content/weather-readings/weather-readings.md",
  "lamp.yaml": "content/station-feeds/requirements.yaml",
  "_meta.yaml": "content/station-feeds/_meta.yaml",
  "lamp.adoc": "test/fuzz/fixtures/lamp.adoc",
  "templated.adoc": "test/fuzz/fixtures/templated.adoc",
  "templated.yaml": "test/fuzz/fixtures/templated.yaml",
  "lamp.v": "test/fuzz/fixtures/lamp.v",
  "lamp_md.v": "test/fuzz/fixtures/lamp_md.v",
  "glossed.adoc": "test/fuzz/fixtures/glossed.adoc",
  "words/concepts.yaml": "test/fuzz/fixtures/concepts.yaml",
  "lamp.sts.xml": "test/fuzz/fixtures/lamp.sts.xml",
  "lamp.latexml.xml": "test/fuzz/fixtures/lamp.latexml.xml",
  "lamp.xmi": "test/fuzz/fixtures/lamp.xmi",
  "lamp.xmi1.xml": "test/fuzz/fixtures/lamp.xmi1.xml",
};
/** For a file that is read through another. The glossary is also named by the metadata. */
const SOURCES = {
  "_meta.yaml": "lamp.yaml",
  "templated.yaml": "templated.adoc",
  "words/concepts.yaml": ["glossed.adoc", { path: "lamp.yaml", glossary: "words" }],
};
const EXPORTED = {
  "lamp.ttl": "turtle",
  "lamp.jsonld": "jsonld",
  "lamp.xml": "xml",
  "lamp.csv": "csv",
  "lamp.xlsx": "xlsx",
};

const samples = {};
beforeAll(async () => {
  for (const [name, file] of Object.entries(WRITTEN))
    samples[name] = readFileSync(path.join(REPOSITORY, file));
  const folder = folderWith();
  for (const [name, format] of Object.entries(EXPORTED)) {
    const out = path.join(folder, name);
    await specsite(REPOSITORY, [
      "export",
      "content/weather-readings",
      "--to",
      format,
      "--out",
      out,
    ]);
    samples[name] = readFileSync(out);
  }
});

function mutant(name, seed) {
  if (!name.endsWith(".xlsx")) return mutate(samples[name].toString(), seed);
  if (seed % 5 === 0) return Buffer.from(mutate(samples[name].toString("latin1"), seed), "latin1");
  const parts = unzipSync(samples[name]);
  const part = Object.keys(parts)[seed % Object.keys(parts).length];
  return zipSync({ ...parts, [part]: strToU8(mutate(strFromU8(parts[part]), seed)) });
}

/** Reads, validates and renders the whole site, and gives what is wrong with the result. */
async function faultsOf(cwd, source) {
  const options = parseOptions(
    { sources: source, search: false, siteUrl: "https://specs.example.org" },
    { cwd, env: {} },
  );
  const project = await loadProject(options);
  formatText(project, options);
  const faults = project.findings
    .filter(({ at }) => !at.file.startsWith(cwd) || !(at.line >= 1 && at.column >= 1))
    .map(({ message }) => `no place: ${message}`);
  const { pages, files } = await planSite(project, options, { warn: () => {} });
  for (const file of [...pages, ...files]) {
    const content = await file.content();
    if (typeof content !== "string") continue;
    if (content.includes(cwd)) faults.push(`${file.path} names a folder of the machine`);
    if (file.path.endsWith(".json")) JSON.parse(content);
    if (pages.includes(file) && content.includes("probe")) faults.push(...activeContent(content));
  }
  return faults;
}

test.for([...Object.keys(WRITTEN), ...Object.keys(EXPORTED)])(
  "every mutation of %s gives a site or findings, and its text stays text",
  { timeout: 120_000 + RUNS * 2000 },
  async (name) => {
    const cwd = folderWith({
      "lamp.png": "image",
      "part.txt": "Included.",
      "lamp.xmi": samples["lamp.xmi"],
      "glossed.adoc": samples["glossed.adoc"],
      "templated.adoc": samples["templated.adoc"],
      "templated.yaml": samples["templated.yaml"],
      "lamp.yaml": samples["lamp.yaml"],
      "words/concepts.yaml": samples["words/concepts.yaml"],
    });
    const source = SOURCES[name] ?? name;
    writeFiles(cwd, { [name]: samples[name] });
    const { register } = await loadProject(parseOptions({ sources: source }, { cwd, env: {} }));
    expect(register.standards[0].entries.length).toBeGreaterThan(0);

    const faults = [];
    for (let seed = SEED * 100_000; seed < SEED * 100_000 + RUNS; seed++) {
      writeFiles(cwd, { [name]: mutant(name, seed) });
      const found = await faultsOf(cwd, source).catch((error) =>
        error instanceof SpecsiteError ? [] : [error.stack.split("\n", 3).join(" ")],
      );
      if (found.length > 0) faults.push(`seed ${seed}: ${found[0]}`);
    }
    expect(faults).toEqual([]);
  },
);
