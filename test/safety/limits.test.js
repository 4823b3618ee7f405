import { expect, test } from "vitest";
import { HTML_LIMITS } from "../../plugins/model/html-tree.js";
import { LIMITS } from "../../plugins/sources/limits.js";
import { read } from "../support/project.js";
import { META } from "../support/samples.js";

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join("");
const rulesOf = async (name, text) =>
  (await read({ "_meta.yaml": META, [name]: text })).spec.findings.map(({ rule }) => rule);
const OBJECT = "identifier: /req/a/b\nstatement: ";
const ALIASES = `${OBJECT}a\nguidance: &a [${"a,".repeat(300)}]\nexamples: [${"*a,".repeat(200)}]\n`;

test.for([
  ["the size of a YAML file", "a.yaml", () => OBJECT + "a".repeat(LIMITS.textFileSize)],
  ["the size of a Markdown file", "a.md", () => "a".repeat(LIMITS.textFileSize + 1)],
  ["YAML tokens", "a.yaml", () => OBJECT + "a" + "\n#".repeat(LIMITS.yamlTokens)],
  ["objects in YAML", "a.yaml", () => `conformance_classes: [${"{},".repeat(LIMITS.objects + 1)}]`],
  ["objects in Markdown", "a.md", () => "::: test\n:::\n".repeat(LIMITS.objects + 1)],
  ["YAML nesting", "a.yaml", () => OBJECT + "[".repeat(1_000_000)],
  ["aliases over several documents", "a.yaml", () => `${ALIASES}---\n${ALIASES}`],
  ["Markdown lines", "a.md", () => "\n".repeat(LIMITS.markdownTokens + 1) + "a"],
  ["Markdown markup", "a.md", () => "*_".repeat(LIMITS.markdownTokens)],
  ["repeated addresses", "a.md", () => `[a]: #${"a".repeat(9000)}\n\n${"[a] ".repeat(9000)}`],
  ["HTML nesting", "a.md", () => "<div>".repeat(100_000)],
  ["HTML nesting in a field", "a.yaml", () => OBJECT + "<b>a".repeat(1000)],
  ["HTML elements", "a.md", () => "<div>" + "<br>".repeat(HTML_LIMITS.elements)],
  ["unclosed tags", "a.md", () => `<p><b title="${"a".repeat(9000)}"></p>${"<p>a".repeat(9000)}`],
])("past the limit on %s, the refusal is `limit`", async ([, name, make]) => {
  expect(await rulesOf(name, make())).toContain("limit");
});

// Each of these would take minutes if the time grew with the square of its length.
const LONG = 500_000;
test.for([
  ["spaces in a heading", () => `## a${" ".repeat(LONG)}b`],
  ["spaces in an annex's heading", () => `## Annex A a${" ".repeat(LONG)}b`],
  ["spaces after colons", () => `::: note${" ".repeat(LONG)}a\u2028b\n:::`],
  ["footnote marks", () => `[^a]: b\n\n${"[^".repeat(LONG / 4)}`],
  ["spaces in a tag", () => `<div a${" ".repeat(LONG)}b>`],
  ["attributes", () => `<div ${times(LONG / 10, (index) => `a${index}=1 `)}>`],
])("a long run of %s is read", async ([, make]) => {
  expect(await rulesOf("a.md", make())).toEqual([]);
});
