import { load } from "cheerio";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parseAnew, simpleTree } from "../../plugins/model/html-tree.js";
import * as html from "../../plugins/model/html.js";
import { sanitise } from "../../plugins/sources/sanitise.js";
import { activeContent } from "../support/active-content.js";

const TEXT =
  '<p id="a">One <a href="#b"></a><sup class="big footnote">1</sup></p>\n' +
  '<div class="example"><p id="b">Two &amp; <code>id="c"</code></p></div>';
const idsOf = (elements) => elements.map(({ name, attributes }) => attributes.id ?? name);
const madeOf = (pieces) =>
  fc.array(fc.constantFrom(...pieces), { maxLength: 14, size: "max" }).map((all) => all.join(""));

describe("the tree", () => {
  test.for([
    TEXT,
    '<p>"a" &quot;b&quot; &nbsp;\xa0<img src="a?b&amp;c" alt="&lt;&quot;"><br></p>',
    "<pre>\n\na</pre>",
    "<tr><td>a</td></tr>",
  ])("prints %j as it was written", (written) => {
    expect(html.print(html.parse(written))).toBe(written);
  });

  test("of a simple line or paragraph is the parser's", () => {
    const words = ["a", " ", "\n", "&amp;", "&lt", ">", '"', "é", "<code>b</code>", "<em></em>"];
    const links = ['<a href="a?b&amp;c&copy=1" id="" id="b">c</a>', '<a constructor=" = ">\n</a>'];
    const others = ["\r", "\0", "<code>", "</a>", "<p>", "</p>", '<a id="\r\0">a</a>', "<a id>"];
    const lines = fc.oneof(madeOf([...words, ...links]), madeOf([...words, ...links, ...others]));
    const texts = fc.sample(lines, { seed: 1, numRuns: 400 }).flatMap((l) => [l, `<p>${l}</p>`]);
    const simple = texts.filter(simpleTree);
    expect(simple.length).toBeGreaterThan(400);
    for (const each of simple) expect(simpleTree(each)).toEqual(parseAnew(each));
  });
});

test.for([
  ["[id]", ["a", "b"]],
  ["code, sup.footnote", ["sup", "code"]],
  ["a[href]:empty", ["a"]],
  ["p:empty, .foot, s, div[id]", []],
])("%s selects %j", ([selector, found]) => {
  expect(idsOf(html.select(TEXT, selector))).toEqual(found);
  expect(html.holds(TEXT, selector)).toBe(found.length > 0);
});

test("a selection can stay outside some elements, and refuses what it cannot do", () => {
  expect(idsOf(html.select(TEXT, "p", ".example"))).toEqual(["a"]);
  expect([html.holds(TEXT, "s, pre"), html.holds(TEXT, "s, sup")]).toEqual([false, true]);
  expect(() => html.select(TEXT, "div p")).toThrow("not supported");
});

test("a rewrite goes from the outside in, and leaves the shared tree alone", () => {
  let count = 0;
  const changed = html.rewrite(TEXT, "p, div, sup", ({ name }, content) =>
    name === "p" ? { id: `p${++count}` } : name === "div" ? `${++count}${content()}` : "",
  );
  expect(changed).toBe(
    '<p id="p1">One <a href="#b"></a></p>\n2<p id="p3">Two &amp; <code>id="c"</code></p>',
  );
  expect(html.print(html.parse(TEXT))).toBe(TEXT);
});

test("words", () => {
  expect(html.wordsOf(TEXT)).toBe('One #b1 Two & id="c"');
  expect(html.wordsOf(html.without(TEXT, "a, sup, code"))).toBe("One Two &");
  expect(html.linesOf("<p>a<br>b</p><p></p><ul><li>c\nd</li></ul>", "p, br")).toEqual([
    "a",
    "b",
    "c d",
  ]);
});

describe("the sanitiser", () => {
  test.for([
    ["a <title> b <b>c</b>", "a &lt;title&gt; b <b>c</b>"],
    ['<x y="<b>">a</x>', '&lt;x y="&lt;b&gt;"&gt;a&lt;/x&gt;'],
    ["<p>a <b and c</p>", "<p>a &lt;b and c</p>"],
    ['<b title="a\nb&#10;c">', '<b title="a b\nc"></b>'],
    ["a <b c", "a &lt;b c"],
    ["a<!-- <b> -->b", "ab"],
    ["a <!-- b <i>c</i>", "a &lt;!-- b <i>c</i>"],
    ["</div><B CLASS=a>a<p>b", '<b class="a">a<p>b</p></b>'],
    ['<a href="java&#9;script&colon;1">a</a>', "<a>a</a>"],
    ["&amp;lt;&#60;b&#62;", "&amp;lt;&lt;b&gt;"],
  ])("makes %j into %j", ([written, expected]) => {
    expect(sanitise(written)).toBe(expected);
  });

  test("lets nothing active through, in any mix of pieces", () => {
    const pieces =
      `<|>|"|'|=| |/|&|<!--|-->|<![CDATA[|<a |<img |<p |</p>|<math>|<mtext>|<table>|<td>|
      <svg>|<script>|</script>|<style>|<textarea>|<noscript>|<annotation>|title="|onerror=a|style=a|
      href=javascript:a|src="javascript:a"|xlink:href=javascript:a|&lt;|&#60;`.split(
        /\|\n? {6}|\|/,
      );
    const isInert = (written) => {
      const safe = sanitise(written);
      expect(activeContent(safe)).toEqual([]);
      expect(load(safe)("script, style, svg, textarea, noscript, [onerror], [style]")).toHaveLength(
        0,
      );
    };
    fc.assert(fc.property(madeOf(pieces), isInert), { seed: 1, numRuns: 200 });
  });
});
