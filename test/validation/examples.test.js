import { describe, expect, test } from "vitest";
import { RULES } from "../../plugins/validation/rules/index.js";
import { specsite } from "../support/project.js";
import { check, meta, SOUND, soundWith } from "./support.js";

const rules = [...RULES.values()];

/** A rule that is off is shown as a warning. */
const flagsOf = ({ id, severity, flags = [] }) =>
  severity === "off" ? [...flags, "--rule", `${id}=warning`] : flags;

describe.each(rules)("$id", (rule) => {
  const { id, failing, passing } = rule;
  const [severity, flags] = [rule.severity.replace("off", "warning"), flagsOf(rule)];
  const rulesOf = ({ reported }) => reported.map((each) => `${each.severity} ${each.rule}`);

  test("the failing example gives this finding and no other", async () => {
    const result = await check(failing, ...flags);
    expect(rulesOf(result)).toEqual([`${severity === "warning" ? "warning" : "error"} ${id}`]);
    expect(result.code).toBe(severity === "warning" ? 0 : 1);
  });

  test("the passing example gives none", async () => {
    expect(await check(passing, ...flags)).toMatchObject({ code: 0, found: [] });
  });

  test("it can be switched off", async () => {
    const result = await check(failing, ...flags, "--rule", `${id}=off`);
    expect(result.stderr).toBe("");
    expect(rulesOf(result).join()).not.toContain(id);
  });

  test("a draft has the severity that the docs give", async () => {
    const status = `${(failing["_meta.yaml"] ?? meta("")["_meta.yaml"]).trimEnd()}\nstatus: draft`;
    const result = await check({ ...failing, "_meta.yaml": status }, ...flags);
    expect(rulesOf(result)).toEqual([`${severity === "error" ? "error" : "warning"} ${id}`]);
  });
});

const LANGUAGES = { yaml: "yaml", md: "markdown", adoc: "asciidoc", json: "json" };
const fenced = (language, text) => `\`\`\`${language}\n${text.trimEnd()}\n\`\`\``;
const shown = (verdict, files) =>
  Object.entries(files).flatMap(([name, text], index) => [
    `${index === 0 ? verdict : "and"} \`${name}\`:`,
    fenced(LANGUAGES[name.split(".").pop()] ?? "text", text.toString("latin1")),
  ]);

async function entryOf(rule) {
  const { id, severity, summary, details = "", failing, passing } = rule;
  const { stdout } = await specsite(soundWith(failing), ["check", ...flagsOf(rule)]);
  return [
    `## ${id}`,
    `${summary} ${details}`.trim(),
    `Severity: ${severity}.`,
    ...shown("Fails with", failing),
    fenced("text", stdout.split("\n\n")[0]),
    ...shown("Passes with", passing),
  ];
}

// "vitest run test/validation --update" writes it anew.
test("docs/rules.md is current", async () => {
  const rows = rules.map(
    ({ id, severity, summary }) => `| [${id}](#${id}) | ${severity} | ${summary} |`,
  );
  const blocks = [
    "<!-- Made from plugins/validation/rules/ by: npm test -- test/validation --update -->",
    "# Rules",
    'An "error unless draft" is a warning while the standard\'s `status` is a draft. ' +
      "[Validation](validation.md) says how to change a severity and how to add a rule." +
      " The [glossary](glossary.md) explains the terms.",
    ["| Rule | Severity | Finds |", "| --- | --- | --- |", ...rows].join("\n"),
    "Each example adds a file to this standard, or replaces one.",
    ...shown("It has", SOUND),
  ];
  for (const rule of rules) blocks.push(...(await entryOf(rule)));
  await expect(`${blocks.join("\n\n")}\n`).toMatchFileSnapshot("../../docs/rules.md");
});
