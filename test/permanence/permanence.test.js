import { existsSync, readFileSync, rmSync } from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { build, folderWith, read, specsite, writeFiles } from "../support/project.js";
import { BASE, check, meta, objects, SOUND, soundWith } from "../validation/support.js";

const rec = (name, more) => ({ identifier: `/rec/${name}`, statement: "It SHOULD.", ...more });
const group = (name, ...members) => [
  { identifier: `/req/${name}` },
  ...members.map((each) => rec(`${name}/${each}`)),
];
const lockOf = (cwd) => readFileSync(path.join(cwd, "specsite.lock"), "utf8");
const refreshOf = (site, url) => site.page(url)("meta[http-equiv=refresh]").attr("content");
const inFolder = (folder, files) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text]));

async function locked(files = objects(rec("core/b"), rec("core/a")), ...args) {
  const cwd = typeof files === "string" ? files : soundWith(files);
  expect(await specsite(cwd, ["lock", ...args])).toMatchObject({ code: 0 });
  return cwd;
}
const changed = (cwd, ...files) => (writeFiles(cwd, Object.assign({}, ...files)), cwd);

describe("the lock file", () => {
  test("is sorted, with a line for each URI", async () => {
    expect(lockOf(await locked())).toMatchInlineSnapshot(`
      "# The URIs that this site has published. "specsite lock" adds to this file; commit it.
      format 1

      https://example.org/readings standard .
      https://example.org/readings/conf/core conformance-class 1
      https://example.org/readings/conf/core/units test 1
      https://example.org/readings/rec/core/a recommendation 2
      https://example.org/readings/rec/core/b recommendation 1
      https://example.org/readings/req/core requirements-class 1
      https://example.org/readings/req/core/units requirement 1
      "
    `);
  });

  test("is not written from sources with errors, and never loses a URI", async () => {
    const faulty = soundWith(objects(rec("core/a b")));
    expect((await specsite(faulty, ["lock"])).code).toBe(1);
    expect(existsSync(path.join(faulty, "specsite.lock"))).toBe(false);

    const cwd = changed(await locked(), objects(rec("core/b")));
    expect((await specsite(cwd, ["lock"])).code).toBe(1);
    expect(lockOf(await locked(cwd, "--keep-going"))).toContain("/rec/core/a recommendation 2");
  });

  test("is read as Windows saves it", async () => {
    const cwd = await locked();
    changed(
      cwd,
      { "specsite.lock": `\ufeff${lockOf(cwd).replaceAll("\n", "\r\n")}` },
      objects(rec("core/b")),
    );
    expect((await check(cwd)).found).toEqual(["removed-uri /rec/core/a"]);
  });

  test.each([
    ["format 3\n", "a later version"],
    ["{}", 'expected "format 1" or "format 2" at line 1'],
    ["", "is empty"],
    ["format 1\n<<<<<<< ours\n", "merge conflict at line 2"],
    [`format 1\n${BASE} standard .\n${BASE}/../../a retired`, "no valid URI"],
    [`format 1\n${BASE} standard .\n${BASE}/a requirement`, "no kind and number"],
  ])("%j is refused", async (text, message) => {
    expect(await check({ "specsite.lock": text })).toMatchObject({
      code: 1,
      stderr: expect.stringContaining(message),
    });
  });

  test("may have another name, which must then exist", async () => {
    const cwd = changed(await locked(undefined, "--lock", "a/b.lock"), objects(rec("core/b")));
    expect((await check(cwd, "--lock", "a/b.lock")).found).toEqual(["removed-uri /rec/core/a"]);
    expect((await check(cwd, "--lock", "c.lock")).code).toBe(2);
  });
});

