import { load } from "cheerio";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { allClauses } from "../../plugins/model/document.js";
import { plainText } from "../../plugins/model/text.js";
import { fieldParser } from "../../plugins/sources/markdown/parser.js";
import { plainParagraph } from "../../plugins/sources/markdown/plain.js";
import { read } from "../support/project.js";
import { META } from "../support/samples.js";

const readMarkdown = (text, more = {}) => read({ "_meta.yaml": META, "s.md": text, ...more });
const clausesOf = ({ spec }) => allClauses(spec.document.clauses);
const bodyOf = (result) =>
  load(
    clausesOf(result)
      .map((clause) => clause.body.html)
      .join(""),
  );
const outline = (parts) =>
  parts.map((part) => [part.label, plainText(part.text), ...outline(part.parts)]);

describe("blocks", () => {
  test("an object has fields, text and inner blocks", async () => {
    const { object, findings } = await readMarkdown(`::: requirement /req/a/x
name: Glow
dependencies: [/req/a/y]

It SHALL glow.

::: part
Softly.
::: part
At dusk.
:::
:::
::: part C {#bright}
- brightly
:::
::: conditions
It is on.
:::
::: guidance
Use a bulb.
:::
::: example
A lamp.
:::
:::`);
    const read = object("/req/a/x");
    expect(findings).toEqual([]);
    expect(read).toMatchObject({ name: "Glow", at: { line: 1, column: 17 } });
    expect(read.dependencies[0].at).toMatchObject({ line: 3, column: 16 });
    expect(
      [read.text, ...read.conditions, ...read.guidance, ...read.examples].map(plainText),
    ).toEqual(["It SHALL glow.", "It is on.", "Use a bulb.", "A lamp."]);
    expect(outline(read.parts)).toEqual([
      ["A", "Softly.", ["1", "At dusk."]],
      ["C", "brightly"],
    ]);
    expect(read.parts[1].anchor).toBe("bright");
  });

  test("text may follow the opening at once, and a test's method has steps", async () => {
    const { object, findings } = await readMarkdown(
      "::: test /conf/a/x\nNote: it is short.\n::: method\nDo this:\n::: step\nLook.\n:::\n:::\n:::",
    );
    const { text, method, steps } = object("/conf/a/x");
    expect(findings).toEqual([]);
    expect([plainText(text), plainText(method), outline(steps)]).toEqual([
      "Note: it is short.",
      "Do this:",
      [["1", "Look."]],
    ]);
  });

  test("objects inside a class are its members, and follow it in the document", async () => {
    const result = await readMarkdown(
      "::: requirements-class /req/a\n\n::: requirement /req/b/x\nS.\n:::\n:::",
    );
    expect(result.entry("/req/b/x").class).toBe(result.entry("/req/a"));
    expect(
      bodyOf(result)("[data-object]")
        .toArray()
        .map((div) => div.attribs["data-object"]),
    ).toEqual(["/req/a", "/req/b/x"]);
  });

  test("a marker in a code fence is code, and a block may stand in a list", async () => {
    const result = await readMarkdown(
      "- item\n\n  ::: requirement /req/a/x\n  name: In a list\n\n  ```\n  :::\n  ```\n  :::\n\n```\n::: requirement /req/a/code\n```",
    );
    expect(result.findings).toEqual([]);
    expect(result.spec.objects.map(({ name, text }) => [name, plainText(text)])).toEqual([
      ["In a list", ":::"],
    ]);
    expect(bodyOf(result)("li > [data-object]")).toHaveLength(1);
  });

  test("a closing marker that is indented under a list closes the list too", async () => {
    const result = await readMarkdown(
      "::: requirement /req/a/x\nIt SHALL:\n\n- glow\n  :::\n\nAfter.",
    );
    expect(result.findings).toEqual([]);
    expect(result.object("/req/a/x").text.html).toMatch(/glow\s*<\/li>\s*<\/ul>$/);
    expect(bodyOf(result)("p").text()).toBe("After.");
  });

  test.each([
    ["::: requirement /req/a/x\nKept.\n\n::: requirement /req/a/y\n:::", "syntax s.md:1:1"],
    ["Kept.\n\n:::", "syntax s.md:3:1"],
    ["::: requirment /req/a/x\nKept.\n:::", "unknown-kind s.md:1:5"],
    ["::: sidebar\nKept.\n:::", "unsupported-markup s.md:1:5"],
    ["::: part\nKept.\n:::", "syntax s.md:1:5"],
    ["::: generated index\nKept.\n:::", "syntax s.md:1:5"],
    ["::: requirement /req/a/x\nname: N\nKept.\n:::", "syntax s.md:3:1"],
  ])("a fault in %j is reported, and the text is kept", async (text, finding) => {
    const { findings, spec } = await readMarkdown(text);
    expect(findings).toEqual([finding]);
    expect(JSON.stringify([spec.objects, spec.document])).toContain("Kept.");
  });

  test("blocks and quotations that nest too deeply meet a limit", async () => {
    for (const text of [
      "::: note\n".repeat(5000) + ":::\n".repeat(5000),
      `${">".repeat(5000)} x`,
    ]) {
      expect((await readMarkdown(text)).spec.findings.map(({ rule }) => rule)).toEqual(["limit"]);
    }
  });
});

