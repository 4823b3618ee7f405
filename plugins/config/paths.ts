import { existsSync, lstatSync, readdirSync, realpathSync, statSync } from "node:fs";
import path from "node:path";
import { attempt } from "../model/attempt.js";
import { isInside, relativePath } from "../model/file-names.js";
import type { Given } from "./merge.js";

const SINGLE = [
  "root",
  "out",
  "baseline",
  "lock",
  "logo",
  "logoDark",
  "templates",
  "labels",
] as const;
const LISTS = ["css", "externals"] as const;

/** Gives a path in the place of another. `keys` lead to it in the options. */
type Change = (written: string, keys: string[]) => string;

/** The options, with each of their paths changed. */
export function withPaths(options: Given, change: Change): Given {
  const changed = { ...options };
  for (const name of SINGLE) {
    const written = options[name];
    if (written) changed[name] = change(written, [name]);
  }
  for (const name of LISTS) {
    const list = options[name];
    if (list) changed[name] = list.map((written, index) => change(written, [name, `${index}`]));
  }
  changed.sources &&= changed.sources.map((given, index) => {
    const keys = ["sources", `${index}`];
    const source = { ...given, path: change(given.path, [...keys, "path"]) };
    source.root &&= change(source.root, [...keys, "root"]);
    for (const name of ["glossary", "model"] as const)
      source[name] &&= source[name].map((each) => change(each, [...keys, name]));
    return source;
  });
  return changed;
}

/** How a path, which need not exist, leaves the files of a work tree. It continues a sentence. */
export function escapeFrom(bounds: string, file: string): string | undefined {
  if (!isInside(bounds, file)) return "leaves the work tree";
  let present = file;
  while (!attempt(() => lstatSync(present))) present = path.dirname(present);
  if (!existsSync(present)) return "lies behind a link that leads nowhere";
  const real = path.join(realpathSync.native(present), path.relative(present, file));
  const top = realpathSync.native(bounds);
  if (!isInside(top, real)) return "lies behind a link that leaves the work tree";
  // The host's token is in there.
  return /(?:^|\/)\.git(?:\/|$)/i.test(relativePath(top, real))
    ? "lies in git's own folder"
    : undefined;
}

/** The same for what is published as it is: a file, or every file of a folder. */
export function leakFrom(
  bounds: string,
  file: string,
  seen = new Set<string>(),
): string | undefined {
  const escape = escapeFrom(bounds, file);
  if (escape || !existsSync(file)) return escape;
  const real = realpathSync.native(file);
  if (seen.has(real)) return undefined;
  seen.add(real);
  if (!statSync(real).isDirectory()) {
    return path.basename(real).startsWith(".") ? "is a hidden file" : undefined;
  }
  for (const name of readdirSync(file).filter((each) => !each.startsWith("."))) {
    const inner = leakFrom(bounds, path.join(file, name), seen);
    if (inner) return `holds "${name}", which ${inner}`;
  }
  return undefined;
}
