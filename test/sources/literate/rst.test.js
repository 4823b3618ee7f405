import { describe, expect, test } from "vitest";
import { plainText } from "../../../plugins/model/text.js";
import { prose, readLiterate } from "./support.js";

const rst = (text, files) => readLiterate({ "a.v": prose(text), ...files });
const link = (href, words) => `<a href="${href}">${words}</a>`;
const URL = "https://example.org/b";

test.for([
  [
    "*a* **b** ``*c*\\`` 2 * 3 '*' a*b*",
    "<em>a</em> <strong>b</strong> <code>*c*\\</code> 2 * 3 '*' a*b*",
  ],
  [
    "`a /\\ b` H\\ :sub:`2`\\ O `x`:sup: \\*",
    '<code data-lang="coq">a /\\ b</code> H<sub>2</sub>O <sup>x</sup> *',
  ],
  ["<b>&amp; snake_case (\\ * *\\ )", "&lt;b&gt;&amp;amp; snake_case (* *)"],
  [`a_ (${URL}). \`A <${URL}>\`_`, `${link(URL, "a")} (${link(URL, URL)}). ${link(URL, "A")}`],
  [
    `a__ \`b  c\`_ d_\n\n__ ${URL}\n.. _B c:\n.. _d: e_\n.. _e: ${URL}`,
    ["a", "b  c", "d"].map((it) => link(URL, it)).join(" "),
  ],
  [
    "|A| |t| |mdash|\n\n.. |a| replace:: *x*\n.. |t| unicode:: U+2122\n.. include:: <isopub.txt>",
    "<em>x</em> ™ —",
  ],
  [
    ".. role:: u(emphasis)\n.. default-role:: u\n\n`a` :coqid:`b <M.b>`",
    '<em>a</em> <code title="M.b">b</code>',
  ],
])("the paragraph %j", async ([source, html]) => {
  expect(await rst(source)).toMatchObject({ html: `<p>${html}</p>`, places: [] });
});

test.for([
  ["- a\n\n  #. b\n- c", "<ul><li><p>a</p><ol><li>b</li></ol></li><li>c</li></ul>"],
  ["(c) a\n(d) b", '<ol type="a" start="3" class="bracketed"><li>a</li><li>b</li></ol>'],
  [
    "A. Writer said\n so\n\nB. Writer\nsaid",
    '<ol type="A"><li>Writer saidso</li></ol><p>B. Writersaid</p>',
  ],
  ["a\n\tb\n\n:c: d", "<dl><dt>a</dt><dd>b</dd></dl><dl><dt>c</dt><dd>d</dd></dl>"],
  [
    "a::\n\n  *b*\n\nc\n\n  d\n\n----\n\n.. gone\n\n| e\n| f",
    '<p>a:</p><pre><code>*b*</code></pre><p>c</p><blockquote><p>d</p></blockquote><hr><div class="verse">e<br>f</div>',
  ],
  [
    ".. Caution:: a\n   b",
    '<div class="note warning"><p class="block-title">Caution</p><p>ab</p></div>',
  ],
  [".. code:: json\n   :class: a\n\n      1", '<pre><code data-lang="json">1</code></pre>'],
  [".. raw:: latex\n\n   \\a\n\n.. raw:: html\n\n   <b onclick=a>b</b>", "<b>b</b>"],
])("the blocks %j", async ([source, html]) => {
  expect(await rst(source)).toMatchObject({ html, places: [] });
});

test("tables of all four sorts, with spans and wide letters", async () => {
  const { $, findings } = await rst(`
+----+---+---+
| 日 | b | c |
+====+===+===+
| d  | e     |
|    +---+---+
|    | f | g |
+----+---+---+

===  ===
h
--------
i    j
===  ===
k    l
     m
===  ===

.. list-table:: Listed
   :name: listed
   :header-rows: 1

   * - n
   * - o

.. csv-table::
   :header: "p", "q"

   r, "s, *t*"`);
  const cell = (each) =>
    [
      each.name === "th" ? "#" : "",
      $(each).text(),
      each.attribs.rowspan && "|",
      each.attribs.colspan && "-",
    ].join("");
  const rows = $("tr")
    .toArray()
    .map((row) => $(row).children().toArray().map(cell).join(" "));
  expect(rows).toEqual([
    "#日 #b #c",
    "d| e-",
    "f g",
    "#h-",
    "#i #j",
    "k l\nm",
    "#n",
    "o",
    "#p #q",
    "r s, t",
  ]);
  expect([$("#listed caption").text(), findings]).toEqual(["Table 1 — Listed", []]);
});

