import path from "node:path";
import { relativePath } from "../../model/file-names.js";
import type { Options } from "../../options.js";
import { updateLock } from "../../permanence/update-lock.js";
import { loadProject, type Project } from "../../project.js";
import { CONFIG_NAME } from "../../sources/formats.js";
import { lockFileOf } from "../../sources/locked-sources.js";
import { counted } from "../../validation/messages.js";
import type { ProjectFolder } from "./folder.js";
import { isSampleUri } from "./starter.js";

export const BASELINE = "specsite-baseline.json";

/** These are mended in a minute, and a baseline would hide the advice. */
const NEVER_KNOWN = { "missing-base": "off", "misnamed-file": "off" } as const;

/** Records today's findings, if the options name a baseline that does not exist. Gives notes. */
export async function writeBaseline(
  folder: ProjectFolder,
  project: Project,
  options: Options,
): Promise<string[]> {
  const { baseline, rules } = options;
  const findings = project.findings.filter(({ rule }) => !(rule in NEVER_KNOWN));
  const errors = findings.filter(({ severity }) => severity === "error").length;
  const tally = `${counted(errors, "error")} and ${counted(findings.length - errors, "warning")}`;
  if (baseline === undefined || !folder.claim(baseline)) {
    if (errors === 0) return [];
    const first = baseline ? "" : `add "baseline: ${BASELINE}" to ${CONFIG_NAME} and `;
    return [
      `The build fails, with ${tally}. To accept them for now, ${first}run "specsite check --write-baseline".`,
    ];
  }
  await loadProject({ ...options, rules: { ...rules, ...NEVER_KNOWN }, writeBaseline: true });
  if (findings.length === 0) return [];
  return [
    `${baseline} holds today's ${tally}, so the site builds, and a pull request fails on its own ` +
      'new errors only. "specsite check --no-config" lists them.',
  ];
}

/** Records today's URIs, if there is no lock file. Gives notes. */
export function writeLock(
  folder: ProjectFolder,
  { register }: Project,
  options: Options,
): string[] {
  const file = lockFileOf(options);
  const isSample = register.standards.some(({ uri }) => isSampleUri(uri));
  if (!file || isSample || !folder.claim(file.written)) return [];
  const { total } = updateLock(file, register, options);
  const notes = [
    `${file.written} holds ${counted(total, "URI")}. One that disappears is an error, unless it is "moved" or "withdrawn".`,
  ];
  const baseless = register.standards
    .filter(({ baseMissing }) => baseMissing)
    .map(({ spec }) => relativePath(folder.path, spec.path) || path.basename(spec.path));
  if (baseless.length > 0) {
    notes.push(
      `No base is stated for ${baseless.join(", ")}, so the URIs lie under the site's own address. For others, ` +
        `write the source as { path: …, base: … } before you publish, delete ${file.written}, and run "specsite lock".`,
    );
  }
  return notes;
}
