import { createHash, randomUUID } from "node:crypto";
import * as fs from "node:fs";
import { hostname } from "node:os";
import path from "node:path";
import { setTimeout } from "node:timers/promises";
import { SpecsiteError } from "../model/finding.js";

/** A build's claim on a folder is an empty file, named after its machine, process and start. */
export const CLAIM = /^\.specsite-build-(\w+)-(\d+)-(\d*)-[\w-]+$/;

// A process of another machine cannot be asked, so its claim holds only while it is renewed.
const RENEWED_MS = 1_000;
const ABANDONED_MS = 15_000;

/**
 * Waits until no other build writes to a folder, and gives the function that frees it again.
 * Each build claims first and then looks for others, so two never both find the folder free.
 */
export async function lockFolder(out: string, patienceMs = 20_000): Promise<() => void> {
  const machine = machineName();
  const own = `.specsite-build-${machine}-${process.pid}-${startOf(process.pid)}-${randomUUID()}`;
  const claim = path.join(out, own);
  const deadline = Date.now() + patienceMs;
  for (;;) {
    fs.mkdirSync(out, { recursive: true });
    fs.writeFileSync(claim, "");
    const rival = fs.readdirSync(out).find((name) => name !== own && isHeld(out, name, machine));
    if (!rival) break;
    fs.rmSync(claim, { force: true });
    if (Date.now() > deadline) {
      throw new SpecsiteError(
        `Another build (process ${CLAIM.exec(rival)![2]}) is writing to "${out}", so nothing ` +
          `was written. Let it end, or build into another folder. If none runs, delete ${rival}.`,
      );
    }
    // By chance, so that two that came together do not come together again.
    await setTimeout(50 + Math.random() * 200);
  }
  const renew = (): void => fs.utimes(claim, new Date(), new Date(), () => {});
  const renewal = setInterval(renew, RENEWED_MS).unref();
  const unlock = (): void => {
    clearInterval(renewal);
    process.off("exit", unlock);
    fs.rmSync(claim, { force: true });
  };
  process.on("exit", unlock);
  return unlock;
}

/** Removes the claim of a build that is gone. */
function isHeld(out: string, name: string, machine: string): boolean {
  const [, host, pid, start] = CLAIM.exec(name) ?? [];
  const file = path.join(out, name);
  const stats = pid && fs.lstatSync(file, { throwIfNoEntry: false });
  if (!stats) return false;
  const isRenewed = Math.abs(Date.now() - stats.mtimeMs) < ABANDONED_MS;
  if (host === machine ? startOf(Number(pid)) === start : isRenewed) return true;
  fs.rmSync(file, { force: true, recursive: true });
  return false;
}

/** Containers may share a host name, and still number their processes apart. */
function machineName(): string {
  const processes = fs.existsSync("/proc/self/ns/pid") ? fs.readlinkSync("/proc/self/ns/pid") : "";
  return createHash("sha256").update(`${hostname()} ${processes}`).digest("hex").slice(0, 8);
}

/** Tells a process from a later one with its number, where the system can. Undefined if it ended. */
function startOf(pid: number): string | undefined {
  try {
    if (!fs.existsSync("/proc/self/stat")) return process.kill(pid, 0) && "";
    const fields = fs.readFileSync(`/proc/${pid}/stat`, "latin1").split(") ").at(-1)!.split(" ");
    return fields[0] === "Z" ? undefined : fields[19];
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM" ? "" : undefined;
  }
}
