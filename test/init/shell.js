import { spawn } from "node:child_process";
import { chmodSync } from "node:fs";
import path from "node:path";
import { folderWith, REPOSITORY, writeFiles } from "../support/project.js";

/** The machine's own settings reach its npm registry. Those of a host, of `npm test` and ours must not count. */
const MACHINE = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) =>
      !/^(?:GIT|GH_|SPECSITE_|CONTEXT$|npm_(?!config_)|npm_config_(?:user_agent|local_prefix))/.test(
        name,
      ),
  ),
);
const IDENTITY = Object.fromEntries(
  ["AUTHOR", "COMMITTER"].flatMap((role) => [
    [`GIT_${role}_NAME`, "Editor"],
    [`GIT_${role}_EMAIL`, "editor@example.org"],
  ]),
);
const QUIET = {
  npm_config_audit: "false",
  npm_config_fund: "false",
  npm_config_prefer_offline: "true",
};

/** Runs a script as both hosts do, and gives its exit code and all that it printed. */
export function shell(script, cwd, env = {}) {
  const settings = {
    cwd,
    env: { ...MACHINE, ...IDENTITY, ...QUIET, ...env },
    stdio: ["ignore", "pipe", "pipe"],
  };
  const child = spawn("bash", ["-e", "-c", script], settings);
  let log = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (data) => (log += data));
  return new Promise((resolve) => child.on("close", (code) => resolve({ code, log })));
}

export async function mustRun(script, cwd, env) {
  const { code, log } = await shell(script, cwd, env);
  if (code !== 0) throw new Error(`"${script}" ended with ${code}:\n${log}`);
  return log;
}

/** The commands that `init` printed. */
export const stepsIn = (output) => /^Next:\n((?: {2}.*\n)+)/m.exec(output)[1].trim().split(/\n +/);

/** A PATH that starts with some shell scripts. */
export function pathWith(scripts, rest = process.env.PATH) {
  const folder = folderWith();
  for (const [name, script] of Object.entries(scripts)) {
    writeFiles(folder, { [name]: `#!/bin/sh\n${script}\n` });
    chmodSync(path.join(folder, name), 0o755);
  }
  return `${folder}${path.delimiter}${rest}`;
}

/** For tests without a registry: npm installs nothing, and npx runs the command of this repository. */
export const withoutInstalling = () =>
  pathWith({
    npm: "touch package-lock.json",
    npx: `while [ "$1" != specsite ]; do shift; done; shift
      exec node "${path.join(REPOSITORY, "dist/cli/main.js")}" "$@"`,
  });
