import { readdirSync, renameSync, rmSync } from "node:fs";
import { get } from "node:http";
import path from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { run } from "../../plugins/cli/run.js";
import { folderWith, specsite, writeFiles } from "../support/project.js";
import { BROKEN_SUITE, LAMP, SUITE } from "../support/samples.js";

const LIGHT = "lamp/1.0/req/core/light";
const PATIENCE = { timeout: 60_000, interval: 100 };

async function serve(files, args = [], sources = ["content"]) {
  const cwd = folderWith(files);
  const stop = new AbortController();
  let log = "";
  const output = { write: (text) => (log += text) };
  const terminal = { cwd, env: {}, stdout: output, stderr: output, signal: stop.signal };
  const running = run(["serve", ...sources, "--port", "0", ...args], terminal);
  onTestFinished(async () => {
    stop.abort();
    expect(await running).toBe(0);
  });
  await expect.poll(() => log, PATIENCE).toContain("Serving at");
  const url = /Serving at (\S+)/.exec(log)[1].replace("localhost", "127.0.0.1");
  return { cwd, url, text: async (page) => (await fetch(url + page)).text() };
}

test("it answers a canonical path and search, under the path prefix, and writes nothing", async () => {
  const { cwd, url, text } = await serve(LAMP, ["--path-prefix", "docs"]);
  expect(url).toMatch(/\/docs\/$/);
  expect(await text(LIGHT)).toContain("A lamp SHALL give light.");
  expect((await fetch(`${url}pagefind/pagefind.js`)).headers.get("content-type")).toContain(
    "javascript",
  );
  expect((await fetch(`${url}lamp/9/`)).status).toBe(404);
  expect((await fetch(new URL("/", url))).url).toBe(url);
  expect(readdirSync(cwd)).toEqual(["content"]);
});

test("it shows a broken edit, survives the loss of its sources, and recovers", async () => {
  const { cwd, text } = await serve(LAMP);
  writeFiles(cwd, { "content/suite.yaml": BROKEN_SUITE });
  await expect.poll(() => text("lamp/1.0/problems/"), PATIENCE).toContain("/req/core/dark");
  rmSync(path.join(cwd, "content/suite.yaml"));
  await expect.poll(() => text(LIGHT), PATIENCE).toContain("No standard was found");
  writeFiles(cwd, { "content/new/suite.yaml": SUITE.replace("give light", "shine") });
  await expect.poll(() => text(LIGHT), PATIENCE).toContain("A lamp SHALL shine.");
});

test("it follows specsite.yaml as it comes, breaks and names other sources", async () => {
  const { cwd, text } = await serve({ ...LAMP, "other/suite.yaml": SUITE }, [], []);
  writeFiles(cwd, { "specsite.yaml": "sitetitle: Lights\nsources: content" });
  await expect.poll(() => text(LIGHT), PATIENCE).toContain("specsite.yaml:1:1");
  writeFiles(cwd, { "specsite.yaml": "siteTitle: Lights\nsources: other" });
  await expect.poll(() => text("other/req/core/light"), PATIENCE).toContain("Lights");
});

test("it follows a source and an image that go and come back, as in a checkout", async () => {
  const { cwd, text } = await serve({ ...LAMP, "content/a.md": "![](../b/a.png)", "b/a.png": "1" });
  const move = (from, to) => renameSync(path.join(cwd, from), path.join(cwd, to));
  move("content", "aside");
  await expect.poll(() => text(LIGHT), PATIENCE).toContain("does not exist");
  move("aside", "content");
  await expect.poll(() => text(LIGHT), PATIENCE).toContain("A lamp SHALL give light.");
  writeFiles(cwd, { "content/suite.yaml": SUITE.replace("give light", "shine") });
  await expect.poll(() => text(LIGHT), PATIENCE).toContain("A lamp SHALL shine.");

  rmSync(path.join(cwd, "b"), { recursive: true });
  await expect.poll(() => text("lamp/1.0/problems/"), PATIENCE).toContain("broken-link");
  writeFiles(cwd, { "b/a.png": "2" });
  await expect.poll(() => text("lamp/1.0/problems/"), PATIENCE).not.toContain("broken-link");
});

test("a page that is lost to a syntax error shows that error", async () => {
  const { text } = await serve({ ...LAMP, "content/_meta.yaml": "base: a: b" });
  expect(await text(LIGHT)).toMatch(/<details open>[^]*content\/_meta.yaml:1:7/);
});

test("it tells open pages of a change, also in an image outside the source", async () => {
  const { cwd, url, text } = await serve({
    ...LAMP,
    "content/a.md": "![](../a.png)",
    "a.png": "1",
  });
  const [, version] = /data-version="(\d+)"/.exec(await text(LIGHT));
  const events = (await fetch(`${url}.specsite/events`)).body
    .pipeThrough(new TextDecoderStream())
    .getReader();
  expect((await events.read()).value).toBe(`data: ${version}\n\n`);
  const edits = setInterval(() => writeFiles(cwd, { "a.png": "2" }), 300);
  onTestFinished(() => clearInterval(edits));
  expect((await events.read()).value).toContain(`data: ${Number(version) + 1}\n\n`);
  await events.cancel();
});

test("it refuses a request for another host's name, and a port that is taken", async () => {
  const { cwd, url } = await serve(LAMP);
  const response = await new Promise((resolve) =>
    get(url, { headers: { host: "other.example" } }, resolve),
  );
  expect(response.resume().statusCode).toBe(403);
  const second = await specsite(cwd, ["serve", "--port", new URL(url).port]);
  expect([second.code, second.stderr]).toEqual([1, expect.stringContaining("is in use")]);
});
