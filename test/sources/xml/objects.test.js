import { describe, expect, test } from "vitest";
import { plainText } from "../../../plugins/model/text.js";
import { build } from "../../support/project.js";
import { BASE, readXml, standard } from "./samples.js";

const rows = (pairs) =>
  pairs.map(([label, value]) => `<tr><th>${label}</th><td>${value}</td></tr>`).join("\n");
const table = (heading, pairs, attributes = 'specific-use="modspec"') =>
  `<table-wrap ${attributes}>${heading}<table><tbody>${rows(pairs)}</tbody></table></table-wrap>\n`;
const caption = (title) => `<caption><title>${title}</title></caption>`;
const summary = ({ kind, identifier, number, name, text }) => [
  kind,
  identifier,
  number,
  name,
  plainText(text),
];

const SUITE = standard(`<sec><label>5</label><title>Core</title><p>See <xref rid="r"/>.</p>
${table(`<label>Table 1</label>${caption("Requirements class 1: Core")}`, [
  ["Identifier", "<monospace>/req/core</monospace>"],
  ["Target type", "Buoy"],
  ["Prerequisite", '<ext-link xlink:href="https://other.example/req/x">Other</ext-link>'],
  ["Provision", '<xref rid="r">Requirement 4: /req/core/colour</xref>'],
])}${table(
  caption("Requirement 4: Colour"),
  [
    ["Identifier", "/req/core/colour"],
    ["Included in", "Requirements class 1: /req/core"],
    ["Statement", "<p>A buoy SHALL be seen.</p>"],
    ["A", "It SHALL be red."],
    ["B", "It SHALL be lit."],
  ],
  'id="r" specific-use="modspec"',
)}${table("<label>Conformance class 1: /conf/core</label>", [["Requirements class", "/req/core"]])}
${table(`<label>/conf/core/colour</label>${caption("Abstract test A.1: Look")}`, [
  ["Requirement", '<xref rid="r"/>'],
  ["Test purpose", "Check the colour."],
  [
    "Test method",
    '<p>By day:</p><list list-type="order"><list-item><p>Look.</p></list-item><list-item><p>Note.</p></list-item></list>',
  ],
])}</sec>`);

describe("Metanorma's tables", () => {
  test("give linked objects", async () => {
    const { spec, object, entry, problems } = await readXml(SUITE);
    expect(problems).toEqual([]);
    expect(spec.objects.map(summary)).toEqual([
      ["requirements-class", "/req/core", "1", "Core", ""],
      ["requirement", "/req/core/colour", "4", "Colour", "A buoy SHALL be seen."],
      ["conformance-class", "/conf/core", "1", undefined, ""],
      ["test", "/conf/core/colour", "A.1", "Look", ""],
    ]);
    expect(object("/req/core")).toMatchObject({
      subject: "Buoy",
      dependencies: [{ target: "https://other.example/req/x" }],
    });
    expect(
      object("/req/core/colour").parts.map(({ label, text }) => label + plainText(text)),
    ).toEqual(["AIt SHALL be red.", "BIt SHALL be lit."]);
    const { purpose, method, steps } = object("/conf/core/colour");
    expect([purpose, method, ...steps.map(({ text }) => text)].map(plainText)).toEqual([
      "Check the colour.",
      "By day:",
      "Look.",
      "Note.",
    ]);
    expect(entry("/req/core/colour").testedBy).toEqual([entry("/conf/core/colour")]);
    expect(object("/req/core/colour").at.line).toBe(7);
  });

  test("are published at their URIs and in the document", async () => {
    const site = await build({ "s.xml": SUITE }, ["--base", BASE]);
    expect(site.code).toBe(0);
    expect(site.page("/s/req/core/colour/")("main").text()).toContain("It SHALL be lit.");
    expect(site.page("/s/document/")("main").text()).toMatch(
      /See Requirement 4[^]*It SHALL be lit/,
    );
  });

  test("publish nothing of a withheld statement", async () => {
    const statement =
      '<p id="p">Secret words.<fn><p>Secret note.</p></fn></p><def-list id="d"><title>Secret title</title></def-list>';
    const xml = standard(
      `<p><xref rid="p d"/></p>${table(caption("Permission 1"), [
        ["Identifier", "/per/a"],
        ["Statement", statement],
      ])}`,
    );
    const site = await build(
      { "s.xml": xml.replaceAll("\n", ""), "_meta.yaml": "hide_fields: [statement]" },
      ["--base", BASE, "--keep-going"],
    );
    expect(site.has("/s/per/a/")).toBe(true);
    expect(site.files().filter((file) => site.text(file).includes("Secret"))).toEqual([]);
  });

  test("may hold their members, and span a label over rows", async () => {
    const inner = table(caption("Requirement 1"), [
      ["Identifier", "/req/other/a"],
      ["Statement", "It SHALL."],
    ]);
    const { object, html } = await readXml(
      standard(`<table-wrap specific-use="modspec"><table><thead><tr><th colspan="2">Requirements class 2: Deck</th></tr></thead><tbody>
        <tr><td colspan="2">/req/deck</td></tr><tr><th rowspan="2">Prerequisite</th><td>/req/a</td></tr><tr><td>/req/b</td></tr>
        <tr><td colspan="2">${inner}</td></tr></tbody></table></table-wrap>`),
    );
    expect(object("/req/deck")).toMatchObject({
      name: "Deck",
      dependencies: [{ target: "/req/a" }, { target: "/req/b" }],
      members: [{ target: "/req/other/a" }],
    });
    expect(html).toBe('<div data-object="/req/deck"></div><div data-object="/req/other/a"></div>');
  });

  test.each([
    [table(caption("Requirment 1"), [["Identifier", "/req/a"]]), "unknown-kind"],
    [table(caption("Requirment 1"), [["Identifier", "/req/a"]], ""), "unknown-kind"],
    [table("", [["Identifier", "/req/a"]]), "unknown-kind"],
    [table(caption("Permission 1"), [["Statement", "It MAY."]]), "missing-identifier"],
    [table(caption("Permission 1: /per/a"), [["Statment", "It MAY."]]), "unknown-field"],
  ])("with a fault are reported (%#)", async (xml, rule) => {
    expect((await readXml(standard(xml))).problems).toContain(`${rule} 2`);
  });
});

