import { existsSync, readdirSync, readFileSync, realpathSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { attempt } from "../model/attempt.js";
import { digest } from "./digest.js";

const CODE = fileURLToPath(new URL("..", import.meta.url));
const PACKAGE = path.dirname(CODE);

let product: string | undefined;

/** The hash of what does the work: our code, layouts and schemas, the packages that they load, and Node. */
export function productDigest(): string {
  const { node, icu } = process.versions;
  return (product ??= digest([
    [node, icu, process.platform, process.arch],
    [CODE, path.join(PACKAGE, "layouts"), path.join(PACKAGE, "schemas")].map(contentsOf),
    versionsBelow(PACKAGE, new Set()),
  ]));
}

// An install gives files new dates, and a git URL gives other code the same version.
function contentsOf(folder: string): unknown[] {
  return readdirSync(folder, { withFileTypes: true })
    .filter(({ name }) => !/^\.|\.d\.ts$/.test(name))
    .sort((one, other) => (one.name < other.name ? -1 : 1))
    .map((entry) => {
      const file = path.join(folder, entry.name);
      return [entry.name, entry.isDirectory() ? contentsOf(file) : digest(readFileSync(file))];
    });
}

/** The versions of our optional packages that a project has. They may come while `serve` runs. */
export function optionalVersions(project: string): unknown[] {
  const names = Object.keys(manifestIn(PACKAGE).peerDependencies ?? {});
  return names.map((name) => versionsOf(name, project, new Set(), true));
}

interface Manifest {
  version?: string;
  dependencies?: object;
  optionalDependencies?: object;
  peerDependencies?: object;
}

function manifestIn(folder: string): Manifest {
  return attempt(() => JSON.parse(readFileSync(path.join(folder, "package.json"), "utf8"))) ?? {};
}

/** Optional packages count too, present or absent. What a peer needs is its own affair. */
function versionsBelow(folder: string, seen: Set<string>, isPeer = false): unknown {
  const { version, dependencies, optionalDependencies, peerDependencies } = manifestIn(folder);
  if (isPeer || seen.has(folder)) return version;
  seen.add(folder);
  const needed = { ...dependencies, ...optionalDependencies };
  const names = Object.keys({ ...needed, ...peerDependencies });
  return [version, names.map((name) => versionsOf(name, folder, seen, !(name in needed)))];
}

function versionsOf(name: string, from: string, seen: Set<string>, isPeer: boolean): unknown {
  const { resolve } = createRequire(path.join(from, "package.json"));
  const home = resolve.paths(name)?.find((at) => existsSync(path.join(at, name, "package.json")));
  if (home) return versionsBelow(realpathSync(path.join(home, name)), seen, isPeer);
  // Yarn's Plug'n'Play has no such folders, and names the version in its paths.
  return attempt(() => resolve(name));
}
