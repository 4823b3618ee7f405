import { existsSync, readdirSync, readFileSync, realpathSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { digest } from "./digest.js";

const CODE = fileURLToPath(new URL("..", import.meta.url));
const PACKAGE = path.dirname(CODE);

let product: string | undefined;

/** The hash of what does the work: our code and layouts, the packages that they load, and Node. */
export function productDigest(): string {
  const { node, icu } = process.versions;
  return (product ??= digest([
    [node, icu, process.platform, process.arch],
    [CODE, path.join(PACKAGE, "layouts")].map(contentsOf),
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

/** Optional packages count too, present or absent. What a peer needs is its own affair. */
function versionsBelow(folder: string, seen: Set<string>, isPeer = false): unknown {
  const manifest = path.join(folder, "package.json");
  const { version, dependencies, optionalDependencies, peerDependencies } = JSON.parse(
    readFileSync(manifest, "utf8"),
  );
  if (isPeer || seen.has(folder)) return version;
  seen.add(folder);
  const needed = { ...dependencies, ...optionalDependencies };
  const { resolve } = createRequire(manifest);
  const below = Object.keys({ ...needed, ...peerDependencies }).map((name) => {
    const home = resolve.paths(name)?.find((at) => existsSync(path.join(at, name, "package.json")));
    if (home) return versionsBelow(realpathSync(path.join(home, name)), seen, !(name in needed));
    try {
      // Yarn's Plug'n'Play has no such folders, and names the version in its paths.
      return resolve(name);
    } catch {
      return null;
    }
  });
  return [version, below];
}
