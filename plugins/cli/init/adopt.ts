import path from "node:path";
import { configuredOptions } from "../../config/index.js";
import { relativePath } from "../../model/file-names.js";
import type { RatedFinding } from "../../model/finding.js";
import { parseOptions, type Options } from "../../options.js";
import { updateLock } from "../../permanence/update-lock.js";
import { loadProject, type Project } from "../../project.js";
import { describeReading } from "../../reports/reading.js";
import { CONFIG_NAME } from "../../sources/formats.js";
import { locate, NoStandard } from "../../sources/locate.js";
import { lockFileOf } from "../../sources/locked-sources.js";
import { counted } from "../../validation/messages.js";
import type { ProjectFolder } from "./folder.js";
import { isSampleUri, writeConfig, writeSample } from "./starter.js";

const BASELINE = "specsite-baseline.json";

/** These are mended in a minute, and a baseline would hide the advice. */
const NEVER_KNOWN = ["missing-base", "misnamed-file"];

export interface Adoption {
  /** The sources, and every file that they need. */
  files: ReadonlySet<string>;
  sources: string[];
  /** Lines on what was found. */
  found: string[];
  /** Paragraphs on what follows from it. */
  notes: string[];
}

/** Writes the configuration, the baseline and the lock file for the standards of a folder, or a sample. */
export async function adopt(
  folder: ProjectFolder,
  warn: (message: string) => void,
): Promise<Adoption> {
  const surroundings = { cwd: folder.path, env: folder.env };
  const hasConfig = folder.has(CONFIG_NAME);
  // A baseline that the file names need not exist yet.
  const given = await configuredOptions({ writeBaseline: true }, { ...surroundings, warn });
  const baseline = hasConfig ? given.baseline : BASELINE;
  const isKnown = baseline !== undefined && folder.has(baseline);
  const plain = { ...given, writeBaseline: false, baseline: isKnown ? baseline : undefined };

  const sources = hasConfig ? undefined : await standardsIn(folder, plain);
  if (sources?.length === 0) {
    const home = writeSample(folder);
    writeConfig(folder, { sources: [home] });
    const found = [
      `Found no standard, so ${home}/ has a sample. "specsite check FILE" reads any file that you name.`,
    ];
    return { files: new Set(), sources: [], found, notes: [] };
  }
  const named = sources && { ...plain, sources: parseOptions({ sources }, surroundings).sources };
  const [options, project] = named
    ? await withFewerClashes(named, plain)
    : [plain, await loadProject(plain)];
  const paths = options.sources.map((source) => source.path);
  writeConfig(folder, { sources: paths, baseline });

  const notes: string[] = [];
  const findings = project.findings.filter(({ rule }) => !NEVER_KNOWN.includes(rule));
  if (baseline !== undefined) folder.files.set(baseline, isKnown ? "kept" : "wrote");
  if (baseline !== undefined && !isKnown) {
    const rules = {
      ...options.rules,
      ...Object.fromEntries(NEVER_KNOWN.map((id) => [id, "off" as const])),
    };
    await loadProject({ ...options, rules, baseline, writeBaseline: true });
    if (findings.length > 0) {
      notes.push(
        `${baseline} holds today's ${tally(findings)}, so the site builds, and a pull request fails ` +
          `on its own new errors only.${hasConfig ? "" : ' "specsite check --no-config" lists them.'}`,
      );
    }
  } else if (findings.some(({ severity }) => severity === "error")) {
    const remedy = baseline ? "" : `add "baseline: ${BASELINE}" to ${CONFIG_NAME} and `;
    notes.push(
      `The build fails, as there are ${tally(findings)}. To accept them for now, ${remedy}` +
        'run "specsite check --write-baseline".',
    );
  }
  notes.push(...lock(folder, project, options));
  for (const { rule, message, hint } of project.findings) {
    if (rule === "misnamed-file") warn(`${message} ${hint}`);
  }
  const found = describeReading(project, { cwd: folder.path });
  return { files: project.touched, sources: paths, found, notes };
}

/** What git ignores, such as another tool's output, is not there on a build host. */
async function standardsIn(folder: ProjectFolder, options: Options): Promise<string[]> {
  try {
    const { located } = await locate(options, new Set());
    const all = located.flatMap(({ found }) =>
      found.files.includes(found.path) ? found.files : found.path,
    );
    const tracked = all.filter((file) => !folder.isIgnored(file));
    return (tracked.length > 0 ? tracked : all).map(
      (file) => relativePath(folder.path, file) || ".",
    );
  } catch (error) {
    if (error instanceof NoStandard) return [];
    throw error;
  }
}

/**
 * Without a base, a named document's URI is made from its name, and a searched one's from its folder.
 * So two that are called "document", or those that are locked already, may need the search.
 */
async function withFewerClashes(named: Options, searched: Options): Promise<[Options, Project]> {
  const clashesOf = ({ register: { standards }, findings }: Project): number =>
    standards.length -
    new Set(standards.map(({ uri }) => uri)).size +
    findings.filter(({ rule }) => rule === "removed-uri").length;
  const project = await loadProject(named);
  if (clashesOf(project) === 0) return [named, project];
  const other = await loadProject(searched);
  return clashesOf(other) < clashesOf(project) ? [searched, other] : [named, project];
}

function lock(folder: ProjectFolder, { register }: Project, options: Options): string[] {
  const file = lockFileOf(options);
  if (!file || register.standards.some(({ uri }) => isSampleUri(uri))) return [];
  const isThere = folder.has(file.written);
  folder.files.set(file.written, isThere ? "kept" : "wrote");
  if (isThere) return [];
  const { total } = updateLock(file, register, options);
  const baseless = register.standards.filter(({ baseMissing }) => baseMissing);
  const names = baseless.map(
    ({ spec }) => relativePath(folder.path, spec.path) || path.basename(spec.path),
  );
  return [
    `${file.written} holds ${counted(total, "URI")}. One that disappears is an error, unless it is "moved" or "withdrawn".`,
    ...(names.length === 0
      ? []
      : [
          `No base is stated for ${names.join(", ")}, so the URIs lie under the site's own address. For others, ` +
            `write the source as { path: …, base: … } before you publish, delete ${file.written}, and run "specsite lock".`,
        ]),
  ];
}

function tally(findings: RatedFinding[]): string {
  const errors = findings.filter(({ severity }) => severity === "error").length;
  return `${counted(errors, "error")} and ${counted(findings.length - errors, "warning")}`;
}
