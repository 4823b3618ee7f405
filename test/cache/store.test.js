import * as fs from "node:fs";
import path from "node:path";
import { describe, expect, it } from "vitest";
import { CacheFolder } from "../../plugins/cache/folder.js";
import { Store } from "../../plugins/cache/store.js";
import { repositoryWith } from "../support/git.js";
import { folderWith, writeFiles } from "../support/project.js";

const ENTRY = { kind: "sample", slot: "one", key: [1, new Set(["a"])] };
const VALUE = { words: new Map([["a", "b"]]), bytes: Buffer.from("c") };

const open = (cwd, env = {}, warn) => new Store({ cwd, env }, warn);
function filled(cwd = folderWith(), env) {
  const store = open(cwd, env);
  store.set(ENTRY, VALUE);
  store.persist(path.join(cwd, "_site"));
  return cwd;
}
const entriesIn = (cwd, place = ".cache/specsite") =>
  fs
    .readdirSync(path.join(cwd, place))
    .filter((name) => name !== ".gitignore")
    .map((name) => path.join(cwd, place, name));

it("gives a later run what was kept under the same key, and holds one value in a slot", async () => {
  const cwd = filled();
  const store = open(cwd);
  expect(store.get(ENTRY)).toEqual(VALUE);
  expect(store.get(ENTRY, () => false)).toBeUndefined();
  store.persist();
  expect(await store.keep({ ...ENTRY, key: [1, new Set(["b"])] }, () => "new")).toBe("new");
  expect(store.counts).toEqual({ sample: { found: 1, made: 1 } });
  expect([entriesIn(cwd).length, open(cwd).get(ENTRY)]).toEqual([1, undefined]);
});

describe("its place", () => {
  it("is among the packages if there are any, and out of git either way", () => {
    const repository = repositoryWith({ "node_modules/a": "" });
    expect(entriesIn(filled(repository.cwd), "node_modules/.cache/specsite")).toHaveLength(1);
    expect(repository.git("status", "--porcelain")).toBe("");
  });

  it.each([
    ["before it is told to", () => {}],
    ["for a run that writes no site", (store) => store.persist()],
    ["in the output", (store, cwd) => store.persist(cwd)],
  ])("is not made %s", (_, finish) => {
    const cwd = folderWith();
    const store = open(cwd);
    store.set(ENTRY, VALUE);
    finish(store, cwd);
    expect([store.get(ENTRY), fs.readdirSync(cwd)]).toEqual([VALUE, []]);
  });

  it("may be impossible to write", () => {
    expect(open(filled(folderWith({ ".cache": "a file" }))).get(ENTRY)).toBeUndefined();
  });

  it.skipIf(process.platform === "win32")("is not added to a read-only project", () => {
    const cwd = folderWith();
    fs.chmodSync(cwd, 0o555);
    expect(fs.readdirSync(filled(cwd))).toEqual([]);
  });

  it("is never behind a link", () => {
    const cwd = folderWith({ "public/a": "" });
    fs.symlinkSync(path.join(cwd, "public"), path.join(cwd, ".cache"), "junction");
    expect(fs.readdirSync(path.join(filled(cwd), "public"))).toEqual(["a"]);
  });
});

describe("it ignores", () => {
  it.each([
    ["is empty", () => ""],
    ["is cut short", (text) => text.slice(0, -1)],
    ["has a byte changed", (text) => text.replace("words", "wards")],
    ["has another format", (text) => text.replace("cache 1", "cache 2")],
  ])("an entry that %s, and mends it", (_, damage) => {
    const cwd = filled();
    const [file] = entriesIn(cwd);
    fs.writeFileSync(file, damage(fs.readFileSync(file, "latin1")), "latin1");
    expect(open(cwd).get(ENTRY)).toBeUndefined();
    expect(open(filled(cwd)).get(ENTRY)).toEqual(VALUE);
  });

  it("a folder that a commit brings, though not one that a host puts back", () => {
    const repository = repositoryWith({ a: "" });
    const restored = repository.clone().cwd;
    fs.cpSync(path.join(filled(repository.cwd), ".cache"), path.join(restored, ".cache"), {
      recursive: true,
    });
    expect(open(restored).get(ENTRY)).toEqual(VALUE);
    repository.git("add", "--force", ".cache");
    repository.commit({ a: "b" });
    const warnings = [];
    expect(
      open(repository.clone().cwd, {}, (each) => warnings.push(each)).get(ENTRY),
    ).toBeUndefined();
    expect(warnings).toEqual([expect.stringContaining("under version control")]);
    const onHost = repository.clone().cwd;
    expect(entriesIn(filled(onHost, { NETLIFY: "true" }))).toEqual([]);
  });

  it("a folder that came with an archive", () => {
    const copy = folderWith();
    fs.cpSync(filled(), copy, { recursive: true });
    expect(open(copy).get(ENTRY)).toBeUndefined();
  });
});

it("keeps to its bound, at the cost of what was used longest ago, and of nothing else", () => {
  const cwd = folderWith();
  writeFiles(cwd, { ".cache/specsite/notes.txt": "x".repeat(5000) });
  const nameOf = (letter) => `sample-${letter.repeat(32)}`;
  const run = (letters) => {
    const folder = new CacheFolder({ cwd, env: {} }, () => {}, 2500);
    for (const letter of letters) folder.write(nameOf(letter), "key", Buffer.alloc(1000));
    return entriesIn(cwd).map((file) => path.basename(file));
  };
  expect(run("abc")).toEqual(["notes.txt", nameOf("a"), nameOf("b")]);
  const yesterday = new Date(Date.now() - 864e5);
  fs.utimesSync(entriesIn(cwd)[2], yesterday, yesterday);
  expect(run("d")).toEqual(["notes.txt", nameOf("a"), nameOf("d")]);
});

it.each([
  [{}, 1],
  [{ GITHUB_ACTIONS: "true" }, 0],
  [{ NETLIFY: "true" }, 0],
])("with withheld text and the variables %j, leaves %i entries on disk", (env, count) => {
  const cwd = filled();
  const store = open(cwd, env);
  store.persist();
  store.expectWithheldText();
  store.set(ENTRY, "withheld");
  expect(entriesIn(cwd)).toHaveLength(count);
});
