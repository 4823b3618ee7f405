import { readdirSync, readFileSync, statSync } from "node:fs";
import path from "node:path";
import { stringify } from "yaml";
import { CONFIG_NAME } from "../../sources/formats.js";
import { ownPackage, PACKAGE_FOLDER } from "../package.js";
import type { ProjectFolder } from "./folder.js";

const STARTER = path.join(PACKAGE_FOLDER, "starter");

export function starterFile(name: string): string {
  return readFileSync(path.join(STARTER, name), "utf8");
}

export function writeConfig(folder: ProjectFolder, options: object): void {
  const schema = `node_modules/${ownPackage().name}/schemas/config.schema.json`;
  folder.write(
    CONFIG_NAME,
    `# yaml-language-server: $schema=${schema}\n` +
      stringify({ format: 1, ...options }, { lineWidth: 0 }) +
      "# The address of the site, if it is not the one that the host tells:\n" +
      "# siteUrl: https://specs.example.org\n",
  );
}

/** Writes the sample standard where it mixes with no other files, and gives that folder's name. */
export function writeSample(folder: ProjectFolder): string {
  const isFree = (name: string): boolean =>
    !folder.has(name) ||
    (statSync(folder.pathOf(name), { throwIfNoEntry: false })?.isDirectory() === true &&
      readdirSync(folder.pathOf(name)).length === 0);
  let home = "content";
  for (let count = 1; !isFree(home); count++) home = `standard${count > 1 ? `-${count}` : ""}`;
  const today = new Date().toISOString().slice(0, 10);
  for (const name of readdirSync(path.join(STARTER, "content")).sort()) {
    if (name.startsWith(".")) continue;
    const text = starterFile(`content/${name}`).replace(/(?<=date: )[\d-]+/, today);
    folder.write(`${home}/${name}`, text);
  }
  return home;
}

export function isSampleUri(uri: string): boolean {
  return starterFile("content/_meta.yaml").includes(`base: ${uri}\n`);
}

/** Keeps packages and the built site out of git, even if the `.gitignore` that is there does not. */
export function writeIgnores(folder: ProjectFolder): void {
  // npm leaves a file named .gitignore out of a package.
  if (folder.write(".gitignore", starterFile("gitignore"))) return;
  for (const name of ["node_modules", "_site"]) {
    if (!folder.isIgnored(`${name}/any`) && !folder.isTracked(name)) {
      folder.write(`${name}/.gitignore`, "*\n");
    }
  }
}
