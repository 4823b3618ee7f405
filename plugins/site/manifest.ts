import { readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { attempt } from "../model/attempt.js";
import { SpecsiteError } from "../model/finding.js";
import { foldPath } from "../model/paths.js";
import { patiently } from "../sources/replace-file.js";
import { MANIFEST_NAME } from "../sources/walk.js";
import { removeEmptyFolders, type OutputFolder } from "./output-folder.js";

/** The files that earlier builds wrote to a folder. They are the only ones a build may remove. */
export function readManifest(out: string): string[] {
  const manifest = attempt(() => JSON.parse(readFileSync(path.join(out, MANIFEST_NAME), "utf8")));
  if (typeof manifest?.format === "number" && manifest.format > 1) {
    throw new SpecsiteError(
      `A later version of Specsite built "${out}". Upgrade, or build into an empty folder.`,
    );
  }
  const files: unknown[] = Array.isArray(manifest?.files) ? manifest.files : [];
  return files.filter((file): file is string => typeof file === "string" && isPlainPath(file));
}

/** Relative, with no step up or in place. The manifest may have come with a pull request. */
export function isPlainPath(file: string): boolean {
  return !/(?:^|[\\/])\.{0,2}(?:[\\/]|$)|\0/.test(file);
}

export function writeManifest(out: string, files: Iterable<string>): void {
  const file = path.join(out, MANIFEST_NAME);
  const content = JSON.stringify({ format: 1, files: [...new Set(files)].sort() }, null, 1);
  rmSync(`${file}.new`, { force: true });
  writeFileSync(`${file}.new`, `${content}\n`, { flag: "wx" });
  patiently(() => renameSync(`${file}.new`, file));
}

/** Removes files, and the folders that this leaves empty. One that is `kept` in another case stays. */
export function removeFiles(
  folder: OutputFolder,
  files: readonly string[],
  kept: Iterable<string>,
): void {
  if (files.length === 0) return;
  const twins = new Map(Array.from(kept, (file) => [foldPath(file), file]));
  for (const file of files) {
    const twin = twins.get(foldPath(file));
    if (folder.obstacleTo(file) || (twin && folder.respell(file, twin))) continue;
    patiently(() => rmSync(path.join(folder.path, file), { force: true }));
    removeEmptyFolders(path.dirname(path.join(folder.path, file)), folder.path);
  }
}
