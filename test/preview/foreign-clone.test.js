import { execSync } from "node:child_process";
import { expect, test } from "vitest";
import { repositoryWith } from "../support/git.js";
import { build, folderWith } from "../support/project.js";
import { LAMP } from "../support/samples.js";

test.skipIf(process.platform === "win32")(
  "in a clone of another user, the build warns, and its advice works",
  async () => {
    const { cwd } = repositoryWith(LAMP);
    const env = { PATH: process.env.PATH, HOME: folderWith(), GIT_CONFIG_NOSYSTEM: "1" };
    Object.assign(env, { GIT_TEST_ASSUME_DIFFERENT_OWNER: "1", CONTEXT: "deploy-preview" });
    const refused = await build(cwd, ["--no-search"], env);
    expect(refused.stderr).toContain("name no commit");
    expect(refused.text("/lamp/1.0/changes/")).toContain("safe.directory");
    expect(refused.text("/lamp/1.0/changes/")).not.toContain(cwd);

    execSync(/git config .*/.exec(refused.stderr)[0], { cwd: folderWith(), env });
    const trusted = await build(cwd, ["--no-search", "--no-compare"], env);
    expect(trusted.stderr).toBe("");
  },
);
