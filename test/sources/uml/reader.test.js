import { describe, expect, test } from "vitest";
import { folderWith, read, specsite } from "../../support/project.js";
import { comment, LAMPS, member, papyrus } from "./samples.js";

const modelOf = (files, sources = Object.keys(files)[0]) => read(files, { sources });
const elementsOf = ({ standard }) =>
  standard.lists.elements.map(({ kind, identifier }) => `${kind} ${identifier}`);
const definitionOf = ({ standard }, name) =>
  standard.lists.elements.find((each) => each.name === name).definition;
const fieldsOf = (project, name) =>
  Object.fromEntries(
    definitionOf(project, name).fields.map(({ name, text }) => [
      name,
      text.html.replace(/ href="[^"]*"/g, ""),
    ]),
  );
const rows = (html) =>
  html
    .match(/<tr>.*?<\/tr>/gs)
    .map((row) => row.replace(/<\/t[hd]><td>/g, "|").replace(/<.*?>/g, ""));

describe.each(Object.entries(LAMPS))("Enterprise Architect's %s", (name, text) => {
  test("has its packages and classifiers, and none of the tool's own", async () => {
    const project = await modelOf({ [name]: text });
    expect(project.findings).toEqual([]);
    expect(elementsOf(project)).toEqual([
      "package /model/Lamps",
      "package /model/Core",
      "class /model/Lamps/Lamp",
      "class /model/Lamps/Bulb",
      "code-list /model/Lamps/Hue",
      "class /model/Lamps/Desk-lamp",
    ]);
    const lamp = fieldsOf(project, "Lamp");
    expect(lamp.definition).toBe("<p>source of <i>light</i> &lt;5 kg</p><ul><li>or heat</li></ul>");
    expect(lamp.stereotype).toBe("<p>{abstract}</p>");
    expect(rows(lamp.attributes)).toEqual(["hue|Hue|0..*|colour of its light", "power|Measure|1|"]);
    expect(rows(lamp.associations)).toEqual(["bulb ◆→ holds|Bulb|1..*|part that glows"]);
    expect(rows(lamp.tags)).toEqual(["maker|Example Works"]);
    expect(lamp.constraints).toContain("power is above 0");
    expect(rows(fieldsOf(project, "Bulb").associations)).toEqual(["←◆ holds|Lamp||"]);
    expect(rows(fieldsOf(project, "Hue").values)).toEqual(["warm|"]);
    expect(fieldsOf(project, "Desk lamp").supertypes).toBe("<ul><li><a>Lamp</a></li></ul>");

    const [{ boxes, lines }] = definitionOf(project, "Lamps").element.diagrams;
    expect(boxes.map(({ name, shape }) => `${shape} ${name}`)).toEqual([
      "frame Indoors",
      "class Bulb",
      "class Lamp",
    ]);
    expect(lines).toMatchObject([{ boxes: [2, 1], bends: [{ x: 350, y: 70 }] }]);
    expect(project.standard.uri).toBe("https://example.org/lamps");
    expect(project.entry("/req/base/light").class.identifier).toBe("/req/base");
  });

  test("reports the missing definitions of a package as one finding", async () => {
    const { reported } = await modelOf({ [name]: text });
    const missing = reported.filter(({ rule }) => rule === "missing-definition");
    expect(missing).toHaveLength(1);
    for (const each of ["Lamp.power", "Bulb", "Hue", "Desk lamp"])
      expect(JSON.stringify(missing)).toContain(`\\"${each}\\" has no definition`);
  });
});

