// Records what a release writes and offers: node test/promises/record.js COMPILED_CLONE NAME
import { cpSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { commandOf, surfaceOf } from "./surface.js";

const release = path.resolve(process.argv[2]);
const fixtures = path.join(import.meta.dirname, "fixtures", process.argv[3]);
const cwd = mkdtempSync(path.join(tmpdir(), "specsite-"));
const specsite = commandOf(release, cwd);
const keep = (file, name = file) =>
  cpSync(path.join(cwd, file), path.join(fixtures, name), { recursive: true });

for (const folder of ["content", "layouts/templates", "layouts/labels"]) {
  cpSync(path.join(release, folder), path.join(cwd, path.basename(folder)), { recursive: true });
  keep(path.basename(folder));
}
const project = path.join(cwd, "project");
cpSync(path.join(import.meta.dirname, "project"), project, { recursive: true });
commandOf(release, project)("check", "--no-cache", "--write-baseline");
commandOf(release, project)("lock", "--no-cache");
keep("project");

const surface = await surfaceOf(release, cwd);
writeFileSync(path.join(fixtures, "surface.json"), `${JSON.stringify(surface, null, 1)}\n`);
keep("site/.specsite-files.json", "written-files.json");

for (const standard of ["station-feeds", "weather-readings"]) {
  for (const ending of ["yaml", "md", "ttl", "jsonld", "xml", "csv", "xlsx"]) {
    specsite("export", `content/${standard}`, "--out", `exports/${standard}/copy.${ending}`);
  }
}
keep("exports");

specsite("check", "slips", "--baseline", "baseline.json", "--write-baseline");
keep("baseline.json");
specsite("lock", "content", "--keep-numbers");
keep("specsite.lock");

const base = "https://specs.example.org/weather-readings/1.1";
globalThis.localStorage = {
  getItem: () => null,
  setItem: (key, value) =>
    writeFileSync(path.join(fixtures, "checklist.json"), `${JSON.stringify({ [key]: value })}\n`),
};
const { Store } = await import(
  pathToFileURL(path.join(release, "layouts/scripts/checklist-store.js"))
);
const store = new Store(base);
store.classes.add(`${base}/conf/core`);
store.mark(`${base}/req/core/units`, { done: true, note: "Kelvin throughout" });
rmSync(cwd, { recursive: true });
