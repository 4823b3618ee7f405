import { describe, expect, it } from "vitest";
import { plainText } from "../../../plugins/model/text.js";
import { build } from "../../support/project.js";
import { BASE, block, HEADER, outline, readBody, readFile, targets } from "./support.js";

const requirement = (...lines) => block("requirement", "identifier:: /req/a", ...lines);
const table = (...lines) => ['[cols="1,4"]', "|===", ...lines, "|===", "", ""].join("\n");

describe("fields that go on after other blocks", () => {
  it("are read after a paragraph, whichever keys they have", async () => {
    const { object } = await readBody(
      requirement("part:: one", "", "Text.", "", "subject:: gauge", "part:: two"),
    );
    expect(outline(object("/req/a").parts)).toEqual(["A one", "B two"]);
    expect(object("/req/a").subject).toBe("gauge");
    expect(plainText(object("/req/a").text)).toBe("Text.");
  });

  it("are read after a list, at any depth", async () => {
    const { object } = await readBody(
      requirement("", "Text:", "", "* x", "** y", "", "part:: one", "part:: two"),
    );
    expect(outline(object("/req/a").parts)).toEqual(["A one", "B two"]);
    expect(object("/req/a").text.html).not.toContain("part");
  });

  it("leave a list that explains words as text", async () => {
    const { object, findings } = await readBody(
      requirement("", "A link has:", "", "target:: its end", "rel:: its type"),
    );
    expect(object("/req/a").text.html).toContain("<dt>target</dt>");
    expect(findings).toEqual([]);
  });

  it("are reported where a paragraph swallows them", async () => {
    const { findings } = await readBody(requirement("", "Text.", "part:: one"));
    expect(findings).toEqual(["unsupported-markup main.adoc:13:1"]);
  });

  it("keep a sentence that ends in two colons", async () => {
    const { object } = await readBody(requirement("A gauge SHALL give::", "part:: one"));
    expect(plainText(object("/req/a").text)).toBe("A gauge SHALL give");
  });
});

describe("a title with no block after it", () => {
  it("is text at the end of a block", async () => {
    const { object } = await readBody(
      requirement("", "[.component,class=conditions]", "--", ".It is `on`.", "", "--"),
    );
    expect(object("/req/a").conditions[0].html).toBe("<p>It is <code>on</code>.</p>");
  });

  it("stays as it is in a listing and inside a paragraph", async () => {
    const { $ } = await readBody("----\n.json\n----\n\n====\nIt ends in\n.json\n====");
    expect($("pre").text()).toBe(".json");
    expect($(".example").text()).toContain("in\n.json");
  });
});

