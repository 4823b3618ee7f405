import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { digestOf } from "./comparable-text.js";
import type { Repository } from "../git/repository.js";

const FORMAT = 1;

interface Entry<Value> {
  slot: string;
  /** Everything that the value depends on. */
  key: unknown;
  keep(value: Value): boolean;
  warn(message: string): void;
}

function version(): string {
  return JSON.parse(readFileSync(new URL("../../package.json", import.meta.url), "utf8")).version;
}

/**
 * Keeps a result in the repository's git folder, where it is no part of the work tree and no pull
 * request can plant it. A new `key` replaces what the `slot` held, so text that has since been
 * withheld does not linger.
 */
export async function cached<Value>(
  repository: Repository,
  { slot, key, keep, warn }: Entry<Value>,
  make: () => Promise<Value>,
): Promise<Value> {
  const folder = path.resolve(
    repository.root,
    repository.text(["rev-parse", "--git-path", "specsite"]),
  );
  const file = path.join(folder, `${slot}.json`);
  const digest = digestOf(JSON.stringify([version(), key]));
  const held = readEntry<Value>(file);
  if (held?.format === FORMAT && held.key === digest) return held.value;
  const value = await make();
  if (held && held.format > FORMAT) {
    warn(
      `The cache in "${folder}" has format ${held.format}, and this version of Specsite reads ${FORMAT}. ` +
        "It is not used: upgrade Specsite, or delete that folder.",
    );
    return value;
  }
  try {
    rmSync(file, { force: true });
    if (!keep(value)) return value;
    mkdirSync(folder, { recursive: true });
    writeFileSync(`${file}.${process.pid}`, JSON.stringify({ format: FORMAT, key: digest, value }));
    renameSync(`${file}.${process.pid}`, file);
  } catch {
    // A repository that cannot be written to only makes the next build slower.
  }
  return value;
}

function readEntry<Value>(file: string): { format: number; key: string; value: Value } | undefined {
  try {
    return JSON.parse(readFileSync(file, "utf8"));
  } catch {
    return undefined;
  }
}