test("the short cut for plain paragraphs gives what the full parser would", () => {
  const pieces = fc.constantFrom(
    "a",
    "b",
    "é",
    " ",
    "\n",
    "\nc",
    "`",
    "`d`",
    ...'\t\u00a0">:#-=!].(*_',
  );
  let taken = 0;
  const agrees = fc.property(fc.array(pieces, { maxLength: 8 }), (rest) => {
    const source = `A${rest.join("")}`;
    const html = plainParagraph(source);
    if (html === undefined) return;
    taken++;
    expect(html).toBe(fieldParser.render(source).trim());
  });
  fc.assert(agrees, { seed: 1, numRuns: 20_000 });
  expect(taken).toBeGreaterThan(2000);
});

describe("the document", () => {
  test("has numbered clauses and lettered annexes, across its files", async () => {
    const result = await read({
      "1.md":
        "---\nbase: https://x.example/s\n---\n# Lamps\n## Foreword\n## Scope\n### 3D lamps {#solid}\n## Aside {-}",
      "2.md":
        "## Terms\n## 7 Bulbs\n## Shades\n## Annex (informative): Notes\n### More\n## Tests {.annex .normative}\n## Bibliography",
    });
    expect(result.spec.meta.title).toBe("Lamps");
    expect(
      clausesOf(result).map((each) =>
        [each.role, each.number, plainText(each.title), each.obligation].filter(Boolean).join(" "),
      ),
    ).toEqual([
      "preface Foreword",
      "clause 1 Scope",
      "clause 1.1 3D lamps",
      "clause Aside",
      "clause 2 Terms",
      "clause 7 Bulbs",
      "clause 8 Shades",
      "annex A Notes informative",
      "annex A.1 More",
      "annex B Tests normative",
      "bibliography Bibliography",
    ]);
    expect(
      clausesOf(result)
        .slice(1, 3)
        .map((clause) => clause.anchor),
    ).toEqual(["scope", "solid"]);
  });

  test("has tables, definition lists, figures and a bibliography", async () => {
    const result = await readMarkdown(
      '| a | b |\n|---|--:|\n| 1 | 2 |\n\nlamp\n: a source of light\n\n![A lamp](<my lamp.png> "Lamp"){#fig}\n\n- [RFC 1]{#rfc1}, *Hosts*',
      { "my lamp.png": "image" },
    );
    const $ = bodyOf(result);
    expect($("td[align=right]").text()).toBe("2");
    expect($("dt + dd").text()).toBe("a source of light");
    expect($("figure#fig figcaption").text()).toBe("Figure 1 — Lamp");
    expect($("img").attr("src")).toMatch(/^asset:[0-9a-f]{10}-my-lamp\.png$/);
    expect(result.spec.document.bibliography).toMatchObject([
      { anchor: "rfc1", label: "RFC 1", text: { html: "<em>Hosts</em>" } },
    ]);
  });

  test("numbers footnotes across files and fields, and keeps one that is not used", async () => {
    const { spec } = await readMarkdown("A[^b] and^[Inline.]\n\n[^a]: Unused.\n[^b]: Named.", {
      "o.yaml": "identifier: /req/a/x\nstatement: |\n  S[^b]\n\n  [^b]: In YAML.",
    });
    expect(spec.document.footnotes.map(({ label, text }) => `${label} ${plainText(text)}`)).toEqual(
      ["1 Named.", "2 Inline.", "3 Unused.", "4 In YAML."],
    );
    expect(spec.objects[0].text.html).toContain('<a href="#footnote-4">4</a>');
  });

  test("keeps an author's text as text", async () => {
    const result = await readMarkdown(
      'Use {{term}}, {% tag %} and <placeholder>.\n\n<script>alert(1)</script>\n\n<b onclick="x()">b</b> <a href="javascript:x()">a</a> [c](javascript:x())\n\n</main></div><div>',
    );
    const $ = bodyOf(result);
    expect($.text()).toContain("Use {{term}}, {% tag %} and <placeholder>.");
    expect($.text()).toContain("<script>alert(1)</script>");
    expect($("script, [onclick], [href]")).toHaveLength(0);
    expect(clausesOf(result)[0].body.html).toMatch(/&lt;\/main&gt;<div><\/div>$/);
  });
});

test.each(["{#_items_}", "{#\\_items\\_}", "{ #_items_ .unnumbered }"])(
  "a heading's %s is its anchor, and no emphasis",
  async (marks) => {
    const { spec } = await read({ "a.md": `---\nedition: 1\n---\n\n## The *items* ${marks}` });
    const [{ anchor, title }] = spec.document.clauses;
    expect([anchor, title.html]).toEqual(["_items_", "The <em>items</em>"]);
  },
);

test("a link to another file of the standard leads to its clause", async () => {
  const { spec, reported } = await read({
    "_meta.yaml": "base: https://specs.example.org/lamp",
    "a.md":
      "## Overview\n\n[a](more/b%20c.md) [b](more/b%20c.md#overview) [c](./more/b%20c.md#own)",
    "more/b c.md": "## Second\n\n### Overview\n\n[d](../a.md#overview)\n\n### Last {#own}",
  });
  const [first, second] = spec.document.clauses;
  const targets = [first, second.clauses[0]].flatMap(({ body }) =>
    body.links.map((link) => link.target),
  );
  expect([targets, reported]).toEqual([["#second", "#overview-1", "#own", "#overview"], []]);
});

test("the title does not keep its heading's anchor as words", async () => {
  const { spec } = await read({ "a.md": "---\nedition: 1\n---\n\n# Lamps {#top}\n\n## Scope" });
  expect(spec.meta.title).toBe("Lamps");
});