describe("older markup", () => {
  it("names a test after its heading, and not after the label of its first row", async () => {
    const { object } = await readBody(
      `=== Units\n\n${table("|Test id: |/conf/a", "|Test purpose: |Check.")}` +
        table("|Requirement ID |/req/a", "|A |It SHALL."),
    );
    expect(object("/conf/a").name).toBe("Units");
    expect(object("/req/a").name).toBeUndefined();
  });

  it("reads a test whose identifier is no path, but no table that explains the form", async () => {
    const { spec } = await readBody(
      table("|*Test Case ID* |++Gauge_Test/Units++", "|*Test Method* |Look.") +
        table("|Test id |what names the test", "|Test method |what to do"),
    );
    expect(spec.objects.map(({ identifier }) => identifier)).toEqual(["Gauge_Test/Units"]);
  });

  it("leaves out the colon between an identifier and its statement", async () => {
    const { object } = await readBody(table("|Requirement 1 |/req/a: A gauge SHALL read."));
    expect(plainText(object("/req/a").text)).toBe("A gauge SHALL read.");
  });

  const stating = table(
    "2+|*Requirements Class*",
    `2+|${BASE}/req/core`,
    `|Requirement 1.1 |${BASE}/req/core/a +\n_It SHALL read; and log._`,
    "|Recommendation 1 |/rec/core/b +\nIt SHOULD last, as <<_scope>> says.",
  );

  it("defines the statements that only the table of their class gives", async () => {
    const { object, html, reported } = await readBody(stating);
    expect(object("/req/core/a").text.html).toBe("<p><em>It SHALL read; and log.</em></p>");
    expect(object("/req/core/a").number).toBe("1.1");
    expect(object("/rec/core/b").kind).toBe("recommendation");
    expect(object("/req/core").members.map(({ text }) => text)).toEqual([undefined, undefined]);
    expect(html).toContain('data-object="/rec/core/b"');
    expect(reported.map(({ rule }) => rule)).not.toContain("unresolved-reference");
  });

  it("takes those rows for summaries once a member is defined elsewhere", async () => {
    const { spec, reported } = await readBody(
      stating + block("requirement", "identifier:: /req/core/a", "statement:: It SHALL read."),
    );
    expect(spec.objects).toHaveLength(2);
    expect(spec.objects[0].members.map(({ text }) => plainText(text))).toEqual([
      "It SHALL read; and log.",
      expect.stringContaining("It SHOULD last"),
    ]);
    expect(reported.map(({ rule }) => rule)).toContain("unresolved-reference");
  });

  it.each(["", block("requirement", "identifier:: /req/core/a")])(
    "withholds those rows with the statements",
    async (elsewhere) => {
      const site = await build(
        {
          "main.adoc": `${HEADER}== Scope\n\n${stating}${elsewhere}`,
          "_meta.yaml": "hide_fields: [statement]",
        },
        ["--keep-going"],
      );
      expect(site.has("/spec/gauge/1.0/req/core/a/")).toBe(true);
      expect(site.files().filter((file) => /and log|SHOULD last/.test(site.text(file)))).toEqual(
        [],
      );
    },
  );

  it("reads a titled box, and reports one without an identifier", async () => {
    const box = (title) => `[caption=""]\n.${title}\n====\nIt SHALL read.\n====\n\n`;
    const { object, $, reported } = await readBody(
      box("Requirement 1") + box("Requirement 2: /req/a") + box("Requirement 2 in use"),
    );
    expect(plainText(object("/req/a").text)).toBe("It SHALL read.");
    expect($(".block-title").first().text()).toBe("Requirement 2 in use");
    expect(reported.map(({ rule, at }) => `${rule} ${at.line}`)).toContain("missing-identifier 8");
  });

  it.each([
    ["/req/a A, B", ["/req/a"]],
    ["/req/a, /req/b part C", ["/req/a", "/req/b"]],
    ["Requirement 5: /req/a", ["/req/a"]],
    ["Requirements class 2: /req/a", ["/req/a"]],
    ["/req/a b", ["/req/a b"]],
  ])("finds the targets in %s", async (written, expected) => {
    const { object } = await readBody(
      block("abstract_test", "identifier:: /conf/a", `target:: ${written}`),
    );
    expect(targets(object("/conf/a").targets)).toEqual(expected);
  });

  it("reads the caption of a test of a recommendation", async () => {
    const { object } = await readBody(table("|Recommendation test 1 |/conf/a", "|Method |Look."));
    expect(object("/conf/a").kind).toBe("test");
  });
});

describe("Metanorma's text", () => {
  const notes = "== Scope\n\n[reviewer=Editor]\n****\nToo weak.\n****\n\n[TODO]\nAdd more.\n";

  it("shows the notes of reviewers only in a draft", async () => {
    expect((await readFile(HEADER + notes)).html).toBe("");
    const { html } = await readFile(`${HEADER.trim()}\n:draft: 1\n\n${notes}`);
    expect(html).toMatch(/Too weak[^]*Add more/);
  });

  it("takes an entry of a term base for no anchor", async () => {
    expect((await readBody("A {{<<IEV:171-05-02>>,server}}.")).html).toBe("<p>A server.</p>");
  });

  it("links the source of a quotation", async () => {
    const { $ } = await readBody(
      '[quote,Editor,"g1,clause=2"]\nWords.\n\n[bibliography]\n== References\n\n* [[[g1,G 1]]] Gauges',
    );
    expect($("blockquote a").attr()).toEqual({ href: "#g1", "data-locality": "Clause 2" });
  });

  it("shortens a publisher in the reference number, and takes the day of a time", async () => {
    const { spec } = await readFile(
      "= Gauges\n:publisher: Open Geospatial Consortium\n:docnumber: 7\n:published-date: 2021-05-01T10:00:00Z\n",
    );
    expect(spec.meta.reference).toBe("OGC 7:2021");
    expect(spec.meta.dates).toEqual([{ type: "published", value: "2021-05-01" }]);
  });
});
