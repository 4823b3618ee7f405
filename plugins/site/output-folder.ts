import { existsSync, lstatSync, mkdirSync, realpathSync, renameSync, rmdirSync } from "node:fs";
import path from "node:path";
import { isInside } from "../model/file-names.js";
import { UsageError } from "../model/finding.js";
import { patiently } from "../sources/replace-file.js";

/** The site could replace such a source, and the next build would read the site's downloads. */
export function refuseSourcesIn(out: string, sources: Iterable<string>): void {
  if (!existsSync(out)) return;
  // Only the system's own function gives the letter case that is on the disk.
  const real = realpathSync.native(out);
  for (const folder of new Set(Array.from(sources, (file) => path.dirname(file)))) {
    if (!isInside(real, realpathSync.native(folder))) continue;
    throw new UsageError(
      `The output folder "${out}" holds the sources in "${folder}". Build into a folder of its own.`,
    );
  }
}

/** From `folder` up to `top`, which stays. */
export function removeEmptyFolders(folder: string, top: string): void {
  // On Windows, mkdirSync gives a path in its long form.
  [folder, top] = [path.toNamespacedPath(folder), path.toNamespacedPath(top)];
  try {
    for (; path.relative(top, folder); folder = path.dirname(folder)) rmdirSync(folder);
  } catch {
    // The first folder that holds something else ends the climb.
  }
}

/** A folder that files are written into, by paths relative to it. */
export class OutputFolder {
  readonly #made = new Set<string>();
  readonly #sound = new Set(["."]);

  constructor(readonly path: string) {}

  /** Makes the folder for a file, and gives the file's full path. */
  prepare(file: string): string {
    const full = path.join(this.path, file);
    const folder = path.dirname(full);
    if (!this.#made.has(folder)) {
      mkdirSync(folder, { recursive: true });
      this.#made.add(folder);
    }
    return full;
  }

  /** Where the disk takes two spellings for one file, as on macOS, gives it the second. True if so. */
  respell(file: string, twin: string): boolean {
    const [from, to] = [path.join(this.path, file), path.join(this.path, twin)];
    if (this.obstacleTo(twin) || !existsSync(from) || !existsSync(to)) return false;
    if (realpathSync.native(from) !== realpathSync.native(to)) return false;
    twin.split("/").forEach((name, depth, names) => {
      const [parent, old] = [
        path.join(this.path, ...names.slice(0, depth)),
        file.split("/")[depth]!,
      ];
      if (old !== name)
        patiently(() => renameSync(path.join(parent, old), path.join(parent, name)));
    });
    return true;
  }

  /** What stands in the way of a file: a link or a file among its folders, or a folder in its place. */
  obstacleTo(file: string): string | undefined {
    const obstacle = this.#obstacleToFolder(path.dirname(file));
    return obstacle ?? (this.#stats(file)?.isDirectory() ? file : undefined);
  }

  #obstacleToFolder(folder: string): string | undefined {
    if (this.#sound.has(folder)) return undefined;
    const above = this.#obstacleToFolder(path.dirname(folder));
    if (above) return above;
    if (this.#stats(folder)?.isDirectory() === false) return folder;
    this.#sound.add(folder);
    return undefined;
  }

  #stats(file: string): ReturnType<typeof lstatSync> {
    return lstatSync(path.join(this.path, file), { throwIfNoEntry: false });
  }
}
