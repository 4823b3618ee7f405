import { EventEmitter, once } from "node:events";
import { availableParallelism } from "node:os";
import { setImmediate } from "node:timers/promises";
import { Worker } from "node:worker_threads";
import { attempt } from "../model/attempt.js";
import type { Access } from "./access.js";
import { SourceFiles } from "./files.js";
import { isYaml } from "./text-names.js";
import { runJob, type Job, type Result } from "./job.js";
import { queueOf, takeNext } from "./queue.js";

/** Work is counted in bytes of YAML. So much pays for a thread to load and warm up the readers. */
const WORK_FOR_A_THREAD = 1_500_000;
const WORK_IN_A_BYTE_OF_MARKUP = 3;
/** An include in a root document is a clause, with the files that it includes in turn. */
const WORK_IN_AN_INCLUDE = 100_000;
/** Each holds a standard and its parser in memory. */
const MOST_WORKERS = 5;
/** That of the main thread, so that a document nests too deeply on all threads or on none. */
const STACK_MB = (984 + 192) / 1024;

export interface Task {
  job: Job;
  access: Access;
  finish(result: Result): void;
}

/**
 * Runs jobs on this thread, and on others where there is enough work. What fails on another thread
 * is done again on this one, which so throws the same errors as it would alone.
 */
export async function runSideBySide(given: Task[], workerCount?: number): Promise<void> {
  const sizes = new Map(given.map((task) => [task, given.length > 1 ? sizeOf(task) : 0]));
  // With the largest first, the threads end at about the same time.
  const tasks = given.toSorted((one, other) => sizes.get(other)! - sizes.get(one)!);
  const queue = queueOf(tasks.map(({ job }) => job));
  const arrived = new Map<number, Result>();
  const open = new Set(tasks.keys());
  const news = new EventEmitter();
  const workers = new Set<Worker>();

  const runHere = async (index: number): Promise<void> => {
    const { job, access, finish } = tasks[index]!;
    finish(await runJob(job, access));
    open.delete(index);
  };
  const collect = (): void => {
    for (const [index, result] of arrived) {
      tasks[index]!.finish(result);
      open.delete(index);
    }
    arrived.clear();
  };

  workerCount ??= workersFor(tasks.map((task) => sizes.get(task)!));
  try {
    for (let count = 0; count < workerCount; count++) {
      const settings = { workerData: queue, resourceLimits: { stackSizeMb: STACK_MB } };
      // Node's permissions may forbid threads.
      const worker = attempt(() => new Worker(new URL("./worker.js", import.meta.url), settings));
      if (!worker) break;
      workers.add(worker);
      worker.on("message", ([index, result]) => news.emit("any", arrived.set(index, result)));
      worker.on("error", () => {}).on("exit", () => news.emit("any", workers.delete(worker)));
    }
    for (let index; (index = takeNext(queue)) !== undefined; collect()) {
      await runHere(index);
      if (workers.size > 0) await setImmediate();
    }
    for (; open.size > 0 && workers.size > 0; collect()) await once(news, "any");
    for (const index of open) await runHere(index);
  } finally {
    for (const worker of workers) void worker.terminate();
  }
}

/** `sizes` has the largest first, which this thread takes. */
export function workersFor(sizes: number[], cores = availableParallelism()): number {
  const rest = sizes.slice(1).reduce((sum, size) => sum + size, 0);
  const paidFor = Math.floor(rest / WORK_FOR_A_THREAD);
  return Math.max(0, Math.min(paidFor, sizes.length - 1, cores - 1, MOST_WORKERS));
}

/** A guess at the work in a job. */
function sizeOf({ job: { found }, access }: Task): number {
  const own = found.files.map(
    (file) => (Number(access.stateOf(file)) || 0) * (isYaml(file) ? 1 : WORK_IN_A_BYTE_OF_MARKUP),
  );
  const head = found.files.length === 1 && new SourceFiles(access).head(found.files[0]!);
  const includes = (head || "").match(/^include::|<xi:include\b/gm)?.length ?? 0;
  return own.reduce((sum, size) => sum + size, includes * WORK_IN_AN_INCLUDE);
}
