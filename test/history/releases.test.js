import { readdirSync, readFileSync, rmSync } from "node:fs";
import path from "node:path";
import { describe, expect, it } from "vitest";
import { webUrlOf } from "../../plugins/git/repository.js";
import { repositoryWith } from "../support/git.js";
import { build, writeFiles } from "../support/project.js";
import { CLOCK, gauges, tableOf, words } from "./samples.js";

const meta =
  "history:\n- {date: 2024-06-01, release: 1.1, author: Editor, description: Our own words.}";
const LATEST = {
  meta,
  requirements: {
    units: "A reading SHALL be in metres.",
    time: CLOCK,
    power: "A gauge SHALL use batteries.",
  },
};
const TAGS = ["--no-search", "--release-tag", "v1.1.0", "--release-tag", "v1.0.0"];

function released() {
  const repository = repositoryWith({ "g.md": gauges() }, { tag: "v1.0.0", date: "2024-01-05" });
  repository.commit({ "g.md": "---\nbase: [broken between releases\n---\n::: requirement" });
  repository.commit({ "g.md": gauges(LATEST) }, { tag: "v1.1.0", date: "2024-06-02" });
  return repository;
}
const lifetime = (site, name) => words(site.page(`/gauges/req/${name}/`)(".ss-lifetime"));
const cacheOf = ({ cwd }) =>
  readdirSync(path.join(cwd, ".cache/specsite")).map((name) =>
    path.join(cwd, ".cache/specsite", name),
  );

describe("history from release tags", () => {
  it("adds each release to the annex and to the pages of objects, and leaves the work tree alone", async () => {
    const repository = released();
    writeFiles(repository.cwd, { "g.md": gauges(LATEST).replace("batteries", "sunlight") });
    const site = await build(repository.cwd, TAGS);
    expect([site.code, site.stderr]).toEqual([0, ""]);
    const rows = tableOf(site.page("/gauges/history/")).slice(1);
    expect(rows.map((row) => row.slice(0, 2).join(" "))).toEqual([
      "2024-01-05 v1.0.0",
      "2024-06-01 1.1",
      "2024-06-01 1.1",
      " Unreleased",
    ]);
    expect(rows[1][4]).toBe("Our own words.");
    expect(rows[2][4]).toMatch(
      /Added.*\/req\/core\/power.*\/req\/core\/clock → \/req\/core\/time.*\/req\/core\/units \(statement\)/,
    );
    expect(site.json("/gauges/index.json").history[1].changes[1].derived).toBe(true);
    expect(lifetime(site, "alerts/flood")).toBe("Added in v1.0.0 (2024-01-05). Revision history");
    expect(lifetime(site, "core/time")).toContain(
      "Added in v1.0.0 (2024-01-05). Last changed in v1.1.0 (2024-06-02). Formerly /req/core/clock.",
    );
    expect(lifetime(site, "core/power")).toContain(
      "Added in v1.1.0 (2024-06-02). Changed since the last release.",
    );
    expect(repository.git("status", "--porcelain")).toBe("M g.md");
  });

  it("leaves out of a pattern the releases after the commit that is built", async () => {
    const repository = released();
    repository.git("checkout", "--quiet", "v1.0.0");
    const site = await build(repository.cwd, ["--no-search", "--release-tag", "v*"]);
    expect(site.json("/gauges/index.json").history.map(({ release }) => release)).toEqual([
      "v1.0.0",
    ]);
  });

  it("takes a pattern in release_tags, and gives the annex to a document that had none", async () => {
    const repository = repositoryWith(
      { "g.md": gauges({ meta: "release_tags: v*" }) },
      { tag: "v1" },
    );
    const site = await build(repository.cwd, ["--no-search"]);
    expect(tableOf(site.page("/gauges/document/"))[1][1]).toBe("v1");
  });

  it("uses its cache, and needs the commits' files no more", async () => {
    const repository = released();
    const history = async (...flags) =>
      (await build(repository.cwd, [...TAGS, ...flags])).text("/gauges/history/");
    const first = await history();
    const blob = repository.git("rev-parse", "v1.0.0:g.md");
    rmSync(path.join(repository.cwd, ".git/objects", blob.slice(0, 2), blob.slice(2)));
    expect(await history()).toBe(first);
    expect(await history("--no-cache")).not.toBe(first);
  });

  it("keeps text out of the site and a host's cache once it is hidden", async () => {
    const repository = released();
    await build(repository.cwd, TAGS);
    repository.commit({ "_meta.yaml": "hide_fields: [statement]" });
    const site = await build(repository.cwd, TAGS, { CI: "true" });
    const texts = [
      ...site.files().map(site.text),
      ...cacheOf(repository).map((file) => readFileSync(file, "utf8")),
    ];
    expect(texts.filter((text) => /unit of measure|in metres/.test(text))).toEqual([]);
    expect(lifetime(site, "core/units")).toContain("Last changed in v1.1.0");
    expect(lifetime(site, "alerts/flood")).not.toMatch(/changed/i);
  });

  it("fails on a tag that it cannot read, or under --keep-going says so in the annex", async () => {
    const repository = released();
    repository.git("tag", "broken", "HEAD~1");
    for (const [cwd, tag, advice] of [
      [repository.cwd, "v9", 'no release tag "v9".*git fetch --tags'],
      [repository.cwd, "broken", "do not parse: g.md:\\d"],
      [repository.clone("--depth=1").cwd, "v1.0.0", "shallow clone.*--unshallow"],
      [{ "g.md": gauges() }, "v1", "not in a git repository"],
    ]) {
      const site = await build(cwd, ["--release-tag", tag]);
      expect([site.code, site.has("/")]).toEqual([1, false]);
      expect(site.stderr).toMatch(new RegExp(advice));
    }
    const site = await build(repository.cwd, [
      "--no-search",
      "--release-tag",
      "v9",
      "--keep-going",
    ]);
    expect(words(site.page("/gauges/history/")("main"))).toMatch(
      /no release tag "v9".*Our own words/,
    );
  });
});

it.each([
  ["https://x-access-token:se@cret@example.org/a/b.git", "https://example.org/a/b"],
  ["https://example.org/a/b?token=secret", "https://example.org/a/b"],
  ["git@example.org:a/b.git", "https://example.org/a/b"],
  ["ssh://git@example.org:2222/a/b", "https://example.org/a/b"],
  ["/home/editor/b", undefined],
])("gives %s a web address without credentials", (remote, url) =>
  expect(webUrlOf(remote)).toBe(url),
);