describe("removed-uri", () => {
  test("points at the lock file, and at what may be the new name", async () => {
    const cwd = changed(await locked(), objects(rec("core/b"), rec("core/c")));
    expect((await check(cwd)).reported).toMatchObject([
      {
        rule: "removed-uri",
        file: "specsite.lock",
        line: 7,
        related: [{ file: "more.yaml", line: 2 }],
      },
    ]);
    expect((await check(cwd, "--no-lock")).found).toEqual([]);
  });

  test("a standard that is gone is one finding; one that is not checked is none", async () => {
    const other = { ...SOUND, "_meta.yaml": "base: https://example.org/other" };
    const cwd = await locked(folderWith({ ...inFolder("a", SOUND), ...inFolder("b", other) }));
    const before = lockOf(cwd);
    expect((await check(cwd, "a")).found).toEqual([]);
    expect(lockOf(await locked(cwd, "a"))).toBe(before);
    expect((await build(cwd, ["a"])).code).toBe(1);
    rmSync(path.join(cwd, "b"), { recursive: true });
    expect((await check(cwd, "a")).found).toEqual(["removed-uri"]);
  });

  test("runs with and without a site URL agree", async () => {
    const url = ["--site-url", "https://example.org"];
    const files = {
      ...inFolder("a", { "core.yaml": SOUND["core.yaml"], ...objects(rec("core/a")) }),
    };
    for (const [first, second] of [
      [url, []],
      [[], url],
    ]) {
      const cwd = await locked(folderWith(files), ...first);
      rmSync(path.join(cwd, "a/more.yaml"));
      expect((await check(cwd, ...second, "--rule", "missing-base=off")).found).toEqual([
        "removed-uri /rec/core/a",
      ]);
    }
  });

  test("a member that did not move with its class is missed", async () => {
    const cwd = changed(
      await locked(objects(...group("old", "a", "b"))),
      objects(...group("new", "a")),
      meta("moved: {/req/old: /req/new}"),
    );
    expect((await check(cwd)).found).toEqual(["removed-uri /rec/old/b"]);
  });
});

describe("a notice that is wrong", () => {
  test.each([
    ["moved: {/req/old: /req/core/unit}", "unresolved-reference /req/old"],
    ["moved: {/req/a: /req/b, /req/b: /req/gone}", "unresolved-reference /req/b"],
    ["moved: {/req/a: /req/b, /req/b: /req/a}", "unresolved-reference /req/a"],
    ["moved: {/req/a: /req/a/b}", "unresolved-reference /req/a"],
    ['moved: {/req/a: "javascript:alert(1)"}', "unresolved-reference /req/a"],
    ['moved: {/req/a: "https://example.net/a b"}', "unresolved-reference /req/a"],
    ["moved: {/../../a: /req/core}", "invalid-identifier /../../a"],
    ["moved: {/document: /req/core}", "path-collision"],
    ["withdrawn: {/req/core/units: Gone.}", "duplicate-identifier /req/core/units"],
    ["withdrawn: {/req/Core: Gone.}", "path-collision"],
    ["moved: {/req/a: /req/core}\nwithdrawn: {/req/a: Gone.}", "duplicate-identifier /req/a"],
  ])("%j", async (yaml, finding) => {
    expect((await check(meta(yaml))).found).toEqual([finding]);
  });

  test("a reference to an old identifier is told the new one", async () => {
    const files = {
      ...meta("moved: {/req/old: /req/core}"),
      ...objects(rec("core/a", { dependencies: "/req/old/units" })),
    };
    expect((await check(files)).reported).toMatchObject([
      { hint: 'It has moved to "/req/core/units".' },
    ]);
  });
});

