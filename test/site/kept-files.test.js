import { readFileSync, rmSync, statSync } from "node:fs";
import path from "node:path";
import { describe, expect, test, vi } from "vitest";
import { publish } from "../../plugins/build.js";
import { configuredOptions } from "../../plugins/config/index.js";
import { WrittenPages } from "../../plugins/eleventy/written-pages.js";
import { print } from "../../plugins/model/html.js";
import { loadProject } from "../../plugins/project.js";
import { highlight } from "../../plugins/rendering/text/highlight.js";
import { KeptFiles } from "../../plugins/site/kept-files.js";
import { repositoryWith } from "../support/git.js";
import { folderWith, siteAt, writeFiles } from "../support/project.js";

const SITE_URL = "https://specs.example.org";
const standard = (name, body, meta = "") =>
  `---\ntitle: ${name}\nbase: ${SITE_URL}/${name}\nstatus: draft\n${meta}---\n\n${body}\n`;
const object = (kind, identifier, text) => `::: ${kind} ${identifier}\n\n${text}\n:::\n`;

const TERMS = "\n# Terms and definitions\n\n## knot\n\nloop that holds\n";
const lamps = (words = "shine", meta = "") =>
  standard(
    "lamps",
    object("recommendation", "/rec/light", `A lamp SHOULD ${words}.`) + TERMS,
    meta,
  );
const FILES = {
  "content/lamps/x.md": lamps(),
  // Its link is called by the first words of what it leads to.
  "content/masts/x.md": standard(
    "masts",
    `::: recommendation /rec/top\ninherit: ${SITE_URL}/lamps/rec/light\n\nA mast SHOULD stand.\n:::\n`,
  ),
  "content/ropes/x.md": standard(
    "ropes",
    `${TERMS}\n# Ropes\n\n${object("recommendation", "/rec/hold", "It SHOULD hold.")}`,
  ),
};

const contentsOf = (out) =>
  Object.fromEntries(
    siteAt(out)
      .files()
      .map((file) => [file, readFileSync(path.join(out, file), "latin1")]),
  );

/** Gives the files that were rendered, their standards, and how many search volumes were made. */
async function buildTo(out, cwd, given = {}) {
  const warn = () => {};
  const settings = { sources: ["content"], siteUrl: SITE_URL, search: false, keepGoing: true };
  const env = { PATH: process.env.PATH };
  const options = await configuredOptions({ ...settings, ...given, out }, { cwd, env, warn });
  options.store.persist(out);
  const files = [];
  const { bundled } = KeptFiles.prototype;
  const counted = (file) => ({
    ...file,
    content: () => (file.standard && files.push(file.path), file.content()),
  });
  const spy = vi.spyOn(KeptFiles.prototype, "bundled").mockImplementation(function (all) {
    return bundled.call(this, all.map(counted));
  });
  await publish(await loadProject(options), options, { warn }).finally(() => spy.mockRestore());
  return {
    files,
    rendered: [...new Set(files.map((file) => file.split("/")[1]))].sort(),
    volumes: options.store.counts.search?.made ?? 0,
  };
}

/** Builds into a new folder with the cache, and expects the bytes of a clean build. */
async function rebuild(cwd, given) {
  const [kept, clean] = [folderWith(), folderWith()];
  const work = await buildTo(kept, cwd, given);
  await buildTo(clean, cwd, { ...given, cache: false });
  expect(contentsOf(kept)).toEqual(contentsOf(clean));
  return { ...work, site: siteAt(kept) };
}

async function built(files = FILES, given) {
  const cwd = typeof files === "string" ? files : folderWith(files);
  await buildTo(folderWith(), cwd, given);
  return cwd;
}

const ALL = ["lamps", "masts", "ropes"];

