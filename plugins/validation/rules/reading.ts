import { recommending, saying } from "../examples.js";
import type { Rule } from "../rule.js";

// Only a reader can find these faults, so their rules have no check.

export const syntax: Rule = {
  id: "syntax",
  severity: "error",
  summary: "The source cannot be read as it is written.",
  details: "A block that is closed by the block or cell around it gives a warning.",
  failing: { "more.yaml": "identifier: /rec/core/time\nstatement: Times SHOULD be: in UTC." },
  passing: { "more.yaml": 'identifier: /rec/core/time\nstatement: "Times SHOULD be: in UTC."' },
};

export const limit: Rule = {
  id: "limit",
  severity: "error",
  summary: "The source is larger, or nests or repeats more, than any real standard needs to.",
  failing: recommending({ statement: `${"[".repeat(101)}Use UTC.${"]".repeat(101)}` }),
  passing: recommending({ statement: "Use UTC." }),
};

const document = "= Readings\n\n== Scope\n\ninclude::scope.adoc[]";

export const missingInclude: Rule = {
  id: "missing-include",
  severity: "error",
  summary: "An included file does not exist, or lies outside the root.",
  flags: ["readings.adoc"],
  failing: { "readings.adoc": document },
  passing: { "readings.adoc": document, "scope.adoc": "This standard covers readings." },
};

export const unknownKind: Rule = {
  id: "unknown-kind",
  severity: "error",
  summary: "An object is of a kind that does not exist.",
  failing: recommending({ obligation: "recomendation" }),
  passing: recommending({ obligation: "recommendation" }),
};

export const unreadObject: Rule = {
  id: "unread-object",
  severity: "warning",
  summary: "Something looks like an object, and was read as text.",
  details:
    'The signs are a caption such as "Requirement 4" or an identifier beside "shall", and the ' +
    "labels of a test. What repeats an object that the standard defines is not reported.",
  failing: saying("**Recommendation 7:** Times SHOULD be in UTC."),
  passing: saying("::: recommendation /rec/core/time\nTimes SHOULD be in UTC.\n:::"),
};

export const unsupportedMarkup: Rule = {
  id: "unsupported-markup",
  severity: "warning",
  summary: "Some markup cannot be shown as it was meant.",
  failing: saying("::: sidebar\nReadings come from sensors.\n:::"),
  passing: saying("::: note\nReadings come from sensors.\n:::"),
};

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

const META = "base: https://example.org/readings\nhide_fields: [guidance]";

export const misnamedFile: Rule = {
  id: "misnamed-file",
  severity: "warning",
  summary: "A file holds metadata or objects, and is not read since its name is slightly wrong.",
  details:
    "The name is nearly `_meta.yaml`, or ends in `.yaml.txt` or `.md.txt`. Some editors add `.txt` to a name, and Windows does not show it.",
  quotesNoText: true,
  failing: { "_meta.yaml.txt": META },
  passing: { "_meta.yaml": META },
};

const historyStart = "base: https://example.org/readings\nhistory:\n";

export const history: Rule = {
  id: "history",
  severity: "warning",
  summary: "The revision history is incomplete or cannot be read.",
  failing: { "_meta.yaml": `${historyStart}  - First edition.` },
  passing: {
    "_meta.yaml": `${historyStart}  - date: 2024-03-01\n    release: "1.0"\n    author: Editor\n    description: First edition.`,
  },
};

export const markupAsText: Rule = {
  id: "markup-as-text",
  severity: "warning",
  summary: "A line looks like a heading, an include or other markup, and is published as text.",
  details:
    "It is mistyped, or stands in a paragraph because no blank line comes before it. To show " +
    "markup on purpose, write it as code.",
  failing: saying("Readings come from sensors.\n\n##Sensors"),
  passing: saying("Readings come from sensors.\n\n## Sensors"),
};
