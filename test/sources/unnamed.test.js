import { expect, test } from "vitest";
import { folderWith, specsite } from "../support/project.js";
import { comment, member, papyrus } from "./uml/samples.js";

const concept = (id) =>
  `termid: ${id}\neng:\n  terms: [{designation: oil ${id}}]\n  definition: [{content: fuel}]\n`;
const FILES = {
  "lamp/a.md": "::: requirement /req/core/a\nIt SHALL glow.\n:::\n",
  "proofs/a.v": "(*|\nProse.\n|*)\n",
  "proofs/plain.v": "Check 1.\n",
  "uml/a.uml": papyrus("M", member("Class", "Lamp", comment("gives light"))),
  "words/concepts/1.yaml": concept(1),
  "words/concepts/2.yaml": concept(2),
};

async function linesOf(meta) {
  const cwd = folderWith({ ...FILES, "lamp/_meta.yaml": `base: https://example.org/a\n${meta}` });
  const { stdout, stderr } = await specsite(cwd, ["check", "--passed-over"]);
  return (stdout + stderr).match(/^(?:Read|Passed over) .*/gm);
}

test("--passed-over says how to name a model, a glossary or literate Coq beside a standard", async () => {
  expect(await linesOf("")).toEqual([
    "Read lamp: 1 object.",
    expect.stringMatching(/^Passed over words\/concepts\/1.yaml: .* "glossary" in the metadata/),
    expect.stringMatching(/^Passed over proofs\/a.v: it is literate Coq .* as a source/),
    expect.stringMatching(/^Passed over uml\/a.uml: it is a UML model .* "model" in the metadata/),
  ]);
});

test("those that the metadata names are not passed over", async () => {
  expect((await linesOf("model: ../uml/a.uml\nglossary: ../words\n")).slice(1)).toEqual([
    expect.stringContaining("proofs/a.v"),
  ]);
});
