import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { availableParallelism, cpus, tmpdir, totalmem } from "node:os";
import path from "node:path";
import { parseArgs } from "node:util";
import { ROWS } from "./rows.js";
import { createWork } from "./work.js";

const USAGE = `Usage: npm run bench -- [ROW…] [--size 10000] [--runs 3] [--seed 1] [--keep]

Rows: ${Object.keys(ROWS).join(", ")} (default: all)
--size  the number of objects, a multiple of 50; the row "large" has ten times as many
--runs  how often each piece of work runs; the median is shown
--keep  leaves the generated registers, to profile them

It exits with 1 if a row fails or misses its target.`;
const WIDTHS = [12, 28, 8, 8, 8, 30, 19];

function readArguments() {
  const number = (fallback) => ({ type: "string", default: String(fallback) });
  const { values, positionals } = parseArgs({
    options: { size: number(10_000), runs: number(3), seed: number(1), keep: { type: "boolean" } },
    allowPositionals: true,
  });
  const [size, runs, seed] = [values.size, values.runs, values.seed].map(Number);
  if (![size / 50, runs, seed].every((each) => Number.isInteger(each) && each > 0)) {
    throw new Error("Expected whole numbers above 0, and a size that is a multiple of 50.");
  }
  const unknown = positionals.find((name) => !Object.hasOwn(ROWS, name));
  if (unknown) throw new Error(`There is no row "${unknown}".`);
  const names = positionals.length > 0 ? positionals : Object.keys(ROWS);
  return { names, size, runs, seed, keep: values.keep };
}

function print(...cells) {
  if (process.stderr.isTTY) process.stderr.write("\x1b[K");
  const line = cells.map((cell, index) => (cell ?? "").padEnd(WIDTHS[index] ?? 0)).join("  ");
  console.log(line.trimEnd());
}

function printRow(name, { title, skipped, result, figure, target, met }) {
  if (skipped) return print(name, title, `skipped: ${skipped}`);
  const { seconds, cpu, memory } = result;
  print(
    name,
    title,
    `${seconds.toFixed(seconds < 1 ? 3 : 2)} s`,
    cpu ? `${cpu.toFixed(2)} s` : "",
    memory ? `${Math.round(memory / 1e6)} MB` : "",
    figure,
    target,
    { true: "met", false: "MISSED" }[met],
  );
}

async function main({ names, size, runs, seed, keep }) {
  const folder = realpathSync(mkdtempSync(path.join(tmpdir(), "specsite-bench-")));
  process.on("SIGINT", () => process.exit(130));
  process.on("exit", () => {
    if (keep) console.log(`\nThe registers are in ${folder}`);
    else rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  });
  const memory = `${Math.round(totalmem() / 2 ** 30)} GiB`;
  console.log(
    `${availableParallelism()} × ${cpus()[0]?.model}, ${memory}, Node ${process.version}`,
  );
  console.log(`Seed ${seed}, median of ${runs}. CPU and memory include child processes.\n`);
  print("Row", "Work", "Time", "CPU", "Memory", "Compared", "Target");

  const work = createWork(folder, { runs, seed });
  for (const name of names) {
    try {
      const row = await ROWS[name]({ work, folder, size, runs });
      printRow(name, row);
      if (row.met === false) process.exitCode = 1;
    } catch (error) {
      print(name, `FAILED: ${error.message}`);
      process.exitCode = 1;
    }
  }
}

let settings;
try {
  settings = readArguments();
} catch (error) {
  console.error(`${error.message}\n\n${USAGE}`);
  process.exit(2);
}
await main(settings);
