import { execFile, spawn } from "node:child_process";
import { mkdirSync, symlinkSync } from "node:fs";
import path from "node:path";
import { folderWith, REPOSITORY, siteAt } from "./project.js";

const ELEVENTY = path.join(REPOSITORY, "node_modules/@11ty/eleventy/cmd.cjs");
const env = { PATH: process.env.PATH, NO_COLOR: "1" };

/** A user's project with the compiled package installed. `setUp` is the body of its configuration. */
export function eleventyProject(setUp, files) {
  const cwd = folderWith({
    "package.json": '{ "type": "module" }',
    "eleventy.config.js": `import specsite, * as plugins from "eleventy-plugin-specsite";
export default async (config) => { ${setUp} };`,
    ...files,
  });
  mkdirSync(path.join(cwd, "node_modules"));
  symlinkSync(REPOSITORY, path.join(cwd, "node_modules/eleventy-plugin-specsite"), "junction");
  symlinkSync(
    path.join(REPOSITORY, "node_modules/@11ty"),
    path.join(cwd, "node_modules/@11ty"),
    "junction",
  );
  return cwd;
}

/** Runs a real Eleventy in its own process, as it takes its paths from the working directory. */
export function runEleventy(cwd, args = [], out = path.join(cwd, "_site")) {
  return new Promise((resolve) => {
    execFile(process.execPath, [ELEVENTY, ...args], { cwd, env }, (error, stdout, stderr) =>
      resolve({ code: error?.code ?? 0, log: stdout + stderr, ...siteAt(out) }),
    );
  });
}

export function watchWithEleventy(cwd, args = ["--watch"]) {
  const child = spawn(process.execPath, [ELEVENTY, ...args], { cwd, env });
  const watching = { log: "", stop: () => child.kill(), ...siteAt(path.join(cwd, "_site")) };
  for (const stream of [child.stdout, child.stderr])
    stream.on("data", (data) => (watching.log += data));
  return watching;
}
