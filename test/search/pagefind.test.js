import { chmodSync, existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { describe, expect, test, vi } from "vitest";
import { SpecsiteError } from "../../plugins/model/finding.js";
import { requestToAdd, runPagefind } from "../../plugins/search/pagefind.js";
import { build, folderWith, specsite, writeFiles } from "../support/project.js";
import { STANDARDS } from "./samples.js";

const record = (url, content) =>
  requestToAdd({ url, language: "en", content, meta: { title: url }, filters: {} });
const settings = { cwd: process.cwd(), env: {} };

/** A program in Pagefind's place, which notes its process id and then runs `script`. */
function standIn(script) {
  const folder = folderWith();
  const [program, note] = [path.join(folder, "pagefind.cjs"), path.join(folder, "pid")];
  writeFiles(folder, {
    "pagefind.cjs": `#!${process.execPath}
      require("node:fs").writeFileSync(${JSON.stringify(note)}, String(process.pid));
      const stay = () => setInterval(() => {}, 1000);
      ${script}`,
  });
  chmodSync(program, 0o755);
  const pid = () => (existsSync(note) ? Number(readFileSync(note, "utf8")) : 0);
  const isRunning = () => {
    try {
      return process.kill(pid(), 0);
    } catch {
      return false;
    }
  };
  return { env: { PAGEFIND_BINARY_PATH: program }, pid, isRunning };
}

test("calls that overlap each get their own index", async () => {
  const counts = await Promise.all(
    [1, 2, 3].map(async (length) => {
      const records = Array.from({ length }, (_, index) => record(`/${index}/`, "tide"));
      const files = await runPagefind(records, settings);
      const entry = files.find(({ name }) => name === "pagefind-entry.json");
      return JSON.parse(entry.content).languages.en.page_count;
    }),
  );
  expect(counts).toEqual([1, 2, 3]);
});

test("half a surrogate pair, or text that looks like its escape, is indexed", async () => {
  const files = await runPagefind(
    [record("/a/", "tide \ud83d"), record("/b/", "\\ud83d")],
    settings,
  );
  expect(files.filter(({ name }) => name.startsWith("fragment/"))).toHaveLength(2);
});

describe.skipIf(process.platform === "win32")("a Pagefind that goes wrong", () => {
  const answer = (payload) => `${Buffer.from(JSON.stringify({ payload })).toString("base64")},`;
  const many = Array.from({ length: 2000 }, (_, index) => record(`/${index}/`, "tide ".repeat(99)));

  test.each([
    ["exits at once", "", /ended early with exit code 0/],
    ["panics", 'console.error("out of memory"); process.exitCode = 101', /101 \(out of memory\)/],
    ["is killed", 'process.stdin.once("data", () => process.kill(process.pid, 9))', /SIGKILL/],
    ["talks nonsense", 'process.stdout.write("what, me?"); stay()', /could not be read/],
    [
      "reports an error",
      `process.stdout.write("${answer({ type: "Error", message: "no room" })}"); stay()`,
      /failed \(no room\)/,
    ],
  ])("%s", async (_, script, message) => {
    const { env, isRunning } = standIn(script);
    const error = await runPagefind(many, { ...settings, env }).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(SpecsiteError);
    expect(error.message).toMatch(message);
    expect(isRunning()).toBe(false);
  });

  test("never answers", async () => {
    const { env, pid, isRunning } = standIn("stay()");
    await expect(runPagefind(many, { ...settings, env, patience: 3 })).rejects.toThrow(/no answer/);
    expect([pid() > 0, isRunning()]).toEqual([true, false]);
  });

  test("is no longer wanted", async () => {
    const { env, pid, isRunning } = standIn("stay()");
    const stop = new AbortController();
    const indexing = runPagefind(many, { ...settings, env, signal: stop.signal });
    await vi.waitUntil(pid, { timeout: 60_000 });
    stop.abort(new Error("superseded"));
    await expect(indexing).rejects.toThrow("superseded");
    expect(isRunning()).toBe(false);
  });

  test("is missing: the build fails with a message, and the last site stays", async () => {
    const site = await build(STANDARDS, ["--keep-going"]);
    const before = site.files();
    const env = { PAGEFIND_BINARY_PATH: "./absent" };
    const failed = await specsite(site.cwd, ["build", "c", "--out", site.out], env);
    expect(failed.code).toBe(1);
    expect(failed.stderr).toMatch(/search index could not be built: Pagefind did not start/);
    expect(failed.stderr).not.toMatch(/^\s+at /m);
    expect(site.files()).toEqual(before);
  });
});
