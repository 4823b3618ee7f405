import { describe, expect, test } from "vitest";
import { wordsOf } from "../../../plugins/model/html.js";
import { read } from "../../support/project.js";
import { comment, LAMPS, member, papyrus } from "./samples.js";

/** By the name of each element, the words of its fields. */
async function dictionaryOf(files) {
  const project = await read(files, { sources: Object.keys(files)[0] });
  const wordsIn = ({ fields }) =>
    Object.fromEntries(fields.map(({ name, text }) => [name, wordsOf(text.html)]));
  const { elements } = project.standard.lists;
  const words = Object.fromEntries(elements.map((it) => [it.name, wordsIn(it.definition)]));
  return { ...project, elements, words };
}

describe("a note on no diagram", () => {
  const note = (id, body, more = "") =>
    `<ownedComment xmi:type="uml:Comment" xmi:id="${id}" body="${body}" ${more}/>`;

  test("of Enterprise Architect is on the page of its class or package, and defines neither", async () => {
    const notes =
      note("EAID_N1", "Sizes are open.") +
      note("EAID_N2", "Ask the maker.", 'annotatedElement="EAID_00000003_0_0_0_0"') +
      note("EAID_N3", "Drawn words.");
    const text = LAMPS["lamp.xmi"]
      .replace(/<packagedElement[^>]*name="Bulb"/, `${notes}$&`)
      .replace(
        '<element subject="EAID_R1"',
        '<element subject="EAID_N3" geometry="Left=0;Top=0;Right=90;Bottom=40;"/>$&',
      );
    const { words, elements, findings } = await dictionaryOf({ "a.xmi": text });
    expect(findings).toEqual([]);
    expect([words.Lamps.notes, words.Lamps.definition]).toEqual(["Sizes are open.", undefined]);
    expect([words.Bulb.notes, words.Bulb.definition]).toEqual(["Ask the maker.", undefined]);
    expect(elements[0].definition.element.diagrams[0].boxes).toContainEqual(
      expect.objectContaining({ shape: "note", name: "Drawn words." }),
    );
  });

  test("is kept when it is on something without a page, and a definition is not repeated", async () => {
    const inside =
      member("Class", "Lamp", comment("gives light")) +
      member("UseCase", "Reading", comment("done at night")) +
      note("n", "On what was deleted.", 'annotatedElement="gone"');
    const { words } = await dictionaryOf({ "a.uml": papyrus("M", member("Package", "P", inside)) });
    expect(words.Lamp).toEqual({ definition: "gives light" });
    expect(words.P).toEqual({ notes: "Reading done at night On what was deleted." });
  });

  test("of XMI 1 has its words as its body or its name", async () => {
    const { words } = await dictionaryOf({
      "a.xmi": `<XMI xmi.version="1.2" xmlns:UML="org.omg.xmi.namespace.UML"><XMI.content>
<UML:Model xmi.id="m" name="M"><UML:Namespace.ownedElement><UML:Class xmi.id="c" name="Lamp"/>
<UML:Comment xmi.id="n" body="Ask &lt;first&gt;." annotatedElement="c"/><UML:Comment xmi.id="o" name="A draft."/>
</UML:Namespace.ownedElement></UML:Model></XMI.content></XMI>`,
    });
    expect(words).toEqual({ M: { notes: "A draft." }, Lamp: { notes: "Ask <first>." } });
  });
});

test("a comment on a diagram of Papyrus has its words", async () => {
  const own = '<ownedComment xmi:id="n" annotatedElement="Lamp" body="gives light"/>';
  const { elements, words } = await dictionaryOf({
    "a.uml": papyrus("M", own + member("Class", "Lamp")),
    "a.notation": `<Diagram xmlns:xmi="http://www.omg.org/XMI" name="D"><children><element href="a.uml#n"/>
<layoutConstraint xmi:type="notation:Bounds" x="1" y="1"/></children><element href="a.uml#_M"/></Diagram>`,
  });
  expect(elements[0].definition.element.diagrams[0].boxes).toMatchObject([
    { shape: "note", name: "gives light" },
  ]);
  expect(words).toEqual({ M: {}, Lamp: { definition: "gives light" } });
});