describe("an edit of words", () => {
  test("renders its standard and those that show them, and no other", async () => {
    const cwd = await built();
    expect((await rebuild(cwd)).rendered).toEqual([]);
    writeFiles(cwd, { "content/lamps/x.md": lamps("glow\nand glow") });
    const { rendered, site } = await rebuild(cwd);
    expect(rendered).toEqual(["lamps", "masts"]);
    expect(site.has("/lamps/terms/knot/")).toBe(true);
    expect(site.text("/masts/rec/top/")).toContain("glow and glow");
  });

  test("that adds an anchor mends the link of another standard", async () => {
    const link = standard("ropes", `See [the wick](${SITE_URL}/lamps#wick).`);
    const cwd = await built({ ...FILES, "content/ropes/x.md": link });
    writeFiles(cwd, { "content/lamps/x.md": lamps('shine <span id="wick">so</span>') });
    expect((await rebuild(cwd)).site.text("/ropes/document/")).toMatch(/lamps\/.*#wick/);
  });

  test(
    "indexes one volume again, and writes only the files that differ",
    { tags: ["slow"] },
    async () => {
      const french = standard("cordes", "Une corde.", "language: fr\n");
      const cwd = folderWith({ ...FILES, "content/cordes/x.md": french });
      const out = folderWith();
      expect((await buildTo(out, cwd, { search: true })).volumes).toBe(2);
      const inodeOf = (file) => statSync(path.join(out, file)).ino;
      const before = ["lamps/rec/light/index.html", "lamps/history/index.html"].map(inodeOf);

      writeFiles(cwd, { "content/lamps/x.md": lamps("glint") });
      writeFiles(out, {
        "ropes/index.html": siteAt(out).text("/ropes/").replace("ropes", "ROPES"),
      });
      rmSync(path.join(out, "ropes/rec"), { recursive: true });
      expect((await buildTo(out, cwd, { search: true })).volumes).toBe(1);
      expect(inodeOf("lamps/rec/light/index.html")).not.toBe(before[0]);
      expect(inodeOf("lamps/history/index.html")).toBe(before[1]);
      const clean = folderWith();
      await buildTo(clean, cwd, { search: true, cache: false });
      expect(contentsOf(out)).toEqual(contentsOf(clean));
    },
  );
});

describe("of the pages of a standard", () => {
  const named = (name, words, more = "") =>
    `::: requirement /req/${name}\nname: ${name}\n${more}\nIt SHALL ${words}.\n:::\n`;
  const sails = ({ head = "", hoist = "rise", more = "" } = {}) => ({
    "content/sails/x.md": standard(
      "sails",
      `${head}${named("hoist", hoist)}\n${named("reef", "shrink")}\n${more}`,
    ),
  });
  const FLEET = {
    ...FILES,
    ...sails(),
    "content/boats/x.md": standard(
      "boats",
      named("float", "float") +
        named("move", `move, by [](${SITE_URL}/sails/req/hoist)`) +
        named("turn", `turn, by [](${SITE_URL}/sails/req/steer)`),
    ),
  };
  const pagesOf = ({ files }) => files.filter((file) => /\/req\/\w+\/$/.test(file));

  test("an edit of words renders those that show them", async () => {
    const cwd = await built(FLEET);
    writeFiles(cwd, sails({ hoist: "go up" }));
    const work = await rebuild(cwd);
    expect(pagesOf(work)).toEqual(["/sails/req/hoist/"]);
    expect(work.files).toEqual(expect.arrayContaining(["/sails/document/", "/sails/index.json"]));
    expect(work.files).not.toContain("/sails/coverage/");
  });

  test("a new line renders those that link to a line after it", async () => {
    const cwd = await built(FLEET, { editUrl: "https://example.org/{file}#L{line}" });
    writeFiles(cwd, sails({ hoist: "rise\n" }));
    const work = await rebuild(cwd, { editUrl: "https://example.org/{file}#L{line}" });
    expect(pagesOf(work)).toEqual(["/sails/req/hoist/", "/sails/req/reef/"]);
    writeFiles(cwd, sails({ hoist: "rise\n", more: "\n\n" }));
    const again = await rebuild(cwd, { editUrl: "https://example.org/{file}#L{line}" });
    expect(again.files).toEqual([]);
  });

  test("a new object renders them all, and of other standards those that lead to it", async () => {
    const cwd = await built(FLEET);
    writeFiles(cwd, sails({ head: named("furl", "fold") }));
    const work = await rebuild(cwd);
    expect(work.rendered).toEqual(["boats", "sails"]);
    const ofBoats = (pages) => pages.filter((page) => page.startsWith("/boats/"));
    expect(ofBoats(pagesOf(work))).toEqual(["/boats/req/move/"]);
    expect(work.site.text("/boats/req/move/")).toContain("Requirement 2</a>");
    writeFiles(cwd, sails({ head: named("steer", "veer") }));
    expect((await rebuild(cwd)).site.text("/boats/req/turn/")).toContain("Requirement 1</a>");
  });

  test("one whose URI another standard comes to claim shows both", async () => {
    const cwd = await built(FLEET);
    const claim = (words) => object("requirement", `${SITE_URL}/boats/req/float`, words);
    for (const words of ["It SHALL bob.", "It SHALL drift."]) {
      writeFiles(cwd, sails({ more: claim(words) }));
      expect((await rebuild(cwd)).site.text("/boats/req/float/")).toContain(words);
    }
  });
});

describe("a page follows what another source has of it", () => {
  const lampsWith = (body, meta) => ({ "content/lamps/x.md": standard("lamps", body, meta) });
  const ropesWith = (body) => ({ "content/ropes/x.md": standard("ropes", body) });
  const MIRROR = "https://mirror.example.org/lamps";
  const titled = (first, second) =>
    lampsWith(`# ${first} {#one}\n\nA.\n\n# ${second} {#two}\n\nB.`, `aliases: [${MIRROR}]\n`);
  const defined = (words) => lampsWith(TERMS.replace("loop that holds", words));
  const claim = (more) =>
    ropesWith(object("requirement", `${SITE_URL}/lamps/rec/light`, `It SHALL hold.${more}`));
  const edition = (number, words) => ({
    [`content/oars${number}/x.md`]: standard(
      `oars/${number}.0`,
      object("recommendation", "/rec/pull", `It SHOULD ${words}.`),
      `edition: "${number}.0"\n`,
    ).replace("draft", "published"),
  });

  test.for([
    {
      what: "the title that a link to a copy elsewhere names",
      before: { ...titled("Wicks", "Oil"), ...ropesWith(`See [there](${MIRROR}#_wicks).`) },
      after: titled("Oil", "Wicks"),
      page: "/ropes/document/",
      shows: "/lamps/document/#two",
    },
    {
      what: "the definition of a term that it links to",
      before: { ...defined("bend"), ...ropesWith(`A [knot](${SITE_URL}/lamps/terms/knot).`) },
      after: defined("hitch"),
      page: "/ropes/document/",
      shows: 'title="hitch"',
    },
    {
      what: "the place of a finding about its object",
      before: claim(" See [it](/req/none)."),
      after: claim("\n\n\n\nSee [it](/req/none)."),
      page: "/lamps/rec/light/",
      shows: "ropes/x.md:13:",
    },
    {
      what: "the words of an earlier edition",
      before: { ...edition(1, "sweep"), ...edition(2, "pull") },
      after: edition(1, "scull"),
      page: "/oars/2.0/changes-since/1-0/",
      shows: "scull",
    },
  ])("$what", async ({ before, after, page, shows }) => {
    const cwd = await built({ ...FILES, ...before });
    writeFiles(cwd, after);
    expect((await rebuild(cwd)).site.text(page)).toContain(shows);
  });

  test("and so do search and the downloads", { tags: ["slow"] }, async () => {
    const link = object("recommendation", "/rec/hold", `It SHOULD do [](${SITE_URL}/lamps/rec/b).`);
    const light = (name) => object("recommendation", `/rec/${name}`, "It SHOULD glow.");
    const files = { ...lampsWith(light("a") + light("b")), ...ropesWith(link) };
    const cwd = await built(files, { search: true });
    writeFiles(cwd, lampsWith(light("b") + light("a"), "hide_fields: [statement]\n"));
    const { site } = await rebuild(cwd, { search: true });
    for (const file of ["/search/data/0.json", "/ropes/downloads/ropes.ttl"])
      expect(site.text(file)).toContain("do Recommendation 1");
    expect(Object.values(contentsOf(site.out)).join()).not.toContain("glow");
  });
});

test("withholding takes the words out of the kept pages of other standards", async () => {
  const cwd = await built();
  writeFiles(cwd, { "content/lamps/x.md": lamps("shine", "hide_fields: [statement]\n") });
  expect(Object.values(contentsOf((await rebuild(cwd)).site.out)).join()).not.toContain("shine");
});

test("a template counts when it comes, and so does a file that it includes from elsewhere", async () => {
  const given = { templates: "theme" };
  const cwd = await built({ ...FILES, "theme/_unused.njk": "", "shared.njk": "one" }, given);
  writeFiles(cwd, { "theme/footer.njk": '{% include "x/../../shared.njk" %}' });
  expect((await rebuild(cwd, given)).rendered).toEqual(ALL);
  expect((await rebuild(cwd, given)).rendered).toEqual([]);
  writeFiles(cwd, { "shared.njk": "two" });
  expect((await rebuild(cwd, given)).site.page("/ropes/")("footer").text()).toContain("two");
});

test("labels count", async () => {
  const given = { labels: "words" };
  const cwd = await built({ ...FILES, "words/en.json": '{"documentTab":"Text"}' }, given);
  writeFiles(cwd, { "words/en.json": '{"documentTab":"Prose"}' });
  expect((await rebuild(cwd, given)).site.text("/ropes/")).toContain("Prose");
});

describe("in a repository", { tags: ["slow"] }, () => {
  test("a new commit is written into kept pages, unless a text holds the old one", async () => {
    const repository = repositoryWith(FILES);
    repository.git("remote", "add", "origin", "https://github.com/example/specs.git");
    const cwd = await built(repository.cwd);
    const commit = repository.commit({ "notes.txt": "" });
    const { rendered, site } = await rebuild(cwd);
    expect(rendered).toEqual([]);
    expect(site.text("/ropes/")).toContain(`/commit/${commit}`);

    writeFiles(cwd, { "content/lamps/x.md": lamps(`be ${commit.slice(0, 7)}`) });
    await built(cwd);
    repository.commit();
    expect((await rebuild(cwd)).site.text("/lamps/rec/light/")).toContain(commit.slice(0, 7));
  });

  test("a branch that is named after the old commit keeps its name", async () => {
    const repository = repositoryWith(FILES);
    repository.git("remote", "add", "origin", "https://github.com/example/specs.git");
    const branch = `fix-${repository.git("rev-parse", "--short=7", "HEAD")}`;
    repository.git("switch", "--quiet", "--create", branch);
    const cwd = await built(repository.cwd);
    repository.commit();
    expect((await rebuild(cwd)).site.text("/ropes/rec/hold/")).toContain(`/edit/${branch}/`);
  });

  test("a new tag changes the history of kept pages, and an edit only that of its standard", async () => {
    const given = { releaseTags: ["v*"] };
    const repository = repositoryWith(FILES, { tag: "v1" });
    repository.commit({ "content/lamps/x.md": lamps("glow") }, { date: "2024-02-01" });
    const cwd = await built(repository.cwd, given);
    writeFiles(cwd, {
      "content/ropes/x.md": FILES["content/ropes/x.md"].replace("hold.", "last."),
    });
    expect((await rebuild(cwd, given)).rendered).toEqual(["ropes"]);
    // The standards share their tags, which must not tie the later ones to the first.
    const dim = object("permission", "/per/dim", "It MAY dim.");
    writeFiles(cwd, { "content/lamps/x.md": lamps("glow").replace(TERMS, dim + TERMS) });
    expect((await rebuild(cwd, given)).rendered).toEqual(["lamps", "masts"]);
    repository.git("tag", "v2");
    expect((await rebuild(cwd, given)).site.text("/lamps/rec/light/")).toContain("v2");
  });

  test("a preview keeps the pages of the standards that a further edit leaves alone", async () => {
    const given = { compare: "base" };
    const repository = repositoryWith(FILES);
    repository.git("branch", "base");
    repository.commit({ "content/lamps/x.md": lamps("glow") });
    const cwd = await built(repository.cwd, given);
    const ropes = FILES["content/ropes/x.md"].replace("hold.", "last.");
    repository.commit({ "content/ropes/x.md": ropes });
    const { files, site } = await rebuild(cwd, given);
    expect(site.text("/ropes/rec/hold/")).toContain("<ins");
    expect(files.filter((file) => !file.startsWith("/ropes/"))).toEqual([
      "/lamps/changes/",
      "/masts/changes/",
    ]);
  });

  test("a preview follows the branch that it is compared with", async () => {
    const repository = repositoryWith(FILES);
    repository.git("branch", "base");
    repository.commit({ "content/lamps/x.md": lamps("glow") });
    const cwd = await built(repository.cwd, { compare: "base" });
    repository.git("branch", "--force", "base");
    expect((await rebuild(cwd, { compare: "base" })).site.text("/lamps/rec/light/")).not.toContain(
      "<ins",
    );
  });
});

test("Eleventy writes a page again after a listed one has had its file", () => {
  const out = folderWith({ "index.html": "", "old/index.html": "" });
  const build = { plan: { site: { live: true } }, out, options: {} };
  const [home, withdrawn] = ["/", "/old/"].map((path) => ({ path, content: () => path }));
  const written = new WrittenPages();
  const watch = (unlisted, listed = []) => {
    written.noteChange(true);
    const pages = written.toWrite(build, unlisted);
    const results = [...pages, ...listed].map((page) => ({
      outputPath: path.join(out, page.path, "index.html"),
    }));
    written.noteEnd(build, results, new Set());
    return pages;
  };
  watch([home, withdrawn]);
  expect(watch([home, withdrawn])).toEqual([home]);
  // The object comes back, and is then withdrawn once more.
  watch([home], [{ path: "/old/" }]);
  expect(watch([home, withdrawn])).toEqual([home, withdrawn]);
});

test("the colours of a listing do not depend on what was rendered before it", () => {
  expect(print(highlight("https://example.org/", "uri"))).toContain("token scheme");
  // In a shared Prism, the grammar of HTTP would now take in that of URIs.
  const request = print(highlight("GET https://example.org/lamps?lit=1 HTTP/1.1", "http"));
  expect([request.includes("token method"), request.includes("token scheme")]).toEqual([
    true,
    false,
  ]);
});
