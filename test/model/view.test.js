import { describe, expect, test } from "vitest";
import { publicView } from "../../plugins/model/view.js";
import { parseOptions } from "../../plugins/options.js";
import { planSite } from "../../plugins/plan.js";
import { loadProject } from "../../plugins/project.js";
import { filesHolding } from "../safety/support.js";
import { repositoryWith } from "../support/git.js";
import { build, folderWith, read, specsite } from "../support/project.js";

const BASE = "base: https://example.org/s\n";
const QUICK = ["--keep-going", "--no-search"];
const hiding = (fields, files) => ({ "_meta.yaml": `${BASE}hide_fields: [${fields}]`, ...files });
const KITE = "::: requirement /req/a/tail\n\nxyzzy\n\n::: part A {#long}\nxyzzy\n:::\n:::\n\n";

describe("the view", () => {
  test("leaves the register as it was, and has no way to its text", async () => {
    const { register, object } = await read(hiding("statement", { "a.md": KITE }));
    const reached = new Set([publicView(register)]);
    for (const each of reached) {
      const inner = each instanceof Map ? [...each].flat() : Object.values(each);
      for (const value of inner) {
        if (typeof value === "string") expect(value).not.toContain("xyzzy");
        else if (value && typeof value === "object") reached.add(value);
      }
    }
    expect(reached.size).toBeGreaterThan(20);
    expect(object("/req/a/tail").text.html).toContain("xyzzy");
  });

  test.for(["statement", ""])("cannot be changed, hiding [%s]", async (fields) => {
    const view = publicView((await read(hiding(fields, { "a.md": KITE }))).register);
    const [standard] = view.standards;
    const [entry] = standard.entries;
    expect(() => (standard.spec.history = [])).toThrow(TypeError);
    expect(() => (entry.path = undefined)).toThrow(TypeError);
    expect(() => entry.object.guidance.push({})).toThrow(TypeError);
    expect(() => view.claimants.clear()).toThrow(TypeError);
  });

  test("is frozen to the last text of a large standard", async () => {
    const objectOf = (_, index) => `identifier: /req/a/n${index}\nstatement: It SHALL.`;
    const yaml = Array.from({ length: 1200 }, objectOf).join("\n---\n");
    const view = publicView((await read(hiding("", { "a.yaml": yaml }))).register);
    const { object, testedBy } = view.standards[0].entries[1199];
    expect(() => (object.text.html = "")).toThrow(TypeError);
    expect(() => testedBy.push({})).toThrow(TypeError);
  });

  test("does not have a key that nobody listed", async () => {
    const { register, spec } = await read(hiding("guidance", { "a.md": `## Scope\n\n${KITE}` }));
    const holders = ({ meta, objects, document }) => [meta, objects[0], document.clauses[0]];
    for (const each of holders(spec)) each.novelty = "private";
    for (const each of holders(publicView(register).standards[0].spec))
      expect(each).not.toHaveProperty("novelty");
  });

  test("keeps the numbers of the lock file", async () => {
    const lock =
      "format 1\nkeep numbers\nhttps://example.org/s standard .\nhttps://example.org/s/req/a/tail requirement 7";
    const { register } = await read(hiding("statement", { "a.md": KITE, "specsite.lock": lock }));
    expect(publicView(register).standards[0].entries[0].label).toBe("Requirement 7");
  });
});

describe("a link into withheld text", () => {
  test("leads to what holds it, and a relation stays", async () => {
    const text = `## Scope\n\nSee [](#long).\n\n${KITE}::: test /conf/a/tail\ntargets: "#long"\n:::`;
    const site = await build(hiding("statement", { "a.md": text }), QUICK);
    expect(site.text("/s/document/")).toContain('See <a href="/s/req/a/tail/">Requirement 1</a>.');
    expect(site.json("/s/index.json").objects[0].testedBy).toEqual([
      "https://example.org/s/conf/a/tail",
    ]);
  });

  test("keeps the number of a table and the label of a citation, and nothing more", async () => {
    const text = [
      "## Scope\n\n[Table 3]{#sizes} [xyzzy]{#aside}",
      '::: requirement /req/a/tail\ndependencies: "#knots"\n\nSee [](#sizes), [](#aside) and [](#knots).\n:::',
      "## Bibliography\n\n- [KB 12]{#knots}, xyzzy\n- [xyzzy]{#other}, xyzzy",
    ].join("\n\n");
    const site = await build(hiding("document", { "a.md": text }), QUICK);
    expect(site.json("/s/index.json").objects[0]).toMatchObject({
      text: "See Table 3, Clause 1 and KB 12.",
      otherDependencies: ["KB 12"],
    });
    expect(filesHolding(site, "xyzzy")).toEqual([]);
  });
});

