import { statSync } from "node:fs";
import { isInside, relativePath } from "../../model/file-names.js";
import { SideFile } from "../../sources/side-file.js";
import { ownPackage } from "../package.js";
import type { ProjectFolder } from "./folder.js";
import { packageManagerOf, type PackageManager } from "./package-manager.js";
import { ownTarball } from "./tarball.js";

const HOME = ".specsite";
const SCRIPTS = { start: "specsite serve", check: "specsite check", build: "specsite build" };

export interface Manifest {
  packageManager?: string;
  dependencies?: Record<string, string>;
  devDependencies?: Record<string, string>;
}

export interface Dependency {
  manager: PackageManager;
  /** The command that is left to run, if one is. */
  step?: string;
  /** What must be committed for a build host to install the same. */
  files: string[];
  /** Those of them that the step will change. */
  changes: string[];
  notes: string[];
}

export function manifestOf(folder: ProjectFolder): Manifest | undefined {
  const file = new SideFile("file", "package.json", folder.path);
  const text = file.read();
  return text === undefined ? undefined : (file.parseJson(text) ?? {});
}

/**
 * Sees to it that a clone can install this package. It is in no registry, and a build host sees
 * no folder of this machine, so the repository gets a tarball unless it has one.
 */
export function provideDependency(
  folder: ProjectFolder,
  manifest: Manifest | undefined,
): Dependency {
  const { name, version } = ownPackage();
  const manager = packageManagerOf(folder, manifest?.packageManager);
  const declared = manifest?.dependencies?.[name] ?? manifest?.devDependencies?.[name];
  const own = declared === undefined ? undefined : tarballWithin(folder, declared);
  const isInstalled = folder.has(`node_modules/${name}`) || folder.has(".pnp.cjs");
  // A range that could be installed came from a registry of the user's own.
  const isAtHand = own !== undefined || (isInstalled && /^[\d^~<>=*]/.test(declared ?? ""));

  const tarball = `${HOME}/${name}-${version}.tgz`;
  let step = isInstalled ? undefined : manager.install;
  if (!isAtHand) {
    folder.write(tarball, ownTarball());
    // Many a .gitignore has *.tgz.
    folder.write(`${HOME}/.gitignore`, "!*.tgz\n");
    step = manifest ? manager.add(name, tarball, !manifest.dependencies?.[name]) : manager.install;
  }
  const devDependencies = { [name]: `file:${tarball}` };
  const fresh = { private: true, type: "module", scripts: SCRIPTS, devDependencies };
  folder.write("package.json", `${JSON.stringify(fresh, null, 2)}\n`);

  const makesLock =
    step !== undefined && !/^\s*(?:package-lock|lockfile)\s*=\s*false/m.test(folder.read(".npmrc"));
  const settings = [".yarnrc.yml", "pnpm-workspace.yaml"].filter((each) => folder.has(each));
  return {
    manager,
    step,
    files: [
      "package.json",
      ...(makesLock || folder.has(manager.lockFile) ? [manager.lockFile] : []),
      ...settings,
      ...(own === undefined ? [] : [own]),
    ],
    changes: isAtHand ? [] : ["package.json", manager.lockFile],
    notes:
      manifest && !isAtHand
        ? [
            `A build host can install Specsite only from the copy in ${HOME}/. The first step below makes package.json name it.`,
          ]
        : [],
  };
}

function tarballWithin(folder: ProjectFolder, declared: string): string | undefined {
  const written = /^(?:file:)?((?![/\\]|\w+:).+\.(?:tgz|tar\.gz))$/.exec(declared)?.[1];
  if (written === undefined) return undefined;
  const file = folder.pathOf(written);
  const isThere =
    isInside(folder.repository?.root ?? folder.path, file) &&
    statSync(file, { throwIfNoEntry: false });
  return isThere ? relativePath(folder.path, file) : undefined;
}
