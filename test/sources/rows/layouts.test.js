import { describe, expect, it } from "vitest";
import { BASE, block, readBody } from "../asciidoc/support.js";
import { described } from "./support.js";

const table = (columns, ...rows) => `[cols="${columns}"]\n|===\n${rows.join("\n")}\n|===\n\n`;
const pairs = (...rows) => table("1,3a", ...rows);
const box = (opening, text) => `${opening}\n====\n${text}\n====\n\n`;

async function expectObjects(source, expected) {
  const { spec, findings, html } = await readBody(source);
  expect(described(spec)).toEqual(expected);
  expect(findings).toEqual([]);
  expect(html.match(/data-object/g) ?? []).toHaveLength(expected.length);
}

describe("one statement", () => {
  const SHALL = "A gauge SHALL log.";
  it.each([
    ["an admonition", box("[IMPORTANT]", `*Requirement 4: /req/core/log*\n\n${SHALL}`)],
    ["a box with a series", box("[TIP]", `*TG Requirement 4:* */req/core/log*\n${SHALL}`)],
    ["a series in words", box("[TIP]", `*Design Requirement* *4* /req/core/log +\n${SHALL}`)],
    ["a box with a caption", box('[caption="Requirement #4: "]\n./req/core/log', SHALL)],
    ["a lone heading", `[discrete]\n=== Requirement 4: /req/core/log\n\n${SHALL}\n\nAnd so on.`],
    ["a titled box", box(".Requirement 4", `/req/core/log\n\n${SHALL}`)],
    ["a sidebar", `****\n**Req 4** \`/req/core/log\` +\n${SHALL}\n****`],
    ["a titled paragraph", `.Requirement 4 (/req/core/log)\n${SHALL}`],
    ["a paragraph", `*Requirement 4* /req/core/log: ${SHALL}\n\nGauges are cheap.`],
    ["three paragraphs", `*Requirement 4*\n\n/req/core/log\n\n${SHALL}\n\nGauges are cheap.`],
    ["a description list", `Requirement 4:: /req/core/log +\n${SHALL}`],
    ["a clause", `=== Requirement 4\n\n*Identifier:* /req/core/log\n\n${SHALL}`],
    ["one column", table("a", "|Req 4: core/log", `|${SHALL}`, "|/req/core/log")],
    [
      "one column that ends with the identifier",
      table("1", `|*Req 4* ${SHALL}`, "|`/req/core/log`"),
    ],
    ["a spanning label", pairs(".2+|*Requirement 4*", "|/req/core/log", `|${SHALL}`)],
    ["three cells", table("1,1,1", `|Requirement 4 |/req/core/log |${SHALL}`)],
    ["a row under a header", table("1,1,1", "|No. |URI |Text", `|Req 4 |/req/core/log |${SHALL}`)],
    ["a numbered title", `.Requirement 4\n${pairs("|ID |/req/core/log", `|Text |${SHALL}`)}`],
  ])("is the same in %s", (_, source) =>
    expectObjects(source, [`requirement 4 /req/core/log | ${SHALL}`]),
  );

  it.each([
    [box("[[r4]]\n.Requirement 4", SHALL), `requirement 4 | ${SHALL}`],
    [table("1", "|Requirement 4", `|${SHALL}`), `requirement 4 | ${SHALL}`],
    [pairs(`|*REQ-4* |${SHALL}`), `requirement 4 | ${SHALL}`],
    [`*Requirement 4:* A gauge\nSHALL log.`, `requirement 4 | ${SHALL}`],
    [box("[TIP]", "*Design Requirement 4* Use UTC."), "requirement 4 | Use UTC."],
    [`*Requirement 4: It SHALL log:*\n\n* tides`, "requirement 4 | It SHALL log: tides"],
    [
      box("[NOTE]", `*EU Requirement*\n_Article 2_\n\n${SHALL}`),
      `requirement | name=Article 2 | ${SHALL}`,
    ],
  ])("needs no identifier in %j", (source, expected) =>
    expectObjects(`${source}\n\n== More\n\n${source.replace("r4", "r5")}`, [expected, expected]),
  );

  it.each([
    [
      box("[NOTE]", `*Rec 2: gauge/1.0/rec/log*\n\nIt should.`),
      "recommendation 2 gauge/1.0/rec/log | It should.",
    ],
    [pairs(`|Requirement 4 |Req/core/log +\n${SHALL}`), `requirement 4 Req/core/log | ${SHALL}`],
    [
      pairs("|URI |/per/core/rest", "|A |It MAY rest."),
      "permission /per/core/rest | A=It MAY rest.",
    ],
    [
      pairs(`|Requirement 4 |${BASE}/req/old[${BASE}/req/]log +\n${SHALL}`),
      `requirement 4 ${BASE}/req/log | ${SHALL}`,
    ],
    [
      table("a", `|[[log,core/log]]\nReq 4: <<log>>`, `|${SHALL}`, `|\\${BASE}/req/<<log>>`),
      `requirement 4 ${BASE}/req/core/log | ${SHALL}`,
    ],
    [
      block(
        "requirement",
        "identifier:: /req/a\n\n*A:*\n\nIt SHALL log.\n\n---\n*B:* And\n\nrest.",
      ),
      "requirement /req/a | A=It SHALL log. | B=And rest.",
    ],
    [block("requirement", "id:: /req/a", `statement:: ${SHALL}`), `requirement /req/a | ${SHALL}`],
    [
      box(
        '[requirement,label="/req/a",subject="Buoy;Gauge"]',
        "[.requirement,label=A]\n--\nGo.\n--",
      ),
      "requirement /req/a | subject=Buoy; Gauge | A=Go.",
    ],
  ])("is read from %j", (source, expected) => expectObjects(source, [expected]));

  it("keeps a table within its rows, and the anchors and footnotes of its caption", async () => {
    const { object, spec } = await readBody(
      table(
        "1,1,1,1",
        "2+|[[log]]Requirement 4 2+|/req/a footnote:[New.] +\nIt SHALL log these:",
        "|Tide |m |1 |yes",
        "|Wind |m/s |2 |no",
      ),
    );
    expect(object("/req/a").anchors).toEqual(["log"]);
    expect(object("/req/a").text.html.match(/<td>/g)).toHaveLength(8);
    expect(spec.document.footnotes).toHaveLength(1);
  });

  it("reads a first key with no space after it, and says so once", async () => {
    const { spec, findings } = await readBody(block("requirement", "identifier::/req/a\n\nGo."));
    expect(described(spec)).toEqual(["requirement /req/a | Go."]);
    expect(findings).toEqual(["unsupported-markup main.adoc:10:1"]);
  });
});

