import * as crypto from "node:crypto";
import * as fs from "node:fs";
import * as zlib from "node:zlib";
import { attempt } from "../model/attempt.js";
import { pack, unpack, type Packed } from "./packing.js";

/** Files laid end to end in one block of memory, which passes to another thread without a copy. */
export interface Batch extends Packed {
  /** Relative, with forward slashes. One that is undefined is not written. */
  files: (string | undefined)[];
  isPacked?: boolean;
  wantsPacking?: boolean;
}

export interface Outcome {
  written: string[];
  packed?: Packed;
  /** The hash of packed contents, with the identity, size and date of the files that hold them. */
  seal?: string;
  /** Memory that is used again need not be fetched from the system. */
  spare?: ArrayBuffer;
}

export interface Place {
  staging: string;
  /** A file that is already right there is not written. */
  site?: string;
  /** Those of the last build. Files that still match one are right, and are not even read. */
  seals: ReadonlySet<string>;
}

export const TOOLS = { crypto, fs, zlib, pack, unpack, attempt };

/** It may use nothing from outside itself, for its source is also the other thread's program. */
export function batchWriter(tools: typeof TOOLS, { staging, site, seals }: Place) {
  const { crypto, fs, zlib, attempt } = tools;
  const made = new Set<string>();
  const statsIn = (folder: string | undefined, file: string | undefined): fs.Stats | undefined =>
    folder && file
      ? attempt(() => fs.lstatSync(`${folder}/${file}`, { throwIfNoEntry: false }))
      : undefined;
  const sealOf = (
    packed: Packed,
    files: Batch["files"],
    stats: (fs.Stats | undefined)[],
  ): string => {
    const states = stats.map((each) => each && [each.ino, each.size, each.mtimeMs]);
    const rest = JSON.stringify([packed.ends, packed.stamps ?? [], files, states]);
    return crypto.createHash("sha256").update(packed.bytes).update(rest).digest("base64");
  };

  return (batch: Batch): Outcome => {
    const { files, ends, isPacked, wantsPacking } = batch;
    const stats = files.map((file) => statsIn(site, file));
    const unbroken = isPacked && sealOf(batch, files, stats);
    if (unbroken && seals.has(unbroken)) return { written: [], seal: unbroken };

    const contents = isPacked ? tools.unpack(zlib, batch) : batch.bytes;
    const written = files.filter((file, index): file is string => {
      if (file === undefined) return false;
      const bytes = contents.subarray(ends[index - 1] ?? 0, ends[index]);
      const mayHold = stats[index]?.isFile() && stats[index].size === bytes.length;
      if (mayHold && attempt(() => fs.readFileSync(`${site}/${file}`))?.equals(bytes)) return false;
      const parent = file.slice(0, file.lastIndexOf("/") + 1);
      if (!made.has(parent)) fs.mkdirSync(`${staging}/${parent}`, { recursive: true });
      made.add(parent);
      fs.writeFileSync(`${staging}/${file}`, bytes);
      if (isPacked || wantsPacking) stats[index] = statsIn(staging, file);
      return true;
    });
    if (isPacked) return { written, seal: sealOf(batch, files, stats) };
    const packed = wantsPacking ? tools.pack(zlib, contents, ends) : undefined;
    const seal = packed && sealOf(packed, files, stats);
    return { written, packed, seal, spare: contents.buffer as ArrayBuffer };
  };
}

export const PROGRAM = `
  const { parentPort, workerData } = require("node:worker_threads");
  const [crypto, fs, zlib] = ["crypto", "fs", "zlib"].map((name) => require("node:" + name));
  const write = (${batchWriter})({ crypto, fs, zlib, pack: ${pack}, unpack: ${unpack}, attempt: ${attempt} }, workerData);
  parentPort.on("message", (batch) => {
    const outcome = write(batch);
    parentPort.postMessage(outcome, outcome.spare ? [outcome.spare] : []);
  });`;
