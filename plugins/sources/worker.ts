import { parentPort, workerData } from "node:worker_threads";
import { runJob } from "./job.js";
import { takeNext, type Queue } from "./queue.js";

// As for the command. Here it touches nobody else.
process.env = { ...process.env };

const queue = workerData as Queue;
for (let index; (index = takeNext(queue)) !== undefined;) {
  parentPort!.postMessage([index, await runJob(queue.jobs[index]!)]);
}
// A reader may have left a timer or a thread. This ends the thread, not the process.
process.exit();