describe("one test", () => {
  const FIELDS = [
    ["Test id", "/conf/core/log"],
    ["Requirement", "/req/core/log"],
    ["Test purpose", "See it log."],
    ["Test method", "Wait."],
  ];
  const each = (write, between) => FIELDS.map(write).join(between);
  const rows = each(([label, value]) => `|${label} |${value}`, "\n");
  it.each([
    ["bold labels", each(([label, value]) => `*${label}:* ${value}`, "\n\n")],
    ["labels above", each(([label, value]) => `**${label}**\n\n${value}`, "\n\n")],
    ["one paragraph", each(([label, value]) => `*${label}*: ${value}`, " +\n")],
    [
      "letters",
      each(([label, value], n) => `${"abcd"[n]}) [.underline]#${label}#: ${value}`, "\n\n"),
    ],
    ["a numbered list", each(([label, value]) => `. ${label}: ${value}`, "\n")],
    ["a description list", each(([label, value]) => `${label}:: ${value}`, "\n")],
    ["subclauses", each(([label, value], n) => `==== ${"abcd"[n]}) ${label}:\n${value}`, "\n\n")],
    ["a table", pairs(rows)],
    ["a table that starts with the target", pairs(...[1, 0, 2, 3].map((n) => rows.split("\n")[n]))],
    ["a table under its name", pairs("2+|A.1.1 Logging", rows.replace("|Test id ", "2+"))],
    [
      "a row",
      table(
        "1,1,1,1",
        each(([label]) => `|${label}`, " "),
        each(([, value]) => `|${value}`, " "),
      ),
    ],
  ])("is the same with %s", async (name, source) => {
    const named = name === "a row" ? "" : " | name=Logging";
    await expectObjects(`=== Logging\n\n${source}`, [
      `test /conf/core/log${named} | purpose=See it log. | method=Wait. | targets=/req/core/log`,
    ]);
  });

  it.each([
    box("", "[%metadata]\nlabel:: /conf/a\nsubject:: /req/a\ntest-purpose:: See."),
    box(
      '[requirement,type=abstracttest,label="/conf/a"]',
      "[.test-purpose]\nSee.\n\n[.requirement]\n/req/a",
    ),
    box(
      '[requirement,type=abstracttest,label="/conf/a"]',
      '[requirement,type=abstracttest,label="Test Purpose"]\n--\nSee.\n--\n' +
        '[requirement,type=abstracttest,label="Requirement"]\n--\n/req/a\n--',
    ),
  ])("is read from the block %j", (source) =>
    expectObjects(source, ["test /conf/a | purpose=See. | targets=/req/a"]),
  );
});

