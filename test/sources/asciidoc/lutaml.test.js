import path from "node:path";
import { describe, expect, test } from "vitest";
import { allClauses } from "../../../plugins/model/document.js";
import { CORPUS, read } from "../../support/project.js";
import { block, readBody } from "./support.js";

const lines = (...all) => all.join("\n");
const noted = (text) => `<ownedComment xmi:id="c${text.length}" body="${text}"/>`;
const packaged = (type, name, ...content) =>
  `<packagedElement xmi:type="uml:${type}" xmi:id="${name.replace(/\W/g, "")}" name="${name}">${content.join("")}</packagedElement>`;
const TRICKY = "Floats | *bobs* {docname} +++ pass:[x] lutaml_table::[package=A] {{ buoy }}";
const MODEL = `<uml:Model xmlns:xmi="http://www.omg.org/spec/XMI/20131001" xmlns:uml="http://www.eclipse.org/uml2/5.0.0/UML" xmi:id="m" name="Sea">${packaged(
  "Package",
  "Root",
  packaged(
    "Package",
    "Core",
    packaged(
      "Class",
      "Buoy",
      noted(TRICKY),
      '<ownedAttribute xmi:id="a" name="colour" type="Colour"/>',
    ),
    packaged(
      "Class",
      "Requirement 1",
      noted("It shall float."),
      '<generalization xmi:id="g" general="Buoy"/>',
    ),
    packaged("Enumeration", "Colour", '<ownedLiteral xmi:id="l" name="red"/>'),
    packaged("Package", "Inner"),
  ),
  packaged("Package", "Light Signals", packaged("Class", "Lamp")),
  packaged("Package", "Light Old"),
)}</uml:Model>`;

const inner = (list, ...text) => lines(`[.${list}]`, "....", ...text, "....", "");
const described = (paths, ...blocks) =>
  lines(`[lutaml_ea_xmi,${paths}]`, "----", ...blocks, "----", "");
const requirement = (name) =>
  block("requirement", `identifier:: /req/${name}/classes`, "statement:: It SHALL be so.");
const outline = ({ clauses }) => clauses.slice(1).map(({ title }) => title.html);
const captions = ({ $ }) =>
  $("caption")
    .toArray()
    .map((each) => $(each).text().replace(/.* — /, ""));
const withConfig = (config, text = described("m.xmi,c.yml"), files) =>
  readBody(text, { "m.xmi": MODEL, "c.yml": config, ...files });

test("a model gives a clause for each package and a table for each classifier, whose words stay words", async () => {
  const result = await readBody(described("m.xmi"), { "m.xmi": MODEL });
  expect(outline(result).filter((title) => title.endsWith("package"))).toEqual([
    "Core package",
    "Inner package",
    "Light Signals package",
    "Light Old package",
  ]);
  const rows = result
    .$("#section-Buoy tr")
    .toArray()
    .map((row) =>
      result
        .$(row)
        .children()
        .toArray()
        .map((cell) => result.$(cell).text()),
    );
  expect(rows).toEqual([
    ["Name", "Buoy"],
    ["Definition", TRICKY],
    ["Attribute", "Type", "Multiplicity", "Definition"],
    ["colour", "Colour", "1", ""],
  ]);
  expect(result.$("#section-Requirement1").text()).toContain("Subclass ofBuoy");
  expect([result.findings, result.standard.entries]).toEqual([[], []]);
  expect(result.standard.lists.elements.length).toBeGreaterThan(4);
});

test("where text is withheld, the model's notes are not in the document", async () => {
  const { html } = await readBody(described("m.xmi"), {
    "m.xmi": MODEL,
    "_meta.yaml": "hide_fields: [description]",
  });
  expect([html.includes("Buoy"), html.includes("Floats")]).toEqual([true, false]);
});

test.for([
  [
    'packages: ["Light *", Core, { skip: "* Old" }]\nrender_style: entity_list',
    ["Light Signals", "Class definitions", "Core", "Class definitions"],
    [
      "Classes defined in Light Signals",
      "Classes defined in Core",
      "Enumerations and code lists defined in Core",
    ],
  ],
  [
    "packages:\n- Core:\n  skip_tables: [classes]\nrender_style: data_dictionary\ninclude_root: true",
    ["Root", "Core", "Enumerations and code lists"],
    ["Elements of Core::Colour"],
  ],
  [
    "packages:\n- Core:\n    render_entities: [Buoy]",
    ["Core package", "Core overview", "Defining tables"],
    ["Elements of Core::Buoy"],
  ],
])("the configuration %j", async ([config, titles, tables]) => {
  const result = await withConfig(config);
  expect([outline(result), captions(result), result.findings]).toEqual([titles, tables, []]);
});

test("a setting or a package that does not exist is reported", async () => {
  const { spec } = await withConfig(
    "packages:\n- Cor:\n    render_entites: [Buoy]\ntemplate_path: own",
  );
  expect(spec.findings.map(({ at, hint }) => [at.line, hint])).toEqual([
    [4, undefined],
    [3, 'Did you mean "render_entities"?'],
    [2, 'Did you mean "Core"?'],
  ]);
});

