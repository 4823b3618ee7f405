import { UsageError } from "../../model/finding.js";
import type { Flags } from "../command.js";

function toLevels(values: string[]): Record<string, string> {
  return Object.fromEntries(
    values.map((value) => {
      const setting = /^([^=]+)=(error|warning|off)$/.exec(value);
      if (setting) return setting.slice(1);
      throw new UsageError(`--rule cannot be "${value}". Expected ID=error, ID=warning or ID=off.`);
    }),
  );
}

/** For every command that validates. */
export const validationFlags: Flags = {
  language: {
    value: "TAG",
    option: "language",
    help: "the language of the site, and of standards that state none",
  },
  rule: {
    value: "ID=LEVEL",
    multiple: true,
    option: "rules",
    toOption: toLevels,
    help: "sets a rule to error, warning or off",
  },
  baseline: {
    value: "FILE",
    option: "baseline",
    help: "known findings, which are not reported again",
  },
  "write-baseline": {
    option: "writeBaseline",
    help: "records today's findings in the --baseline file",
  },
  lock: {
    value: "FILE",
    option: "lock",
    help: "the file of published URIs (default: specsite.lock, if it exists)",
  },
  "no-lock": { option: "lock", help: "ignores the lock file" },
  "keep-numbers": {
    option: "keepNumbers",
    help: "gives each object the number that the lock file holds for it",
  },
  external: {
    value: "FILE",
    multiple: true,
    option: "externals",
    help: "the index.json of a standard on another site, to check references into it",
  },
};
