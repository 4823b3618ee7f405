import path from "node:path";
import { describe, expect, test } from "vitest";
import { plainText } from "../../../plugins/model/text.js";
import { repositoryWith } from "../../support/git.js";
import { CORPUS, read, specsite, writeFiles } from "../../support/project.js";
import { HEADER, readBody, readFile } from "./support.js";

const lines = (...all) => all.join("\n");
const templated = (list, ...body) => lines(`[${list}]`, "------", ...body, "------");
const wordsIn = ({ $ }) => $.text().replace(/\s+/g, " ").trim();

const RULES = lines(
  "rules:",
  "  - identifier: /req/core/units",
  "    statement: A gauge SHALL use metres.",
  "  - identifier: /req/core/range",
  "    statement: A gauge SHALL follow <<nowhere>>.",
  "  - identifier: /req/core/zero",
  "    statement: A gauge SHALL follow <<nowhere>>.",
);
const RULE_TEMPLATE = lines(
  "{% for rule in group.rules %}",
  "[requirement]",
  "====",
  "[%metadata]",
  "identifier:: {{ rule.identifier }}",
  "statement:: {{ rule.statement }}",
  "====",
  "{% endfor %}",
);
const GAUGES = {
  "doc/main.adoc": `${HEADER}== Rules\n\n${templated("yaml2text,../data/rules.yaml,group", "include::parts/rule.liquid[]")}\n`,
  "doc/parts/rule.liquid": RULE_TEMPLATE,
  "data/rules.yaml": RULES,
};

describe("objects from data", () => {
  test("are read, and each finding names the template and the data", async () => {
    const { standard, object, reported, cwd, touched } = await read(GAUGES);
    expect(standard.entries).toHaveLength(3);
    expect(plainText(object("/req/core/units").text)).toBe("A gauge SHALL use metres.");
    const place = ({ at }) =>
      `${path.relative(cwd, at.file).replaceAll(path.sep, "/")}:${at.line}:${at.column}`;
    const places = reported
      .filter(({ rule }) => rule === "broken-link")
      .flatMap((each) => [each, ...each.related].map(place));
    expect(places).toEqual(
      expect.arrayContaining([
        "doc/parts/rule.liquid:6:13",
        "data/rules.yaml:5:16",
        "data/rules.yaml:7:16",
      ]),
    );
    expect([...touched]).toContain(path.join(cwd, "data/rules.yaml"));
  });

  test("are compared with those of an earlier commit's data", async () => {
    const { cwd } = repositoryWith(GAUGES, { tag: "v1" });
    writeFiles(cwd, { "data/rules.yaml": RULES.replace("metres", "feet") });
    const { stdout } = await specsite(cwd, [
      "diff",
      "doc",
      "--compare",
      "v1",
      "--format",
      "json",
      "--keep-going",
    ]);
    expect(JSON.parse(stdout).changed).toMatchObject([{ identifier: "/req/core/units" }]);
  });

  test("make their document a standard beside another, and their data none", async () => {
    const project = await read({
      "a/main.adoc": `= Gauges\n\n== Rules\n\n${templated("yaml2text,group=data/rules.yaml", "{% include 'rule' %}")}\n`,
      "a/_rule.adoc": RULE_TEMPLATE.replace("group.rules", "group.requirements"),
      "a/data/rules.yaml": RULES.replace("rules:", "requirements:"),
      "b/main.adoc": "= Other\n:docnumber: 12\n\n== Scope\n\nText.",
    });
    expect(
      project.register.standards.map(({ spec, entries }) => [spec.name, entries.length]),
    ).toEqual([
      ["a", 3],
      ["b", 0],
    ]);
    expect(project.passedOver).toEqual([]);
  });

  test("get no fix, since their text is not in the template", async () => {
    const { reported } = await readBody(templated("yaml2text,d.yaml,d", "{{ d }}"), {
      "d.yaml": "==Heading",
    });
    expect(reported.find(({ rule }) => rule === "markup-as-text")).toMatchObject({
      fix: undefined,
      at: { line: 9 },
    });
  });
});

const DATA = {
  "a.yaml": "name: Ann\nfiles: [one, two]",
  "b.json": '{\n\t"name": "Bo \\u00e9", "size": 1e2\n}',
  "one.yaml": "n:\u00a01",
  "two.yaml": "n: 2",
  "one.adoc": "First.",
  "two.adoc": "Second.",
};

