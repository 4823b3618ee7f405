import { describe, expect, test } from "vitest";
import { citationsIn } from "../../../plugins/sources/implied/citations.js";
import { Vocabulary } from "../../../plugins/sources/rows/vocabulary.js";
import { build, read } from "../../support/project.js";

const BASE = { base: "https://example.org/lamps" };
const block = (kind, fields, anchor) =>
  `${anchor ? `[[${anchor}]]\n` : ""}[${kind}]\n====\n[%metadata]\n${fields}\n====\n`;
const typed = (number) => block("requirement", `number:: ${number}\nstatement:: It SHALL.`);
const shall = (anchor) => block("requirement", "statement:: A lamp SHALL shine.", anchor);
const adoc = (...blocks) => ({
  "lamps.adoc": `= Lamps\n\n[[light]]\n== Light\n\n${blocks.join("\n")}`,
});
const yaml = (...objects) => ({ "_meta.yaml": "title: Lamps", "a.yaml": objects.join("\n---\n") });
const numbered = (number) => `obligation: requirement\nnumber: "${number}"\nstatement: It SHALL.`;
const testOf = (fields) => `identifier: /conf/look\nmethod: Look.\n${fields}`;

async function readAs(files) {
  const sources = "lamps.adoc" in files ? "lamps.adoc" : ".";
  const result = await read(files, { ...BASE, sources });
  return {
    ...result,
    identifiers: result.standard.entries.map(({ identifier }) => identifier),
    rules: result.reported.map(({ rule }) => rule),
    targets: (identifier) => result.object(identifier).targets.map(({ target }) => target),
  };
}

describe("derived identifiers", () => {
  test("come from the anchor, else the number, and one warning says so", async () => {
    const { identifiers, rules } = await readAs(adoc(shall("r1"), typed("C.4")));
    expect(identifiers).toEqual(["/req/r1", "/req/C.4"]);
    expect(rules).toEqual(["derived-identifier"]);
  });

  test("survive an insertion", async () => {
    const { identifiers } = await readAs(adoc(shall("new"), shall("r1"), typed("2")));
    expect(identifiers).toEqual(["/req/new", "/req/r1", "/req/2"]);
  });

  test("come last from the name or the clause, which the warning counts", async () => {
    const named = block("requirement", "name:: Warm light\nstatement:: It SHALL be warm.");
    const { identifiers, reported } = await readAs(adoc(shall(), named, shall()));
    expect(identifiers).toEqual(["/req/light", "/req/warm-light", "/req/light-2"]);
    expect(reported[0].hint).toContain("the 2 that only a clause names");
  });

  test("tell a repeated number apart by its clause", async () => {
    const one = typed("1");
    const { identifiers } = await readAs(adoc(one, "[[heat]]\n== Heat\n", one, one));
    expect(identifiers).toEqual(["/req/1", "/req/heat-1", "/req/heat-1-2"]);
  });

  test("never take an identifier that is stated, in any case", async () => {
    const stated = block("requirements_class", "identifier:: /req/Core");
    const { identifiers } = await readAs(adoc(stated, shall("core"), shall("b")));
    expect(identifiers).toEqual(["/req/Core", "/req/light-core", "/req/b"]);
  });

  test("are not made for a slip among objects that have identifiers", async () => {
    const stated = (name) =>
      block("requirement", `identifier:: /req/${name}\nstatement:: It SHALL.`);
    for (const slip of [shall("r3"), block("permission", "statement:: It MAY.", "p1")]) {
      const { identifiers, rules } = await readAs(adoc(stated("a"), stated("b"), slip));
      expect(identifiers.at(-1)).toBe("");
      expect(rules).toContain("missing-identifier");
      expect(rules).not.toContain("derived-identifier");
    }
  });

  test("are made for several that are numbered instead", async () => {
    const stated = ["a", "b", "c"].map((name) => `identifier: /req/${name}\nstatement: It SHALL.`);
    const { identifiers } = await readAs(yaml(...stated, numbered(8), numbered(9)));
    expect(identifiers.slice(3)).toEqual(["/req/8", "/req/9"]);
  });

  test("are made for one kind while another has its own", async () => {
    const { identifiers, rules } = await readAs(
      yaml(numbered(1), numbered(2), testOf("targets: Requirement 1")),
    );
    expect(identifiers).toEqual(["/req/1", "/req/2", "/conf/look"]);
    expect(rules).toEqual(["derived-identifier", "untested-requirement"]);
  });

  test("have pages, and stay in their places in the document", async () => {
    const files = adoc(shall("r1"), "Between.\n", typed("7"));
    const site = await build(files, ["lamps.adoc", "--base", BASE.base, "--no-search"]);
    expect(site.code).toBe(0);
    expect(site.page("/lamps/req/7/")("h1").text()).toContain("Requirement 7");
    expect(site.page("/lamps/document/")("main").text()).toMatch(/req\/r1.*Between.*req\/7/s);
  });

  test("join the class that heads their clause", async () => {
    const holder = (number) => block("requirements_class", `number:: ${number}\nsubject:: Lamp`);
    const { entry, rules } = await readAs(
      adoc(holder(1), shall("a"), "=== Inner\n", shall("b"), "== Heat\n", holder(2), shall("c")),
    );
    const members = (name) => entry(name).members.map(({ identifier }) => identifier);
    expect(members("/req/class-1")).toEqual(["/req/a", "/req/b"]);
    expect(members("/req/class-2")).toEqual(["/req/c"]);
    expect(rules).toEqual(["derived-identifier"]);
  });
});

