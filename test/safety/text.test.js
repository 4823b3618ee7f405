import { existsSync } from "node:fs";
import { load } from "cheerio";
import createParser from "markdown-it";
import { describe, expect, test } from "vitest";
import { stringify } from "yaml";
import { OBJECT_KEYS } from "../../plugins/sources/yaml/fields.js";
import { activeContent } from "../support/active-content.js";
import { repositoryWith } from "../support/git.js";
import { build, folderWith, read, specsite } from "../support/project.js";
import { BASE, META } from "../support/samples.js";
import { FRONT, unpacked } from "./support.js";

// Wherever it stops being text, it leaves an element, an attribute or a line named "probe".
const MARK = `"' probe="1"></title></script></text>]]>--><probe onclick="1"/>{{ 6*7 }}$&\nprobe: 1\n::probe::1\n`;
// The signs that an identifier may hold, and that mean something to a web server.
const ODD = "a'b;c$d&e(f)=:g,%20h%22%3Cprobe%3E";

const marked = (identifier, kind, own) => ({
  ...Object.fromEntries(
    [...OBJECT_KEYS]
      .filter(([, { kinds, values }]) => (kinds?.includes(kind) ?? true) && !values)
      .map(([key]) => [key, MARK]),
  ),
  identifier,
  kind,
  parts: [{ label: MARK, anchor: MARK, statement: MARK }],
  classification: [{ tag: MARK, value: MARK }],
  [MARK]: MARK,
  ...own,
});
const OBJECTS = [
  marked("/req/core", "requirements-class"),
  marked("/req/more", "requirements-class", { dependencies: "/req/core" }),
  marked(`/req/core/${ODD}`, "requirement"),
  marked("/conf/core", "conformance-class", { target: "/req/core" }),
  marked("/conf/core/a", "test", { targets: `/req/core/${ODD}` }),
  marked(MARK, "permission"),
];
const META_TEXTS =
  `title subtitle reference second_reference edition status date description language
  publisher editors keywords copyright supersedes superseded_by`.split(/\s+/);
const URL_MARK = `https://shop.example/${MARK.replace(/\s/g, "")}`;
const MARKED_META = stringify({
  ...Object.fromEntries(META_TEXTS.map((key) => [key, MARK])),
  base: BASE,
  text_url: URL_MARK,
  preview_url: URL_MARK,
  edit_url: URL_MARK,
  moved: { [MARK]: MARK, [`/req/old/${ODD}`]: `/req/core/${ODD}`, "/req/away": URL_MARK },
  withdrawn: { [`/req/gone/${ODD}`]: MARK, [`/${MARK}`]: MARK },
  history: [{ date: MARK, release: MARK, author: MARK, clauses: MARK, description: MARK }],
});
const MARKED = { "_meta.yaml": MARKED_META, "suite.yaml": stringify(OBJECTS) };

function faultsOf(site) {
  return site.files().flatMap((file) => {
    const text = unpacked(site, file);
    const faults = [];
    if (/\.json(?:ld)?$/.test(file)) JSON.parse(text);
    if (file.endsWith(".html")) faults.push(...activeContent(text));
    if (/\.(?:html|xml|svg)$/.test(file)) {
      const $ = load(text, { xml: !file.endsWith(".html") });
      if ($("probe, [probe]").length > 0) faults.push("markup");
    }
    if (/^\/(?:_|robots)/.test(file) && /^\s*(?:::)?probe|<probe/m.test(text)) faults.push("rule");
    return faults.map((fault) => `${file}: ${fault}`);
  });
}

const markdown = createParser({ html: true });

const FLAGS = ["--keep-going", "--site-url", "https://specs.example.org"];