describe("nothing is lost in silence", () => {
  test.for([
    ["after a target", ".. _a:\n\n   Kept words."],
    ["under an image", ".. image:: https://example.org/a.png\n\n   Kept words."],
    ["under a role", ".. role:: u(emphasis)\n\n   Kept words."],
    ["under a standard include", ".. include:: <isopub.txt>\n\n   Kept words."],
    ["in a field that opens a note", ".. note::\n   :Caveat: Kept words.\n\n   More."],
  ])("the text %s is kept once", async ([, source]) => {
    const { html, places } = await rst(source);
    expect([html.match(/Kept words/g)?.length, places]).toEqual([1, []]);
  });

  test("an object keeps its title, and a field list that opens one of its fields", async () => {
    const { spec } = await rst(
      ".. conformance-test:: /conf/a/b\n\n   .. title:: Glow\n\n   .. purpose::\n      :Aim: See it.",
    );
    expect([spec.objects[0].name, plainText(spec.objects[0].purpose)]).toEqual([
      "Glow",
      "Aim See it.",
    ]);
  });

  test("the directive title names the document", async () => {
    expect((await rst(".. title:: Oil lamps\n\nText.")).spec.meta.title).toBe("Oil lamps");
  });

  test.for([
    ".. code-block: python\n\n   x = 1",
    ".. list-table: Sizes\n\n   * - a",
    '.. csv-table::\n\n   a, "b\n   c, d',
    ".. csv-table::\n   :quote: '\n\n   'a, b', c",
    "[1]_\n\n.. [1] One\n.. [1] Other",
    ":title: Lamps\n\nScope\n=====\n\nText.",
  ])("%j is reported", async (source) => {
    expect((await rst(source)).reported.map(({ rule }) => rule)).toEqual(["unsupported-markup"]);
  });
});

test("headings give the title and the clauses, and the first fields the metadata", async () => {
  const { spec, clauses, places, html } = await rst(
    "=====\nLamps\n=====\n:Authors: One; Other\n:Version: 1.10\n:hide-fields: method, guidance\n:Mood: calm\n\n" +
      "Scope\n=====\n\n.. _sec-a:\n\nIn ``a``\n--------\n\n`in a`_ Lamps_\n\nAnnex A (normative): Tests\n====",
  );
  expect(spec.meta).toMatchObject({
    title: "Lamps",
    edition: "1.10",
    hideFields: ["method", "guidance"],
    contributors: [{ name: "One" }, { name: "Other" }],
  });
  expect(clauses.slice(1).map(({ number, anchor, title }) => [number, anchor, title.html])).toEqual(
    [
      ["1", "scope", "Scope"],
      ["1.1", "sec-a", "In <code>a</code>"],
      ["A", "annex-a-normative-tests", "Tests"],
    ],
  );
  expect([html.includes("<dt>Mood</dt><dd>calm</dd>"), places]).toEqual([true, []]);
});

test("footnotes, citations and formulas", async () => {
  const { spec, $, places } = await rst(
    "[#]_ [1]_ [#b]_ [ISO1]_ :math:`x`\n\n.. [#b] B\n.. [1] One\n.. [#] Auto\n.. [ISO1] Title\n\n.. math::\n\n   a &= b \\\\\n   &= c\n\n   d",
  );
  expect($("sup").text()).toBe("312");
  expect(spec.document.footnotes.map(({ label, text }) => label + plainText(text))).toEqual([
    "2B",
    "1One",
    "3Auto",
  ]);
  expect([$(".bibliography #iso1").text(), $("math").length, places]).toEqual([
    "[ISO1] Title",
    3,
    [],
  ]);
});

test("includes give prose or code, and their findings have their own places", async () => {
  const { findings, code, $ } = await rst(
    ".. include:: in/b.rst\n   :start-after: START\n\n.. include:: c.json\n   :code: json\n   :end-line: 1\n\n.. include:: ../gone.rst",
    { "in/b.rst": "no\nSTART\nyes :odd:`x`\n\n.. include:: b.rst", "c.json": "1\n2" },
  );
  expect([$("p").text(), code]).toEqual(["yes x", ["1"]]);
  expect(findings).toEqual([
    "limit in/b.rst:5:4",
    "missing-include a.v:9:14",
    "unsupported-markup in/b.rst:3:5",
  ]);
});

