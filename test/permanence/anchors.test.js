import { readFileSync } from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { build, folderWith, specsite, writeFiles } from "../support/project.js";
import { BASE, check, meta, soundWith } from "../validation/support.js";

async function locked(cwd, ...args) {
  expect((await specsite(cwd, ["lock", ...args])).code).toBe(0);
  const text = readFileSync(path.join(cwd, "specsite.lock"), "utf8");
  return { text, anchors: [...text.matchAll(/^anchor (.*)/gm)].map(([, id]) => id) };
}

describe("the lock holds the anchors that an editor wrote, and no others", () => {
  test.each([
    [
      "doc.adoc",
      "= T\n\nOpening.footnote:[A note.]\n\n== Plain\n\n[[_a]]\n== A\n\n[discrete]\n=== Aside\n\n[#c]\nWords.\n\n== B [[b]]",
      ["_a", "b", "c"],
    ],
    [
      "doc.md",
      "# T\n\nOpening.\n\n## Plain\n\n## A {#a}\n\n[Words]{#b}[^1]\n\n[^1]: A note.",
      ["a", "b"],
    ],
    [
      "doc.xml",
      `<standard><body><sec><title>Plain</title><p id="b">Words.</p></sec><sec id="a"><title>A</title></sec><sec id="_${"0".repeat(36)}"><title>C</title></sec></body></standard>`,
      ["a", "b"],
    ],
    [
      "doc.xml",
      '<document xmlns="http://dlmf.nist.gov/LaTeXML"><section xml:id="S1"><title>A</title></section></document>',
      [],
    ],
  ])("%s", async (name, text, expected) => {
    const { anchors, text: lock } = await locked(
      folderWith({ [name]: text }),
      name,
      "--base",
      BASE,
    );
    expect(anchors).toEqual(expected);
    expect(lock).toContain(`\nformat ${expected.length > 0 ? 2 : 1}\n`);
  });
});

test("a lost anchor is a warning until it is moved or withdrawn, and stays in the lock", async () => {
  const cwd = soundWith({ "a.md": "## Lids {#lids}" });
  await locked(cwd);
  writeFiles(cwd, { "a.md": "## Lids {#covers}" });
  expect(await check(cwd)).toMatchObject({
    code: 0,
    reported: [{ rule: "removed-anchor", hint: expect.stringContaining('"#lids": "#covers"') }],
  });
  expect((await locked(cwd)).anchors).toEqual(["covers", "lids"]);
  for (const notice of ['moved: {"#lids": "#covers"}', 'withdrawn: {"#lids": Not needed.}']) {
    writeFiles(cwd, meta(notice));
    expect((await check(cwd)).reported).toEqual([]);
  }
});

test.each([
  ['"#a": "#b"', ["still defined"]],
  ['"#x": "#y", "#y": "#z"', ['"#y" is moved to "#z"']],
  ['"#x": "#y", "#y": "#x"', ["no place", "no place"]],
  ['"#x": "https://example.net/"', ["no place"]],
])("a move that cannot hold is reported: %s", async (moves, messages) => {
  const { reported } = await check({ "a.md": "## A\n\n## B", ...meta(`moved: {${moves}}`) });
  expect(reported.map(({ message }) => message)).toEqual(
    messages.map((words) => expect.stringContaining(words)),
  );
});

test("a moved anchor stands at its new place, and a long document keeps the page named after it", async () => {
  const site = await build(
    soundWith({
      "a.md": `## Lids {#covers}\n\n[Hinge]{#hinge}\n\n## More\n\n${"Many words. ".repeat(4000)}`,
      ...meta(
        'moved: {"#tops": "#lids", "#lids": "#covers", "#joint": "#hinge", "#unit": /req/core/units}',
      ),
    }),
    ["--no-search"],
  );
  const page = site.page("/readings/document/");
  expect(page("#tops + #lids + #covers, #joint + #hinge, .ss-card #unit")).toHaveLength(3);
  expect(site.page("/readings/document/lids/")(".ss-retired a").attr("href")).toBe(
    "/readings/document/covers/",
  );
});
