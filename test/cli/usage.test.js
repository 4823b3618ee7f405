import { readFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { COMMANDS } from "../../plugins/cli/run.js";
import { OPTION_NAMES } from "../../plugins/options.js";
import { build, folderWith, REPOSITORY, specsite } from "../support/project.js";
import { LAMP, SUITE } from "../support/samples.js";

const page = (name) => readFileSync(path.join(REPOSITORY, `docs/${name}.md`), "utf8");

test("the manual lists every option", () => {
  const listed = [...page("options").matchAll(/^\| `(\w+)` +\|.*\|.*\|.*\|$/gm)].map(
    (row) => row[1],
  );
  expect(listed.sort()).toEqual(OPTION_NAMES.toSorted());
});

test.each([...COMMANDS])(
  "the help lists every flag of %s, and the manual each that sets an option",
  async (name, { flags }) => {
    const { code, stdout } = await specsite(".", [name, "--help"]);
    const missingFrom = (text, names) =>
      names.filter((flag) => !new RegExp(`--${flag}(?![\\w-])`).test(text));
    const all = Object.keys(flags);
    const ofOptions = all.filter((flag) => flags[flag].option);
    expect([code, missingFrom(stdout, all), missingFrom(page("options"), ofOptions)]).toEqual([
      0,
      [],
      [],
    ]);
    expect((await specsite(".", ["--help"])).stdout).toContain(`  ${name} `);
  },
);

test.each([
  [[], "Usage: specsite"],
  [["biuld"], 'Did you mean "build"?'],
  [["build", "--keepgoing"], 'Did you mean "--keep-going"?'],
  [["build", "--out"], "--out needs a value"],
  [["build", "--out", "--keep-going"], "--out needs a value"],
  [["build", "--keep-going=no"], "takes no value"],
  [["build", "--site-url", "example.org"], "--site-url is wrong"],
  [["check", "--base", "/lamp"], "--base is wrong"],
  [["check", "nowhere"], 'The source "nowhere" does not exist.'],
  [["check", "notes.txt"], "no format that can be read"],
  [["check", "content", "--root", "other"], "outside the root"],
  [["check", "--base", "https://x.example/a"], "One base cannot serve 2 standards"],
  [["serve", "--port", "http"], "--port must be a number"],
])("%j is wrong usage", async (args, message) => {
  const cwd = folderWith({ ...LAMP, "other/suite.yaml": SUITE, "notes.txt": "" });
  const { code, stderr } = await specsite(cwd, args);
  expect([code, stderr]).toEqual([2, expect.stringContaining(message)]);
});

test("each source may have a base of its own", async () => {
  const bases = ["https://x.example/one", "https://x.example/two"];
  const site = await build({ "a/s.yaml": SUITE, "b/s.yaml": SUITE }, [
    "a",
    "b",
    "--base",
    bases[0],
    "--base",
    bases[1],
  ]);
  expect(site.json("/specsite.json").specs.map(({ uri }) => uri)).toEqual(bases);
});