describe("pages", () => {
  test("a chain of moves leads straight to its end, under a path prefix", async () => {
    const site = await build(soundWith(meta("moved: {/req/a: /req/b, /req/b: /req/core/units}")), [
      "--path-prefix",
      "/p",
    ]);
    expect(refreshOf(site, "/readings/req/a/")).toBe("0; url=/p/readings/req/core/units/");
    expect(site.page("/readings/req/a/")(".ss-retired a").attr("href")).toBe(
      "/p/readings/req/core/units/",
    );
  });

  test("Netlify gets a redirect, although a page stands at the old path", async () => {
    const site = await build(soundWith(meta("moved: {/req/a: /req/core}")));
    expect(site.text("/_redirects")).toMatch(
      /^\/readings\/req\/a\/? +\/readings\/req\/core\/ +301!$/m,
    );
  });

  test("a move to another site", async () => {
    const site = await build(soundWith(meta("moved: {/req/a: https://example.net/req/a}")), [
      "--path-prefix",
      "/p",
    ]);
    expect(refreshOf(site, "/readings/req/a/")).toBe("0; url=https://example.net/req/a");
  });

  test.each([true, false])("members move with their class (locked: %s)", async (isLocked) => {
    const cwd = isLocked ? await locked(objects(...group("old", "a"))) : soundWith();
    const site = await build(
      changed(cwd, objects(...group("new", "a")), meta("moved: {/req/old: /req/new}")),
    );
    expect(refreshOf(site, "/readings/rec/old/a/")).toBe("0; url=/readings/rec/new/a/");
  });

  test("a whole standard moves, and its URIs stay promised", async () => {
    const base = "base: https://example.org/new";
    const cwd = changed(await locked(), { "_meta.yaml": base });
    expect((await check(cwd)).found).toEqual(["removed-uri"]);
    await locked(changed(cwd, { "_meta.yaml": `${base}\nmoved: {"${BASE}": /}` }));
    const site = await build(cwd);
    expect(refreshOf(site, "/readings/")).toBe("0; url=/new/");
    expect(refreshOf(site, "/readings/rec/core/a/")).toBe("0; url=/new/rec/core/a/");
    expect((await check(changed(cwd, { "_meta.yaml": base }))).found).toEqual(["removed-uri"]);
  });

  test("a move in letter case shows the object, since a redirect would loop on some hosts", async () => {
    const site = await build(soundWith(meta("moved: {/req/core/Units: /req/core/units}")));
    expect(refreshOf(site, "/readings/req/core/Units/")).toBeUndefined();
    expect(site.page("/readings/req/core/Units/")("main").text()).toContain("state its unit");
  });

  test("a withdrawn class and its members say why", async () => {
    const cwd = await locked(objects(...group("old", "a")));
    rmSync(path.join(cwd, "more.yaml"));
    const site = await build(changed(cwd, meta('withdrawn: {/req/old: "<b>Unused</b> {{ x }}"}')));
    for (const url of ["/readings/req/old/", "/readings/rec/old/a/"]) {
      expect(site.page(url)("main").text()).toMatch(/Withdrawn[^]*<b>Unused<\/b> {{ x }}/);
    }
    expect(site.page("/readings/rec/old/a/")("h1").text()).toContain("Recommendation 1");
  });
});

describe("numbers", () => {
  const numbers = async (cwd, options) => {
    const { standard } = await read(cwd, options);
    return standard.entries
      .filter(({ kind }) => kind === "recommendation")
      .map(({ number }) => number)
      .join();
  };

  test("stay after an insertion only with the option", async () => {
    const cwd = changed(await locked(), objects(rec("core/c"), rec("core/b"), rec("core/a")));
    expect(await numbers(cwd)).toBe("1,2,3");
    expect(await numbers(cwd, { keepNumbers: true })).toBe("3,1,2");
  });

  test("a lock written with the option keeps them for every run", async () => {
    const cwd = changed(
      await locked(undefined, "--keep-numbers"),
      objects(rec("core/c"), rec("core/b"), rec("core/a")),
    );
    expect(await numbers(await locked(cwd))).toBe("3,1,2");
  });

  test("a moved object takes its number along, and a withdrawn number is not used again", async () => {
    const notices = meta("moved: {/rec/core/a: /rec/core/z}\nwithdrawn: {/rec/core/b: Unused.}");
    const cwd = changed(
      await locked(),
      objects(rec("core/c"), rec("core/z"), rec("core/d", { number: 9 })),
      notices,
    );
    expect(await numbers(cwd, { keepNumbers: true })).toBe("3,2,9");
  });
});