describe("references by number", () => {
  test.each([
    ["Req 1", "1"],
    ["Clause 1.1.2 Req 12:", "12"],
    ["Annex F.3 Requirement 7", "7"],
    ["#types Req. 5: Data types", "5"],
    ["TG Requirement C.4", "C.4"],
    ["Requirements 1, 2 and 4", "1 2 4"],
    ["Requirements 2 to 5; Recommendation 1", "2…5 1"],
    ["Requirement 3 A and B, Requirement 4", "3 4"],
    ["Requirement 3 (Light)", "3"],
    ["REQ-7", "7"],
    ["ISO 19115 Requirement 2", ""],
    ["Requirement 2 of the lamp standard", ""],
    ["Check that Requirement 2 holds", ""],
    ["Clause 4", ""],
  ])("%s", (words, numbers) => {
    const found = citationsIn(words, new Vocabulary()).map(({ number, last }) =>
      last ? `${number}…${last}` : number,
    );
    expect(found.join(" ")).toBe(numbers);
  });

  const five = [1, 2, 9, 3, 4].map(numbered);
  test.each([
    ["targets: Requirements 2 to 4", "2 3 4"],
    ["targets: Req 1-3", "1 2 3"],
    ["references: Clause 2 Req 9", "9"],
    ["purpose: Requirement 4", "4"],
    ["targets: Req 1\nreferences: Req 2", "1"],
  ])("a test with %j", async (fields, numbers) => {
    const { targets } = await readAs(yaml(...five, testOf(fields)));
    expect(targets("/conf/look")).toEqual(numbers.split(" ").map((each) => `/req/${each}`));
  });

  test("a class lists its members so", async () => {
    const holder = "identifier: /req/core\nmembers: [Requirements 1 and 2]";
    const { entry } = await readAs(yaml(holder, ...five));
    expect(entry("/req/core").members.map(({ number }) => number)).toEqual(["1", "2"]);
  });

  test("a number that nothing has is reported, and one used twice is not guessed", async () => {
    const { reported } = await readAs(yaml(...five, numbered(2), testOf("targets: Req 1, 2, 7")));
    const lost = reported.filter(({ rule }) => rule === "unresolved-reference");
    expect(lost.map(({ message }) => message.split('"')[1])).toEqual([
      "Requirement 2",
      "Requirement 7",
    ]);
  });
});

test("a test with no target tests the requirement that it gives as its reference", async () => {
  const { targets } = await readAs(
    yaml(
      "identifier: /req/core/shine\nstatement: It SHALL.",
      testOf("reference: [/req/core/shine, https://example.org/other/req/a]"),
    ),
  );
  expect(targets("/conf/look")).toEqual(["/req/core/shine"]);
});

describe("a class that lists nothing", () => {
  const holder = (identifier) => block("requirements_class", `identifier:: ${identifier}`);
  const shines = (identifier) =>
    block("requirement", `identifier:: ${identifier}\nstatement:: It SHALL.`);
  const classesIn = async (...blocks) =>
    (await readAs(adoc(...blocks))).standard.entries
      .filter(({ kind }) => kind === "requirement")
      .map((entry) => entry.classes.map(({ identifier }) => identifier).join());

  test("has what follows it in its clause and would be in no class", async () => {
    const blocks = [holder("/media"), shines("/req/media/a"), "== Heat\n", shines("/req/heat/a")];
    expect(await classesIn(...blocks)).toEqual(["/media", ""]);
  });

  test("takes no stray where it has members by their path", async () => {
    const core = holder(`${BASE.base}/req/core`);
    expect(await classesIn(core, shines("/req/core/a"), shines("/req/croe/b"))).toEqual([
      "/req/core",
      "",
    ]);
  });

  test("takes nothing that lies under another class", async () => {
    const blocks = [holder("/req/core"), holder("/req/more"), shines("/req/core/a")];
    expect(await classesIn(...blocks)).toEqual(["/req/core"]);
  });
});