describe.for(["m.xmi", "absent.xmi"])("inner blocks, with %s", (model) => {
  const FILES = {
    "rules/_class_core.adoc": requirement("core"),
    "rules/_class_light_signals.liquid": requirement("{{ package_name }}"),
    "core.adoc": lines(
      "About the core.",
      "",
      "....",
      "code",
      "....",
      "",
      "[[few]]",
      ".A few",
      described(`${model},few.yml`),
    ),
    "few.yml": "packages: [{ Core: { render_entities: [Buoy] } }]\nrender_style: entity_list_class",
  };
  const TEXT = described(
    `${model},c.yml`,
    inner("after", "The end."),
    inner('package_text, liquid=true, position="after"', "More on {{ package.name }}."),
    "// A comment.",
    inner(
      'include_block, index="2", position="before", base_path="rules/class_"',
      "==== Requirements",
    ),
    inner('package_text, index="1", position="before", package="Core"', "include::core.adoc[]"),
    inner("before", "The start, <<few>> and <<rc_core-model_section>>."),
  );

  test.for(["[Core, Light Signals]", '[Core, "Light S*"]'])(
    "bring their text and objects for %s",
    async (packages) => {
      const result = await withConfig(
        `packages: ${packages}\nsection_depth: 3\nrender_style: entity_list`,
        TEXT,
        FILES,
      );
      expect(result.standard.entries.map(({ identifier }) => identifier)).toEqual([
        "/req/core/classes",
        "/req/light_signals/classes",
      ]);
      expect(result.html).toMatch(
        /The start[^]*About the core[^]*A few[^]*data-object[^]*More on Core[^]*data-object[^]*More on light.signals[^]*The end/i,
      );
      expect(result.findings).toEqual(model === "m.xmi" ? [] : ["missing-include main.adoc:7:1"]);
      expect(
        result.reported.filter(
          ({ rule, severity }) => severity === "error" || rule === "broken-link",
        ),
      ).toEqual([]);
    },
  );
});

test("text that has no place is reported", async () => {
  const blocks = [
    inner('package_text, package="Gone"', "Lost."),
    inner('include_block, base_path="none_"'),
    "Stray.",
  ];
  const { findings } = await withConfig("packages: [Core]", described("m.xmi,c.yml", ...blocks));
  expect(findings.sort()).toEqual(
    [14, 18, 9].map((line) => `unsupported-markup main.adoc:${line}:1`),
  );
});

test("lutaml_table leads to a clause, a table or a page, also from before the description", async () => {
  const links = [
    "package=Core",
    'package="Core", class="Buoy"',
    "class=Lamp",
    "package=Core,enum=Color",
  ].map((list) => `lutaml_table::[${list}]`);
  const text = `${links.join(", ")}\n\n:lutaml-xmi-index: sea; m.xmi; config=c.yml\n\n${described("index=sea")}`;
  const { $, spec } = await withConfig("packages: [Core]", text);
  expect(
    $("p")
      .first()
      .find("a")
      .toArray()
      .map(({ attribs }) => attribs.href),
  ).toEqual(["#core-package", "#section-Buoy", expect.stringMatching(/^#element:.*Lamp/)]);
  expect(spec.findings).toMatchObject([{ hint: 'Did you mean "Colour"?', at: { line: 7 } }]);
});

test("a diagram is its exported picture, or else a link to where it is drawn", async () => {
  const diagram = (id) =>
    `<diagram xmi:id="${id}"><model package="Core"/><properties name="${id} view"/></diagram>`;
  const model = `<xmi:XMI xmlns:xmi="http://www.omg.org/spec/XMI/20131001">${MODEL}<xmi:Extension extender="Enterprise Architect"><diagrams>${["A", "B", "C"].map(diagram).join("")}</diagrams></xmi:Extension></xmi:XMI>`;
  const text = lines(
    'See lutaml_figure::[package="Core",name="A view"] and lutaml_figure::[name="B view"].',
    "",
    described("m.xmi,c.yml", inner('diagram_include_block, base_path="pictures"')),
    'lutaml_ea_diagram::[name="C view",base_path="other",format="gif"]',
  );
  const { $, spec } = await withConfig("packages: [Core]", text, {
    "m.xmi": model,
    "pictures/A.png": "a",
    "other/C.gif": "c",
  });
  expect(
    $("figure")
      .toArray()
      .map(({ attribs }) => attribs.id),
  ).toEqual(["figure-A", "figure-C"]);
  expect(
    $("p")
      .first()
      .find("a")
      .toArray()
      .map(({ attribs }) => attribs.href),
  ).toEqual(["#figure-A", expect.stringMatching(/^#element:.*Core/)]);
  expect(spec.findings.map(({ message }) => /pictures\/(\w)/.exec(message)[1])).toEqual(["B", "C"]);
});

test.skipIf(!CORPUS)("MUDDI has its tables, its figures and its dictionary", async () => {
  const { standard, spec, findings } = await read(path.join(CORPUS, "models/uml/muddi"));
  const html = allClauses(spec.document.clauses)
    .map(({ body }) => body.html)
    .join("");
  expect([
    html.match(/<table id="section-/g).length,
    html.match(/<figure id="figure-EAID/g).length,
  ]).toEqual([28, 2]);
  expect([standard.entries.length, standard.lists.elements.length, findings]).toEqual([20, 29, []]);
});
