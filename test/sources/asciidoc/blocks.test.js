import { describe, expect, it } from "vitest";
import { plainText } from "../../../plugins/model/text.js";
import { block, outline, readBody, targets } from "./support.js";

describe("the kind of a block", () => {
  it.each([
    ["requirement", "Requirement 1"],
    [".recommendation", "Recommendation 1"],
    ["permission,model=ogc", "Permission 1"],
    ["requirements_class", "Requirements class 1"],
    ["requirements-class", "Requirements class 1"],
    [".conformance_class", "Conformance class 1"],
    ["abstract-test", "Abstract test 1"],
    ["conformance_test", "Conformance test 1"],
    ["conformance_test,abstract=true", "Abstract test 1"],
    ["requirement,type=class", "Requirements class 1"],
    ["recommendation,type=class", "Requirements class 1"],
    ['requirement,type="conformanceclass"', "Conformance class 1"],
    ["requirement,type=abstracttest", "Abstract test 1"],
    ["requirement,type=verification", "Conformance test 1"],
    ["requirement,type=conformance_test", "Conformance test 1"],
    ["permission,type=general", "Permission 1"],
    ["requirement,obligation=recommendation", "Recommendation 1"],
  ])("[%s] is %s", async (opening, label) => {
    const { entry, findings } = await readBody(block(opening, "identifier:: /a/b"));
    expect(entry("/a/b").label).toBe(label);
    expect(findings).toEqual([]);
  });

  it("comes from the list as well", async () => {
    const { object } = await readBody(
      block("requirement", "type:: class", "label:: /req/a", "requirement:: /req/a/b"),
    );
    expect(object("/req/a").kind).toBe("requirements-class");
    expect(targets(object("/req/a").members)).toEqual(["/req/a/b"]);
  });

  it.each([
    ["premission", "7:2", 'Did you mean "permission"?'],
    [".conformance_clas", "7:2", 'Did you mean "conformance_class"?'],
    ["provision", "7:2", "Expected one of"],
  ])("reports [%s] once and shows its text", async (opening, place, hint) => {
    const { spec, findings, $ } = await readBody(
      block(opening, "identifier:: /per/a", "part:: Go."),
    );
    expect(findings).toEqual([expect.stringMatching(`^unknown-kind main.adoc:${place[0]}:`)]);
    expect(spec.findings[0].hint).toContain(hint);
    expect(spec.objects).toEqual([]);
    expect($(".unknown-block").text()).toMatch(/\/per\/a.*Go\./s);
  });

  it("shows no misspelt block where text is withheld", async () => {
    const { html, findings } = await readBody(block("requirment", "statement:: Secret."), {
      "_meta.yaml": "hide_fields: [statement]",
    });
    expect(findings).toEqual(["unknown-kind main.adoc:7:2"]);
    expect(html).not.toContain("Secret");
  });

  it("reports a kind on a listing or a heading, and a misspelt type", async () => {
    const { findings } = await readBody(
      "[requirement]\n----\nidentifier:: /req/a\n----\n\n" +
        block("requirement,type=verificaton", "identifier:: /conf/a") +
        "[requirement]\n=== Units\n",
    );
    expect(findings).toEqual([
      "unknown-kind main.adoc:7:2",
      "unknown-kind main.adoc:12:19",
      "unknown-kind main.adoc:18:2",
    ]);
  });

  it("may be given to a paragraph or a list", async () => {
    const { object } = await readBody(
      '[requirement,identifier="/req/a"]\n.Units\nIt SHALL count.\n\n' +
        "[permission]\nidentifier:: /per/b\npart:: It MAY round.",
    );
    expect(object("/req/a")).toMatchObject({
      name: "Units",
      text: { html: "<p>It SHALL count.</p>" },
    });
    expect(outline(object("/per/b").parts)).toEqual(["A It MAY round."]);
  });
});

