// @module-tag slow
import { readFileSync } from "node:fs";
import path from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { eleventyProject, watchWithEleventy } from "../support/eleventy.js";
import { writeFiles } from "../support/project.js";
import { LAMP, SUITE } from "../support/samples.js";

const PATIENCE = { timeout: 90_000, interval: 200 };
const CORE = "/lamp/1.0/req/core/";
const renamed = (name) => SUITE.replaceAll("/light", `/${name}`);

test("a rebuild gives the page and its image first, and the rest after edits in a row", async () => {
  // Each is saved as a rebuild ends, and so before what it left for later is done.
  const edits = [
    ["content/suite.yaml", renamed("gleam")],
    ["copied.txt", "Second"],
  ];
  const setUp = `const fs = await import("node:fs");
    const edits = ${JSON.stringify(edits)};
    config.addPlugin(specsite, { sources: ["content"] });
    config.addPassthroughCopy("copied.txt");
    config.setEventEmitterMode("sequential");
    config.addPlugin(() => config.on("eleventy.after", ({ results }) => {
      if (edits.length === 2 && !results.some(({ url }) => url === "${CORE}glow/")) return;
      if (edits.length === 2) fs.writeFileSync("seen.txt", fs.readdirSync("_site", { recursive: true }).join());
      if (edits.length > 0) fs.writeFileSync(...edits.shift());
    }));`;
  const cwd = eleventyProject(setUp, {
    ...LAMP,
    "copied.txt": "First",
    "content/bulb.svg": '<svg xmlns="http://www.w3.org/2000/svg"/>',
  });
  const site = watchWithEleventy(cwd, ["--watch", "--incremental"]);
  onTestFinished(site.stop);
  await expect.poll(() => site.log, PATIENCE).toContain("Watching");
  const first = {
    "content/suite.yaml": renamed("glow").replace("give light", "![shine](bulb.svg)"),
  };
  // Eleventy says that it watches a moment before it does.
  const seen = () => site.log.includes("File changed") || void writeFiles(cwd, first);
  await expect.poll(seen, { ...PATIENCE, interval: 2000 }).toBe(true);

  await expect.poll(() => site.text("/copied.txt"), PATIENCE).toBe("Second");
  const atReload = readFileSync(path.join(cwd, "seen.txt"), "utf8").replaceAll("\\", "/");
  expect(atReload).toMatch(/media\/[^,]*bulb/);
  expect(atReload).toContain("req/core/glow/index.html");
  expect(atReload).not.toContain("req/core/glow/index.json");

  const left = /1\.0\/req\/core\/\w+\/|bulb|\.specsite-(?:staging|build)/;
  await expect
    .poll(() => site.files().filter((file) => left.test(file)), PATIENCE)
    .toEqual([`${CORE}gleam/index.html`, `${CORE}gleam/index.json`]);
  const data = site.files().filter((file) => /^\/search\/data\/|\/downloads\/.*\.ttl$/.test(file));
  const withName = (name) => data.filter((file) => site.text(file).includes(`core/${name}`));
  expect(withName("gleam").join()).toMatch(/downloads.*search/);
  expect(withName("light")).toEqual([]);
  expect(site.log).not.toContain("[specsite] warning");
}, 300_000);
