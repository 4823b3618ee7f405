import { realpathSync, statSync } from "node:fs";
import path from "node:path";
import { SpecsiteError, UsageError, type Progress } from "../model/finding.js";
import type { Spec } from "../model/spec.js";
import { hiddenFields } from "../model/withhold.js";
import { namedStandard, searchFolder, type Found } from "./discover.js";
import { isInside, SourceFiles } from "./files.js";
import { DOCUMENT_FORMATS, formatOf, isMarkdown, isMetaFile, isYaml } from "./formats.js";
import type { SourceOptions, SourceSettings } from "./options.js";
import { defaultRoot } from "./root.js";
import { readStandard } from "./standard.js";
import { unlinkWithheldFiles } from "./withheld-files.js";

export interface Reading {
  specs: Spec[];
  /** The files that the standards consist of, without their includes. */
  files: Set<string>;
  /** Every file that was looked at or asked for. */
  touched: Set<string>;
}

interface Located {
  found: Found;
  settings: Omit<SourceSettings, "path">;
  files: SourceFiles;
}

/** Finds and reads the standards of all sources. Faults in them come back as findings. */
export async function readSources(options: SourceOptions, onProgress?: Progress): Promise<Reading> {
  const touched = new Set<string>();
  const located = await locate(options, touched);
  if (options.base !== undefined && located.length > 1) throw oneBaseForMany(located);
  const specs: Spec[] = [];
  const withheld: string[] = [];
  for (const { found, settings, files } of located) {
    onProgress?.("Reading standard", specs.length + 1, located.length);
    const spec = await readStandard(found, settings, files, options);
    specs.push(spec);
    if (hiddenFields(spec.meta).size > 0) for (const file of files.used) withheld.push(file);
    // Decoded files are kept for the time of one standard only.
    files.forget();
  }
  unlinkWithheldFiles(specs, withheld);
  return { specs, files: new Set(located.flatMap(({ found }) => found.files)), touched };
}

/** The files that the standards consist of, without reading them in full. */
export async function listSourceFiles(options: SourceOptions): Promise<string[]> {
  return (await locate(options, new Set())).flatMap(({ found }) => found.files);
}

function oneBaseForMany(located: Located[]): UsageError {
  const names = located.map(({ found }) => found.name).join(", ");
  return new UsageError(
    `One base cannot serve ${located.length} standards (${names}). ` +
      'Name each as a source with its own --base, or set "base" in each _meta.yaml.',
  );
}

async function locate(options: SourceOptions, touched: Set<string>): Promise<Located[]> {
  const all = new Map<string, Located>();
  for (const { path: written, ...settings } of options.sources) {
    let source = path.resolve(options.cwd, written);
    const stats = statSync(source, { throwIfNoEntry: false });
    if (!stats) throw new UsageError(`The source "${written}" does not exist.`);
    const folder = stats.isDirectory() ? source : path.dirname(source);
    if (isMetaFile(source)) source = folder;
    const files = new SourceFiles(rootOf(folder, written, options), touched, folder);
    if (!isInside(realpathSync(files.root), realpathSync(folder))) {
      throw new SpecsiteError(
        `The source "${written}" lies behind a link that leaves the root; --root names a wider one.`,
      );
    }

    const standards =
      source === folder ? await searchFolder(source, files) : [named(source, written, files)];
    if (standards.length === 0) {
      throw new SpecsiteError(
        `No standard was found in "${written}". Expected a document (${ENDINGS}) ` +
          "that defines requirements, or a folder with a _meta.yaml.",
      );
    }
    const located = standards.map((found) => ({ found, settings, files }));
    if (settings.base !== undefined && located.length > 1) throw oneBaseForMany(located);
    for (const each of located) {
      // YAML files that are named one by one are the pieces of one suite.
      const key = source !== folder && isYaml(source) ? `${folder}\0yaml` : each.found.files[0]!;
      const earlier = all.get(key);
      if (!earlier) all.set(key, each);
      else if (key.endsWith("\0yaml")) {
        earlier.found = namedStandard([...new Set([...earlier.found.files, source])]);
      } else earlier.settings = { ...earlier.settings, ...settings };
    }
  }
  return [...all.values()];
}

const ENDINGS = [
  ".md",
  ".yaml",
  ...new Set(DOCUMENT_FORMATS.map(({ endings }) => endings[0])),
].join(", ");

function named(file: string, written: string, files: SourceFiles): Found {
  if (isYaml(file) || isMarkdown(file) || formatOf(file, files)) return namedStandard([file]);
  throw new UsageError(`"${written}" is in no format that can be read. Expected: ${ENDINGS}.`);
}

function rootOf(folder: string, written: string, { root, cwd }: SourceOptions): string {
  if (root === undefined) return defaultRoot(folder, cwd);
  const resolved = path.resolve(cwd, root);
  if (isInside(resolved, folder)) return resolved;
  throw new UsageError(`The source "${written}" is outside the root "${root}".`);
}
