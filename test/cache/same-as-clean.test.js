import { readFileSync } from "node:fs";
import path from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { publish } from "../../plugins/build.js";
import { digest } from "../../plugins/cache/digest.js";
import { Store } from "../../plugins/cache/store.js";
import { configuredOptions } from "../../plugins/config/index.js";
import { loadProject } from "../../plugins/project.js";
import { folderWith, siteAt } from "../support/project.js";
import { changesIn, FILES } from "./project.js";

const SEED = Number(process.env.SPECSITE_SEED ?? 1);
/** The changes that a reading of `still.md` depends on. */
const FOR_ALL = ["change the language", "change the provisions", "change what is withheld"];

/** Loads the project, and with `out` builds it. Without a `store` it is a new process's run. */
async function run(cwd, given, { store, out }) {
  const warnings = [];
  const warn = (message) => warnings.push(message);
  const options = await configuredOptions(
    { ...given, keepGoing: true, out },
    { cwd, env: {}, warn, store },
  );
  if (!store) options.store.persist(out ?? folderWith());
  for (const kind of Object.keys(options.store.counts)) delete options.store.counts[kind];
  const project = await loadProject(options);
  if (out) await publish(project, options, { warn });
  const { findings, notes, passedOver, touched, register } = project;
  const hashOf = (file) => [file, digest(readFileSync(path.join(out, file)))];
  const specs = register.standards.map(({ spec }) => spec);
  const site = out && Object.fromEntries(siteAt(out).files().map(hashOf));
  return {
    store: options.store,
    seen: { findings, notes, passedOver, touched, warnings, specs, site },
  };
}

/** Makes each change once, in an order that the seed gives, and compares after each step. */
async function wander({ atOnce, builds, isLive }) {
  const cwd = folderWith(FILES);
  const flags = {};
  const changes = changesIn(cwd, flags);
  const names = Object.keys(changes);
  const shuffled = fc.shuffledSubarray(names, { minLength: names.length });
  const [order] = fc.sample(shuffled, { seed: SEED, numRuns: 1 });
  const outFolder = () => (builds ? path.join(folderWith(), "site") : undefined);
  const out = outFolder();

  const inMemory = isLive ? new Store({ cwd, env: {} }) : undefined;
  expect((await run(cwd, flags, { out, store: inMemory })).seen.specs).toHaveLength(4);
  for (let step = 0; order.length > 0; step++) {
    const made = order.splice(0, atOnce);
    for (const name of made) changes[name]();
    const clean = await run(cwd, { ...flags, cache: false }, { out: outFolder() });
    const { seen, store } = await run(cwd, flags, { out, store: inMemory });
    const place = `step ${step}: ${made.join(", ")}`;
    expect(seen, place).toEqual(clean.seen);
    // Or it would hide the text that later steps change.
    delete flags.identifiersOnly;
    if (!made.some((name) => FOR_ALL.includes(name)))
      expect(store.counts.reading.found, place).toBeGreaterThan(0);
  }
  await run(cwd, flags, { out, store: inMemory });
  const { counts } = (await run(cwd, flags, { out, store: inMemory })).store;
  // After no change, each kind of result is found, and none is made anew.
  for (const kind of ["found", "reading", ...(builds ? ["files", "search"] : [])])
    expect(counts[kind], kind).toEqual({ found: expect.any(Number), made: 0 });
}

test.each([
  ["on disk", false],
  ["in memory", true],
])(`a cache %s gives the same specs and findings as none (seed ${SEED})`, (_, isLive) =>
  wander({ atOnce: 1, isLive }),
);

test(`a cached build gives the same bytes as a clean one (seed ${SEED})`, () =>
  wander({ atOnce: 7, builds: true }));

test(`it does so after each single change (seed ${SEED})`, { tags: ["slow"] }, () =>
  wander({ atOnce: 1, builds: true }),
);
