import { expect, test } from "vitest";
import { specsite } from "../support/project.js";
import { soundWith } from "../validation/support.js";

const FAULTY = {
  "a.yaml": "identifier: /rec/core/a\nstatement: It SHALL.",
  "z é,1.yaml": "identifier: /req/core/units\nstatement: It SHALL.\ndependencies: /req/core/unit",
};
const report = async (format, files = FAULTY, env = {}) =>
  (await specsite(soundWith(files), ["check", "--format", format], env)).stdout;

test("text marks each place, puts errors first and ends with a summary", async () => {
  expect(await report("text")).toMatchInlineSnapshot(`
    "z é,1.yaml:1:13: error: The identifier "/req/core/units" is already that of another requirement. [duplicate-identifier]
        1 | identifier: /req/core/units
          |             ^^^^^^^^^^^^^^^
      core.yaml:5:21: note: It is first defined here.
        5 |       - identifier: /req/core/units
          |                     ---------------

    z é,1.yaml:3:15: error: The requirement "/req/core/units" depends on "/req/core/unit", which is not defined. [unresolved-reference]
        3 | dependencies: /req/core/unit
          |               ^^^^^^^^^^^^^^
      hint: Did you mean "/req/core/units"?

    a.yaml:2:15: warning: The recommendation "/rec/core/a" says "shall", which marks a requirement. [verbal-form]
        2 | statement: It SHALL.
          |               ^^^^^
      hint: Change the verb, or the kind of the statement.

    2 errors and 1 warning in 1 standard with 6 objects.
        1  error    duplicate-identifier
        1  error    unresolved-reference
        1  warning  verbal-form
    "
  `);
});

test("text has colour only on request, and none of an author's control characters", async () => {
  const files = { "a.yaml": 'identifier: "/rec/\\e[2J\\n::error::x" # \u001b[2J\nstatement: A.' };
  const plain = await report("text", files);
  expect(plain).not.toContain("\u001b");
  expect(plain).not.toMatch(/^\s*::/m);
  expect(await report("text", FAULTY, { FORCE_COLOR: "1" })).toContain("\u001b[1;31merror:");
});

test("a long line is cut around the mark", async () => {
  const words = "word ".repeat(200);
  const lines = (await report("text", { "a.md": `## A\n\n${words}[a](#gone) ${words}` })).split(
    "\n",
  );
  expect(lines[1].length).toBeLessThan(200);
  expect(lines[1].slice(lines[2].indexOf("^"))).toMatch(/^#?gone/);
});

test("JSON has the documented keys", async () => {
  const { diagnostics: reported } = JSON.parse(await report("json"));
  expect(reported[0]).toEqual({
    rule: "duplicate-identifier",
    severity: "error",
    message: expect.any(String),
    file: "z é,1.yaml",
    line: 1,
    column: 13,
    identifier: "/req/core/units",
    related: [{ message: expect.any(String), file: "core.yaml", line: 5, column: 21 }],
  });
});

test("SARIF names each result's rule, and gives files as URIs", async () => {
  const { version, runs } = JSON.parse(await report("sarif"));
  const [{ tool, results }] = runs;
  expect(version).toBe("2.1.0");
  expect(results.map(({ ruleIndex }) => tool.driver.rules[ruleIndex].id)).toEqual(
    results.map(({ ruleId }) => ruleId),
  );
  expect(results.map(({ level }) => level)).toEqual(["error", "error", "warning"]);
  expect(results[0].locations[0].physicalLocation).toEqual({
    artifactLocation: { uri: "z%20%C3%A9%2C1.yaml" },
    region: { startLine: 1, startColumn: 13, endLine: 1, endColumn: 28 },
  });
  expect(results[0].relatedLocations).toHaveLength(1);
});

test("a GitHub annotation is one line, whatever the author wrote", async () => {
  const files = { ...FAULTY, "b.yaml": 'identifier: "/rec/50%0A\\n::warning::x"\nstatement: A.' };
  const commands = (await report("github", files))
    .split("\n")
    .filter((line) => line.startsWith("::"));
  expect(commands).toHaveLength(4);
  expect(commands[0]).toContain("50%250A");
  expect(commands[1]).toMatch(
    /^::error file=z é%2C1\.yaml,line=1,col=13,title=duplicate-identifier::The .*%0Acore/,
  );
});

test("text names every related place, and shows the lines of the first three", async () => {
  const names = ["a", "b", "c", "d", "e", "f"];
  const uses = names.map(
    (name) => `identifier: /rec/core/${name}\nstatement: It SHOULD.\ndependencies: /req/gone`,
  );
  const text = await report("text", { "a.yaml": uses.join("\n---\n") });
  expect([text.match(/ note: /g).length, text.match(/\| +-+$/gm).length]).toEqual([5, 3]);
});
