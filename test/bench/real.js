import { spawnSync } from "node:child_process";
import { chmodSync, cpSync, existsSync, readdirSync, writeFileSync } from "node:fs";
import path from "node:path";
import { stringify } from "yaml";
import { SITE_URL } from "./register.js";

/** Real standards in AsciiDoc: the repository in the corpus, and the root document. */
const STANDARDS = [
  ["ogcapi-processes", "18-062.adoc"],
  ["ogcapi-processes-2025-10", "18-062.adoc"],
  ["ogcapi-features", "core/standard/17-069.adoc"],
  ["ogcapi-features", "extensions/filtering/standard/19-079.adoc"],
  ["ogcapi-tiles", "core/standard/20-057.adoc"],
  ["ogcapi-connected-systems", "api/part1/standard/23-001r0.adoc"],
  ["ogcapi-connected-systems", "api/part2/standard/23-002r0.adoc"],
  ["ogcapi-connected-systems", "sensorml/standard/23-000.adoc"],
  ["wild/json-fg", "core/21-045.adoc"],
  ["wild/cog", "standard/21-026.adoc"],
];

/** Why the rows on real standards cannot run here, if they cannot. */
export function lacking(program) {
  if (!process.env.SPECSITE_CORPUS) return "SPECSITE_CORPUS is not set";
  return program && spawnSync(program, ["--version"]).error && `${program} is not installed`;
}

/** Copies the first `count` standards into a project in `folder`. The first is the largest. */
export function realRegister(folder, count) {
  const cwd = path.join(folder, `real-${count}`);
  const chosen = STANDARDS.slice(0, count);
  const documents = chosen.map((names) => names.join("/"));
  if (existsSync(cwd)) return { cwd, documents };
  for (const name of new Set(chosen.map(([repository]) => repository))) {
    cpSync(path.resolve(process.env.SPECSITE_CORPUS, name), path.join(cwd, name), {
      recursive: true,
    });
  }
  // The originals may be read-only, and a copy keeps that.
  for (const file of readdirSync(cwd, { recursive: true })) chmodSync(path.join(cwd, file), 0o755);
  // Two are revisions of one standard, and so state the same base.
  const sources = chosen.map(([root], index) => ({
    path: documents[index],
    root,
    ...(index === 1 && { base: `${SITE_URL}/processes-2025-10` }),
  }));
  writeFileSync(path.join(cwd, "specsite.yaml"), stringify({ siteUrl: SITE_URL, sources }));
  return { cwd, documents };
}
