import { readFileSync } from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { startOf } from "../../../plugins/model/finding.js";
import { SourceFiles } from "../../../plugins/sources/files.js";
import { LIMITS } from "../../../plugins/sources/limits.js";
import { Allowance } from "../../../plugins/sources/liquid/allowance.js";
import { readData } from "../../../plugins/sources/liquid/data.js";
import { fileLines } from "../../../plugins/sources/liquid/lines.js";
import { renderLiquid } from "../../../plugins/sources/liquid/render.js";
import { CORPUS, folderWith } from "../../support/project.js";

const FOLDER = folderWith({
  "d.yaml": `
    text: "Hé 😀 you"
    whole: 2.0
    typed: [1.10, yes, Off, 010, 089, 0x1F, 1_000, 1e3, "12", 2020-01-05, ~, 1.2.3]
    numbers: [3, 1, 10, 1]
    nested: [[1, 2], [3, [4]]]
    map: { b: 1, 10: ten, 2: [x, 2.0] }
    none: {}
    rows: [{ n: b, v: 2 }, { n: a, v: 1 }, { v: 2, n: b }, { n: C }]`,
  "_row.liquid": "[{{ row.n }}{{ forloop.index }}{{ d.whole | default: '' }}]",
  "_self.liquid": "{% render 'self' %}",
});

/** `data` names a file for each variable. */
function render(template, { data = { d: "d.yaml" }, folder = FOLDER, limits, variables } = {}) {
  const findings = [];
  const surroundings = {
    files: new SourceFiles(folder),
    report: (finding) => findings.push(finding),
    allowance: new Allowance({ ...LIMITS, ...limits }),
    fileOf: ([name]) => path.join(folder, name),
  };
  const file = path.join(folder, "template");
  const values = Object.entries(data).map(([name, each]) => [
    name,
    readData(path.join(folder, each), startOf(file), surroundings),
  ]);
  const lines = renderLiquid(
    fileLines(template, file),
    { ...variables, ...Object.fromEntries(values) },
    surroundings,
  );
  const said = findings.map(
    ({ rule, at, message }) => `${rule} ${at.line}:${at.column} ${message}`,
  );
  return { text: lines?.map((line) => line.text).join("\n"), said };
}

// The results are those of Ruby's Liquid 5.4.
const AS_RUBY = [
  ["{{ d.typed | join: ' ' }}", "1.1 true false 8 089 31 1000 1e3 12 2020-01-05  1.2.3"],
  ["{{ d.map }} {{ d.nested }} {{ d.whole }}", '{"b"=>1, 10=>"ten", 2=>["x", 2.0]} 1234 2.0'],
  [
    "{% for pair in d.map %}{{ pair[0] }};{% endfor %}{{ d.map[10] }}{{ d.map.size }}",
    "b;10;2;ten3",
  ],
  [
    "{{ 7 | divided_by: 2 }} {{ -7 | divided_by: 2 }} {{ 8 | divided_by: 2.0 }} {{ 7 | divided_by: d.whole }}",
    "3 -4 4.0 3.5",
  ],
  [
    "{{ 0.1 | plus: 0.2 }} {{ 1.1 | times: 3 }} {{ -7 | modulo: 3 }} {{ '3x' | minus: nil }}",
    "0.3 3.3 2 3",
  ],
  [
    "{{ -2.5 | round }} {{ 1.005 | round: 2 }} {{ -2.0 | abs }} {{ 4 | at_least: 5.0 }} {{ 0.00001 }}",
    "-3 1.01 2.0 5.0 1.0e-05",
  ],
  ["{{ ' a  b ' | split: ' ' | join: '|' }} {{ 'a,,b,,' | split: ',' | size }}", "a|b 3"],
  [
    "{{ d.text.size }} {{ d.text | slice: 3 }} {{ d.text | truncate: 7 }} {{ d.text | first }}.",
    "8 😀 Hé 😀... .",
  ],
  [
    "{{ 'a|b' | replace: '|', '\\|' }} {{ 'ab' | replace: 'a', '\\0\\0$&' }} {{ 'a\\n\\' | size }}",
    "a\\|b aa$&b 4",
  ],
  [
    `{{ '"<' | escape }} {{ '"&amp;' | escape_once }} {{ "a *'" | url_encode }}`,
    "&quot;&lt; &quot;&amp; a+%2A%27",
  ],
  [
    "{{ d.rows | uniq | size }} {{ d.rows | uniq: 'v' | size }} {{ d.rows | sort: 'v' | map: 'n' }}",
    "3 3 abbC",
  ],
  [
    "{{ d.rows | sort_natural: 'n' | map: 'n' }} {{ d.numbers | sort | join }} {{ d.nested | reverse }}",
    "abbC 1 1 3 10 4321",
  ],
  [
    "{{ d.rows | where: 'v', 2.0 | size }} {{ d.rows | where: 'v' | size }} {{ d.map | map: 'b' }} {{ d.none | default: 'x' }}",
    "2 3 1 x",
  ],
  [
    "{% if d.no < 1 %}a{% endif %}{% if d.rows[0] == d.rows[2] %}b{% endif %}{% if d.map contains 'b' %}c{% endif %}",
    "bc",
  ],
  [
    "{% if d.none == empty and d.whole <> 3 %}a{% endif %}{% case d.whole %}{% when 2 %}b{% endcase %}",
    "ab",
  ],
  [
    "{% if {{d.whole}} %}{% for n in {{d.numbers}} limit: 2 %}{{ n | }}{% endfor %}{% endif %}{{ }}",
    "31",
  ],
  [
    "a{% for n in d.numbers %}\n  {% assign last = n %}\n{% endfor %}b{% if last %} {% else %}c{% endif %}.",
    "ab .",
  ],
  ["{% cycle 0, 'a|' %}{% cycle 0, 'a|' %} {% raw %}{{ 'x' }}{% endraw %}", "0a| {{ 'x' }}"],
  ["{% liquid\n assign a = 7 | divided_by: 2.0\n # it's half\n echo a\n%}", "3.5"],
  ["{% render 'row' for d.rows %} {% include 'row' with d.rows[1] %}", "[b1][a2][b3][C4] [a2.0]"],
  ["{{ '2020-01-05T10:20:00+02:00' | date: '%-d %B %H:%M' }}", "5 January 10:20"],
];

