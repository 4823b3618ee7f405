import { expect, test } from "vitest";
import { repositoryWith } from "../support/git.js";
import { specsite, writeFiles } from "../support/project.js";

const FILES = {
  "lamps.md":
    "---\nbase: https://x.example/lamps\n---\n# Lamps\n\n## Scope\n\n![A lamp](lamp.svg), " +
    "[sizes](sizes.txt), ![a photo](lamp.png)\n\n```\none\ntwo\n```\n",
  "lamp.svg": '<svg xmlns="http://www.w3.org/2000/svg">\n<g/>\n</svg>\n',
  "sizes.txt": "small\nlarge\n",
  "lamp.png": "\0\n",
};

test("the line ends of a Windows checkout are no change, but the bytes of an image are", async () => {
  const { cwd } = repositoryWith(FILES).clone("--config", "core.autocrlf=true");
  const changedClauses = async () => {
    const { stdout } = await specsite(cwd, ["diff", "lamps.md", "--compare=HEAD", "--format=json"]);
    return JSON.parse(stdout).clauses.map(({ title }) => title);
  };
  expect(await changedClauses()).toEqual([]);
  writeFiles(cwd, { "lamp.png": "\0\r\n" });
  expect(await changedClauses()).toEqual(["Scope"]);
});