test.each([
  `<statement><label>Requirement 2</label><title>Colour</title><p>Identifier: <uri>/req/a</uri></p><p>It SHALL be red.</p></statement>`,
  `<statement><label>Requirement 2: /req/a</label><title>Colour</title><p>It SHALL be red.</p></statement>`,
  `<statement><label>Requirement 2</label><title>/req/a — Colour</title><p>It SHALL be red.</p></statement>`,
  `<statement><label>Requirement 2</label><title>Colour (/req/a)</title><p>It SHALL be red.</p></statement>`,
  `<statement><label>Requirement 2</label><title>Colour</title><p><monospace>/req/a</monospace> It SHALL be red.</p></statement>`,
  `<boxed-text>${caption("Requirement 2 — Colour")}<p><monospace>/req/a</monospace></p><p>It SHALL be red.</p></boxed-text>`,
  `<boxed-text>${caption("Requirement 2: Colour")}<def-list><def-item><term>Identifier</term><def><p>/req/a</p></def></def-item></def-list><p>It SHALL be red.</p></boxed-text>`,
  `<boxed-text>${caption("Requirement 2: Colour")}${table(
    "",
    [
      ["Identifier", "/req/a"],
      ["Statement", "It SHALL be red."],
    ],
    "",
  )}</boxed-text>`,
  table(
    caption("Requirement 2: Colour"),
    [
      ["Identifier", "/req/a"],
      ["Statement", "It SHALL be red."],
    ],
    "",
  ),
  table(
    "",
    [
      ["Requirement 2", "/req/a"],
      ["Name", "Colour"],
      ["Statement", "It SHALL be red."],
    ],
    "",
  ),
])(
  "a block that is labelled with a kind and holds an identifier is an object (%#)",
  async (xml) => {
    const { spec, findings } = await readXml(standard(xml));
    expect([spec.objects.map(summary), findings]).toEqual([
      [["requirement", "/req/a", "2", "Colour", "It SHALL be red."]],
      [],
    ]);
  },
);

test.each([
  `<boxed-text>${caption("Recommendation")}<p>Read <uri>https://example.org/guide</uri> first.</p></boxed-text>`,
  table(caption("Test results for /req/a"), [["Run", "1"]], ""),
  table(caption("Test 1"), [["ID", "Result"]], ""),
  table(
    "",
    [
      ["Requirement 1", "/req/a"],
      ["Requirement 2", "/req/b"],
    ],
    "",
  ),
  table(
    "",
    [
      ["Requirement", "Identifier"],
      ["Colour", "/req/a"],
    ],
    "",
  ),
])("any other block is text (%#)", async (xml) => {
  const { spec, findings, html } = await readXml(standard(xml));
  expect([spec.objects, findings]).toEqual([[], []]);
  expect(html).toMatch(/Requirement|Recommendation|Test/);
});
