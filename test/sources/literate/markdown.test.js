import { readFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { REPOSITORY } from "../../support/project.js";
import { prose, readLiterate } from "./support.js";

test("prose in Markdown has its own blocks, and MyST's directives and roles", async () => {
  const { spec, object, code, $, findings } = await readLiterate({
    "lamp_md.v": readFileSync(path.join(REPOSITORY, "test/fuzz/fixtures/lamp_md.v")),
    "part.txt": "Included *text*.",
    "lamp.png": "image",
  });
  expect(findings).toEqual([]);
  expect(spec.meta).toMatchObject({ title: "Lamps", edition: "1.0" });
  expect(code).toEqual(["Definition power := 40."]);
  expect($("p").first().html()).toMatch(/^A <code data-lang="coq">lamp<.*<math.*href="#scope"/);
  expect([$("em").text(), $(".formula math").length]).toEqual(["text", 1]);
  expect($(".warning").text()).toMatch(/Warning\s+Lamps are hot.\s+Figure 1 —\sA lamp/);
  expect(spec.document.footnotes[0].text.html).toBe("<p>In <sub>watts</sub>.</p>");
  expect(object("/req/core/power")).toMatchObject({
    name: "Power: stated",
    at: { line: 30, column: 18 },
    dependencies: [{ target: "/req/core/light", at: { line: 32, column: 16 } }],
  });
  expect(object("/req/core/light").text.html).toBe("<p>A lamp SHALL shine.</p>");
});

test("code may stand inside an object, and between comments on one line", async () => {
  const { object, html } = await readLiterate({
    "a_md.v": `(*| One, $5 or $6. |*) A. (*| \`$a$\` |*)${prose("::: requirement /req/a/b\nIt SHALL.")}B.${prose(":::")}`,
  });
  expect(html).toMatch(/^<p>One, \$5 or \$6.<\/p><pre>.*A\..*<p><code>\$a\$<\/code>/);
  expect(object("/req/a/b").text.html).toContain('<code data-lang="coq">B.</code>');
});

test("a directive takes the fields of an object in any of their spellings", async () => {
  const { object, findings } = await readLiterate({
    "a_md.v": prose(
      "````{test} /conf/a/b\n---\ntarget: /req/a/b\ntest-purpose: Why.\n---\n\n```{test-method}\nHow.\n```\n````",
    ),
  });
  expect(findings).toEqual([]);
  expect(object("/conf/a/b")).toMatchObject({
    targets: [{ target: "/req/a/b" }],
    purpose: { html: "<p>Why.</p>" },
    method: { html: "<p>How.</p>" },
  });
});

test.for([
  ["a {odd}`kept`", "unsupported-markup 4:3"],
  ["```{odd}\nkept\n```", "unsupported-markup 4:5"],
  ["```{note}\nkept", "syntax 4:1"],
  ["a [kept](#gone)", "broken-link 4:11"],
])("%j keeps its text, and gives %s", async ([source, place]) => {
  const { places, html } = await readLiterate({ "a_md.v": `A.\nB.\n${prose(source)}` });
  expect([places, html]).toEqual([[place], expect.stringContaining("kept")]);
});
