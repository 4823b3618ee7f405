import path from "node:path";
import { SideFile } from "./side-file.js";

const DEFAULT_LOCK = "specsite.lock";

interface LockOptions {
  lock?: string | false;
  cwd: string;
}

export function lockFileOf({ lock, cwd }: LockOptions): SideFile | undefined {
  return lock === false ? undefined : new SideFile("lock file", lock ?? DEFAULT_LOCK, cwd);
}

/** The files and folders of the standards in the lock file. Its faults are for validation to find. */
export function lockedSources(options: LockOptions): string[] {
  const file = lockFileOf(options);
  const lines = file?.read()?.matchAll(/^[ \t]*[^\s#]\S*[ \t]+standard[ \t]+(\S.*)$/gm) ?? [];
  return [...lines].map(([, source]) => path.resolve(path.dirname(file!.path), source!.trim()));
}
