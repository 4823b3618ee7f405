import { expect, test } from "vitest";
import { read } from "../support/project.js";
import { article, latexml } from "./xml/samples.js";

const markdown = (text) => `---\ntitle: Lamps\n---\n\n## Light\n\n${text}\n`;

test.each([
  ["s.adoc", "= Lamps\n\n== Light\n\nimage::file:///pictures/lamp.png[]\n", "broken-link"],
  ["s.adoc", "= Lamps\n\n== Light\n\nSee image:cid:lamp[A lamp].\n", "broken-link"],
  ["s.md", markdown('<img src="data:image/svg+xml;base64,AAAA">'), "broken-link"],
  ["s.md", markdown('<img alt="A lamp">'), "broken-link"],
  ["s.xml", article('<fig><graphic xlink:href="store:lamp"/></fig>'), "broken-link"],
  ["s.xml", article("<fig><graphic/></fig>"), "unsupported-markup"],
  ["s.xml", latexml("<para><graphics/></para>"), "unsupported-markup"],
])("an image that cannot be shown is reported: %s (%#)", async (file, text, rule) => {
  const options = { sources: file, base: "https://example.org/lamps" };
  const { reported, spec } = await read({ [file]: text }, options);
  expect(reported.map((finding) => finding.rule)).toEqual([rule]);
  expect(JSON.stringify(spec.document.clauses)).not.toContain("<img");
});

test("a link to a file in a folder named conf is a download", async () => {
  const files = { "s.md": markdown("[Sample](samples/conf/a.json)"), "samples/conf/a.json": "{}" };
  const { spec } = await read(files, { sources: "s.md" });
  expect(spec.document.clauses[0].body.html).toContain('href="asset:');
});
