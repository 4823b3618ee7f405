import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync } from "node:fs";

const SAMPLE_MS = 50;
const TICKS_PER_SECOND = 100;
const HAS_PROC = existsSync(`/proc/self/task/${process.pid}/children`);

/** The resident bytes of a process and of all that it has started. */
function memoryOf(pid) {
  try {
    const own = /^VmRSS:\s*(\d+)/m.exec(readFileSync(`/proc/${pid}/status`, "utf8"))?.[1] ?? 0;
    return readdirSync(`/proc/${pid}/task`)
      .flatMap((task) => readFileSync(`/proc/${pid}/task/${task}/children`, "utf8").split(" "))
      .filter(Boolean)
      .reduce((sum, child) => sum + memoryOf(child), own * 1024);
  } catch {
    // It ended between two reads.
    return 0;
  }
}

/** The user and system seconds of all child processes that have ended. */
function childrenCpu() {
  const fields = readFileSync("/proc/self/stat", "utf8").split(") ").at(-1).split(" ");
  return (Number(fields[13]) + Number(fields[14])) / TICKS_PER_SECOND;
}

/** Runs a program, by default Node. CPU time and peak memory include its children, and need Linux. */
export async function measure(args, { cwd, env, program = process.execPath }) {
  const cpuBefore = HAS_PROC ? childrenCpu() : NaN;
  const start = performance.now();
  const child = spawn(program, args, { cwd, env: { ...process.env, ...env } });
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (data) => (output += data));
  let memory = HAS_PROC ? 0 : NaN;
  const sampler =
    HAS_PROC && setInterval(() => (memory = Math.max(memory, memoryOf(child.pid))), SAMPLE_MS);
  const [code, signal] = await once(child, "close");
  const seconds = (performance.now() - start) / 1000;
  clearInterval(sampler);
  if (code !== 0) {
    throw new Error(`${args.join(" ")} ended with ${signal ?? code}:\n${output.slice(-2000)}`);
  }
  return { seconds, cpu: HAS_PROC ? childrenCpu() - cpuBefore : NaN, memory };
}

/** The run with the middle time; of an even number, the slower of the two. */
export function median(runs) {
  return runs.toSorted((one, other) => one.seconds - other.seconds)[runs.length >> 1];
}
