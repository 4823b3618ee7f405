import { readFileSync } from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { objectRecord } from "../../plugins/model/records.js";
import { folderWith, read, specsite } from "../support/project.js";

const BASE = "https://example.org/readings";
const NAME = "Unités – “usuelles”";
const TEXT = "A price SHALL be in €.";
const ID = "/req/core/units";

const YAML = `normative_statements_classes:
  - identifier: /req/core
    normative_statements:
      - identifier: ${ID}
        name: ${NAME}
        statement: |
          ${TEXT}
conformance_classes:
  - identifier: /conf/core
    target: /req/core
    tests:
      - identifier: /conf/core/units
        targets: ${ID}
        method: Look.
`;

const MARKDOWN = `---
title: Relevés
---

## Données

::: requirements-class /req/core
:::

::: requirement ${ID}
name: ${NAME}

${TEXT}
:::

::: test /conf/core/units
targets: ${ID}
:::
`;

const block = (kind, ...lines) => `[${kind}]\n====\n[%metadata]\n${lines.join("\n")}\n====\n`;
const ASCIIDOC = `= Relevés

== Données

${block("requirements_class", "identifier:: /req/core")}
.${NAME}
${block("requirement", `identifier:: ${ID}`, "", TEXT)}
${block("abstract_test", "identifier:: /conf/core/units", `target:: ${ID}`)}`;

const row = (name, value) => `<tr><td>${name}</td><td>${value}</td></tr>`;
const table = (title, ...rows) =>
  `<table-wrap>\n<caption><title>${title}</title></caption>\n<table><tbody>\n${rows.join("\n")}\n</tbody></table>\n</table-wrap>`;
const STS = `<standard>
<body><sec id="data"><title>Données</title>
${table(`Requirement 1: ${NAME}`, row("Identifier", ID), row("Statement", TEXT))}
${table("Abstract test 1", row("Identifier", "/conf/core/units"), row("Requirement", ID))}
</sec></body>
</standard>
`;

async function exported(format) {
  const cwd = folderWith({ "a.yaml": YAML });
  await specsite(cwd, ["export", "a.yaml", "--base", BASE, "--to", format, "--out", "out"]);
  const text = readFileSync(path.join(cwd, "out"), "utf8");
  return text.replace(/^\ufeff|^<\?xml.*\n|\r/g, "");
}

const SAMPLES = [
  ["YAML", "yaml", () => YAML],
  ["Markdown", "md", () => MARKDOWN],
  ["AsciiDoc", "adoc", () => ASCIIDOC],
  ["NISO STS", "xml", () => STS],
  ["the model's XML", "xml", () => exported("xml")],
  ["Turtle", "ttl", () => exported("turtle")],
  ["JSON-LD", "jsonld", () => exported("jsonld")],
  ["CSV", "csv", () => exported("csv")],
];

const WINDOWS_1252 = { "€": "\x80", "–": "\x96", "“": "\x93", "”": "\x94" };
const windows1252 = (text) =>
  Buffer.from(
    text.replace(/[€–“”]/g, (each) => WINDOWS_1252[each]),
    "latin1",
  );
const utf16 = (text) => Buffer.from(text, "utf16le");
const SAVED = {
  "a byte-order mark": (text) => `\ufeff${text}`,
  CRLF: (text) => text.replaceAll("\n", "\r\n"),
  CR: (text) => text.replaceAll("\n", "\r"),
  "UTF-16": (text) => utf16(`\ufeff${text.replaceAll("\n", "\r\n")}`),
  "UTF-16, big-endian": (text) => utf16(`\ufeff${text}`).swap16(),
  "UTF-16 without a mark": utf16,
  "stray NULs": (text) => `${text.replace("price", "pri\0ce")}\0\0\0`,
  "a trailing slash on an identifier": (text) => text.replaceAll(ID, `${ID}/`),
  "a non-breaking space after an identifier": (text) =>
    text.replace(/(?<!<\S*)\/req\/core\/units(?![>\w])/g, "$&\u00a0"),
  "a space after an identifier": (text) =>
    text.replace(/(?<!<\S*)\/req\/core\/units(?![>\w])/g, "$& "),
  "non-breaking spaces after a colon": (text) => text.replace(/^( *(?:- )?\w+::?) /gm, "$1\u00a0"),
};

async function result(name, content, source = name) {
  const { standard, reported } = await read({ [name]: content }, { sources: [source], base: BASE });
  return {
    objects: standard.entries.map((entry) => ({
      ...objectRecord(entry),
      source: entry.object.at.line,
    })),
    findings: reported.map(({ rule, at }) => `${rule} ${at.line}`),
  };
}

describe.each(SAMPLES)("%s", async (_, ending, sample) => {
  const text = await sample();
  const clean = await result(`a.${ending}`, text);

  test("the clean file is read", () => {
    const requirement = clean.objects.find(({ identifier }) => identifier === ID);
    expect(requirement).toMatchObject({
      name: NAME,
      text: TEXT,
      testedBy: [`${BASE}/conf/core/units`],
    });
  });

  test.each(Object.keys(SAVED))("%s changes nothing", async (way) => {
    expect(await result(`a.${ending}`, SAVED[way](text))).toEqual(clean);
  });

  test("Windows-1252 is read, and reported as a guess", async () => {
    const { objects, findings } = await result(`a.${ending}`, windows1252(text));
    const line = text.split(/[^\0-\x7f]/)[0].split("\n").length;
    expect(objects).toEqual(clean.objects);
    expect(findings.toSorted()).toEqual([...clean.findings, `encoding ${line}`].sort());
  });

  test("a code page that is named is used", async () => {
    const files = { [`a.${ending}`]: windows1252(text.replace("price", "p\xf8ice")) };
    const { spec, findings } = await read(files, { base: BASE, encoding: "windows-1250" });
    expect(findings).toEqual([]);
    expect(JSON.stringify(spec.objects)).toContain("přice");
  });

  test.each([ending.toUpperCase(), ...(ending === "yaml" ? ["yml", "YML"] : [])])(
    "a search finds the ending .%s, in a path with spaces and accents",
    async (other) => {
      expect(await result(`Mes données/Relevé 1.${other}`, text, ".")).toEqual(clean);
    },
  );

  test("a character in another encoding is reported at its line", async () => {
    const [before, after] = text.split("€");
    const mixed = Buffer.concat([Buffer.from(before), Buffer.from([0x80]), Buffer.from(after)]);
    const { findings } = await result(`a.${ending}`, mixed);
    expect(findings).toContain(`syntax ${before.split("\n").length}`);
  });
});

test("_meta.yaml is read however it is saved and named", async () => {
  const files = {
    "_META.YML": SAVED["UTF-16"](`title: ${NAME}\nbase:\u00a0${BASE}/ \n`),
    "a.yaml": YAML,
  };
  const { standard, reported } = await read(files);
  expect([standard.spec.meta.title, standard.uri, reported]).toEqual([NAME, BASE, []]);
});

test.each([
  ["\u00a0", "non-breaking space"],
  ["\u200b", "invisible"],
])("a character that cannot be seen is named: %j", async (character, words) => {
  const odd = `/req/core/un${character}its`;
  const defined = await read({ "a.yaml": YAML.replace(ID, odd) }, { base: BASE });
  expect(defined.reported[0].message).toContain(words);
  const cited = await read(
    { "a.yaml": YAML.replace(`targets: ${ID}`, `targets: ${odd}`) },
    { base: BASE },
  );
  expect(cited.reported.find(({ rule }) => rule === "unresolved-reference").hint).toContain(words);
});