describe("a marker in every field stays text", () => {
  test("in a preview with search, from YAML and _meta.yaml", async () => {
    const repository = repositoryWith({ ...MARKED, "suite.yaml": stringify(OBJECTS.slice(1, 4)) });
    repository.commit({ "suite.yaml": stringify(OBJECTS).replaceAll("6*7", "6*8") });
    const site = await build(repository.cwd, [...FLAGS, "--compare", "HEAD~1"]);
    expect(site.code, site.stderr.slice(-500)).toBe(0);
    expect(site.page("/lamp/1.0/req/core/")("h1").text()).toContain(
      '<probe onclick="1"/>{{ 6*8 }}$&',
    );
    expect(faultsOf(site)).toEqual([]);
  });

  const ENDINGS = { markdown: "md", turtle: "ttl", jsonld: "jsonld", xml: "xml", csv: "csv" };
  test.for(Object.entries({ ...ENDINGS, xlsx: "xlsx" }))("from %s", async ([format, ending]) => {
    const cwd = folderWith();
    const out = `${cwd}/lamp.${ending}`;
    await specsite(folderWith(MARKED), [
      "export",
      ".",
      "--keep-going",
      "--to",
      format,
      "--out",
      out,
    ]);
    const site = await build(cwd, [`lamp.${ending}`, ...FLAGS, "--no-search"]);
    expect(site.page("/lamp/1.0/req/core/")("h1").text()).toContain("<probe");
    expect(faultsOf(site)).toEqual([]);
  });

  const LINE = MARK.replaceAll("\n", " ");
  const XML = LINE.replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);
  test.for(
    Object.entries({
      "a.md": `${FRONT}## @ {#@}\n\n[@](<@> '@') ![@](a.png '@')[^1]\n\n[^1]: @\n\n~~~@\n@\n~~~\n\n::: @\n:::\n\n::: note @\n:::\n\n::: show @\n:::\n\n::: generated @\n:::\n\n- [@]{#a} @`,
      "a.adoc": `= @\n@\n:docnumber: @\n\n[id="@",role="@"]\n== @\n\n+++@+++ pass:[@] <<@,@>> link:@[@] footnote:[@] stem:[@] latexmath:[@]\n\n++++\n@\n++++\n\n.@\nimage::@[@]\n\n[source,@]\n----\n@\n----\n\n[requirement]\n.@\n====\n[%metadata]\nidentifier:: /req/a/b\nsubject:: @\ninherit:: @\npart:: @\n@:: @\n====\n`,
      "a.xml": `<standard xmlns:xlink="http://www.w3.org/1999/xlink" xml:lang="@"><front><std-meta><title-wrap><full>@</full></title-wrap></std-meta></front><body><sec id="@"><label>@</label><title>@</title><p content-type="@">@<xref rid="@">@</xref><ext-link xlink:href="@">@</ext-link><fn id="@"><p>@</p></fn></p><code language="@">@</code><fig id="@"><label>@</label><graphic xlink:href="@"/></fig><table><tr><td colspan="@" align="@">@</td></tr></table><disp-formula><tex-math>@</tex-math></disp-formula></sec></body></standard>`,
    }),
  )("in the prose of %s", async ([name, text]) => {
    const source = text.replaceAll("@", () => (name.endsWith(".xml") ? XML : LINE));
    const site = await build({ "_meta.yaml": META, [name]: source }, [
      name,
      ...FLAGS,
      "--no-search",
    ]);
    expect(site.page("/lamp/1.0/document/")("main").text()).toContain("<probe");
    expect(faultsOf(site)).toEqual([]);
  });

  test("in annotations, SARIF and the summary of changes", async () => {
    const cwd = folderWith({
      "old/_meta.yaml": META,
      "old/a.yaml": "identifier: /req/core\nname: Core",
      "edited/_meta.yaml": META,
      "edited/a.yaml": stringify([
        { identifier: "/req/core", name: MARK, description: MARK },
        { identifier: "/req/more", name: MARK },
      ]),
      "new/_meta.yaml": MARKED_META,
      [process.platform === "win32" ? "new/a,b.yaml" : "new/a,b\n::probe::1.yaml"]:
        MARKED["suite.yaml"],
    });
    const output = async (...args) => (await specsite(cwd, args)).stdout;
    for (const format of ["github", "text"]) {
      const report = await output("check", "new", "--format", format);
      expect(report).toContain("probe");
      expect(report).not.toMatch(/^\s*::probe/m);
    }
    expect(JSON.parse(await output("check", "new", "--format", "sarif")).runs).toHaveLength(1);
    for (const format of ["markdown", "text"]) {
      const summary = await output("diff", "old", "edited", "--format", format);
      expect(summary).toContain("probe");
      if (format === "markdown") expect(markdown.render(summary)).not.toContain("<probe");
      expect(summary).not.toMatch(/^\s*::probe/m);
    }
  });

  test("in git's arguments", async () => {
    const target = `${folderWith()}/written`;
    const option = `--output=${target}`;
    const { cwd } = repositoryWith({
      ...MARKED,
      "_meta.yaml": `${META}release_tags: ["${option}"]`,
    });
    await build(cwd, [...FLAGS, "--no-search"]);
    await build(cwd, [...FLAGS, "--no-search", `--compare=${option}`]);
    expect(existsSync(target)).toBe(false);
  });
});

describe("raw HTML", () => {
  const htmlOf = async (html) =>
    (await read({ "a.md": `${FRONT}## A\n\n${html}` })).spec.document.clauses[0].body.html;

  test.for([
    ['<p class="ss-banner note">a</p>', '<p class="note">a</p>'],
    ['<p><a href="asset:../a">a</a></p>', "<p><a>a</a></p>"],
    ['<p><a href="&nbsp;asset:../a">a</a></p>', "<p><a>a</a></p>"],
    ['<p><a href="&nbsp;javascript:1">a</a></p>', "<p><a>a</a></p>"],
    ['<p><img src="asset:a"></p>', '<p><span class="missing-file">asset:a</span></p>'],
    ['<p title="&lt;/code&gt;&lt;b&gt;">a</p>', '<p title="&lt;/code&gt;&lt;b&gt;">a</p>'],
    [
      `<p onclick=1 title='"a"'${" ".repeat(300)}id=b>a</p>`,
      '<p title="&quot;a&quot;" id="b">a</p>',
    ],
  ])("%s is made harmless", async ([written, expected]) => {
    expect(await htmlOf(written)).toBe(expected);
  });

  test("is not broken open by the highlighter", async () => {
    const html = '<pre><code data-lang="json" title="&gt; 1 probe=1 &lt;/code&gt;">1</code></pre>';
    const site = await build({ "a.md": `${FRONT}## A\n\n${html}` }, ["--no-search"]);
    expect(site.page("/lamp/1.0/document/")("pre code").attr("title")).toBe("> 1 probe=1 </code>");
  });
});