test.for([
  [
    "several contexts",
    templated("data2text, a=a.yaml, b=b.json", "{{ a.name }}, {{ b.name }}, {{ b['size'] }}"),
    "Ann, Bo é, 100.0",
  ],
  ["an open block", lines("[json2text,b.json,b]", "--", "{{ b.name }}", "--"), "Bo é"],
  [
    "an attribute in its path and its text",
    `:file: a\n\n${templated("yaml2text,{file}.yaml,a", "{file} {a.name}")}`,
    "a Ann",
  ],
  [
    "an include that it names",
    templated(
      "yaml2text,a.yaml,a",
      "{% for f in a.files %}",
      "include::{{ f }}.adoc[]",
      "{% endfor %}",
    ),
    "First. Second.",
  ],
  [
    "a condition on its data",
    templated("yaml2text,a.yaml,a", 'ifeval::["{{ a.name }}" == "Ann"]', "Yes.", "endif::[]"),
    "Yes.",
  ],
  [
    "a condition around it",
    lines("ifdef::never[]", templated("yaml2text,gone.yaml,a", "No."), "endif::[]", "Yes."),
    "Yes.",
  ],
  [
    "a block in it",
    templated(
      "yaml2text,a.yaml,a",
      "{% for f in a.files %}",
      templated("yaml2text,{{ f }}.yaml,b", "{{ a.name }}{{ b.n }}"),
      "{% endfor %}",
    ),
    "Ann1 Ann2",
  ],
  [
    "a table around it",
    lines(
      "|===",
      templated("yaml2text,a.yaml,a", "{% for f in a.files %}| {{ f }} {% endfor %}"),
      "|===",
    ),
    "onetwo",
  ],
  [
    "data in a listing",
    lines(
      templated("yaml2text,#own,a", "{{ a.k | plus: 1 }}"),
      "",
      "[[own]]",
      "[source,yaml]",
      "----",
      "k: 1",
      "----",
    ),
    "2 k: 1",
  ],
  [
    "the syntax from before Liquid",
    templated(
      "yaml2text,a.yaml,a",
      "{a.files.*,f,EOF}",
      "{f# + 1}={f}",
      "{EOF}",
      "{a.*,key,EOK}",
      "{key}",
      "{EOK}",
    ),
    "1=one 2=two name files",
  ],
  [
    "a comment around it",
    lines("====", "////", templated("yaml2text,gone.yaml,a"), "////", "Text.", "===="),
    "ExampleText.",
  ],
  [
    "a listing around it",
    lines("[source,adoc]", "----", templated("yaml2text,a.yaml,a", "{{ a }}"), "----"),
    "[yaml2text,a.yaml,a] ------ {{ a }} ------",
  ],
])("a block with %s", async ([, body, words]) => {
  const result = await readBody(body, DATA);
  expect([wordsIn(result), result.findings]).toEqual([words, []]);
});

describe("data is never run", () => {
  const SMUGGLED = templated("yaml2text,secret.yaml,s", "{{ s.word }}");
  const withText = (text, ...template) =>
    readBody(lines("[json2text,d.json,d]", "--------", ...template, "--------"), {
      "d.json": JSON.stringify({ text }),
      "secret.yaml": "word: hidden",
      "block.adoc": SMUGGLED,
    });

  test.for([
    ["as Liquid", "`{{ 1 | plus: 1 }} {% raw %}`", "{{ d.text }}", "{{ 1 | plus: 1 }} {% raw %}"],
    ["as a block", SMUGGLED, "{{ d.text }}", "{{ s.word }}"],
    [
      "as the name of a block",
      "yaml2text",
      SMUGGLED.replace("yaml2text", "{{ d.text }}").replace(
        "{{ s.word }}",
        "{% raw %}$&{% endraw %}",
      ),
      "{{ s.word }}",
    ],
    [
      "through a capture",
      SMUGGLED,
      "{% capture c %}{{ d.text }}{% endcapture %}{{ c }}",
      "{{ s.word }}",
    ],
    [
      "through a condition",
      `ifndef::never[[yaml2text,secret.yaml,s]]\n${SMUGGLED.replace(/.*\n/, "")}`,
      "{{ d.text }}",
      "{{ s.word }}",
    ],
    ["through an include", "include::block.adoc[]", "{{ d.text }}", "{{ s.word }}"],
    [
      "in an inner block",
      "`{{ s.word }}`",
      templated("yaml2text,secret.yaml,s", "{{ d.text }}"),
      "{{ s.word }}",
    ],
    [
      "in a block that the template writes",
      "`{{ s.word }}`",
      `{% if d %}${templated("yaml2text,secret.yaml,s", "{{ d.text }}")}\n{% endif %}`,
      "{{ s.word }}",
    ],
    ["as an embed", "embed::block.adoc[]", "{{ d.text }}", "embed::block.adoc[]"],
  ])("%s", async ([, text, template, shown]) => {
    expect(wordsIn(await withText(text, template))).toBe(shown);
  });
});

