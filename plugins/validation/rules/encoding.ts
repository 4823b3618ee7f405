import type { Rule } from "../rule.js";

const legacy = Buffer.from(
  "identifier: /rec/core/time\nobligation: recommendation\nstatement: A café SHOULD use UTC.",
  "latin1",
);

export const encoding: Rule = {
  id: "encoding",
  severity: "warning",
  summary: "A file is not Unicode, and its code page was guessed or does not fit it.",
  details:
    "In the examples, `more.yaml` is saved as Windows-1252. See [Encodings](sources.md#encodings).",
  failing: { "more.yaml": legacy },
  passing: {
    "more.yaml": legacy,
    "_meta.yaml": "base: https://example.org/readings\nencoding: windows-1252",
  },
};
