import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import path from "node:path";
import { attempt } from "../model/attempt.js";
import { LIMITS } from "../sources/limits.js";
import type { Repository } from "./repository.js";

/** A file, a symbolic link or a submodule in a commit. */
export interface TreeEntry {
  mode: string;
  hash: string;
  /** From the top of the repository, with forward slashes. */
  name: string;
}

const LINK = "120000";
const SUBMODULE = "160000";
const BATCH_BYTES = 64 * 1024 * 1024;
// Git itself would refuse to check these out.
const UNSAFE_NAME = /(?:^|[/\\])(?:\.{0,2}|\.git)(?:[/\\]|$)/i;
const NOT_ON_WINDOWS = /[<>:"|?*]/;

export function treeOf(repository: Repository, commit: string): TreeEntry[] {
  return repository
    .text(["ls-tree", "-r", "-z", "--full-tree", commit])
    .split("\0")
    .flatMap((line) => {
      const [, mode, hash, name] = /^(\d+) \w+ (\w+)\t(.+)$/s.exec(line) ?? [];
      if (process.platform === "win32" && NOT_ON_WINDOWS.test(name ?? "")) return [];
      return name && !UNSAFE_NAME.test(name) ? { mode: mode!, hash: hash!, name } : [];
    });
}

export function isLink({ mode }: TreeEntry): boolean {
  return mode === LINK;
}

/**
 * Writes entries of a commit into an empty folder. Unlike `git archive` and `git checkout`, it
 * obeys no attributes, so it leaves nothing out and runs no filter.
 */
export function checkOut(
  repository: Repository,
  commit: string,
  entries: TreeEntry[],
  folder: string,
): void {
  const fileOf = ({ name }: TreeEntry): string => path.join(folder, name);
  // With all folders made first and links made last, nothing is written through a link.
  for (const each of new Set([folder, ...entries.map((entry) => path.dirname(fileOf(entry)))])) {
    mkdirSync(each, { recursive: true });
  }
  for (const entry of entries.filter(({ mode }) => mode === SUBMODULE)) {
    const inner = repository.submodule(entry.name);
    if (inner?.commitOf(entry.hash))
      checkOut(inner, entry.hash, treeOf(inner, entry.hash), fileOf(entry));
  }
  const blobs = entries.filter(({ mode }) => mode !== SUBMODULE);
  fetchMissing(repository, commit, blobs);
  const links: [target: string, file: string][] = [];
  for (const [entry, content] of contentsOf(repository, blobs)) {
    if (isLink(entry)) links.push([content.toString(), fileOf(entry)]);
    else writeFileSync(fileOf(entry), largeFile(repository, entry, content) ?? content);
  }
  // Windows may not allow it. A reader that needs the file reports that it is missing.
  for (const [target, file] of links) attempt(() => symlinkSync(target, file));
}

/** A blobless clone would otherwise download each file in a request of its own. */
function fetchMissing(repository: Repository, commit: string, blobs: TreeEntry[]): void {
  const remote = repository.remote();
  if (!remote || repository.ask(["config", "--get", `remote.${remote}.promisor`]) !== "true")
    return;
  const listed = new Set(
    repository.text(["rev-list", "--objects", "--no-walk", "--missing=print", commit]).split("\n"),
  );
  const missing = blobs.map(({ hash }) => hash).filter((hash) => listed.has(`?${hash}`));
  if (missing.length === 0) return;
  const flags = [
    "--no-tags",
    "--no-write-fetch-head",
    "--recurse-submodules=no",
    "--filter=blob:none",
    "--stdin",
  ];
  repository.bytes(
    ["-c", "fetch.negotiationAlgorithm=noop", "fetch", ...flags, remote],
    missing.join("\n"),
  );
}

function* contentsOf(repository: Repository, blobs: TreeEntry[]): Generator<[TreeEntry, Buffer]> {
  const request = (entries: TreeEntry[]): string => entries.map(({ hash }) => `${hash}\n`).join("");
  const sizes = repository
    .text(["cat-file", "--batch-check=%(objectsize)"], request(blobs))
    .split("\n")
    .map(Number);
  // No reader accepts a larger file, and one that the clone lacks has no size.
  const wanted = blobs
    .map((entry, index) => ({ entry, size: sizes[index]! }))
    .filter(({ size }) => size <= LIMITS.assetSize);
  for (let start = 0, end = 0; start < wanted.length; start = end) {
    for (let bytes = 0; end < wanted.length && bytes < BATCH_BYTES; end++)
      bytes += wanted[end]!.size;
    const batch = wanted.slice(start, end);
    const output = repository.bytes(
      ["cat-file", "--batch"],
      request(batch.map(({ entry }) => entry)),
    );
    let offset = 0;
    for (const { entry, size } of batch) {
      offset = output.indexOf("\n", offset) + 1;
      yield [entry, output.subarray(offset, offset + size)];
      offset += size + 1;
    }
  }
}

/** Git LFS commits a pointer. Where the work tree has the file that it points to, that serves. */
function largeFile({ root }: Repository, { name }: TreeEntry, content: Buffer): Buffer | undefined {
  const pointer = /^version \S+git-lfs\S+\noid sha256:(\w+)\nsize (\d+)/.exec(
    content.toString("latin1", 0, 200),
  );
  if (!pointer) return undefined;
  const file = path.join(root, name);
  const stats = existsSync(file) && statSync(file);
  if (!stats || !stats.isFile() || stats.size !== Number(pointer[2])) return undefined;
  const present = readFileSync(file);
  return createHash("sha256").update(present).digest("hex") === pointer[1] ? present : undefined;
}
