import { symlinkSync } from "node:fs";
import path from "node:path";
import Ajv from "ajv";
import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { configuredOptions } from "../../plugins/config/index.js";
import { pullRequest } from "../support/git.js";
import { build, folderWith, read, REPOSITORY, siteAt, specsite } from "../support/project.js";
import { SUITE } from "../support/samples.js";

const requirement = (words) => SUITE.replace("give light", words);
const FILES = { "one/a.yaml": requirement("glow"), "two/a.yaml": requirement("hum") };
const project = (yaml, files) => folderWith({ ...FILES, "specsite.yaml": yaml, ...files });
const urisOf = (site) => site.json("/specsite.json").specs.map(({ uri }) => uri);
const optionsIn = (cwd, given = {}) => configuredOptions(given, { cwd, env: {}, warn() {} });

describe("what it sets", () => {
  const yaml = "siteUrl: https://a.example\nsearch: false\nsources: one";

  test("a build needs no flag, a flag overrides it, and --no-config reads none", async () => {
    const cwd = project(yaml);
    expect(urisOf(await build(cwd))).toEqual(["https://a.example/one"]);
    expect(urisOf(await build(cwd, ["two", "--site-url", "https://b.example"]))).toEqual([
      "https://b.example/two",
    ]);
    expect(urisOf(await build(cwd, ["--no-config", "--no-search"]))).toEqual(["/one", "/two"]);
  });

  test("the host's address is the last resort", async () => {
    const settings = (yaml) => ({
      cwd: project(yaml),
      env: { SPECSITE_SITE_URL: "https://h.example" },
      warn() {},
    });
    expect((await configuredOptions({}, settings(yaml))).siteUrl).toBe("https://a.example");
    expect((await configuredOptions({}, settings(""))).siteUrl).toBe("https://h.example");
  });

  test("rules and colours merge, a scalar keeps its spelling, and a switch is a switch", async () => {
    const cwd = project(
      "rules: {orphan: off, encoding: error}\ncolors: {text: red, dark: {text: blue}}\n" +
        "siteTitle: true\nlock: false\nsources: {path: one, edition: 1.10}",
    );
    const given = { rules: { encoding: "off" }, colors: { accent: "teal" }, lock: undefined };
    expect(await optionsIn(cwd, given)).toMatchObject({
      rules: { orphan: "off", encoding: "off" },
      colors: { text: "red", accent: "teal", dark: { text: "blue" } },
      siteTitle: "true",
      lock: false,
      sources: [{ path: "one", edition: "1.10" }],
    });
  });

  test.each([[[]], [["."]], [["one"]], [["one/a.yaml"]]])(
    "what it withholds stays so with the sources %j",
    async (sources) => {
      const site = await build(
        project("search: false\nsources: [{path: one, hide_fields: statement}, two]"),
        sources,
      );
      expect(site.code).toBe(0);
      expect(site.files().filter((file) => site.text(file).includes("glow"))).toEqual([]);
    },
  );

  test("paths, the default source and the lock file start from its own folder", async () => {
    const cwd = project("sources: two", { "one/site.yaml": "css: own.css", "one/own.css": "" });
    expect(await optionsIn(cwd, { config: "one/site.yaml" })).toMatchObject({
      sources: [{ path: "one" }],
      css: ["one/own.css"],
    });
    await specsite(cwd, ["lock", "--config", "one/site.yaml"]);
    expect(siteAt(cwd).text("/one/specsite.lock")).toContain("/req/core/light");
  });

  test("each source has its own root, and --root overrides them", async () => {
    const document = "= Title\n\n== Scope\n\ninclude::../shared.adoc[]\n";
    const cwd = folderWith({
      "specsite.yaml": "sources: [{path: a/a.adoc, root: a}, b/b.adoc]",
      "a/a.adoc": document,
      "b/b.adoc": document,
      "shared.adoc": "Words.",
    });
    const refused = async (...flags) =>
      (await specsite(cwd, ["check", ...flags])).stdout.match(
        /^\S+(?=:\d+:\d+.*missing-include)/gm,
      );
    expect([await refused(), await refused("--root", ".")]).toEqual([["a/a.adoc"], null]);
  });

  test("diff --compare takes its sources and their roots from it", async () => {
    const config = { "specsite.yaml": "sources: [{path: one, root: one}]" };
    const edits = { "one/a.yaml": requirement("shine"), "two/a.yaml": requirement("buzz") };
    const { cwd } = pullRequest({ ...FILES, ...config }, edits);
    const { stdout } = await specsite(cwd, ["diff", "--compare", "main"]);
    expect(stdout).toContain("{+shine");
    expect(stdout).not.toContain("buzz");
  });

  test("it is never a source", async () => {
    const yaml =
      "sources:\n  path: .\n  vocabulary: {identifier: identifier, statement: statement}";
    const cwd = folderWith({
      "a.yaml": FILES["one/a.yaml"],
      "specsite.yaml": yaml,
      "b.yaml": yaml,
    });
    const { files, passedOver } = await read(cwd, { config: "b.yaml" });
    expect([[...files], passedOver]).toEqual([[path.join(cwd, "a.yaml")], []]);
    expect((await specsite(cwd, ["check", "specsite.yaml"])).stderr).toContain("is no source");
  });
});

