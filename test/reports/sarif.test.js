import { expect, test } from "vitest";
import { lineHasher } from "../../plugins/reports/line-hash.js";
import { folderWith, specsite } from "../support/project.js";
import { LAMP, SUITE } from "../support/samples.js";

const FAULTY = SUITE.replace("targets: /req/core/light", "targets: [/req/core/dark, /req/core/x]");

async function runOf(suite) {
  const cwd = folderWith({ ...LAMP, "content/suite.yaml": suite });
  return JSON.parse((await specsite(cwd, ["check", "--format", "sarif"])).stdout).runs[0];
}
const unresolved = ({ results }) => results.filter(({ ruleId }) => /^unresolved/.test(ruleId));
const fingerprints = (run) =>
  unresolved(run).map(({ partialFingerprints }) => partialFingerprints.primaryLocationLineHash);

test("each rule has the texts that GitHub requires, and a region ends after the fault", async () => {
  const run = await runOf(FAULTY);
  for (const { help, shortDescription, fullDescription } of run.tool.driver.rules) {
    expect(help.text).toContain(shortDescription.text);
    expect(help.markdown).not.toMatch(/\]\(\w+\.md/);
    expect(fullDescription.text.length).toBeLessThanOrEqual(1024);
  }
  const { region } = unresolved(run)[0].locations[0].physicalLocation;
  const line = FAULTY.split("\n")[region.endLine - 1];
  expect(line.slice(region.startColumn - 1, region.endColumn - 1)).toBe("/req/core/dark");
});

test("fingerprints tell two findings of a line apart, and outlast a move of that line", async () => {
  const before = fingerprints(await runOf(FAULTY));
  expect(new Set(before).size).toBe(2);
  expect(fingerprints(await runOf(`# Moved down.\n\n${FAULTY}`))).toEqual(before);
});

test("a line's hash is that of GitHub's upload action", () => {
  expect(lineHasher([""])(1)).toBe("c129715d7a2bc9a3:1");
  const hashOf = lineHasher(Array(200).fill(" a\tb"));
  expect(hashOf(2)).toBe(hashOf(1).replace(":1", ":2"));
});