describe("Papyrus", () => {
  const user = papyrus(
    "Lamps",
    member(
      "Class",
      "Lamp",
      comment("a &lt;b&gt; source") +
        `<ownedAttribute xmi:id="a" name="power"><type href="units.uml#_m"/><lowerValue/></ownedAttribute>
<ownedAttribute xmi:id="b" name="name"><type href="pathmap://UML_LIBRARIES/Types.uml#String"/></ownedAttribute>
<ownedAttribute xmi:id="c" name="bulb" type="Bulb" association="r" aggregation="shared"/>`,
    ) +
      member("Class", "Bulb") +
      member("Association", "r", '<ownedEnd xmi:id="d" type="Lamp"/>', 'memberEnd="c d"') +
      '<packagedElement xmi:type="uml:Package" href="more.uml#More"/>',
    '<P:Feature base_Class="Lamp" scale="large"/>',
  );
  const files = {
    "lamps.uml": user,
    "units.uml": papyrus(
      "Units",
      '<packagedElement xmi:type="uml:DataType" xmi:id="_m" name="Measure"/>',
    ),
    "more.uml": papyrus("Other", member("Package", "More", member("Signal", "Alarm"))),
  };

  test("gives plain comments, stereotypes, ends, and what other files hold", async () => {
    const project = await modelOf(files);
    expect(project.findings).toEqual([]);
    expect(elementsOf(project)).toContain("class /model/More/Alarm");
    const lamp = fieldsOf(project, "Lamp");
    expect(lamp).toMatchObject({
      definition: "<p>a &lt;b&gt; source</p>",
      stereotype: "<p>«Feature»</p>",
    });
    expect(rows(lamp.attributes)).toEqual(["power|Measure|0..1|", "name|String|1|"]);
    expect(rows(lamp.associations)).toEqual(["bulb ◇→ r|Bulb|1|"]);
    expect(rows(lamp.tags)).toEqual(["scale|large"]);
  });

  test("warns once of a file that is missing, and reads none outside the root", async () => {
    const cwd = folderWith({ ...files, "in/lamps.uml": user.replace("units", "../units") });
    const { findings, reported, standard } = await read(cwd, {
      sources: "in/lamps.uml",
      root: "in",
    });
    expect(findings.map((each) => each.replace(/:\d+$/, ""))).toEqual([
      "missing-include in/lamps.uml:3",
      "missing-include in/lamps.uml:8",
    ]);
    expect(reported.filter(({ severity }) => severity === "error")).toEqual([]);
    expect(JSON.stringify(standard.spec.definitions)).not.toContain("Measure");
  });

  test("takes diagrams from the notation beside the model", async () => {
    const shape = (id, bounds) =>
      `<children xmi:id="s${id}"><element href="lamps.uml#${id}"/><layoutConstraint xmi:type="notation:Bounds" ${bounds}/></children>`;
    const notation = `<notation:Diagram name="Main" xmlns:notation="n" xmlns:xmi="x">
${shape("Lamp", 'x="10" y="20" width="90" height="60"')}${shape("Bulb", 'x="300"')}
<element href="lamps.uml#_Lamps"/><edges source="sBulb" target="sLamp"><element href="lamps.uml#r"/>
<bendpoints points="[300, 30, -643984, -643984]$[100, 30, -643984, -643984]"/></edges></notation:Diagram>`;
    const project = await modelOf({ ...files, "lamps.notation": notation });
    expect(definitionOf(project, "Lamps").element.diagrams).toMatchObject([
      {
        name: "Main",
        boxes: [
          { name: "Lamp", x: 10, y: 20, width: 90, height: 60 },
          { name: "Bulb", x: 300, y: 0, width: 200 },
        ],
        lines: [{ boxes: [0, 1], bends: [{ x: 100 }, { x: 300 }] }],
      },
    ]);
  });

  test("tells namesakes apart by the packages around them", async () => {
    const twin = (id) => member("Package", `Types${id}`, member("Class", `Unit${id}`));
    const content = member("Package", "A", twin(1)) + member("Package", "B", twin(2));
    expect(elementsOf(await modelOf({ "a.uml": papyrus("M", content) })).slice(-2)).toEqual([
      "class /model/A-Types/Unit",
      "class /model/B-Types/Unit",
    ]);
  });
});

test("XMI 1.2 gives its properties as elements", async () => {
  const ref = (property, id) => `<UML:${property}><UML:Class xmi.idref="${id}"/></UML:${property}>`;
  const project = await modelOf({
    "a.xmi": `<XMI xmi.version="1.2" xmlns:UML="org.omg.xmi.namespace.UML"><XMI.content>
<UML:Model xmi.id="m" name="M"><UML:Namespace.ownedElement>
<UML:TagDefinition xmi.id="t" name="documentation"/><UML:Class xmi.id="b" name="Base"/>
<UML:Class xmi.id="a" name="Lamp"><UML:ModelElement.taggedValue><UML:TaggedValue xmi.id="v">
<UML:TaggedValue.dataValue>a source</UML:TaggedValue.dataValue>${ref("TaggedValue.type", "t")}
</UML:TaggedValue></UML:ModelElement.taggedValue><UML:Classifier.feature><UML:Attribute xmi.id="p" name="stand">
<UML:StructuralFeature.multiplicity><UML:Multiplicity><UML:Multiplicity.range><UML:MultiplicityRange lower="0" upper="-1"/>
</UML:Multiplicity.range></UML:Multiplicity></UML:StructuralFeature.multiplicity>${ref("StructuralFeature.type", "b")}
</UML:Attribute></UML:Classifier.feature></UML:Class>
<UML:Generalization xmi.id="g">${ref("Generalization.child", "a")}${ref("Generalization.parent", "b")}</UML:Generalization>
</UML:Namespace.ownedElement></UML:Model></XMI.content></XMI>`,
  });
  const { definition, attributes, supertypes } = fieldsOf(project, "Lamp");
  expect([definition, rows(attributes)]).toEqual(["<p>a source</p>", ["stand|Base|0..*|"]]);
  expect(supertypes).toContain("Base");
});

