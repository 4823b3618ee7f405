import { describe, expect, test } from "vitest";
import { build, read } from "../support/project.js";
import { check, meta, objects, SOUND, soundWith } from "./support.js";

describe("the index.json of another site", () => {
  const OTHER = "https://example.net/sensors";
  const USE = ["--external", "other/index.json"];
  const needing = async (...dependencies) => {
    const other = await build({ ...SOUND, "_meta.yaml": `base: ${OTHER}\ntitle: Sensors` });
    const own = objects({ identifier: "/rec/core/a", statement: "It SHOULD.", dependencies });
    return soundWith({ ...own, "other/index.json": other.text("/sensors/index.json") });
  };

  test("makes references into it checked", async () => {
    const cwd = await needing(
      `${OTHER}/req/core/unit`,
      "http://example.net/sensors/req/core",
      OTHER,
    );
    expect((await check(cwd)).found).toEqual([]);
    expect((await check(cwd, ...USE)).reported).toMatchObject([
      {
        message: expect.stringContaining("is not defined in Sensors"),
        hint: `Did you mean "${OTHER}/req/core/units"?`,
      },
      { rule: "scheme-mismatch" },
    ]);
  });

  test("and linked, by their labels", async () => {
    const site = await build(await needing(`${OTHER}/req/core/units`), USE);
    expect(
      site.page("/readings/rec/core/a/")(`a[href="${OTHER}/req/core/units"]`).text(),
    ).toContain("Requirement 1");
  });

  test.each([
    [undefined, 2, "does not exist"],
    ["<html>", 1, "is not valid JSON"],
    ['{"format":1,"specs":[]}', 1, "lists a whole site"],
    ['{"format":1,"uri":"https://example.net/a","title":"A"}', 1, "objects is missing"],
    ['{"format":3}', 1, "a later version"],
    ['{"format":3,"specs":[]}', 1, "a later version"],
  ])("%j is refused", async (text, code, message) => {
    expect(await check(text ? { "other/index.json": text } : {}, ...USE)).toMatchObject({
      code,
      stderr: expect.stringContaining(message),
    });
  });
});

describe("rules of one's own", () => {
  const needsName = {
    id: "needs-name",
    severity: "warning",
    async check({ objects, find, report }) {
      for (const object of objects.filter(({ kind }) => kind === "test")) {
        const target = find(object.targets[0]);
        if (!target.name) report({ object: target, message: `${target.identifier} has no name.` });
      }
    },
  };
  const run = (customRules, files, options) => read(soundWith(files), { customRules, ...options });

  test("report at an object's place, with a severity that can be set", async () => {
    expect((await run([needsName])).reported).toMatchObject([
      { rule: "needs-name", severity: "warning", identifier: "/req/core/units", at: { line: 5 } },
    ]);
    expect(
      (await run([needsName], {}, { rules: { "needs-name": "error" } })).reported,
    ).toMatchObject([{ severity: "error" }]);
    expect((await run([needsName], meta("rules: {needs-name: off}"))).reported).toEqual([]);
  });

  test("cannot change what is published", async () => {
    const check = ({ objects }) => objects.forEach((each) => (each.members.length = 0));
    expect((await run([{ id: "mine", check }])).entry("/req/core").members).toHaveLength(1);
  });

  test.each([
    [{ id: "orphan", check() {} }, 'Two rules have the id "orphan"'],
    [{ id: "My Rule", check() {} }, "lower-case words"],
    [{ id: "mine" }, "expected a function"],
    [
      { id: "mine", check: ({ report }) => report({}) },
      /The rule "mine" failed on .*needs a message/,
    ],
  ])("%j is refused", async (rule, message) => {
    await expect(run([rule])).rejects.toThrow(message);
  });
});
