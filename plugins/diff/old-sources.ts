import { existsSync, mkdtempSync, realpathSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { mostUsual } from "../model/lists.js";
import type { Spec } from "../model/spec.js";
import type { Options } from "../options.js";
import { isInside, relativePath } from "../model/file-names.js";
import { lockedSources } from "../sources/locked-sources.js";
import type { SourceOptions } from "../sources/options.js";
import { NoStandard } from "../sources/locate.js";
import { readSources, type Reading } from "../sources/read.js";
import { checkOut, isLink, treeOf, type TreeEntry } from "../git/checkout.js";
import type { Repository } from "../git/repository.js";

/** The sources of the options that lie in a repository, with their paths from its top. */
export function sourcesIn(repository: Repository, { sources, cwd }: Options): Options["sources"] {
  const fromTop = (file: string): string => relativePath(repository.root, path.resolve(cwd, file));
  return sources.flatMap((given) => {
    const source = { ...given };
    for (const key of ["model", "glossary"] as const) source[key] &&= source[key].map(fromTop);
    const file = path.resolve(cwd, source.path);
    if (isInside(repository.root, file))
      return { ...source, path: relativePath(repository.root, file) };
    return isInside(file, repository.root) ? { ...source, path: "" } : [];
  });
}

/**
 * Reads the sources as they were at a commit, from a temporary folder that lasts as long as `use`.
 * A source that did not exist yet gives no standard.
 */
export async function withOldSpecs<Result>(
  repository: Repository,
  commit: string,
  options: Options & Pick<SourceOptions, "kept">,
  use: (specs: Spec[], top: string) => Result | Promise<Result>,
): Promise<Result> {
  const tree = treeOf(repository, commit);
  const sources = sourcesIn(repository, options).map((source) => ({
    ...source,
    path: formerPath(repository, commit, tree, source.path),
  }));
  const folders = sources.map(({ path: name }) =>
    tree.some((entry) => entry.name === name) ? path.posix.dirname(name).replace(/^\.$/, "") : name,
  );
  const near = tree.filter(({ name }) =>
    folders.some((folder) => isUnder(name, folder) || isUnder(folder, name)),
  );

  const kept = [...lockedSources(options), ...(options.kept ?? [])].map((file) =>
    path.relative(repository.root, file),
  );

  const temporary = realpathSync(mkdtempSync(path.join(tmpdir(), "specsite-")));
  const readFrom = async (
    entries: TreeEntry[],
    attempt: string,
  ): Promise<Reading & { top: string }> => {
    // A base that is not stated ends in a folder's name, so the copy has the name of the original.
    const top = path.join(temporary, attempt, path.basename(repository.root) || "top");
    checkOut(repository, commit, entries, top);
    const given = sources
      .filter((source) => existsSync(path.join(top, source.path)))
      .map((source) => {
        const root = path.resolve(options.cwd, source.root ?? options.root ?? repository.root);
        const inner = path.join(top, path.relative(repository.root, root));
        const fits = isInside(top, inner) && isInside(inner, path.join(top, source.path));
        return { ...source, path: source.path || ".", root: fits ? inner : top };
      });
    return {
      top,
      ...(await readPresent({
        ...options,
        cwd: top,
        project: options.cwd,
        sources: given,
        lock: false,
        kept: kept.map((name) => path.join(top, name)),
      })),
    };
  };
  try {
    let reading = await readFrom(near.some(isLink) ? tree : near, "near");
    if (near.length < tree.length && !near.some(isLink) && reachesFurther(reading, tree)) {
      reading = await readFrom(tree, "whole");
    }
    const { specs, doubtful, top } = reading;
    // A template that was there before the first standard, and still is, was never one.
    const isStray = ({ path: file }: Spec): boolean =>
      doubtful.has(file) && existsSync(path.join(repository.root, path.relative(top, file)));
    return await use(
      specs.filter((spec) => !isStray(spec)),
      top,
    );
  } finally {
    rmSync(temporary, { recursive: true, force: true, maxRetries: 5 });
  }
}

function isUnder(name: string, folder: string): boolean {
  return folder === "" || name === folder || name.startsWith(`${folder}/`);
}

/** Whether a reader asked for a file that the commit has, and that was not written. */
function reachesFurther({ touched, top }: Reading & { top: string }, tree: TreeEntry[]): boolean {
  const names = new Set(tree.map(({ name }) => name));
  return [...touched].some((file) => {
    const stats = existsSync(file) && statSync(file);
    if (stats && !stats.isDirectory()) return false;
    // A reader may have listed a folder.
    const folder = relativePath(top, file);
    if (tree.some(({ name }) => isUnder(name, folder) && !existsSync(path.join(top, name))))
      return true;
    const segments = folder.split("/");
    if (stats) return false;
    return segments.some((_, index) => names.has(segments.slice(0, index + 1).join("/")));
  });
}

/** As `readSources`, but a folder may hold no standard yet. */
async function readPresent(options: SourceOptions): Promise<Reading> {
  try {
    return await readSources(options);
  } catch (error) {
    if (!(error instanceof NoStandard)) throw error;
    const sources = options.sources.filter((source) => source.path !== error.source);
    return readPresent({ ...options, sources });
  }
}

/** Where a file or folder was, if it has moved since the commit. */
function formerPath(
  repository: Repository,
  commit: string,
  tree: TreeEntry[],
  name: string,
): string {
  if (tree.some((entry) => isUnder(entry.name, name) || isUnder(name, entry.name))) return name;
  const flags = ["--cached", "--find-renames", "--diff-filter=R", "--name-status", "-z"];
  const words = repository.text(["diff-index", ...flags, commit, "--"]).split("\0");
  const isFolder = statSync(path.join(repository.root, name)).isDirectory();
  const origins: string[] = [];
  for (let index = 0; index + 2 < words.length; index += 3) {
    const [from, to] = [words[index + 1]!, words[index + 2]!];
    if (!isUnder(to, name)) continue;
    const depth = isFolder ? to.slice(name.length).split("/").length - 1 : 0;
    const segments = from.split("/");
    origins.push(segments.slice(0, -depth || undefined).join("/"));
  }
  return mostUsual(origins, (origin) => origin) ?? name;
}