test.for([
  [
    "a listing around it",
    lines("----", templated("yaml2text,a.yaml,a", "Kept."), "----"),
    "unsupported-markup main.adoc:8:1",
  ],
  [
    "missing data",
    templated("yaml2text,gone.yaml,a", "Kept.", "include::one.adoc[]"),
    "missing-include main.adoc:7:1",
  ],
  [
    "data outside the root",
    templated("yaml2text,../a.yaml,a", "Kept."),
    "missing-include main.adoc:7:1",
  ],
  ["broken data", templated("yaml2text,broken.yaml,a", "Kept."), "syntax broken.yaml:2:4"],
  [
    "a broken template",
    templated("yaml2text,a.yaml,a", "Kept.", "{% endfor %}"),
    "syntax main.adoc:10:1",
  ],
  [
    "no name for the data",
    templated("yaml2text,a.yaml", "Kept."),
    "unsupported-markup main.adoc:7:1",
  ],
  [
    "too long a range",
    templated("yaml2text,a.yaml,a", "Kept. {{ (1..999999999) }}"),
    "limit main.adoc:9:7",
  ],
])("with %s, the source is shown and the document goes on", async ([, body, finding]) => {
  const result = await readBody(`${body}\n\nAfter.`, { ...DATA, "broken.yaml": "a: 1\nb: [2\n" });
  expect(result.findings).toEqual([finding]);
  expect(wordsIn(result)).toMatch(/Kept\..*After\.$/);
});

test("a block that gives no text is reported, with the keys of its data", async () => {
  const { spec } = await readBody(
    templated("yaml2text,a.yaml,a", "{% for f in a.flies %}", "{{ f }}", "{% endfor %}"),
    DATA,
  );
  expect(spec.findings).toMatchObject([{ at: { line: 7 }, hint: "The data has a.name, a.files." }]);
});

test("a delimiter that a template lacks is reported there, and each object is still read", async () => {
  const broken = RULE_TEMPLATE.replace(
    "====\n{% endfor",
    "{% unless forloop.first %}===={% endunless %}\n{% endfor",
  );
  const { standard, findings } = await read({ ...GAUGES, "doc/parts/rule.liquid": broken });
  expect([standard.entries.length, new Set(findings)]).toEqual([
    3,
    new Set(["syntax doc/parts/rule.liquid:3:1"]),
  ]);
});

test("a template that fails is not shown where text is withheld", async () => {
  const files = { "_meta.yaml": "hide_fields: [statement]" };
  expect(wordsIn(await readBody(templated("yaml2text,gone.yaml,a", "Secret."), files))).toBe("");
});

describe("embed", () => {
  const OTHER = lines(
    "= Other",
    ":docnumber: 9",
    "",
    "[[other-scope]]",
    "== Scope",
    "",
    "Theirs.",
    "",
    "=== Inner",
    "",
    "[appendix]",
    "== Extra",
    "",
    "include::more.adoc[]",
  );

  test("leaves out the header, and the clauses that the document has too", async () => {
    const files = {
      "part/other.adoc": OTHER,
      "part/more.adoc": "More, <<gone>>.",
      "scope.adoc": "== Scope\n\nOurs.",
    };
    const result = await readFile(
      `${HEADER}embed::part/other.adoc[]\n\ninclude::scope.adoc[]`,
      files,
    );
    expect(result.clauses.map(({ title }) => title.html)).toEqual(["Extra", "Scope"]);
    expect(wordsIn(result)).not.toContain("Theirs");
    expect(result.spec.meta.title).toBe("Gauges");
    expect(result.reported.find(({ rule }) => rule === "broken-link").at.file).toMatch(
      /more\.adoc$/,
    );
  });

  test("shows the images beside each document", async () => {
    const files = {
      "part/b.adoc": "= B\n:imagesdir: art\n\nimage::b.png[]",
      "part/art/b.png": "b",
      "a.png": "a",
    };
    const { clauses } = await readBody("embed::part/b.adoc[]\n\nimage::a.png[]", files);
    expect(clauses[0].body.assets.map(({ found }) => path.basename(found.file))).toEqual([
      "b.png",
      "a.png",
    ]);
  });

  test("reports a missing file and a circle", async () => {
    const { findings } = await readBody("embed::gone.adoc[]\n\nembed::a.adoc[]", {
      "a.adoc": "A.\n\nembed::a.adoc[]",
    });
    expect(findings).toEqual(["missing-include main.adoc:7:1", "limit a.adoc:3:1"]);
  });
});

test("any macro that is not run is reported once, and what only looks like one is not", async () => {
  const { spec } = await readBody(
    lines(
      "A todo:[later], lutaml_table_class::[a] and chart::a.csv[type=bar].",
      "",
      "schema::a.xsd[]",
      "",
      "columnbreak::[]",
      "",
      "But role:[0..1], a sitefootnote:[Here.], gml:Point[1], std::array[2], `todo:[a]` and stem:[x].",
    ),
  );
  expect(spec.findings.map(({ message }) => /"(\w+)"/.exec(message)[1])).toEqual([
    "todo",
    "lutaml_table_class",
    "chart",
    "schema",
    "columnbreak",
  ]);
});

test.skipIf(!CORPUS)("GeoPose has its six objects, once", async () => {
  const { register, standard, reported } = await read(
    path.join(CORPUS, "models/templates/geopose"),
  );
  expect([register.standards.length, standard.entries.length, reported]).toEqual([1, 6, []]);
});
