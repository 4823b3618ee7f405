import path from "node:path";
import { SideFile } from "./side-file.js";

export const DEFAULT_LOCK = "specsite.lock";

interface LockOptions {
  lock?: string | false;
  config?: string | false;
  cwd: string;
}

export function lockFileOf({ lock, config, cwd }: LockOptions): SideFile | undefined {
  if (lock === false) return undefined;
  return new SideFile(
    "lock file",
    lock ?? path.join(path.dirname(config || "."), DEFAULT_LOCK),
    cwd,
  );
}

/** The files and folders of the standards in the lock file. Its faults are for validation to find. */
export function lockedSources(options: LockOptions): string[] {
  const file = lockFileOf(options);
  const lines = file?.read()?.matchAll(/^[ \t]*[^\s#]\S*[ \t]+standard[ \t]+(\S.*)$/gm) ?? [];
  return [...lines].map(([, source]) => path.resolve(path.dirname(file!.path), source!.trim()));
}
