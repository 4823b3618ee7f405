import type { Job } from "./job.js";

/** The jobs that several threads work off. A thread that is busy reading could not hand them out. */
export interface Queue {
  jobs: Job[];
  /** How many are taken, in memory that the threads share. */
  taken: Int32Array;
}

export function queueOf(jobs: Job[]): Queue {
  return { jobs, taken: new Int32Array(new SharedArrayBuffer(4)) };
}

export function takeNext({ jobs, taken }: Queue): number | undefined {
  const index = Atomics.add(taken, 0, 1);
  return index < jobs.length ? index : undefined;
}