test.for([
  ["a\nb :odd:`kept`", "unsupported-markup 3:3"],
  [".. odd:: kept", "unsupported-markup 2:4"],
  [".. odd::\n   :key: kept", "unsupported-markup 2:4"],
  [".. odd::\n\n   *kept*", "unsupported-markup 2:4"],
  [".. mquote:: .s(kept)", "unsupported-markup 2:4"],
  [".. requirment:: /req/a/b\n\n   kept", "unknown-kind 2:4"],
  [".. requirement: /req/a/b\n\nkept", "unread-object 2:4"],
  ["a\n.. note:: kept", "markup-as-text 3:1"],
  ["+--+\n| kept |\n+--+", "markup-as-text 2:1"],
  ["- (\\ * `kept`_", "broken-link 2:8"],
  ["+---+--------+\n| a | kept_  |\n+---+--------+", "broken-link 3:7"],
  ["a `kept <b.html#c>`_", "unsupported-markup 2:3"],
  ["## kept", "markup-as-text 2:1"],
  ["a |kept|", "unsupported-markup 2:3"],
  ["a [kept]_", "unsupported-markup 2:3"],
  ["|kept|\n\n.. |kept| replace:: a |kept|", "unsupported-markup 4:23"],
  [".. raw:: html\n\n   <style>a {}</style>kept", "unsupported-markup 2:4"],
])("%j keeps its text, and gives %s", async ([source, place]) => {
  const { places, html } = await rst(source);
  expect([places, html]).toEqual([[place], expect.stringContaining("kept")]);
});

test("prose may start on the comment's line, and be indented with it", async () => {
  const { html, places } = await readLiterate(
    "A. (*| One\n       gone_. |*)\n  (*|\n  Two.\n  |*)",
  );
  expect(html).toMatch(/<\/pre><p>One<a href="#gone">gone<\/a>.<\/p><p>Two.<\/p>$/);
  expect(places).toEqual(["broken-link 2:8"]);
});

describe("objects", () => {
  test("have options, fields and inner directives as their rows", async () => {
    const { object, findings, $, reported } = await readLiterate({
      "a.v": `${prose(`.. requirements-class:: /req/core Core
   :target-type: Lamp

   .. _power:
   .. requirement:: /req/core/power
      :name: Power
      :guidance: Ask.

         Twice.
      :dependencies: /req/core/light, /req/core/gone
      :colour: red

      It SHALL be \`known\`.

      .. part:: B

         One.

         .. part:: Inner.

.. test:: /conf/core/power
   :target: :ref:\`power\`

   .. test-method:: Look.

      .. step:: Read.

.. house-rule:: /req/core/light
   It SHALL shine.`)}Theorem shines.`,
      "_meta.yaml": "vocabulary: { House rule: requirement }",
    });
    expect(object("/req/core")).toMatchObject({
      name: "Core",
      subject: "Lamp",
      members: [{ target: "/req/core/power" }],
    });
    expect(object("/req/core/power")).toMatchObject({
      name: "Power",
      at: { line: 6, column: 21 },
      text: { html: '<p>It SHALL be <code data-lang="coq">known</code>.</p>' },
      guidance: [{ html: "<p>Ask.</p>\n<p>Twice.</p>" }],
      parts: [{ label: "B", parts: [{ text: { html: "<p>Inner.</p>" } }] }],
    });
    expect(object("/conf/core/power")).toMatchObject({
      targets: [{ target: "#power" }],
      steps: [{ text: { html: "<p>Read.</p>" } }],
    });
    expect(object("/req/core/light").text.html).toBe("<p>It SHALL shine.</p>");
    expect([$("[data-object]").length, $("pre").text()]).toEqual([4, "Theorem shines."]);
    expect(findings).toEqual(["unknown-field a.v:12:8"]);
    expect(reported.find(({ rule }) => rule === "unresolved-reference").at).toMatchObject({
      line: 11,
      column: 39,
    });
  });
});

test.for([
  ["nesting", "- ".repeat(200) + "a"],
  ["lines", "\n".repeat(200_001)],
  [
    "substitutions",
    `|0|\n\n${Array.from({ length: 18 }, (_, n) => `.. |${n}| replace:: ${`|${n + 1}| `.repeat(9)}`).join("\n")}\n.. |18| replace:: ${"a".repeat(999)}`,
  ],
])("past the limit on %s, reading stops", async ([, source]) => {
  expect((await rst(source)).findings).toEqual([expect.stringMatching(/^limit a.v/)]);
});
