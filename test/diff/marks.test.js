import { load } from "cheerio";
import fc from "fast-check";
import { expect, it } from "vitest";
import { markTexts } from "../../plugins/diff/marks/blocks.js";

const marked = (old, current) =>
  markTexts([{ html: old }], [{ html: current }], (target) => target)[0].html;
const brief = (html) => html.replaceAll(' class="ss-mark"', "").replaceAll(">\n<", "><");

it.each([
  [
    "<p>It is <em>red</em>.</p>",
    "<p>It is blue now.</p>",
    "<p>It is <del>red.</del> <ins>blue now.</ins></p>",
  ],
  [
    "<p>Use <code>a b</code> here</p>",
    "<p>Use here</p>",
    "<p>Use <del><code>a b</code></del> here</p>",
  ],
  [
    '<ol><li>one</li><li id="x">two</li></ol>',
    "<ol><li>one</li></ol>",
    '<ol><li>one</li><li data-removed=""><del>two</del></li></ol>',
  ],
  [
    '<p>Old.</p><div data-object="/req/gone"></div>',
    '<div data-object="/req/a"></div><p>Old. New.</p>',
    '<div data-object="/req/a"></div><p>Old. <ins>New.</ins></p>',
  ],
  [
    "<figure><figcaption>Figure 1 — Big map</figcaption></figure>",
    "<figure><figcaption>Figure 2 — Big plan</figcaption></figure>",
    "<figure><figcaption>Figure 2 — Big <del>map</del> <ins>plan</ins></figcaption></figure>",
  ],
])("marks %s → %s", (old, current, expected) => {
  expect(brief(marked(old, current))).toBe(expected);
});

it("gives the new text without what went, and the old words without what came", () => {
  const some = (item, maxLength = 3) => fc.array(item, { minLength: 1, maxLength });
  const tagged = (name, content) => content.map((inner) => `<${name}>${inner}</${name}>`);
  const joined = (item, gap = "") => some(item).map((items) => items.join(gap));
  const word = fc.constantFrom("a", "long", "other", "&lt;b&gt;");
  const line = joined(fc.oneof(word, word, tagged("code", joined(word, " "))), " ");
  const text = joined(
    fc.oneof(
      tagged("p", line),
      tagged("ul", joined(tagged("li", fc.oneof(line, tagged("p", line))))),
      tagged("table", tagged("tbody", joined(tagged("tr", joined(tagged("td", line)))))),
      tagged("pre", tagged("code", joined(word, "\n"))),
    ),
  );
  const without = (html, selector) => {
    const $ = load(html, null, false);
    $(selector).remove();
    return {
      letters: $.text().replace(/\s/g, ""),
      blocks: [...$("p, li, td, pre")].map((each) => each.name + $(each).text().match(/\S+/g)),
      rows: $("tr").length,
      listings: [...$("pre")].map((each) => $(each).text()),
    };
  };
  fc.assert(
    fc.property(text, text, (old, current) => {
      const html = marked(old, current);
      expect(without(html, "del, [data-removed]")).toEqual(without(current, "del"));
      expect(without(html, "ins").letters).toBe(without(old, "ins").letters);
    }),
    { seed: 1, numRuns: 300 },
  );
});
