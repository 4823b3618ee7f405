import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, renameSync } from "node:fs";
import path from "node:path";
import { onTestFinished } from "vitest";
import { gitIn } from "../support/git.js";
import { folderWith, siteAt } from "../support/project.js";
import { mustRun, shell } from "./shell.js";

/** A folder where `@netlify/dev` is installed. It is too large to be a dependency. */
export const EMULATOR =
  process.env.SPECSITE_NETLIFY_DEV && path.resolve(process.env.SPECSITE_NETLIFY_DEV);

/** Builds a branch as Netlify does: it clones that alone, installs, and runs the command of the context. */
export async function deploy(remote, branch, context, PATH, earlier) {
  const cwd = folderWith();
  gitIn(cwd, [
    "clone",
    "--quiet",
    "--single-branch",
    `--branch=${branch}`,
    `file://${remote}`,
    ".",
  ]);
  // Netlify keeps the packages from one build to the next.
  const packages = earlier && path.join(earlier.cwd, "node_modules");
  if (packages && existsSync(packages)) renameSync(packages, path.join(cwd, "node_modules"));
  const toml = siteAt(cwd).text("netlify.toml");
  const setting = (table, key) =>
    new RegExp(`^\\[${table}\\]\\n(?:  .*\\n)*?  ${key} = "(.*)"`, "m").exec(toml)?.[1];
  const env = {
    PATH,
    CI: "true",
    NETLIFY: "true",
    CONTEXT: context,
    HEAD: branch,
    URL: "https://standard.netlify.example",
  };
  await mustRun("npm install", cwd, env);
  const command = setting(`context.${context}`, "command") ?? setting("build", "command");
  return {
    cwd,
    ...(await shell(command, cwd, env)),
    site: siteAt(path.join(cwd, setting("build", "publish"))),
  };
}

/** Serves a deploy through Netlify's emulator, until the test ends. Gives its address. */
export async function emulate(cwd) {
  const script = path.join(import.meta.dirname, "netlify-server.js");
  const child = spawn(process.execPath, [script, EMULATOR], {
    cwd,
    env: { HOME: folderWith() },
    stdio: ["ignore", "ignore", "inherit", "ipc"],
  });
  onTestFinished(() => void child.kill());
  const ended = once(child, "exit").then(([code]) => [
    new Error(`The emulator ended with ${code}.`),
  ]);
  const [answer] = await Promise.race([once(child, "message"), ended]);
  if (answer instanceof Error) throw answer;
  return answer;
}
