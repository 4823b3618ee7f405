import { existsSync } from "node:fs";
import path from "node:path";
import { isInside } from "../model/file-names.js";

/** The git work tree that holds a folder, if one does. */
export function workTreeOf(folder: string): string | undefined {
  for (let current = folder; ; current = path.dirname(current)) {
    if (existsSync(path.join(current, ".git"))) return current;
    if (path.dirname(current) === current) return undefined;
  }
}

/** The folder that includes and images may not leave, for a source in `folder`. */
export function defaultRoot(folder: string, cwd: string): string {
  return workTreeOf(folder) ?? (isInside(cwd, folder) ? cwd : folder);
}