describe("a test under its identifier", () => {
  it.each(["\n", "\n\n"])("repeats its requirement after %j", (between) =>
    expectObjects(
      "=== A.1 Conformance Class: Core\n\n*Conformance Class IRI*: `/conf/core`\n\n" +
        `==== A.1.1 \`/conf/core/a\`\n\n*Requirement*: \`/req/core/a\`${between}It shall log.\n\n` +
        ".. *Test purpose*: see.\n.. *Test method*: wait.",
      [
        "conformance-class /conf/core | name=Core",
        "test /conf/core/a | It shall log. | purpose=see. | method=wait. | targets=/req/core/a | belongsTo=/conf/core",
      ],
    ),
  );
});

describe("a class", () => {
  const CLASS = ["2+|*Requirements Class*", "2+|/req/core"];
  it("defines the statements that stand under its rows", () =>
    expectObjects(
      pairs(
        ...CLASS,
        "|*Requirement 1* |/req/core/a +",
        "2+|It SHALL log.",
        "|A |It SHALL use UTC.",
        "|*Requirement 2-1* |/req/core/b",
        "2+|It SHALL rest.",
        "|Target type |Gauge",
      ),
      [
        "requirements-class /req/core | subject=Gauge | members=/req/core/a /req/core/b",
        "requirement 1 /req/core/a | It SHALL log. | A=It SHALL use UTC.",
        "requirement 2-1 /req/core/b | It SHALL rest.",
      ],
    ));

  it("keeps the rows that only sum up statements defined elsewhere", () =>
    expectObjects(
      pairs(...CLASS, "|Requirement 1 |/req/a +\nIt SHALL log.", "|Requirement 2 |It SHALL rest.") +
        block("requirement", "identifier:: /req/a"),
      [
        "requirements-class /req/core | members=/req/a | Requirement 2=It SHALL rest.",
        "requirement /req/a",
      ],
    ));

  it("defines the tests in its rows", () =>
    expectObjects(
      table(
        "1,1,1",
        "|*Conformance Class* 2+|/conf/core",
        "|Parameter 2+|Depth",
        "|*Test 1* |/conf/core/a |",
        "| |Test purpose |See.",
        "|*Test 2* |/conf/core/b |",
        "| |Test method |Wait.",
      ),
      [
        "conformance-class /conf/core | members=/conf/core/a /conf/core/b | Parameter=Depth",
        "test 1 /conf/core/a | purpose=See.",
        "test 2 /conf/core/b | method=Wait.",
      ],
    ));

  it("may head the table of its test, and targets the class of the same path", () =>
    expectObjects(
      pairs("|URI |/req/core", "|Target type |Gauge") +
        pairs(
          "2+|A.1 Conformance class: Core",
          "|Conformance class id: |/conf/core",
          "2+|*Dependencies:*\n\n. /conf/base",
          "2+|A.1.1 Test: Log",
          "|Test id |/conf/core/a",
          "|Test method |Wait.",
        ),
      [
        "requirements-class /req/core | subject=Gauge",
        "conformance-class /conf/core | name=Core | targets=/req/core | members=/conf/core/a | dependencies=/conf/base",
        "test /conf/core/a | name=Log | method=Wait.",
      ],
    ));

  it.each([
    "=== Conformance Class Core\n\n/conf/core",
    "=== Core Conformance Class\n\n*Conformance class:*\n\n/conf/core",
  ])("holds the tests under its heading in %j", (heading) =>
    expectObjects(`${heading}\n\n==== Log test\n\na) Purpose: See.\n\nb) Test Method Wait.`, [
      "conformance-class /conf/core | name=Core",
      "test | name=Log test | purpose=See. | method=Wait. | belongsTo=/conf/core",
    ]),
  );

  it("is a module only if that lists statements", async () => {
    const module = ["2+|Requirements Module", `2+|${BASE}/rm/time`, "|Target type |Gauge"];
    await expectObjects(pairs(...module), []);
    await expectObjects(pairs(...module, "|Requirement |/req/a"), [
      `requirements-class ${BASE}/rm/time | subject=Gauge | members=/req/a`,
    ]);
  });
});

