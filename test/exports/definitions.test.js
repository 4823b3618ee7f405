import { readFileSync } from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { FORMAT_NAMES, EXPORT_FORMATS } from "../../plugins/exports/formats.js";
import { wordsOf } from "../../plugins/model/html.js";
import { comment, member, papyrus } from "../sources/uml/samples.js";
import { folderWith, read, specsite } from "../support/project.js";

const FILES = {
  "_meta.yaml": "base: https://example.org/lamps\nmodel: a.uml\nglossary: words\n",
  "a.uml": papyrus("M", member("Class", "Lamp", comment("gives light"))),
  "words/1.yaml":
    "termid: 1\neng:\n  terms: [{designation: oil}]\n  definition: [{content: fuel}]\n",
  "a.md": `## Terms and definitions

### wick

cord

## Core

::: requirement /req/core/a
references: [/model/M/Lamp]

A [](/model/M/Lamp) of [the model](https://example.org/lamps/model) SHALL have a [wick](/terms/wick),
[oil](#term-oil), [more oil](/terms/oil) and [all else](/terms).
:::
`,
};

describe.each(FORMAT_NAMES)("links to terms and model elements in %s", (format) => {
  test("lead somewhere when read back, and what is left out is told", async () => {
    const { ending, holdsDocument } = EXPORT_FORMATS[format];
    const out = path.join(folderWith(), `a${ending}`);
    const { stderr } = await specsite(folderWith(FILES), ["export", ".", "--out", out]);
    expect(stderr).toContain("elements of the data dictionary, which are left out (2)");
    expect(stderr).toContain("terms of a glossary, which are left out (1)");
    expect(stderr).toContain("links to terms and model elements, which become plain words");

    const name = path.basename(out);
    const after = await read({ [name]: readFileSync(out) }, { sources: name });
    expect(after.reported.filter(({ severity }) => severity === "error")).toEqual([]);
    const { text } = after.object("/req/core/a");
    expect(wordsOf(text.html)).toBe(
      "A Lamp of the model SHALL have a wick, oil, more oil and all else.",
    );
    expect(text.links.map(({ target }) => target)).toEqual(
      holdsDocument ? ["/terms/wick", "/terms"] : [],
    );
  });
});

test("a model's requirement in no class does not join the empty class before it in Markdown", async () => {
  const cwd = folderWith({
    "a.uml": papyrus(
      "M",
      member("Class", "Empty") + member("Class", "Loose", comment("It shall glow.")),
      '<P:RequirementsClass base_Class="Empty"/><P:Requirement base_Class="Loose"/>',
    ),
  });
  await specsite(cwd, ["export", "a.uml", "--out", "out/a.md"]);
  const { entry } = await read(cwd, { sources: "out/a.md" });
  expect([entry("/req/empty").members, entry("/req/loose").class]).toEqual([[], undefined]);
});