describe("code", () => {
  const module = `export default {
    sources: "one",
    customRules: [{ id: "always", check: ({ objects: [object] }, report) => report({ object, message: "No." }) }],
  };`;

  test("a module is loaded only if it is named", async () => {
    const cwd = folderWith({ ...FILES, "specsite.config.mjs": module });
    expect(await specsite(cwd, ["check"])).toMatchObject({
      code: 0,
      stderr: expect.stringContaining("not read unless you name it"),
    });
    const { customRules } = await optionsIn(cwd, { config: "specsite.config.mjs" });
    expect(customRules.map(({ id }) => id)).toEqual(["always"]);
  });

  test.each([
    ["export const sources = 1;", "default export"],
    ["throw new Error('Broken.');", "cannot be loaded: Broken."],
    ["export default { siteurl: 1 };", 'Did you mean "siteUrl"?'],
  ])("the module %j is refused", async (text, message) => {
    const given = { config: "a.mjs" };
    await expect(optionsIn(folderWith({ "a.mjs": text }), given)).rejects.toThrow(message);
  });

  test("a pull request's templates run only if the file is named", async () => {
    const cwd = project("templates: theme", { "theme/_own.njk": "" });
    const warnings = [];
    const settings = {
      cwd,
      env: { CONTEXT: "deploy-preview" },
      warn: (each) => warnings.push(each),
    };
    expect((await configuredOptions({}, settings)).templates).toBeUndefined();
    expect((await configuredOptions({ config: "specsite.yaml" }, settings)).templates).toBe(
      "theme",
    );
    expect(warnings).toEqual([expect.stringContaining("--config specsite.yaml")]);
    expect((await optionsIn(cwd)).templates).toBe("theme");
  });
});

describe("a fault has its place and a hint", () => {
  const validate = new Ajv({ strictTypes: false }).compile(
    siteAt(REPOSITORY).json("/schemas/config.schema.json"),
  );

  test.each([
    ["search: false\nsiteurl: https://a.example", "2:1", '"siteUrl"?'],
    ["hide_fields: statement", "1:1", "belongs to a source"],
    ["sources:\n  - one\n  - path: two\n    titel: A", "4:5", '"title"?'],
    ["sources:\n  - title: A", "2:5", "manual"],
    ["sources: {path: one, hide_fields: [statment]}", "1:35", "manual"],
    ["search: nope", "1:9", '"search: true"'],
    ["colors:\n  acent: red", "2:3", '"accent"?'],
    ["customRules: []", "1:1", "JavaScript module"],
    ["writeBaseline: true", "1:1", "Every check would pass"],
    ["config: other.mjs", "1:1", "cannot name another"],
    ["format: 2\nnovelty: 1", "1:9", "Upgrade"],
    ["- one", "1:1", "name: value"],
  ])("%j, which the schema refuses too", async (yaml, place, hint) => {
    await expectFault(project(yaml), place, hint);
    expect(validate(parse(yaml))).toBe(false);
  });

  test.each([
    ["sources: [one\nsearch: false", "1:10", "name: value"],
    ["search: false\n---\nsources: one", "3:1", '"---"'],
    ["sources:\n  - one\n  - tow/a.yml", "3:5", '"two/a.yaml"?'],
    ["rules:\n  orphen: off", "2:3", '"orphan"?'],
    ["baseline: known.json", "1:11", "--write-baseline"],
    ["root: one\nsources: two", "2:10", "must hold its source"],
  ])("%j", (yaml, place, hint) => expectFault(project(yaml), place, hint));

  test.each([
    "",
    "# Nothing yet.",
    "format: 1\nsources: [one, {path: two, root: two, edition: 1.0}]",
    "sources: one\ncss: []",
  ])("%j has none", async (yaml) => {
    expect((await specsite(project(yaml), ["check"])).code).toBe(0);
    expect(validate(parse(yaml) ?? {})).toBe(true);
  });

  async function expectFault(cwd, place, hint) {
    const { code, stderr } = await specsite(cwd, ["check"]);
    const [fault, advice] = stderr.split("\n");
    expect([code, fault.split(" ")[0]]).toEqual([2, `specsite.yaml:${place}:`]);
    expect(advice).toContain(hint);
  }
});

