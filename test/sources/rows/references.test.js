import { describe, expect, test } from "vitest";
import { identifiersIn } from "../../../plugins/sources/identifier-lists.js";
import { read } from "../../support/project.js";

const BASE = "https://example.org/lamps";
const block = (kind, fields) => `[${kind}]\n====\n[%metadata]\n${fields}\n====\n\n`;
const requirement = (name) =>
  `[[${name}]]\n` +
  block(
    "requirement",
    `identifier:: /req/core/${name}\npart:: It SHALL glow.\npart:: It SHALL dim.`,
  );
const NAMES = ["a", "b", "on--off", "max__lit__time", "x~y~z"];
const suite = (tests) =>
  "= Lamps\n\n== Light\n\n" +
  block("requirements_class", "identifier:: /req/core\nname:: Core") +
  NAMES.map(requirement).join("") +
  block("recommendation", "identifier:: /rec/core/warm\nstatement:: It SHOULD be warm.") +
  block("conformance_class", "identifier:: /conf/core\ntarget:: /req/core") +
  tests;
const asList = (value) => block("abstract_test", `identifier:: /conf/core/t\ntarget:: ${value}`);
const asTable = (value) =>
  `|===\n|Test id: |/conf/core/t\n|Requirements: |${value}\n|Test method: |Look.\n|===\n`;

async function targetsOf(files) {
  const { entry } = await read(files, { base: BASE });
  return entry("/conf/core/t")
    .links.targets.map((link) => link.entry?.identifier.slice("/req/core/".length) ?? link.type)
    .join(" ");
}

describe("a list of identifiers", () => {
  test.each([
    ["/req/a, /req/b and /req/c.", "/req/a /req/b /req/c"],
    ["/req/a;/req/b,/req/c", "/req/a /req/b /req/c"],
    ["/req/a A to C, /req/b D-F, /req/c B/C", "/req/a /req/b /req/c"],
    ["/req/a (parts A and B); /req/b part 2; /req/c a), b)", "/req/a /req/b /req/c"],
    ["Requirement 4: /req/a, Requirements class 1 /req/b", "/req/a /req/b"],
    ["https://example.org/a,b", "https://example.org/a,b"],
    ["/req/a typo", undefined],
    ["/req/a A lamp shines", undefined],
    ["", undefined],
  ])("%j", (words, expected) => {
    const found = identifiersIn(words)?.map(({ identifier }) => identifier);
    expect(found?.join(" ")).toBe(expected);
  });

  test("keeps the letters of parts beside their identifier", () => {
    expect(identifiersIn("/req/a A to C, /req/b")).toEqual([
      { identifier: "/req/a", words: "/req/a A to C" },
      { identifier: "/req/b" },
    ]);
  });
});

describe.each([asList, asTable])("targets in AsciiDoc (%#)", (layout) => {
  test.each([
    ["/req/core/a A to B, /req/core/b B", "a b"],
    ["<<a>> A and B, <<b>> (part B)", "a b"],
    [`${BASE}/req/core/a;${BASE}/req/core/b`, "a b"],
    ["/req/core/a footnote:[Only by day.]", "a"],
    [
      "/req/core/on--off; /req/core/max__lit__time, /req/core/x~y~z",
      "on--off max__lit__time x~y~z",
    ],
    ["all requirements", NAMES.join(" ")],
  ])("%s", async (value, expected) => {
    expect(await targetsOf({ "lamps.adoc": suite(layout(value)) })).toBe(expected);
  });
});

describe("targets in YAML", () => {
  const yaml = (targets) => ({
    "_meta.yaml": "title: Lamps",
    "a.yaml": [
      "identifier: /req/core\nname: Core",
      "identifier: /req/core/a\nparts: [It SHALL glow., It SHALL dim.]",
      "identifier: /req/core/b\nstatement: It SHALL last.",
      "identifier: /req/more\nname: More light",
      "identifier: /req/more/c\nstatement: It SHALL blaze.",
      "identifier: /conf/core\ntarget: /req/core",
      `identifier: /conf/core/t\nmethod: Look.\ntargets: "${targets}"`,
    ].join("\n---\n"),
  });

  test.each([
    ["/req/core/a A-B; /req/core/b", "a b"],
    ["/req/core/a/B", "a"],
    ["/req/core/a/C", "unresolved"],
    ["All the requirements of this class.", "a b"],
    ["all requirements in /req/more", "c"],
    ["All requirements of the More light requirements class", "c"],
    ["all requirements except the first", "text"],
  ])("%s", async (value, expected) => {
    expect(await targetsOf(yaml(value))).toBe(expected);
  });

  test("a part in the path is the fragment of the link", async () => {
    const { entry } = await read(yaml("/req/core/a/b"), { base: BASE });
    expect(entry("/conf/core/t").links.targets[0].fragment).toBe("part-B");
  });

  test("all requirements count as tested", async () => {
    const { entry } = await read(yaml("all requirements"), { base: BASE });
    expect(entry("/req/core/b").testedBy).toEqual([entry("/conf/core/t")]);
  });
});
