import path from "node:path";
import { expect, test } from "vitest";
import { configuredOptions } from "../../plugins/config/index.js";
import { planSite } from "../../plugins/plan.js";
import { loadProject } from "../../plugins/project.js";
import { FILES } from "../cache/project.js";
import { CORPUS, folderWith, REPOSITORY } from "../support/project.js";

/** The parts of the view that each file is stored as having read, when rendered in some order. */
async function readsOfFiles(cwd, sources, reorder) {
  const warn = () => {};
  const given = { sources, keepGoing: true, search: false, lock: false };
  const options = await configuredOptions(given, { cwd, env: {}, warn });
  const project = await loadProject(options);
  let receipt;
  options.store.get = () => undefined;
  options.store.set = (_, value) => (receipt = value);
  const { pages, files } = await planSite(project, options, { warn, keeps: true });
  const all = [...pages, ...files].filter(({ bundle }) => bundle);
  for (const file of reorder(all)) await file.content();
  const reads = {};
  for (const bundle of new Set(all.map((file) => file.bundle))) {
    bundle.keep({});
    const namesAt = (index) => receipt.reads.at(index).map((place) => receipt.names[place]);
    bundle.files.forEach((file, index) => {
      reads[file.path] = [...new Set([...namesAt(index), ...namesAt(-1)])].sort().join();
    });
  }
  return reads;
}

// If two files share a result behind the back of `memoise`, only the first is seen to read its parts.
async function expectSameInAnyOrder(cwd, sources) {
  const forwards = await readsOfFiles(cwd, sources, (files) => files);
  const backwards = await readsOfFiles(cwd, sources, (files) => files.toReversed());
  expect(new Set(Object.values(forwards)).size).toBeGreaterThan(10);
  expect(Object.keys(forwards).filter((file) => forwards[file] !== backwards[file])).toEqual([]);
}

test("a file reads the same whatever was rendered before it", async () => {
  await expectSameInAnyOrder(folderWith(FILES));
  await expectSameInAnyOrder(folderWith(), [path.join(REPOSITORY, "content")]);
});

test.skipIf(!CORPUS).for([["ogcapi-features"], ["ogcapi-connected-systems"]])(
  "so it does in %s",
  { tags: ["slow"] },
  ([name]) => expectSameInAnyOrder(folderWith(), [path.join(CORPUS, name)]),
);
