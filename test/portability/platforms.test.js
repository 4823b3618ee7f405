import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import path from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { relativePath } from "../../plugins/model/file-names.js";
import { writeSite } from "../../plugins/site/write.js";
import { replaceFile } from "../../plugins/sources/replace-file.js";
import { build, folderWith, siteAt } from "../support/project.js";
import { LAMP } from "../support/samples.js";

const pretend = (platform) => vi.spyOn(process, "platform", "get").mockReturnValue(platform);

/** Each move fails so many times, as it does on Windows while a program has the file open. */
function holdFiles(times) {
  const rename = fs.renameSync;
  const tries = new Map();
  vi.spyOn(Atomics, "wait").mockReturnValue("timed-out");
  vi.spyOn(fs, "renameSync").mockImplementation((from, to) => {
    tries.set(to, (tries.get(to) ?? 0) + 1);
    if (tries.get(to) > times) return rename(from, to);
    throw Object.assign(new Error("EPERM"), { code: "EPERM", syscall: "rename" });
  });
  syncBuiltinESMExports();
}

afterEach(() => {
  vi.restoreAllMocks();
  syncBuiltinESMExports();
});

test("on Windows, a site is moved into place though its files are open for a moment", async () => {
  const out = folderWith({ "a/index.html": "old" });
  pretend("win32");
  holdFiles(3);
  const files = ["/a/", "/b/"].map((page) => ({ path: page, content: () => "new" }));
  await writeSite(out, { files, slowFiles: Promise.resolve([]) });
  expect(["/a/", "/b/"].map(siteAt(out).text)).toEqual(["new", "new"]);
});

test.each([
  ["win32", Infinity],
  ["linux", 1],
])("on %s, a file that cannot be replaced stays whole", (platform, times) => {
  const folder = folderWith({ "a.txt": "old" });
  pretend(platform);
  holdFiles(times);
  expect(() => replaceFile(path.join(folder, "a.txt"), "new")).toThrow("EPERM");
  expect([fs.readdirSync(folder), siteAt(folder).text("/a.txt")]).toEqual([["a.txt"], "old"]);
});

test.each([
  ["darwin", "caf\u00e9/a.md"],
  ["linux", "cafe\u0301/a.md"],
])("on %s, a name with an accent is recorded as git has it", (platform, expected) => {
  pretend(platform);
  expect(relativePath("/top", "/top/cafe\u0301/a.md")).toBe(expected);
});

test("the files that macOS leaves in a theme's folders are passed over", async () => {
  const litter = { "labels/._en.json": "\0\u0005", "templates/._base.njk": "\0\u0005" };
  const flags = ["--no-search", "--labels", "labels", "--templates", "templates"];
  const { code, stderr } = await build({ ...LAMP, ...litter }, ["content", ...flags]);
  expect([code, stderr]).toEqual([0, ""]);
});
