import { parentPort, workerData } from "node:worker_threads";
import { runJob } from "./job.js";
import { takeNext, type Queue } from "./queue.js";

// The YAML parser reads a variable for each token, and the real environment is slow to read.
process.env = { ...process.env };

const queue = workerData as Queue;
for (let index; (index = takeNext(queue)) !== undefined;) {
  parentPort!.postMessage([index, await runJob(queue.jobs[index]!)]);
}
// A reader may have left a timer or a thread. This ends the thread, not the process.
process.exit();