test.for(AS_RUBY)("%s", ([template, text]) => {
  expect(render(template)).toEqual({ text, said: [] });
});

test("has what Metanorma adds", () => {
  const template = `{% assign again = "d.yaml" | load_file %}{{ again.map.values[1] }} {{ d.map.keys | join }}
{{ d.map | values | first }} {{ "a1" | replace_regex: "\\A(\\w)", "\\1-" }} {{ "LandUse" | identify }} {{ d.whole + 1 }}`;
  expect(render(template)).toEqual({ text: "ten b 10 2\n1 a-1 land-use 3.0", said: [] });
});

test("reaches no member of JavaScript's objects", () => {
  const probes =
    "d.constructor d.text.constructor d.numbers.map d.map.get d.map.places forloop.next forloop.constructor";
  const outputs = probes.split(" ").map((each) => `{{ ${each} }}`);
  expect(render(`[{% for i in (1..1) %}${outputs.join("")}{% endfor %}]`).text).toBe("[]");
});

test.for([
  ["a\n {{ txet }}", 'unsupported-markup 2:2 The template has no variable "txet"'],
  ["{{ 1 | plsu: 1 }}", 'unsupported-markup 1:1 The filter "plsu" is not known'],
  ["{% if d && 'x' %}a{% endif %}", `unsupported-markup 1:1 Liquid passes over "&& 'x'"`],
  [
    "{% for i in (1..9) %}{{ i | divided_by: 0 }}{% endfor %}",
    "unsupported-markup 1:22 This tag gives nothing, since it divides by 0",
  ],
  ["\n\n {% if d == 'x' %}", "syntax 3:2 Invalid Liquid: tag {% if d == 'x' %} not closed."],
  ["a {{ d", "syntax 1:3 Invalid Liquid"],
  ["{% layout 'row' %}", 'syntax 1:1 Invalid Liquid: tag "layout" not found.'],
  ["{% render 'gone' %}", 'missing-include 1:1 The file "_gone.liquid" does not exist.'],
  [
    "{{ '../outside.yaml' | load_file }}",
    'missing-include 1:1 The file "../outside.yaml" is outside the root',
  ],
])("reports %j once, at its tag", ([template, start]) => {
  expect(render(template).said).toEqual([expect.stringContaining(start)]);
});

const DOUBLING = (step) => `{% assign a = "ab" %}{% for i in (1..60) %}${step}{% endfor %}`;
test.for([
  [
    "time",
    "{% assign r = (1..9999) %}{% for a in r %}{% for b in r %}{% endfor %}{% endfor %}",
    "seconds",
  ],
  ["time in a pattern", `{{ "${"a".repeat(60)}!" | replace_regex: "(a+)+$", "" }}`, "seconds"],
  ["memory in a range", "{% for a in (1..9999999999) %}{% endfor %}", "A value is larger"],
  ["memory in a filter", DOUBLING("{% assign a = a | append: a %}"), "MB of values"],
  [
    "memory in a capture",
    DOUBLING("{% capture a %}{{ a }}{{ a }}{% endcapture %}"),
    "MB of values",
  ],
  ["memory in a replacement", DOUBLING("{% assign a = a | replace: '', a %}"), "MB of values"],
  [
    "one value",
    `{% assign a = "${"a".repeat(9999)}" | split: "," %}{% for i in (1..15) %}{% assign a = a | concat: a %}{% endfor %}`,
    "A value is larger",
  ],
  ["output", `{% for i in (1..99) %}${"a".repeat(99)}{% endfor %}`, "characters"],
  ["nesting of templates", "{% render 'self' %}", "nest deeper"],
  ["nesting of tags", "{% if d %}".repeat(200) + "a" + "{% endif %}".repeat(200), "nest deeper"],
  ["size", "a".repeat(LIMITS.templateSize + 1), "longer than"],
])("past the limit on %s, the refusal is `limit`", ([, template, words]) => {
  const limits = {
    templateMemory: 2 ** 20,
    templateOutput: 5000,
    ...(words === "seconds" && { templateSeconds: 0.1 }),
  };
  const said = [expect.stringMatching(new RegExp(`^limit 1:.*${words}`))];
  expect(render(template, { limits })).toEqual({ text: undefined, said });
});

describe.skipIf(!CORPUS)("real templates", () => {
  test.for([
    ["T-SP-T.35-2012", "1002-T.35"],
    ["T-SP-X.121B-2011", "977-X.121B"],
    ["T-SP-E.164C-2011", "994-E.164C"],
  ])("the table of ITU %s is Ruby's", ([name, set]) => {
    const folder = path.join(CORPUS, "models/templates/itu");
    const data = { data: `datasets/${set}/data.yaml`, metadata: `datasets/${set}/metadata.yaml` };
    const template = readFileSync(path.join(folder, "documents", name, "_table.liquid"), "utf8");
    const { text, said } = render(template, { data, folder, variables: { lang: "en" } });
    const expected = readFileSync(path.join(CORPUS, `models/expected/${name}.table.txt`), "utf8");
    expect(
      text
        .split("\n")
        .map((line) => line.trim())
        .filter(Boolean),
    ).toEqual(expected.trim().split("\n"));
    expect(said).toEqual([]);
  });
});
