import { readFileSync } from "node:fs";
import path from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { fileOf } from "../../plugins/model/paths.js";
import { findCycles } from "../../plugins/validation/cycles.js";
import { folderWith, read, writeFiles } from "../support/project.js";
import { BASE, objects, soundWith } from "./support.js";

const holds = (property, numRuns = 150) => fc.assert(property, { seed: 19135, numRuns });
const cwd = soundWith();
async function validated(list) {
  writeFiles(cwd, objects(...list));
  const project = await read(cwd);
  const by = (rule) =>
    project.reported
      .filter((each) => each.rule === rule)
      .map(({ identifier }) => identifier)
      .sort();
  return { ...project, by };
}

/** A baseline holds each finding as its rule gave it. */
async function unfolded(list) {
  writeFiles(cwd, objects(...list));
  const baseline = path.join(folderWith(), "known.json");
  await read(cwd, { baseline, writeBaseline: true });
  const { findings } = JSON.parse(readFileSync(baseline, "utf8"));
  return (rule) => findings.flatMap((each) => (each.rule === rule ? each.identifier : [])).sort();
}

const rec = (identifier, more) => ({
  identifier,
  obligation: "recommendation",
  statement: "It SHOULD.",
  ...more,
});

describe("identifiers", () => {
  const pieces = [
    "a",
    "A",
    "é",
    "e\u0301",
    "/",
    "/",
    ".",
    "..",
    "%2e",
    "%2F",
    "%41",
    "%",
    " ",
    "\u00a0",
    "\\",
    "?",
    "\u200b",
    "index.html",
  ];
  const anything = fc
    .array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 4 })
    .map((each) => `/rec/${each.join("")}`);

  test("each is reported, or has a file of its own inside the site", () =>
    holds(
      fc.asyncProperty(fc.array(anything, { minLength: 1, maxLength: 8 }), async (identifiers) => {
        const { standard, reported } = await validated(identifiers.map((each) => rec(each)));
        const faults = reported.filter(({ rule }) => /identifier$|collision/.test(rule));
        const sound = standard.entries.filter(
          ({ object }) => !faults.some(({ at }) => at === object.at),
        );
        const files = sound.map((entry) => fileOf(entry.path).normalize("NFC").toLowerCase());
        expect(new Set(files).size).toBe(files.length);
        for (const file of files) {
          expect(path.posix.normalize(file)).toBe(file);
          expect(file).toMatch(/^readings\//);
          expect(files.some((other) => other.startsWith(`${file}/`))).toBe(false);
        }
      }),
    ));

  const name = fc
    .stringMatching(/^[a-zA-Zé][a-zA-Z0-9é_.-]{0,12}$/)
    // Windows cannot hold a name that ends in a dot, so that one is reported.
    .filter((each) => !each.endsWith("."))
    .map((each) => `/rec/core/${each}`);
  const spelling = fc
    .tuple(
      fc.constantFrom("", " ", "\u00a0"),
      fc.constantFrom("", BASE),
      fc.constantFrom("", "/", " ", "/ "),
    )
    .map(
      ([before, base, after]) =>
        (identifier) =>
          before + base + identifier + after,
    );

  test("all spellings of one name the same object", () =>
    holds(
      fc.asyncProperty(name, spelling, spelling, async (identifier, one, other) => {
        const linked = await validated([
          rec(one(identifier)),
          rec("/rec/core/0", { dependencies: other(identifier) }),
        ]);
        expect(linked.reported).toEqual([]);
        expect(linked.entry(identifier).neededBy).toHaveLength(1);
        const twice = await validated([rec(one(identifier)), rec(other(identifier))]);
        expect(twice.reported.map(({ rule }) => rule)).toEqual(["duplicate-identifier"]);
      }),
      60,
    ));
});

describe("graphs", () => {
  const graphs = fc.integer({ min: 1, max: 9 }).chain((size) =>
    fc.array(fc.uniqueArray(fc.nat(size - 1), { maxLength: 2 }), {
      minLength: size,
      maxLength: size,
    }),
  );
  /** By brute force: the least node of each set of nodes that all reach one another. */
  function knotsOf(edges) {
    const reached = edges.map((first) => {
      const seen = new Set(first);
      for (const node of seen) for (const next of edges[node]) seen.add(next);
      return seen;
    });
    const nodes = [...edges.keys()];
    return nodes.filter(
      (node) =>
        nodes.find((other) => reached[node].has(other) && reached[other].has(node)) === node,
    );
  }

  test("each knot gives one loop, along real edges", () =>
    holds(
      fc.property(graphs, (edges) => {
        const graph = new Map(
          edges.map((targets, from) => [from, targets.map((to) => ({ from, to }))]),
        );
        const loops = findCycles(graph, (a, b) => a - b).map(({ steps }) => steps);
        expect(loops.map(([first]) => first.from).sort()).toEqual(knotsOf(edges));
        for (const steps of loops) {
          expect(steps.map(({ from }) => from)).toEqual(
            [steps.at(-1), ...steps.slice(0, -1)].map(({ to }) => to),
          );
        }
      }),
      1000,
    ));

  const relations = fc.array(
    fc.constantFrom("dependencies", "indirect_dependency", "implements", "members"),
    { minLength: 9, maxLength: 9 },
  );

  test("dependency-cycle finds the same, by any relation and in any order", () =>
    holds(
      fc.asyncProperty(graphs, relations, fc.boolean(), async (edges, fields, isReversed) => {
        const id = (node) => `/req/n${node}`;
        const list = edges.map((targets, node) => ({
          identifier: id(node),
          [fields[node]]: targets.map(id),
        }));
        const { by } = await validated(isReversed ? list.reverse() : list);
        expect(by("dependency-cycle")).toEqual(knotsOf(edges).map(id));
      }),
    ));

  test("exactly the untested, the aimless and the dangling are reported", () =>
    holds(
      fc.asyncProperty(graphs, fc.nat(9), async (tests, defined) => {
        const id = (node) => `/req/core/n${node}`;
        const testId = (node) => `/conf/core/n${node}`;
        const nodes = [...Array(defined).keys()];
        const by = await unfolded([
          ...nodes.map((node) => ({ identifier: id(node), statement: "It SHALL." })),
          ...tests.map((targets, node) => ({ identifier: testId(node), targets: targets.map(id) })),
        ]);
        expect(by("untested-requirement")).toEqual(
          nodes.filter((node) => !tests.flat().includes(node)).map(id),
        );
        expect(by("test-without-target")).toEqual(
          tests.flatMap((targets, node) => (targets.length ? [] : testId(node))),
        );
        expect(by("unresolved-reference")).toEqual(
          tests.flatMap((targets, node) =>
            targets.filter((each) => each >= defined).map(() => testId(node)),
          ),
        );
      }),
    ));
});