describe("its paths stay in the work tree", () => {
  const outside = folderWith({ "a.yaml": "secret words" });
  const linked = (yaml) => {
    const cwd = project(yaml, { ".git/config": "", ".env": "", "theme/a.json": "{}" });
    symlinkSync(outside, path.join(cwd, "away"));
    symlinkSync(path.join(outside, "none"), path.join(cwd, "dangling"));
    symlinkSync(path.join(outside, "a.yaml"), path.join(cwd, "theme/fr.json"));
    symlinkSync(".env", path.join(cwd, "logo.png"));
    return cwd;
  };
  const OPTIONS = ["sources", "root", "out", "baseline", "lock", "css", "templates", "labels"];

  test.each([
    ...OPTIONS.map((name) => [`${name}: ../x`, "leaves the work tree"]),
    [`externals: [${outside}/a.yaml]`, "leaves the work tree"],
    ["sources: {path: one, root: ..}", "leaves the work tree"],
    ["out: away/new/site", "behind a link that leaves"],
    ["lock: dangling", "leads nowhere"],
    ["css: .git/config", "git's own folder"],
    ["logo: logo.png", "hidden file"],
    ["labels: theme", '"fr.json", which lies behind a link'],
  ])("%j is refused", (yaml, message) => expect(optionsIn(linked(yaml))).rejects.toThrow(message));

  test("a link in its own place is not followed out", async () => {
    const cwd = folderWith(FILES);
    symlinkSync(path.join(outside, "a.yaml"), path.join(cwd, "specsite.yaml"));
    await expect(optionsIn(cwd)).rejects.toThrow("behind a link that leaves");
  });

  test("they may leave its folder, and a flag may leave the tree", async () => {
    const cwd = folderWith({ ...FILES, ".git/HEAD": "", "site/specsite.yaml": "sources: ../one" });
    const options = await optionsIn(path.join(cwd, "site"), { out: outside });
    expect(options).toMatchObject({ sources: [{ path: "../one" }], out: outside });
  });
});

describe("a name that is nearly right", () => {
  const warningsOf = async (files, folder = ".") => {
    const cwd = path.join(folderWith({ ...FILES, ...files }), folder);
    return (await specsite(cwd, ["check"])).stderr;
  };

  test.each([
    "specsite.yml",
    "specsite.yaml.txt",
    "Specsite.yaml",
    ".specsite.yaml",
    "specsite.config.yaml",
    "spectsite.yaml",
    "specsite.ymal",
    "specsite.lock.txt",
    "_redirects.txt",
  ])("%s gets a warning", async (name) => {
    expect(await warningsOf({ [name]: "" })).toMatch(
      /^warning: .* is not read\. Rename it to .*\n$/,
    );
  });

  test.each(["website.yaml", "specsite.md", "specsite.json", "spec.yaml", "headers.md", "readers"])(
    "%s gets none",
    async (name) => expect(await warningsOf({ [name]: "" })).toBe(""),
  );

  test("so does the file of a folder above", async () => {
    const files = { ".git/HEAD": "", "specsite.yaml": "" };
    expect(await warningsOf(files, "one")).toContain("--config ../specsite.yaml");
  });

  test("metadata above its standards is told once", async () => {
    const { findings } = await read({ ...FILES, "_meta.yaml.txt": "hide_fields: statement" });
    expect(findings).toEqual(["misnamed-file _meta.yaml.txt:1:1"]);
  });

  test.each([
    ["_meta.yaml.txt", "hide_fields: statement", true],
    ["meta.yaml", "title: A", true],
    ["_meat.yml", "title: A", true],
    ["_metadata.yaml", "title: A", true],
    ["_meta.json", '{ "base": "https://a.example" }', true],
    ["b.yaml.txt", "identifier: /req/b", true],
    ["b.yaml.txt", "colour: red", false],
    ["_META.YML", "title: A", false],
    ["_meta.yaml.bak", "title: A", false],
    ["beta.yaml", "title: A", false],
    ["meta.yaml", "package:\n  name: a", false],
  ])("%s with %j: %s", async (name, text, isTold) => {
    const { findings } = await read({ "a.yaml": FILES["one/a.yaml"], [name]: text });
    expect(findings).toEqual(isTold ? [`misnamed-file ${name}:1:1`] : []);
  });
});
