import { chmodSync, chownSync, mkdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import type { Stats } from "node:fs";
import path from "node:path";

const HELD_OPEN = ["EPERM", "EACCES", "EBUSY"];
const LONGEST_PAUSE_MS = 2560;

/**
 * Moves or removes a file. Windows refuses that while another program has it open, as a virus
 * scanner has each new one for a moment, so there it tries again for five seconds.
 */
export function patiently(change: () => void): void {
  for (let pause = 10; ; pause *= 2) {
    try {
      return change();
    } catch (error) {
      const { code = "" } = error as NodeJS.ErrnoException;
      const mayPass = process.platform === "win32" && HELD_OPEN.includes(code);
      if (!mayPass || pause > LONGEST_PAUSE_MS) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    }
  }
}

/** Puts a new file in the place of one, so that it is never half written. `like` gives its mode and owner. */
export function replaceFile(file: string, content: string | Uint8Array, like?: Stats): void {
  const aside = path.join(path.dirname(file), `.specsite-${process.pid}.new`);
  mkdirSync(path.dirname(file), { recursive: true });
  try {
    writeFileSync(aside, content, { flag: "wx", mode: like?.mode });
    if (like && process.getuid?.() === 0) chownSync(aside, like.uid, like.gid);
    if (like) chmodSync(aside, like.mode);
    patiently(() => renameSync(aside, file));
  } finally {
    rmSync(aside, { force: true });
  }
}