test("a footnote stays while shown text reaches it, wherever it stands", async () => {
  const cite = (id) => `<xref ref-type="fn" rid="${id}"/>`;
  const note = (id, text) => `<fn id="${id}"><p>${text}</p></fn>`;
  const rows = {
    Identifier: "/req/a/tail",
    Statement: `Long${cite("a")}`,
    Guidance: `xyzzy${cite("b")}${cite("c")}`,
  };
  const cells = Object.entries(rows).map(
    ([name, text]) => `<tr><th>${name}</th><td>${text}</td></tr>`,
  );
  const xml = `<standard><body><sec><title>Rules</title><table-wrap specific-use="modspec">
    <caption><title>Requirement 1</title></caption><table>${cells.join("")}</table></table-wrap></sec></body>
    <back><fn-group><title>Notes</title>${note("a", `First${cite("b")}`)}${note("b", "Second")}${note("c", `xyzzy${cite("d")}`)}${note("d", `xyzzy${cite("c")}`)}</fn-group></back></standard>`;
  for (const fields of ["guidance", "guidance, document"]) {
    const site = await build(hiding(fields, { "a.xml": xml }), QUICK);
    expect(site.page("/s/document/")("main").text()).toMatch(/First[^]*Second/);
    expect([filesHolding(site, "xyzzy"), filesHolding(site, "data-note-for")]).toEqual([[], []]);
  }
});

test("a revision that hid nothing loses its doubtful blocks too, once text is withheld", async () => {
  const slip =
    "= Kites\n\n== Scope\n\n.Requirement 4\n====\nxyzzy\n====\n\n|===\n|Requirment 5 |/req/a/b\n|A |xyzzy\n|===\n";
  const old = { "_meta.yaml": BASE, "a.adoc": slip };
  const current = hiding("statement", { "a.adoc": "= Kites\n\n== Scope\n\nPlain." });
  const diff = async (files) =>
    (await specsite(folderWith(), ["diff", folderWith(old), folderWith(files)])).stdout;
  expect(await diff({ ...current, "_meta.yaml": BASE })).toContain("xyzzy");
  expect(await diff(current)).toMatch(/^(?![^]*xyzzy)[^]*Plain/);

  const repository = repositoryWith(old);
  repository.commit(current);
  const site = await build(repository.cwd, ["a.adoc", ...QUICK, "--compare", "HEAD~1"]);
  expect([site.text("/s/changes/").includes("Plain"), filesHolding(site, "xyzzy")]).toEqual([
    true,
    [],
  ]);
});

test("another publisher's changes and their footnotes are in no output, whichever plugins are on", async () => {
  const cwd = folderWith({
    "_meta.yaml": `${BASE}publisher: [Kite Board, Wind Guild]\nhistory:
  - { date: 2024-01-01, description: "Shared^[plugh]" }
  - { date: 2024-02-01, description: "xyzzy^[xyzzy] ![](gone.png)", publisher: Wind Guild }`,
    "a.md": "## Scope\n\nKites.",
  });
  const outputs = async (publisher) => {
    const options = parseOptions({ publisher, keepGoing: true }, { cwd, env: {} });
    const features = ["pages", "exports", "problems"];
    const plan = await planSite(await loadProject(options), options, { features, warn: () => {} });
    return (await Promise.all([...plan.pages, ...plan.files].map((file) => file.content()))).join();
  };
  expect(await outputs("Wind Guild")).toContain("xyzzy");
  const own = await outputs("Kite Board");
  expect([own.includes("plugh"), own.includes("xyzzy")]).toEqual([true, false]);
});
