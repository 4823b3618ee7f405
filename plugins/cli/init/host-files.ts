import path from "node:path";
import { relativePath } from "../../model/file-names.js";
import { workTreeOf } from "../../sources/root.js";
import type { ProjectFolder } from "./folder.js";
import { HOSTS, type HostName } from "./hosts.js";
import type { PackageManager } from "./package-manager.js";
import { starterFile } from "./starter.js";

/** Writes a host's files, fitted to the project. `needed` are the files that a build reads. Gives notes. */
export function writeHostFiles(
  folder: ProjectFolder,
  host: HostName,
  { installOnHost, variables = {} }: PackageManager,
  needed: ReadonlySet<string>,
): string[] {
  const { repository } = folder;
  const folders = new Set([...needed].map((file) => path.dirname(file)));
  const hasSubmodules = [...folders].some((each) => workTreeOf(each) !== repository?.root);
  const branch = defaultBranchOf(folder);
  const settings = Object.entries(variables).map(([name, value]) => `  ${name} = "${value}"\n`);
  const fitted = (text: string): string =>
    text
      .replace(/(?<=name: Install\n +run: ).*/g, (withNpm) => installOnHost ?? withNpm)
      .replace(/^( +)lfs: true\n/gm, hasSubmodules ? "$&$1submodules: recursive\n" : "$&")
      .replace(/(?<=branches: \[).*(?=\])/, (usual) => (branch ? JSON.stringify(branch) : usual))
      .replace(/(?<=NODE_VERSION.*\n)/, () => settings.join(""));

  const notes: string[] = [];
  const files = Object.entries(HOSTS[host].files);
  for (const [name, from] of files) {
    const text = fitted(starterFile(`hosts/${from}`));
    if (folder.write(name, text) || folder.read(name) === text) continue;
    notes.push(
      `${name} is not the one that init writes. To get that, rename yours and run init again.`,
    );
  }
  if (files.length > 0 && repository && repository.root !== folder.path) {
    const top = relativePath(folder.path, repository.root);
    notes.push(
      `A host looks for its files at the top of the repository, which is ${top}. Run init there, unless this folder is to be a repository of its own.`,
    );
  }
  return notes;
}

/** The default branch, if git knows it and it has none of the usual names. */
function defaultBranchOf({ repository }: ProjectFolder): string | undefined {
  const remote = `refs/remotes/${repository?.remote()}/`;
  const name = repository?.ask(["symbolic-ref", "--quiet", `${remote}HEAD`])?.slice(remote.length);
  const hasUsual = ["main", "master"].some((each) => repository?.commitOf(each));
  const branch = name ?? (hasUsual ? undefined : repository?.branch());
  return branch === "main" || branch === "master" ? undefined : branch;
}
