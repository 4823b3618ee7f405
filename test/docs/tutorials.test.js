// @module-tag slow
import { readFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { deploy } from "../init/netlify.js";
import { stepsIn, withoutInstalling } from "../init/shell.js";
import { gitIn, repositoryWith } from "../support/git.js";
import { folderWith, REPOSITORY, siteAt } from "../support/project.js";
import { follow, stepsOf } from "./tutorial.js";

function emptyRemote() {
  const folder = folderWith();
  gitIn(folder, ["init", "--bare", "--initial-branch=main"]);
  return folder;
}

test("the tutorial on adopting a repository works as it is written", async () => {
  const steps = stepsOf("docs/adopting.md");
  const { cwd, git } = repositoryWith({ [steps[0].file]: steps[0].content });
  const remote = emptyRemote();
  git("remote", "add", "origin", remote);
  git("push", "--set-upstream", "origin", "main");

  const outputs = await follow(steps, cwd);
  const printed = stepsIn(outputs.find((output) => output.includes("Next:")));
  expect(steps.map(({ content }) => content)).toContain(`${printed.join("\n")}\n`);
  expect(siteAt(path.join(cwd, "_site")).text("/tides/1.0/req/core/height/")).toContain("SHALL");
  expect(gitIn(remote, ["show", "main:.github/workflows/specsite.yml"])).toContain(
    "specsite-pages",
  );
  expect(git("diff", "--name-only")).toBe("specsite-baseline.json\nstandard.adoc");
});

test("the tutorial on a first standard works as it is written", async () => {
  const page = "docs/first-standard.md";
  const [, link] = /<http:\/\/localhost:8080(\S+)>/.exec(
    readFileSync(path.join(REPOSITORY, page), "utf8"),
  );
  const remote = emptyRemote();
  let served;
  await follow(stepsOf(page), folderWith(), {
    remotes: { "https://github.example/committee/greetings.git": remote },
    whileServing: async (url) => (served = await (await fetch(new URL(link, url))).text()),
  });
  expect(served).toMatch(/say goodbye[^]*Ask the service to close/);

  // The host's command is one for a POSIX shell.
  if (process.platform === "win32") return;
  const { code, log, site } = await deploy(remote, "main", "production", withoutInstalling());
  expect(code, log).toBe(0);
  expect(site.text("/greetings/1.0/req/core/goodbye/")).toContain("say goodbye");
  expect(site.text("/_redirects")).toMatch(/\/req\/core\/farewell\S* +\S*\/req\/core\/goodbye/);
});
