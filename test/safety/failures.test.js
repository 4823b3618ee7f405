// @module-tag slow
import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, readdirSync } from "node:fs";
import path from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { build, folderWith, REPOSITORY, siteAt, specsite, writeFiles } from "../support/project.js";
import { LAMP, SUITE } from "../support/samples.js";

const MAIN = path.join(REPOSITORY, "dist/cli/main.js");
const EDITED = { ...LAMP, "content/suite.yaml": SUITE.replaceAll("light", "heat") };
const BUILD = ["build", "content"];

const contentOf = (site) =>
  site
    .files()
    .filter((file) => !/^\/\.specsite-(staging|build)/.test(file))
    .map((file) => [file, site.text(file)]);

let whole;
beforeAll(async () => {
  whole = contentOf(await build(EDITED, ["content"]));
});

/** `fail` runs a build that does not end well, and gives its exit code. */
async function expectRecovery(fail) {
  const cwd = folderWith(LAMP);
  const site = siteAt(path.join(cwd, "_site"));
  await specsite(cwd, BUILD);
  const last = contentOf(site);
  writeFiles(cwd, EDITED);
  expect(await fail(cwd)).not.toBe(0);
  expect(contentOf(site)).toEqual(last);
  expect((await specsite(cwd, BUILD)).code).toBe(0);
  expect(contentOf(site)).toEqual(whole);
  expect(readdirSync(site.out).filter((name) => name.startsWith(".specsite"))).toEqual([
    ".specsite-files.json",
  ]);
}

function pagefindThat(script) {
  const program = path.join(folderWith({ pagefind: `#!/bin/sh\n${script}\n` }), "pagefind");
  chmodSync(program, 0o755);
  return { PATH: process.env.PATH, PAGEFIND_BINARY_PATH: program };
}

async function exitOf(program, args, options) {
  const [code, signal] = await once(spawn(program, args, { ...options, stdio: "ignore" }), "exit");
  return code ?? signal;
}

describe.skipIf(process.platform === "win32")("the last site stands, and the next is whole", () => {
  test("when Pagefind fails", () =>
    expectRecovery(async (cwd) => (await specsite(cwd, BUILD, pagefindThat("exit 3"))).code));

  test.for(["KILL", "TERM"])("when the build gets SIG%s", (signal) =>
    expectRecovery((cwd) =>
      exitOf(process.execPath, [MAIN, ...BUILD], {
        cwd,
        env: pagefindThat(`sleep 1; kill -${signal} $PPID`),
      }),
    ),
  );

  test("when a file cannot be written in full", () =>
    expectRecovery((cwd) =>
      exitOf("sh", ["-c", 'ulimit -f 2; exec "$@"', "sh", process.execPath, MAIN, ...BUILD], {
        cwd,
      }),
    ));
});
