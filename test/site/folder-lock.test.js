import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, renameSync, utimesSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished, test, vi } from "vitest";
import { lockFolder } from "../../plugins/site/folder-lock.js";
import { writeSite } from "../../plugins/site/write.js";
import { eleventyProject, runEleventy } from "../support/eleventy.js";
import { folderWith, REPOSITORY, siteAt } from "../support/project.js";
import { LAMP } from "../support/samples.js";

const BUSY = /Another build \(process \d+\) is writing to/;

async function processThatLocks(out) {
  const module = pathToFileURL(path.join(REPOSITORY, "dist/site/folder-lock.js"));
  const child = spawn(process.execPath, [
    "--input-type=module",
    "--eval",
    `await (await import("${module}")).lockFolder(${JSON.stringify(out)});
    console.log("locked");
    setInterval(() => {}, 1000);`,
  ]);
  onTestFinished(() => child.kill("SIGKILL"));
  await once(child.stdout, "data");
  return child;
}

test("builds that overlap leave one whole site", async () => {
  const out = path.join(folderWith(), "site");
  await Promise.all(
    ["a", "b", "c"].map((name) =>
      writeSite(out, {
        files: ["/", `/${name}/`].map((path) => ({ path, content: async () => name })),
        slowFiles: new Promise((resolve) => setTimeout(resolve, 50, [])),
      }),
    ),
  );
  const site = siteAt(out);
  const files = [`${site.text("/")}/index.html`, "index.html"];
  expect(site.files()).toEqual([".specsite-files.json", ...files].map((file) => `/${file}`));
  expect(site.json("/.specsite-files.json").files).toEqual(files);
});

test("a running build keeps others out, and a killed one does not", async () => {
  const out = folderWith();
  const child = await processThatLocks(out);
  await expect(lockFolder(out, 0)).rejects.toThrow(BUSY);
  child.kill("SIGKILL");
  await once(child, "exit");
  (await lockFolder(out, 0))();
  expect(readdirSync(out)).toEqual([]);
});

test("the claim of an earlier process with the same number is void", async () => {
  const out = folderWith();
  const unlock = await lockFolder(out);
  const [own] = readdirSync(out);
  renameSync(path.join(out, own), path.join(out, own.replace(/(?<=build-\w+-\d+-)/, "1")));
  unlock();
  (await lockFolder(out, 0))();
  expect(readdirSync(out)).toEqual([]);
});

test("a claim from another machine holds until it is no longer renewed", async () => {
  const claim = ".specsite-build-0000-1-1-a";
  const out = folderWith({ [claim]: "" });
  await expect(lockFolder(out, 0)).rejects.toThrow(BUSY);
  utimesSync(path.join(out, claim), 0, 0);
  (await lockFolder(out, 0))();
  expect(readdirSync(out)).toEqual([]);
});

test("Eleventy writes no page while another build has the folder", { tags: ["slow"] }, async () => {
  const cwd = eleventyProject(
    `config.on("eleventy.before", () => { import("node:fs").then((fs) => fs.writeFileSync("started", "")); });
    config.addPlugin(specsite, { sources: ["content"], search: false });`,
    LAMP,
  );
  const out = path.join(cwd, "_site");
  const unlock = await lockFolder(out);
  const building = runEleventy(cwd);
  await vi.waitUntil(() => readdirSync(cwd).includes("started"), { timeout: 120_000 });
  await new Promise((resolve) => setTimeout(resolve, 3000));
  expect(readdirSync(out).filter((name) => !name.startsWith(".specsite-build"))).toEqual([]);
  unlock();
  const site = await building;
  expect([site.code, site.has("/")]).toEqual([0, true]);
});