describe("what is no model", () => {
  const many = Array.from({ length: 51 }, (_, index) => `c${index}`).join(" ");
  const repeated =
    many.replace(/\S+ ?/g, (id) => member("Class", id.trim())) +
    `<ownedComment annotatedElement="${many}" body="${"a".repeat(999_000)}"/>`;
  const loose = member("Class", "A", '\n<ownedAttribute name="b" type="gone"/>');
  test.each([
    ["a.qea", "SQLite format 3\0", "syntax a.qea:1:1", /Export XMI/],
    ["a.eap", "\0\u0001\0\0Standard Jet DB", "syntax a.eap:1:1", /Export XMI/],
    ["a.xmi", "\n<catalogue/>", "syntax a.xmi:2:1", /<catalogue> is not that of a UML model/],
    ["a.xmi", papyrus("M", ""), "syntax a.xmi:1:1", /no package and no class/],
    ["a.uml", papyrus("M", "<open>"), "syntax a.uml:3:7", /open/],
    ["a.uml", papyrus("M", member("Usage", "u", "", `client="${many}"`)), "limit a.uml:3:1", /50/],
    ["a.uml", papyrus("M", member("Class", "a".repeat(2001))), "limit a.uml:3:1", /in a name/],
    ["a.uml", papyrus("M", repeated), "limit a.uml:35:1", /characters of notes/],
    ["a.uml", papyrus("M", loose), "unresolved-reference a.uml:4:1", /type of \\"A.b\\"/],
  ])("%s %#", async (name, text, place, message) => {
    const { findings, spec } = await modelOf({ [name]: text });
    expect(findings).toEqual([place]);
    expect(JSON.stringify(spec.findings)).toMatch(message);
  });
});

describe("a search", () => {
  const document = "::: requirement /req/a/b\n\nIt shall be.\n:::";
  const namesIn = async (files) =>
    (await read(files)).register.standards.map(
      ({ spec, lists }) => `${spec.name} ${lists.elements.length}`,
    );

  test("finds no further standard in a model, and names none anew", async () => {
    const files = { "part/a.md": document, "part/b.qea": "", "part/c.xmi": LAMPS["lamp.xmi"] };
    expect(await namesIn({ ...files, ...LAMPS })).toEqual(["part 0"]);
  });

  test("reads the models of a folder that has nothing else", async () => {
    expect(await namesIn({ "a.xml": LAMPS["lamp.xml"], "b.uml": "@startuml" })).toEqual(["a 6"]);
    const { stderr } = await specsite(folderWith({ "a.qea": "" }), ["check"]);
    expect(stderr).toContain("export its package as XMI");
  });

  test("reads the models that metadata names, from the file that names them", async () => {
    const files = {
      "a/_meta.yaml": "model: ../lamp.xmi",
      "b/b.md": `---\nmodel: [../lamp.xml]\n---\n${document}`,
    };
    expect(await namesIn({ ...files, ...LAMPS })).toEqual(["b 6", "a 6"]);
    const { findings } = await read({ "b.md": `---\nmodel: gone.xmi\n---\n${document}` });
    expect(findings).toEqual(["missing-include b.md:2:8"]);
    const { reported } = await read({ "b.md": `---\nmodel: Lamp 3000\n---\n${document}` });
    expect(reported.find(({ rule }) => rule === "missing-include").severity).toBe("warning");
  });

  test("takes the model of a source from the folder of the options", async () => {
    const config = "sources: [{ path: b/b.md, model: lamp.xmi }]";
    const cwd = folderWith({ "specsite.yaml": config, "b/b.md": document, ...LAMPS });
    expect((await specsite(cwd, ["check"])).stdout).toContain("3 objects and 6 model elements");
  });
});
