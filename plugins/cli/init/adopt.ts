import { configuredOptions } from "../../config/index.js";
import { relativePath } from "../../model/file-names.js";
import { parseOptions, type Options } from "../../options.js";
import { loadProject, type Project } from "../../project.js";
import { describeReading } from "../../reports/reading.js";
import { CONFIG_NAME } from "../../sources/formats.js";
import { locate, NoStandard } from "../../sources/locate.js";
import type { ProjectFolder } from "./folder.js";
import { BASELINE, writeBaseline, writeLock } from "./records.js";
import { writeConfig, writeSample } from "./starter.js";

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
  const known = baseline !== undefined && folder.has(baseline) ? baseline : undefined;
  const plain = { ...given, writeBaseline: false, baseline: known };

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

  const notes = [
    ...(await writeBaseline(folder, project, { ...options, baseline })),
    ...writeLock(folder, project, options),
  ];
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
