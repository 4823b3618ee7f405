#!/usr/bin/env node
import { tuneProcess } from "./process-tuning.js";
import { run } from "./run.js";

// A reader such as `head` may close the pipe early; the exit code must still be ours.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE" && error.code !== "EOF") throw error;
});

tuneProcess();
const { stdout, stderr, env } = process;
process.exitCode = await run(process.argv.slice(2), { stdout, stderr, env, cwd: process.cwd() });