describe("a list of fields", () => {
  it("gives every field of a statement", async () => {
    const { object, findings } = await readBody(
      "[[units]]\n.Units of _measure_\n" +
        block(
          "requirement",
          "identifier:: /req/core/_units_--si",
          "subject:: gauge",
          "statement:: It SHALL state:",
          "conditions:: It is on.",
          "part:: the unit;",
          "part:: [[scale]]the scale.",
          "guidance:: Prefer kelvin.",
          "inherit:: /req/a; /req/b",
          "inherit:: <<rfc1,RFC 1>>; https://other.example/req/c[Other]",
          "inherit:: Tide tables, 3rd edition",
          "indirect-dependency:: /req/d",
          "implements:: /req/e",
          "classification:: priority:P0; domain=Tides",
          "class:: /req/core",
          "reference:: <<rfc1>>",
        ),
    );
    const units = object("/req/core/_units_--si");
    expect(findings).toEqual([]);
    expect(units).toMatchObject({
      name: "Units of measure",
      anchors: ["units"],
      subject: "gauge",
      at: { line: 12, column: 14 },
      classification: [
        { tag: "priority", value: "P0" },
        { tag: "domain", value: "Tides" },
      ],
    });
    expect([units.text, ...units.conditions, ...units.guidance].map(plainText)).toEqual([
      "It SHALL state:",
      "It is on.",
      "Prefer kelvin.",
    ]);
    expect(outline(units.parts)).toEqual(["A the unit;", "B the scale."]);
    expect(units.parts[1].anchor).toBe("scale");
    expect(units.dependencies.map(({ target, at }) => `${target} ${at.line}:${at.column}`)).toEqual(
      [
        "/req/a 19:11",
        "/req/b 19:19",
        "#rfc1 20:13",
        "https://other.example/req/c 20:27",
        "Tide tables, 3rd edition 21:11",
      ],
    );
    const others = [
      units.indirectDependencies,
      units.implements,
      units.belongsTo,
      units.references,
    ];
    expect(others.flatMap(targets)).toEqual(["/req/d", "/req/e", "/req/core", "#rfc1"]);
  });

  it("gives a test's nested steps", async () => {
    const { object } = await readBody(
      block(
        "abstract_test",
        "identifier:: /conf/a",
        "target:: /req/a; /req/b",
        "test-purpose:: Check it.",
        "test-method-type:: Manual",
        "test-method:: For each reading:",
        "step::: Ask.",
        "step:::: Twice.",
        "step::: Compare.",
      ),
    );
    const test = object("/conf/a");
    expect(targets(test.targets)).toEqual(["/req/a", "/req/b"]);
    expect([plainText(test.purpose), plainText(test.method), test.methodType]).toEqual([
      "Check it.",
      "For each reading:",
      "Manual",
    ]);
    expect(outline(test.steps)).toEqual(["1 Ask.", ["A Twice."], "2 Compare."]);
  });

  it("takes an older subject as the target, also through the clause of a class", async () => {
    const { entry, object } = await readBody(
      `[[core]]\n=== Core\n\n${block("requirements_class", "identifier:: /req/core")}=== Tests\n\n` +
        block(
          "conformance_class",
          "label:: /conf/core",
          "subject:: <<core,Core>>",
          "classification:: Target Type:Gauge",
        ) +
        block("abstract_test", "label:: /conf/core/a", "subject:: /req/core/a") +
        block("conformance_class", "label:: /conf/other", "subject:: Gauge"),
    );
    expect(entry("/req/core").testedBy).toEqual([entry("/conf/core")]);
    expect(targets(object("/conf/core/a").targets)).toEqual(["/req/core/a"]);
    expect([object("/conf/core").subject, object("/conf/other").subject]).toEqual([
      "Gauge",
      "Gauge",
    ]);
  });

  it.each([
    ["a list after a blank line", "identifier:: /req/a\n\n* It SHALL count."],
    ["a list after a subject", "identifier:: /req/a\nsubject:: gauge\n\n. It SHALL count."],
    ["a line straight after the identifier", "identifier:: /req/a\nIt SHALL count."],
    ["a line straight after a reference", "identifier:: /req/a\ninherit:: /req/b\nIt SHALL count."],
    [
      "a second list",
      "identifier:: /req/a\n\n[.component,class=conditions]\n--\nOn.\n--\n\nstatement:: It SHALL count.",
    ],
    ["a description", "identifier:: /req/a\ndescription:: It SHALL count."],
  ])("finds the statement in %s", async (_, lines) => {
    const { object } = await readBody(block("requirement", lines));
    expect(plainText(object("/req/a").text)).toBe("It SHALL count.");
  });

  it("reads and reports a key with no space after it", async () => {
    const { object, findings } = await readBody(
      block("abstract_test", "identifier:: /conf/a", "target:: /req/a", "test-purpose::Check it."),
    );
    expect(targets(object("/conf/a").targets)).toEqual(["/req/a"]);
    expect(plainText(object("/conf/a").purpose)).toBe("Check it.");
    expect(findings).toEqual(["unsupported-markup main.adoc:12:1"]);
  });

  it("keeps and reports an unknown field", async () => {
    const { object, spec, findings } = await readBody(
      block("requirement,owner=Editor", "identifier:: /req/a", "guidence:: Be *kind*."),
    );
    expect(findings).toEqual(["unknown-field main.adoc:7:14", "unknown-field main.adoc:11:1"]);
    expect(spec.findings[1].hint).toBe('Did you mean "guidance"?');
    expect(object("/req/a").unknownFields[1].value.html).toBe("<p>Be <strong>kind</strong>.</p>");
  });

  it("puts a relative identifier under its identifier-base", async () => {
    const base = "https://other.example/tide";
    const { spec, findings } = await readBody(
      block("requirements_class", "identifier:: /req/a", `identifier-base:: ${base}/req`) +
        block("requirement", "identifier:: /req/b"),
    );
    expect(spec.objects.map((each) => each.identifier)).toEqual([`${base}/req/a`, "/req/b"]);
    expect(findings).toEqual([]);
  });
});

