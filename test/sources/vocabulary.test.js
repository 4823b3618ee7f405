import { describe, expect, test } from "vitest";
import { plainText } from "../../plugins/model/text.js";
import { read } from "../support/project.js";

const BASE = "base: https://example.org/spec/kite\n";

/** One requirement and one test in each format, under the given words. */
function sources({ rule, check, needs, how }) {
  const [block, key] = ["-", "_"].map(
    (mark) => (words) => words.toLowerCase().replaceAll(" ", mark),
  );
  const table = (caption, identifier, label, value) =>
    `<table-wrap><caption><title>${caption}</title></caption><table><tbody>` +
    `<tr><td>Identifier</td><td>${identifier}</td></tr><tr><td>${label}</td><td>${value}</td></tr>` +
    "</tbody></table></table-wrap>";
  return {
    "blocks.adoc": `= Kites\n\n== Rules\n
[${key(rule)}]\n====\n[%metadata]\nidentifier:: /a\n${needs}:: /c\n====\n
[${key(check)}]\n====\n[%metadata]\nidentifier:: /b\n${how}:: Fly it.\n====\n`,
    "tables.adoc": `= Kites\n\n== Rules\n
[cols="1,3"]\n|===\n|*${rule} 1* |/a\n|${needs} |/c\n|===\n
[cols="1,3"]\n|===\n|*${check} 1* |/b\n|${how} |Fly it.\n|===\n`,
    "kites.xml": `<standard><body><sec><title>Rules</title>
${table(`${rule} 1`, "/a", needs, "/c")}${table(`${check} 1`, "/b", how, "Fly it.")}</sec></body></standard>`,
    "kites.md": `::: ${block(rule)} /a\n${key(needs)}: /c\n:::\n
::: ${block(check)} /b\n::: ${block(how)}\nFly it.\n:::\n:::\n`,
    "kites.yaml": `- { identifier: /a, kind: ${rule}, ${needs}: /c }
- { identifier: /b, kind: ${check}, ${how}: Fly it. }`,
    "kites.csv": `Kind,Identifier,${needs},${how}\n${rule},/a,/c,\n${check},/b,,Fly it.\n`,
  };
}

const OURS = {
  rule: "Requirement",
  check: "Conformance test",
  needs: "Prerequisite",
  how: "Verification",
};
const THEIRS = {
  rule: "Rule of the house",
  check: "Trial",
  needs: "Builds on",
  how: "How to check",
};
const VOCABULARY = `vocabulary:
  Rule of the house: requirement
  Trial: test
  Builds on: dependencies
  How to check: method
`;

describe.each([
  ["our words", OURS, ""],
  ["a house style's words", THEIRS, VOCABULARY],
])("%s mean the same", (_, words, meta) => {
  test.each(Object.entries(sources(words)))("in %s", async (name, text) => {
    const { object, findings } = await read(
      { "_meta.yaml": BASE + meta, [name]: text },
      { sources: [name] },
    );
    expect(findings).toEqual([]);
    expect(object("/a")).toMatchObject({ kind: "requirement", dependencies: [{ target: "/c" }] });
    expect([object("/b").kind, plainText(object("/b").method)]).toEqual(["test", "Fly it."]);
  });
});

test.each([
  ["rules.csv", "Key;Wording\n/req/a/b;It SHALL fly.\n"],
  ["rules.yaml", "- key: /req/a/b\n  wording: It SHALL fly.\n"],
])("a search finds %s by a house style's words", async (name, text) => {
  const meta = `${BASE}vocabulary: { Key: identifier, Wording: statement }`;
  const { object } = await read({ "_meta.yaml": meta, [name]: text });
  expect(plainText(object("/req/a/b").text)).toBe("It SHALL fly.");
});

test("a meaning that is not known has its place and a hint, and costs no other word", async () => {
  const { spec, findings, object } = await read({
    "_meta.yaml": `${BASE}vocabulary:\n  House rule: requirement\n  How to check: metod\n`,
    "kites.md": "::: house-rule /req/a/b\nIt SHALL fly.\n:::\n",
  });
  expect(findings).toEqual(["syntax _meta.yaml:4:17"]);
  expect(spec.findings[0].hint).toBe('Did you mean "method"?');
  expect(object("/req/a/b").kind).toBe("requirement");
});

test("another spelling never takes the place of our own key or heading", async () => {
  const yaml = await read({ "a.yaml": "id: R1\nidentifier: /req/a/b\ntitle: Other\nname: Own\n" });
  const csv = await read({ "a.csv": "Test ID,Identifier,Test name,Name\nR1,/req/a/b,Other,Own\n" });
  for (const { object, findings } of [yaml, csv]) {
    const { name, unknownFields } = object("/req/a/b");
    expect([name, ...unknownFields.map(({ value }) => plainText(value))]).toEqual([
      "Own",
      "R1",
      "Other",
    ]);
    expect(findings).toHaveLength(2);
  }
});

test("several columns add to one list", async () => {
  const { object, findings } = await read({
    "a.csv": "ID,Dependency,Prerequisite 2\n/req/a/b,/c,/d\n",
  });
  expect(findings).toEqual([]);
  expect(object("/req/a/b").dependencies.map(({ target }) => target)).toEqual(["/c", "/d"]);
});

test("a key that only shares a field's name is kept as an unknown field, with no error", async () => {
  const { object, findings } = await read({
    "a.yaml": "identifier: /req/a/b\nnotes: [{ by: editor }]\n",
  });
  expect(findings).toEqual(["unknown-field a.yaml:2:1"]);
  expect(plainText(object("/req/a/b").unknownFields[0].value)).toBe("by: editor");
});

test("two keys for one text both count, also where the markup is AsciiDoc", async () => {
  const { object } = await read({
    "_meta.yaml": "markup: asciidoc",
    "a.yaml": "identifier: /conf/a/b\nmethod: Fly *it*.\ntest_method: Land it.\n",
  });
  expect(plainText(object("/conf/a/b").method)).toBe("Fly it. Land it.");
});
