import { expect, test } from "vitest";
import { publish } from "../../plugins/build.js";
import { Store } from "../../plugins/cache/store.js";
import { configuredOptions } from "../../plugins/config/index.js";
import { loadProject } from "../../plugins/project.js";
import { fragmentsOf, SITE_URL } from "../search/samples.js";
import { folderWith, siteAt, writeFiles } from "../support/project.js";

const standard = (name, statements) =>
  [
    `---\ntitle: ${name}\nbase: ${SITE_URL}/${name}\n---\n`,
    ...Object.entries(statements).map(
      ([uri, words]) => `::: requirement ${uri}\n\n${words}\n:::\n`,
    ),
  ].join("\n");

/** Each call writes some files and builds, with the cache of the calls before. */
function builder() {
  const [cwd, out, warn] = [folderWith(), folderWith(), () => {}];
  const store = new Store({ cwd, env: {} });
  return async (files) => {
    writeFiles(cwd, files);
    const given = { siteUrl: SITE_URL, keepGoing: true, out };
    const options = await configuredOptions(given, { cwd, env: {}, warn, store });
    delete store.counts.value;
    await publish(await loadProject(options), options, { warn });
    const indexed = fragmentsOf(siteAt(out)).filter(({ url }) => url.includes("/req/"));
    return {
      counts: store.counts.value,
      indexed: indexed.map(({ url, content }) => `${url} ${content}`).sort(),
      rows: siteAt(out).json("/search/data/0.json"),
    };
  };
}

test("after an edit, search works on the edited standard alone", async () => {
  const build = builder();
  const files = (words) => ({ "a/a.md": standard("a", { "/req/x": words }) });
  await build({ ...files("albatross"), "b/b.md": standard("b", { "/req/x": "barnacle" }) });
  const { counts, indexed } = await build(files("anemone"));
  expect(counts).toEqual({ found: 1, made: 1 });
  expect(indexed).toEqual(["/a/req/x/ anemone", "/b/req/x/ barnacle"]);
});

test("a standard gives up a result when an earlier one claims its URI", async () => {
  const build = builder();
  const claiming = (...names) => ({
    "a/a.md": standard(
      "a",
      Object.fromEntries(names.map((name) => [`${SITE_URL}/b/req/${name}`, "albatross"])),
    ),
  });
  const own = { "b/b.md": standard("b", { "/req/x": "barnacle", "/req/y": "bream" }) };
  await build({ ...claiming("w"), ...own });
  for (const names of [["x"], ["x", "y"]]) {
    const { indexed, rows } = await build(claiming(...names));
    const last = names.includes("y") ? "albatross · bream" : "bream";
    expect(indexed).toEqual(["/b/req/x/ albatross · barnacle", `/b/req/y/ ${last}`]);
    expect(rows.filter(({ path }) => path.includes("/req/"))).toHaveLength(2 + names.length);
  }
});