describe("what is no object", () => {
  it.each([
    box("[NOTE]", "*Requirement X*\n\nRequirements shall look so."),
    box("[NOTE]", "*TG Requirement #.#: gauge/1.0/req/<class>/<name>*\n\nThey look so."),
    table("a", "|Req [number]", "|<text that says shall>"),
    box("[WARNING]", "Requirement 4 was changed, and gauges should be checked."),
    "*Requirement 4* says that a gauge SHALL log.",
    "=== Test suite\n\n* Purpose: what it shows;\n* Test method: how it does.\n\nThere are 4.",
    "See Requirement 4: a gauge SHALL log.\n\nMeeting Requirement 5: it may be hard.",
    "*Purpose:* Cleaning.\n\n*Method:* Rinse.",
    table("1,1", "|URI |Description", "|/req/a |Logging", "|/req/b |Resting"),
    table("1,1", "|Path |Answer", "|/items |It SHALL be a list."),
    "[quote]\n____\n*Requirement 4:* A gauge SHALL log.\n____",
  ])("stays text: %j", (source) => expectObjects(source, []));

  it.each([
    table("1,1", "|Identifier |Statement", "|/req/a |It SHALL log."),
    "*Requirement 1:* /req/a +\nIt SHALL log.",
    box("[NOTE]", `*Requirement 1: ${BASE}/req/a*\n\nIt SHALL log.`),
  ])("gives way to the definition that it repeats: %j", async (source) => {
    const defined = block("requirement", "identifier:: /req/a", "statement:: Go.");
    await expectObjects(`${source}\n\n${defined}`, ["requirement /req/a | Go."]);
    await expectObjects(`${defined}${source}`, ["requirement /req/a | Go."]);
  });
});

describe("the net", () => {
  it.each([
    [
      table("1,1", "|ID |Requirement", "|G-12 |It SHALL log."),
      "9:2",
      "table looks like a requirement",
    ],
    [
      pairs("|Gauge |Tide", "|/req/b |It SHALL log.", "|Depth |4 m"),
      "10:2",
      "table looks like the requirement /req/b",
    ],
    [
      "*Test id:* /conf/b\n\nWait and see.",
      "7:1",
      "paragraph looks like the conformance test /conf/b",
    ],
    [
      pairs("2+|Requirements class: Tides", "|Target type |Gauge"),
      "9:4",
      "table looks like a requirements class",
    ],
    ["*Requirement 9:* It SHALL rest.", "7:1", "paragraph looks like requirement 9"],
    [
      "=== Requirement 9: /req/b\n\n==== Text\n\nGo.",
      "7:1",
      "heading looks like the requirement /req/b",
    ],
    [".Requirement 9\n----\nIt SHALL rest.\n----", "9:1", "block looks like requirement 9"],
  ])("reports %j", async (source, place, message) => {
    const { findings, spec } = await readBody(
      `${source}\n\n== More\n\n${block("requirement", "identifier:: /req/a")}`,
    );
    expect(findings).toEqual([`unread-object main.adoc:${place}`]);
    expect(spec.findings[0].message).toContain(message);
  });
});
