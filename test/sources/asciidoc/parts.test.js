import { beforeAll, describe, expect, it } from "vitest";
import { build, read } from "../../support/project.js";
import { block } from "./support.js";

const header = (part) =>
  `= Gauges ${part}\n:docidentifier: EXB 7-${part}\n:mn-document-class: generic\n` +
  `:modspec-identifier-base: https://example.org/g/${part}\n\n`;

const FLOATS = "/g/1/document/#floats";
const LINKS = [
  ["<<one,anchor=floats>>", "EXB 7-1", FLOATS],
  ["<<one,anchor=floats,the floats>>", "the floats", FLOATS],
  ["<<one,clause=2>>", "EXB 7-1, Clause 2", FLOATS],
  ["<<one>>", "EXB 7-1", "/g/1/"],
  ["<<plain,anchor=floats>>", "EXB 7-1", FLOATS],
  ["<<plain>>", "EXB 7-1", "#plain"],
  ["<<absent,anchor=floats>>", "Part 9", "#absent"],
  ["xref:../one/main.adoc#floats[]", "EXB 7-1, Clause 2", FLOATS],
  ["<<../one/main.adoc#floats,floats>>", "floats", FLOATS],
  ["<<../one/main#floats>>", "EXB 7-1, Clause 2", FLOATS],
  ["<<../one/floats.adoc#floats>>", "EXB 7-1, Clause 2", FLOATS],
  ["<<../one/main.adoc#scope>>", "EXB 7-1, Clause 1", "/g/1/document/#scope"],
  ["<<../one/main.adoc#rise>>", "EXB 7-1, Requirement 1", "/g/1/req/core/rise/"],
  ["xref:../one/main.adoc[]", "EXB 7-1", "/g/1/"],
  ["<<main.adoc#scope>>", "Clause 1", "#scope"],
  ["xref:/req/core/fall[style=full%]", "Requirement 1: Falling", "/g/2/req/core/fall/"],
  ["identifier:[https://example.org/g/1/req/core/rise]", undefined, "/g/1/req/core/rise/"],
  ["identifier:[https://example.net/ns]", "https://example.net/ns", undefined],
];

const files = (text) => ({
  "one/main.adoc": `${header(1)}[[scope]]\n== Scope\n\ninclude::floats.adoc[]\n`,
  "one/floats.adoc": `[[floats]]\n== Floats\n\n[[rise]]\n${block("requirement", "identifier:: /req/core/rise", "statement:: It SHALL rise.")}`,
  "two/main.adoc": `${header(2)}[[scope]]
== Scope

${text}

.Falling
${block("requirement", "identifier:: /req/core/fall", "inherit:: <<one,anchor=rise>>", "statement:: It SHALL fall past <<one,anchor=floats>>.")}
[bibliography]
== Bibliography

* [[[one,repo:(current-metanorma-collection/EXB 7-1)]]]
* [[[plain,EXB 7-1]]]
* [[[absent,repo:(current-metanorma-collection/exb7-9,Part 9)]]]
`,
});
const SOURCES = ["two/main.adoc", "one/main.adoc"];

describe("links between the parts of a standard", () => {
  let site;
  beforeAll(async () => {
    const text = LINKS.map(([link]) => `. ${link}`).join("\n");
    site = await build(files(text), [...SOURCES, "--no-search", "--keep-going"]);
  });

  it.each(LINKS.map((link, index) => [...link, index]))("%s", (_, shown, href, index) => {
    const item = site.page("/g/2/document/")(".ss-prose ol > li").eq(index);
    if (shown) expect(item.text()).toBe(shown);
    expect(item.find("a").attr("href")).toBe(href);
  });

  it("are no fault, and may name a dependency", () => {
    expect(site.stdout + site.stderr).not.toContain("broken-link");
    expect(site.text("/g/2/index.json")).toContain("https://example.org/g/1/req/core/rise");
  });

  it("are exported as addresses", () => {
    const exported = site.files().filter((file) => /^\/g\/2\/.*\.(?:ya?ml|md|xml)$/.test(file));
    expect(exported.length).toBeGreaterThan(0);
    for (const file of exported) expect(site.text(file), file).not.toMatch(/#one#|main\.adoc#/);
  });
});

describe("a link that leads nowhere in another part", () => {
  const broken = async (text, sources) =>
    (await read(files(text), { sources })).reported
      .filter(({ rule }) => rule === "broken-link")
      .map(({ at, message, hint }) => [at.line, message, hint]);

  it("fails no build, since it still leads to that part", async () => {
    const { reported } = await read(files("See <<one,anchor=flots>>."), { sources: SOURCES });
    expect(reported.filter(({ rule }) => rule === "broken-link")).toMatchObject([
      { severity: "warning" },
    ]);
  });

  it("is reported at its place", async () => {
    const text = "See\n<<one,anchor=flots>>,\n<<one,clause=8>> and\n<<../one/main.adoc#gone>>.";
    const leads = (place) =>
      `The link leads to "#${place}", which is no anchor or clause of Gauges 1.`;
    expect(await broken(text, SOURCES)).toEqual([
      [10, leads("flots"), 'Did you mean "#floats"?'],
      [11, leads("clause=8"), undefined],
      [12, leads("gone"), undefined],
    ]);
  });

  it("names the file to read, if that part is not on the site", async () => {
    const [[, , hint], ...others] = await broken("<<../one/main.adoc#floats>>", ["two/main.adoc"]);
    expect(hint).toContain("../one/main.adoc");
    expect(others).toEqual([]);
  });
});
