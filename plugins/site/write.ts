import { existsSync, lstatSync, mkdirSync, readdirSync } from "node:fs";
import { renameSync, rmSync } from "node:fs";
import path from "node:path";
import { Store } from "../cache/store.js";
import { SpecsiteError, type Progress } from "../model/finding.js";
import { fileOf, foldPath } from "../model/paths.js";
import { patiently } from "../sources/replace-file.js";
import { FileWriter } from "./file-writer.js";
import { CLAIM, lockFolder } from "./folder-lock.js";
import type { Bundle } from "./kept-files.js";
import { isPlainPath, readManifest, removeFiles, writeManifest } from "./manifest.js";
import { OutputFolder, removeEmptyFolders } from "./output-folder.js";
import type { SiteFile } from "./site.js";
import { TimeSlice } from "./time-slice.js";

const STAGING = ".specsite-staging";
// With fewer, starting a thread takes longer than it saves.
const MANY_FILES = 2000;

export interface Writing {
  files: readonly SiteFile[];
  slowFiles?: Promise<SiteFile[]>;
  /** Pages of ours that Eleventy has written. */
  written?: readonly string[];
  /** Files that the user's own templates have written, which stay even if they were ours before. */
  foreign?: ReadonlySet<string>;
  /** From `lockFolder`, where the folder was locked earlier. */
  unlock?: () => void;
  /** It remembers which files were right after the last build, so that they need not be read. */
  store?: Store;
  onProgress?: Progress;
  /** Stops the making of files, and so leaves the site as it was. */
  signal?: AbortSignal;
}

/**
 * Makes every file aside first, and touches the site only when all are made. So a failure while
 * rendering, indexing or writing leaves the last good site as it was.
 */
export async function writeSite(out: string, writing: Writing): Promise<void> {
  // It may fail while files are written, before anything waits for it.
  writing.slowFiles?.catch(() => {});
  const staging = path.join(out, STAGING);
  const clear = (): void => patiently(() => rmSync(staging, { recursive: true, force: true }));
  let unlock = writing.unlock;
  let created: string | undefined;
  try {
    created = mkdirSync(out, { recursive: true });
    unlock ??= await lockFolder(out);
    clear();
    const isEmpty = readdirSync(out).every((name) => CLAIM.test(name));
    const { store = Store.NONE } = writing;
    const sealed = { kind: "seals", slot: out, key: "" };
    const place = {
      staging,
      site: isEmpty ? undefined : out,
      seals: new Set(store.get<string[]>(sealed)),
    };
    const writer = new FileWriter(place, writing.files.length > MANY_FILES);
    const staged = await stage(writer, writing).finally(() => writer.close());
    commit(new OutputFolder(out), staging, staged, writing);
    if (writer.seals.length > 0) store.set(sealed, writer.seals);
  } catch (error) {
    const { syscall, message } = error as NodeJS.ErrnoException;
    throw syscall
      ? new SpecsiteError(`The site could not be written to "${out}": ${message}`)
      : error;
  } finally {
    if (unlock) clear();
    unlock?.();
    if (created) removeEmptyFolders(out, path.dirname(created));
  }
}

interface Staged {
  /** The files that are new or differ from those in place. */
  changed: string[];
  /** All files of this build that are wholly ours. */
  owned: string[];
  shared: string[];
}

async function stage(writer: FileWriter, writing: Writing): Promise<Staged> {
  const staged: Staged = {
    changed: writer.written,
    owned: [...(writing.written ?? [])],
    shared: [],
  };
  /** Undefined for a file that is the user's. */
  const nameOf = (each: SiteFile): string | undefined => {
    const file = fileOf(each.path);
    if (!isPlainPath(file)) {
      throw new SpecsiteError(`"${each.path}" would lie outside the output folder.`);
    }
    if (writing.foreign?.has(file) && !each.shared) return undefined;
    (each.shared ? staged.shared : staged.owned).push(file);
    return file;
  };
  const slice = new TimeSlice();
  let count = 0;
  const add = async (name: string | undefined, file: SiteFile): Promise<void> => {
    writer.add(name, await file.content());
    count++;
    if (!slice.isOver) return;
    if (count < writing.files.length)
      writing.onProgress?.("Writing file", count, writing.files.length);
    await slice.giveWay();
    writing.signal?.throwIfAborted();
  };
  const addBundle = async ({ files, find, keep }: Bundle): Promise<void> => {
    const packed = find();
    if (packed) {
      count += files.length;
      await writer.sendPacked(files.map(nameOf), packed);
      return slice.isOver ? slice.giveWay() : undefined;
    }
    await writer.send();
    for (const file of files) await add(nameOf(file), file);
    await writer.send(keep);
  };
  const addAll = async (files: readonly SiteFile[]): Promise<void> => {
    for (const file of files) {
      const name = file.bundle ? undefined : nameOf(file);
      if (name !== undefined) await add(name, file);
      else if (file.bundle?.files[0] === file) await addBundle(file.bundle);
      if (writer.isFull) await writer.send();
    }
  };
  await addAll(writing.files);
  writing.onProgress?.("Finishing the search index");
  await addAll((await writing.slowFiles) ?? []);
  await writer.finish();
  return staged;
}

function commit(out: OutputFolder, staging: string, staged: Staged, writing: Writing): void {
  const earlier = readManifest(out.path);
  const kept = new Set([...staged.owned, ...staged.shared, ...(writing.foreign ?? [])]);
  const stale = earlier.filter((file) => !kept.has(file));

  // A top folder that is new moves in one step, which spares a rename for each of its files.
  const tops = existsSync(staging) ? readdirSync(staging) : [];
  const whole = new Set(
    tops.filter((name) => !lstatSync(path.join(out.path, name), { throwIfNoEntry: false })),
  );
  const single = staged.changed.filter((file) => !whole.has(file.split("/", 1)[0]!));
  const leaving = new Set(stale);
  for (const file of single) {
    const obstacle = out.obstacleTo(file);
    if (obstacle === undefined || leaving.has(obstacle)) continue;
    if (obstacle === file && stale.some((each) => each.startsWith(`${file}/`))) continue;
    const message = `"${path.join(out.path, obstacle)}" is in the way of "${file}"`;
    throw new SpecsiteError(`${message}. Move it, or build into another folder.`);
  }

  // In this order the manifest lists every file of ours at every moment, even after a crash.
  removeFiles(out, stale, kept);
  writeManifest(out.path, staged.owned);
  for (const file of [...whole, ...single]) {
    const from = path.join(staging, file);
    // On a disk that ignores letter case, it may have moved under its other spelling.
    const isTwin = (other: string): boolean => other !== file && foldPath(other) === foldPath(file);
    if (!existsSync(from) && staged.changed.some(isTwin)) continue;
    patiently(() => renameSync(from, out.prepare(file)));
  }
}
