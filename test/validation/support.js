import { folderWith, specsite } from "../support/project.js";

export const BASE = "https://example.org/readings";

/** A standard with no finding, which examples and tests add to. */
export const SOUND = {
  "_meta.yaml": `base: ${BASE}\n`,
  "core.yaml": `normative_statements_classes:
  - identifier: /req/core
    subject: Reading
    normative_statements:
      - identifier: /req/core/units
        statement: Every reading SHALL state its unit.
conformance_classes:
  - identifier: /conf/core
    target: /req/core
    tests:
      - identifier: /conf/core/units
        targets: /req/core/units
        method: Look for the unit of each reading.
`,
};

export const soundWith = (files = {}) => folderWith({ ...SOUND, ...files });
export const meta = (more) => ({ "_meta.yaml": `base: ${BASE}\n${more}\n` });

const withMethod = (object) =>
  /^\/conf\/[^/]+\/./.test(object.identifier)
    ? { ...object, method: object.method ?? "Look." }
    : object;

/** YAML for a list of objects, each on a line of its own from line 1. */
export const objects = (...list) => ({
  "more.yaml": list.map((each) => `- ${JSON.stringify(withMethod(each))}\n`).join(""),
});

/** Runs `check` on a folder, or on files laid over the sound standard. */
export async function check(files, ...args) {
  const cwd = typeof files === "string" ? files : soundWith(files);
  const result = await specsite(cwd, ["check", "--format", "json", ...args]);
  const { diagnostics: reported = [] } = result.stdout ? JSON.parse(result.stdout) : {};
  const found = reported.map(({ rule, identifier }) => `${rule} ${identifier ?? ""}`.trim());
  return { ...result, cwd, reported, found };
}