test("StarUML's notes, stereotypes and tags are read, and its own wrappers are no elements", async () => {
  const own = (inside) => `<xmi:Extension extender="StarUML">${inside}</xmi:Extension>`;
  const lamp =
    own('<documentation value="gives &lt;light&gt;"/><stereotype value=""/><tag maker="Works"/>') +
    `<ownedAttribute xmi:id="a" name="power" type="Real_id">${own('<documentation value="in watts"/>')}</ownedAttribute>`;
  const rule = '<documentation value="It shall glow."/><stereotype value="Requirement1"/>';
  const content =
    member("Class", "Lamp", lamp) +
    member("Class", "Hue", own('<stereotype value="CodeList"/>')) +
    member("Class", "Glow", own(`${rule}<tag URI="/req/core/glow"/>`)) +
    member("Stereotype", "Requirement1");
  const typedIn = '<packagedElement xmi:id="Real_id" name="Real" xmi:type="uml:DataType"/>';
  const text = papyrus("RootModel", member("Model", "Lamps", content) + typedIn).replace(
    "<uml:Model",
    '<xmi:Documentation exporter="StarUML"/>$&',
  );
  const { words, elements, object, findings } = await dictionaryOf({ "a.xmi": text });
  expect(findings).toEqual([]);
  expect(elements.map(({ kind, name }) => `${kind} ${name}`)).toEqual([
    "package Lamps",
    "class Lamp",
    "code-list Hue",
    "class Requirement",
  ]);
  expect(words.Lamp).toEqual({
    definition: "gives <light>",
    attributes: "power Real 1 in watts",
    tags: "maker Works",
  });
  expect(object("/req/core/glow").text.html).toBe("<p>It shall glow.</p>");
});

describe("the end of an association", () => {
  const modelWith = (ends, applied) => ({
    "a.uml": papyrus(
      "M",
      member(
        "Class",
        "Lamp",
        '<ownedAttribute xmi:id="e" name="bulb" type="Bulb" association="1"/>',
      ) +
        member("Class", "Bulb") +
        member("Association", "1", ends, 'memberEnd="e f"'),
      applied,
    ),
  });

  test("shows its stereotype", async () => {
    const { words } = await dictionaryOf(
      modelWith('<ownedEnd xmi:id="f" type="Lamp"/>', '<P:voidable base_Property="e"/>'),
    );
    expect(words.Lamp).toEqual({ associations: "bulb «voidable» → Bulb 1" });
  });

  test("stays as an attribute when the other is gone, which is reported", async () => {
    const { words, findings } = await dictionaryOf(modelWith(""));
    expect(words.Lamp).toEqual({ attributes: "bulb Bulb 1" });
    expect(findings).toEqual(["unresolved-reference a.uml:5:1"]);
  });
});

describe("diagrams that are not drawn", () => {
  const lamp = member("Class", "Lamp");
  const twice = (diagram) => `<xmi:Extension extender="Tool">${diagram}${diagram}</xmi:Extension>`;
  const first = (diagram) =>
    `<XMI xmi.version="1.1" xmlns:UML="u"><XMI.content><UML:Class xmi.id="a" name="Lamp"/>${diagram}</XMI.content></XMI>`;
  const warningsOn = async (text) =>
    (await dictionaryOf({ "a.xmi": text })).reported.filter(
      ({ rule }) => rule === "unsupported-markup",
    );

  test.each([
    ["MagicDraw", papyrus("M", lamp + twice('<ownedDiagram xmi:type="uml:Diagram" name="D"/>'))],
    ["an earlier MagicDraw", papyrus("M", lamp, twice('<mdElement elementClass="Diagram"/>'))],
    ["diagram interchange", papyrus("M", lamp, '<P:UMLClassDiagram name="D"/>')],
    ["XMI 1", first('<UML:Diagram xmi.id="d" name="D"/>')],
  ])("of %s are one warning", async (_, text) => {
    expect(await warningsOn(text)).toMatchObject([
      { severity: "warning", message: "The diagrams of this model are not drawn." },
    ]);
  });

  test("are no warning where there are none, or they are drawn", async () => {
    expect(await warningsOn(papyrus("M", member("Class", "Diagram")))).toEqual([]);
    expect(await warningsOn(LAMPS["lamp.xmi"])).toEqual([]);
  });
});

test("a comment that MagicDraw wrote as a page is its body, with the names of its pictures", async () => {
  const page =
    '<html>\n<head><style>p {}</style></head>\n<body class="a"><p>gives <b>light</b> <img src="lamp.png"></p></body></html>';
  const { elements } = await dictionaryOf({
    "a.xmi": papyrus("M", member("Class", "Lamp", comment(page.replaceAll("<", "&lt;")))),
  });
  expect(elements[1].definition.fields[0].text.html).toBe(
    '<p>gives <b>light</b> <span class="missing-file">lamp.png</span></p>',
  );
});