describe("attributes, components and nested blocks", () => {
  it("reads them together", async () => {
    const { object, findings } = await readBody(`
[requirement,label="/req/a",subject="gauge",inherit="/req/b;/req/c"]
====
inherit:[<<rfc1,RFC 1>>]
It SHALL do this:

[.component,class=conditions]
--
It is on.
--

[[first]]
[.component,class=part]
--
Send:
--

[source,json]
----
{}
----

[.component,class=part]
Stop.

NOTE: Slowly.
====

[requirement,type=verification,label="/conf/a"]
======
[.component,class=test method]
=====
[.component,class=step]
====
Ask.

[.component,class=step]
--
Twice.
--
====
=====
======`);
    const statement = object("/req/a");
    expect(findings).toEqual([]);
    expect(statement.at).toMatchObject({ line: 8, column: 21 });
    expect(targets(statement.dependencies)).toEqual(["/req/b", "/req/c", "#rfc1"]);
    expect(plainText(statement.text)).toBe("It SHALL do this:");
    expect(outline(statement.parts)).toEqual(["A Send: {}", "B Stop."]);
    expect(statement.parts[0].anchor).toBe("first");
    expect([...statement.conditions, ...statement.guidance].map(plainText)).toEqual([
      "It is on.",
      "Note Slowly.",
    ]);
    expect(outline(object("/conf/a").steps)).toEqual(["1 Ask.", ["A Twice."]]);
  });

  it("defines a member that has text, and only refers to an empty one", async () => {
    const { spec, object, $ } = await readBody(`
[requirements_class,identifier="/req/core"]
====
[requirement,identifier="/req/x/defined"]
======
It SHALL count.

[requirement]
=====
Upwards.
=====
======

[requirement,identifier="/req/x/named"]
======
======
====

${block("requirement", "identifier:: /req/x/named", "statement:: It SHALL stop.")}`);
    const identifiers = ["/req/core", "/req/x/defined", "/req/x/named"];
    expect(spec.objects.map((each) => each.identifier)).toEqual(identifiers);
    expect([...$("[data-object]")].map(({ attribs }) => attribs["data-object"])).toEqual(
      identifiers,
    );
    expect(targets(object("/req/core").members)).toEqual(identifiers.slice(1));
    expect(outline(object("/req/x/defined").parts)).toEqual(["A Upwards."]);
  });
});

it("a reversed list counts down", async () => {
  const { $ } = await readBody("[%reversed]\n. Two\n. One\n\nThen:\n\n. Up");
  expect($("ol[reversed] > li").text()).toBe("TwoOne");
});

it("two designations in one line stay two", async () => {
  const { $ } = await readBody("alt:[cord], deprecated:[string]");
  expect([$(".term-admitted").text(), $(".term-deprecated").text()]).toEqual(["cord", "string"]);
});

it("an inner statement that becomes a part keeps its title", async () => {
  const inner = ["", "[requirement]", ".Dim & dark", "=====", "It shall glow.", "====="];
  const { object } = await readBody(block("requirement", "identifier:: /req/a/b", ...inner));
  expect(outline(object("/req/a/b").parts)).toEqual(["A Dim & dark It shall glow."]);
});
