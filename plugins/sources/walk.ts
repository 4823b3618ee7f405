import { existsSync, readdirSync, realpathSync, statSync } from "node:fs";
import path from "node:path";
import { attempt } from "../model/attempt.js";
import { composed, isInside } from "../model/file-names.js";
import { alphabetically, compare } from "../model/lists.js";

/** A built site holds this file. Its downloads must not be taken for sources. */
export const MANIFEST_NAME = ".specsite-files.json";

/** The same on every machine, with 2 before 10. */
export function byName(one: string, other: string): number {
  return alphabetically(one, other) || compare(one, other);
}

/** The files under a folder, in the order of their names. It tells `leaves` of a link out of `root`. */
export function walk(folder: string, root: string, leaves: (link: string) => void): string[] {
  const realRoot = realpathSync(root);
  const visited = new Set<string>();
  const files: string[] = [];
  const visit = (current: string, real = realpathSync(current)): void => {
    if (visited.has(real)) return;
    if (!isInside(realRoot, real)) return leaves(current);
    visited.add(real);
    const entries = readdirSync(current, { withFileTypes: true });
    for (const entry of entries.sort((one, other) => byName(one.name, other.name))) {
      if (/^(?:\.|~\$|node_modules$|__MACOSX$)/.test(entry.name)) continue;
      const file = path.join(current, composed(entry.name));
      const target = entry.isSymbolicLink() ? attempt(() => statSync(file)) : entry;
      if (!target?.isDirectory()) files.push(file);
      else if (!existsSync(path.join(file, MANIFEST_NAME)))
        visit(file, entry.isSymbolicLink() ? undefined : path.join(real, entry.name));
    }
  };
  visit(folder);
  return files;
}
