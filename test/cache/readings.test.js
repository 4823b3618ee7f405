import { once } from "node:events";
import { cpSync, rmSync, symlinkSync, utimesSync } from "node:fs";
import path from "node:path";
import { Worker } from "node:worker_threads";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { Store } from "../../plugins/cache/store.js";
import { parseOptions } from "../../plugins/options.js";
import { Access } from "../../plugins/sources/access.js";
import { noDependencies } from "../../plugins/sources/dependencies.js";
import { SourceFiles } from "../../plugins/sources/files.js";
import { runJob } from "../../plugins/sources/job.js";
import { locate } from "../../plugins/sources/locate.js";
import { readingOptions } from "../../plugins/sources/options.js";
import { queueOf } from "../../plugins/sources/queue.js";
import { readSources } from "../../plugins/sources/read.js";
import { runSideBySide, workersFor } from "../../plugins/sources/side-by-side.js";
import { FORMATS, markedSource } from "../safety/marked-sources.js";
import { folderWith, REPOSITORY, writeFiles } from "../support/project.js";
import { FILES } from "./project.js";

const optionsIn = (cwd, more) => ({ ...parseOptions({}, { cwd, env: {} }), ...more });

/** Reads with the store, holds that against a reading without it, and gives how many were kept. */
async function keptOf(store, cwd, more) {
  const before = store.counts.reading?.found ?? 0;
  const { specs } = await readSources(optionsIn(cwd, { store, ...more }));
  expect(specs).toEqual((await readSources(optionsIn(cwd, more))).specs);
  return store.counts.reading.found - before;
}

async function filled(files = FILES) {
  const cwd = path.join(folderWith(), "register");
  writeFiles(cwd, files);
  const store = new Store({ cwd, env: {} });
  await readSources(optionsIn(cwd, { store }));
  return { cwd, store };
}

it.each(Object.keys(FORMATS))("loses nothing of a reading of %s", async (name) => {
  const cwd = folderWith(markedSource(name, 1).files);
  const options = optionsIn(cwd, { store: new Store({ cwd, env: {} }) });
  const first = await readSources(options);
  expect(await readSources(options)).toStrictEqual(first);
  expect(options.store.counts.reading.found).toBe(first.specs.length);
});

describe("the copy of an old revision", () => {
  const copyOf = (cwd) => {
    const copy = path.join(folderWith(), path.basename(cwd));
    cpSync(cwd, copy, { recursive: true });
    return copy;
  };

  it("shares the readings of what has not changed, and leaves today's in place", async () => {
    const { cwd, store } = await filled();
    const copy = copyOf(cwd);
    writeFiles(copy, { "shared/tones.json": "{}" });
    expect(await keptOf(store, copy, { project: cwd })).toBe(3);
    expect(await keptOf(store, copyOf(copy), { project: cwd })).toBe(4);
    expect(await keptOf(store, cwd)).toBe(4);
  });

  it.each([
    ["names its own folder", (cwd) => `include::${cwd}/shared/tones.json[]`],
    ["shows its own folder", () => "It lies in {docdir}, and {docdir}/a too."],
    ["misses a file in its own folder", () => "include::{docdir}/none.adoc[]"],
    ["leaves the root", () => "include::../../../../x.adoc[]"],
  ])("is read rightly if a document %s", async (_, line) => {
    const { cwd, store } = await filled();
    writeFiles(cwd, { "bell/parts/later.adoc": line(cwd) });
    await keptOf(store, cwd);
    expect(await keptOf(store, copyOf(cwd), { project: cwd })).toBeGreaterThanOrEqual(3);
  });
});

it("reads again when a folder becomes a link out of the root, though its files are the same", async () => {
  const { cwd, store } = await filled();
  const outside = folderWith();
  cpSync(path.join(cwd, "shared"), outside, { recursive: true });
  rmSync(path.join(cwd, "shared"), { recursive: true });
  symlinkSync(outside, path.join(cwd, "shared"), "junction");
  expect(await keptOf(store, cwd)).toBe(2);
});

it("reads again when the project gains an optional package", async () => {
  const { cwd, store } = await filled();
  writeFiles(cwd, { "node_modules/@plantuml/core/package.json": '{ "version": "0.0.1" }' });
  expect(await keptOf(store, cwd)).toBe(0);
});

it.each([
  ["a listing", (files, cwd) => files.list(cwd), { b: "" }],
  ["the head of a file", (files, cwd) => files.head(path.join(cwd, "a")), { a: "2" }],
])("depends on %s", (_, ask, change) => {
  const cwd = folderWith({ a: "1" });
  const open = () => new SourceFiles(cwd, new Set(), noDependencies());
  const files = open();
  ask(files, cwd);
  expect(open().confirms(files.dependencies)).toBe(true);
  writeFiles(cwd, change);
  expect(open().confirms(files.dependencies)).toBe(false);
});

it("sees a change that keeps a file's size and date, long after the file was read", async () => {
  vi.useFakeTimers({ toFake: ["Date"], now: Date.now() + 60_000 });
  onTestFinished(() => vi.useRealTimers());
  const { cwd, store } = await filled();
  const file = path.join(cwd, "shared/tones.json");
  utimesSync(file, 1e9, 1e9);
  writeFiles(cwd, { "bell/parts/later.adoc": "More." });
  expect(await keptOf(store, cwd)).toBe(3);
  expect(await keptOf(store, cwd)).toBe(4);
  writeFiles(cwd, { "shared/tones.json": '{ "tones": 1 }' });
  utimesSync(file, 1e9, 1e9);
  expect(await keptOf(store, cwd)).toBe(3);
});

describe("side by side", () => {
  it.each([
    [[9e6], 8, 0],
    [[9e6, 1e4, 1e4], 8, 0],
    [[2e6, 2e6, 2e6], 1, 0],
    [[2e6, 2e6, 2e6], 2, 1],
    [[2e6, 2e6, 2e6], 8, 2],
  ])("starts for the sizes %j, on %i cores, %i threads", (sizes, cores, count) =>
    expect(workersFor(sizes, cores)).toBe(count),
  );

  it("gives on another thread what this one would", { tags: ["slow"] }, async () => {
    const options = optionsIn(folderWith(FILES));
    const jobs = (await locate(options, new Set())).located.map(({ found, settings, source }) => ({
      found,
      settings,
      source,
      root: options.cwd,
      options: readingOptions(options),
      records: true,
    }));
    const worker = new Worker(path.join(REPOSITORY, "dist/sources/worker.js"), {
      workerData: queueOf(jobs),
    });
    const results = [];
    worker.on("message", ([index, result]) => (results[index] = result));
    await once(worker, "exit");
    for (const [index, job] of jobs.entries()) expect(results[index]).toEqual(await runJob(job));

    // However the threads share the jobs, each is finished once.
    const finished = [];
    const taskOf = (job, index) => ({
      job,
      access: new Access(job.root, job.source),
      finish: (result) => finished.push([index, result]),
    });
    await runSideBySide(jobs.map(taskOf), 1);
    expect(finished.sort(([one], [other]) => one - other)).toEqual([...results.entries()]);
  });
});
