import { readdirSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { CACHE_PLACES } from "../../plugins/cache/folder.js";
import { pullRequest } from "../support/git.js";
import { build, folderWith, REPOSITORY, siteAt, specsite } from "../support/project.js";
import { LAMP } from "../support/samples.js";
import { FILES } from "./project.js";

test("only a build adds a cache to a project without packages, and not with --no-cache", async () => {
  const cwd = folderWith(LAMP);
  await specsite(cwd, ["check"]);
  await build(cwd, ["--no-search", "--no-cache"]);
  expect(readdirSync(cwd)).toEqual(["content"]);
  await build(cwd, ["--no-search"]);
  expect(readdirSync(cwd)).toEqual([".cache", "content"]);
});

test("an old revision has the folders that its readers list, outside the source too", async () => {
  const { cwd } = pullRequest(FILES, {
    "door/door.md": FILES["door/door.md"].replace("0 t", "1 t"),
  });
  const { stdout } = await specsite(cwd, ["diff", "door", "--compare", "main", "--keep-going"]);
  expect(stdout).toContain("/req/core/open");
  expect(stdout).not.toMatch(/hinge|words/);
});

test.each(["github.yml", "check.yml"])("%s restores the cache after each install", (name) => {
  const { jobs } = parse(siteAt(path.join(REPOSITORY, "starter/hosts")).text(name));
  const afterInstall = Object.values(jobs).flatMap(({ steps }) =>
    steps.filter((_, index) => steps[index - 1]?.name === "Install"),
  );
  expect(new Set(afterInstall.map((step) => step.with.path))).toEqual(new Set([CACHE_PLACES[0]]));
});
