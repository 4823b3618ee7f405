// @module-tag slow
import { readFileSync } from "node:fs";
import path from "node:path";
import fc from "fast-check";
import { beforeAll, describe, expect, test } from "vitest";
import { HIDEABLE_FIELDS } from "../../plugins/model/spec.js";
import { repositoryWith } from "../support/git.js";
import { build, folderWith, siteAt, specsite, writeFiles } from "../support/project.js";
import { FORMATS, MARKER, markedSource } from "./marked-sources.js";
import { unpacked } from "./support.js";

const SEED = Number(process.env.SPECSITE_SEED ?? 1);
const NAMES = Object.keys(FORMATS);
const SOURCES = Object.fromEntries(NAMES.map((name) => [name, markedSource(name, SEED)]));
const HIDINGS = [
  [...HIDEABLE_FIELDS],
  // A field that one of a pair hides, the other shows.
  ...fc
    .sample(fc.subarray([...HIDEABLE_FIELDS], { minLength: 3, maxLength: 6 }), {
      seed: SEED,
      numRuns: 1,
    })
    .flatMap((some) => [some, HIDEABLE_FIELDS.filter((field) => !some.includes(field))]),
];

const meta = (name, hidden) => `base: https://example.org/${name}\nhide_fields: [${hidden}]\n`;
const under = (folder, files) =>
  Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text]);
const filesHiding = (hidden) =>
  Object.fromEntries([
    // Beside other standards, a literate one must be named.
    ["specsite.yaml", "sources: [., literate, myst]"],
    ...NAMES.flatMap((name) =>
      under(name, { ...SOURCES[name].files, "_meta.yaml": meta(name, hidden) }),
    ),
  ]);

const markersIn = (text) => [...new Set(text.match(MARKER))].sort();
const textOf = (site, files = site.files()) =>
  files.map((file) => file + unpacked(site, file)).join("\n");

/** The markers that are not withheld. */
function shownBy(hidden, names = NAMES) {
  const gone = hidden.includes("statement") ? [...hidden, "parts", "condition"] : hidden;
  return names
    .flatMap((name) => [...SOURCES[name].markers])
    .filter(([, fields]) => !fields.some((field) => gone.includes(field)))
    .map(([marker]) => marker)
    .sort();
}

/** As two short lists, where a diff of all the markers would be long. */
function against(expected, text) {
  const [found, wanted] = [new Set(markersIn(text)), new Set(expected)];
  return {
    leaked: [...found].filter((marker) => !wanted.has(marker)),
    lost: expected.filter((marker) => !found.has(marker)),
  };
}
const EXACT = { leaked: [], lost: [] };

describe(`a marker in every place of every field (seed ${SEED})`, { timeout: 300_000 }, () => {
  let repository;
  beforeAll(() => {
    // The old revision hides nothing, and has other words, so that all of it would show in a diff.
    const old = Object.entries(filesHiding([])).map(([name, text]) => [
      name,
      text.replaceAll("/one", "/first"),
    ]);
    repository = repositoryWith(Object.fromEntries(old), { tag: "v1" });
  });

  test("is found when nothing is withheld, in the search index and the workbook too", async () => {
    const site = await build(filesHiding([]), ["--keep-going"]);
    expect(against(shownBy([]), textOf(site))).toEqual(EXACT);
    for (const kind of [/\.pf_fragment$/, /\.xlsx$/]) {
      const text = textOf(
        site,
        site.files().filter((file) => kind.test(file)),
      );
      for (const name of NAMES) expect(text).toContain(`zq${name}statement`);
    }
  });

  test.for(HIDINGS.map((hidden) => [hidden]))(
    "is in a site, its preview and its history unless it is withheld: %j",
    async ([hidden]) => {
      writeFiles(repository.cwd, { ...filesHiding(hidden), ".cache/specsite/.gitignore": "*" });
      const site = await build(
        repository.cwd,
        ["--keep-going", "--compare", "v1", "--release-tag", "v1"],
        { CI: "true" },
      );
      for (const name of NAMES) expect(site.text(`/${name}/changes/`)).toContain("/req/a/first");
      const cache = siteAt(path.join(repository.cwd, ".cache/specsite"));
      expect(against(shownBy(hidden), textOf(site) + textOf(cache))).toEqual(EXACT);
    },
  );

  test.for(NAMES)("is in no export or diff of %s if it is withheld", async (name) => {
    const hidden = HIDINGS[1];
    const cwd = folderWith({
      ...filesHiding(hidden),
      "empty/a.md": "::: requirement /req/b\n\nB\n:::",
    });
    const out = folderWith();
    await specsite(cwd, ["export", name, "--keep-going", "--out", `${out}/a.xml`]);
    const exported = shownBy(hidden, [name]).filter((marker) => !marker.includes("dictionary"));
    expect(against(exported, textOf(siteAt(out)))).toEqual(EXACT);

    const { stdout } = await specsite(cwd, [
      "diff",
      name,
      "empty",
      "--format",
      "json",
      "--keep-going",
    ]);
    expect(stdout).toContain("/req/a/one");
    expect(against(shownBy(hidden, [name]), stdout).leaked).toEqual([]);
  });

  test.for([["statement"], ["document"]])("follows a provision in prose: %s", async ([hidden]) => {
    const site = await build({
      "_meta.yaml": `${meta("prose", [hidden])}provisions: prose\n`,
      "a.md":
        "## Scope\n\nSome zqdocument1x.^[zqdocument2x]\n\n" +
        "It shall have zqstatement1x^[zqstatement2x] and:\n\n- ![zqstatement3x](zqstatement4x.png)\n",
      "zqstatement4x.png": "zqstatement4x",
    });
    const all = ["document1", "document2", "statement1", "statement2", "statement3", "statement4"];
    const shown = all.filter((name) => !name.startsWith(hidden)).map((name) => `zq${name}x`);
    expect(against(shown, textOf(site))).toEqual(EXACT);
  });

  test("is withheld from the formats that only an export writes so fully", async () => {
    const hidden = HIDINGS[1].filter((field) => field !== "document");
    const [from, cwd] = [folderWith(filesHiding([])), folderWith()];
    // An export gives an empty link its words, which are then the text of the field that holds it.
    writeFiles(from, {
      "markdown/a.md": SOURCES.markdown.files["a.md"].replaceAll("[](#", "[it](#"),
    });
    const endings = ["ttl", "jsonld", "xml", "csv", "xlsx"];
    for (const ending of endings) {
      await specsite(from, ["export", "markdown", "--out", `${cwd}/${ending}/a.${ending}`]);
      writeFiles(cwd, { [`${ending}/_meta.yaml`]: meta(ending, hidden) });
    }
    const site = await build(cwd, ["--keep-going", "--no-search"]);
    expect(against(shownBy(hidden, ["markdown"]), textOf(site)).leaked).toEqual([]);
    for (const ending of endings)
      expect(readFileSync(`${site.out}/${ending}/index.json`, "utf8")).toMatch(MARKER);
  });
});
