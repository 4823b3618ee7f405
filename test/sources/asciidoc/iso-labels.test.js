import { beforeAll, describe, expect, it } from "vitest";
import { allClauses } from "../../../plugins/model/document.js";
import { labelledText } from "../../../plugins/model/link-labels.js";
import { block, readFile } from "./support.js";

const LINKS = [
  ["use", "Clause 3"],
  ["setting", "3.1"],
  ["upkeep", "Annex A"],
  ["cleaning", "Clause A.1"],
  ["brushes", "A.1.1"],
  ["level", "Clause 3 b)"],
  ["twice", "Clause 3 b) 2)"],
  ["dry", "3.1, List 2 a)"],
  ["ice", "Clause 3, Note 2"],
  ["alone", "3.1, Note"],
  ["to-entry", "2.1, Note 1 to entry"],
  ["pier", "Clause A.1, Example 2"],
  ["of-table", "Table 1, Note"],
  ["tall", "Figure 1 b)"],
  ["height", "Formula (1)"],
  ["iso1,clause 5.1, Table 2", "ISO 1:2020, Clause 5.1, Table 2"],
  ["iso1,clause=3;and!5", "ISO 1:2020, Clause 3 and Clause 5"],
  ["use,%nosee", "Clause 3"],
  ["iso1,Part 1 of the series", "Part 1 of the series"],
  ["use,clause 9", "clause 9"],
];

const TEXT = `== Scope

${LINKS.map(([link]) => `<<${link}>>`).join(" | ")}

== Terms and definitions

=== tide

rise and fall of the sea

[[to-entry]]
NOTE: It turns.

[[use]]
== Use

. Fix it.
. [[level]]Level it:
.. once;
.. [[twice]]twice.

NOTE: It rusts.

[[ice]]
NOTE: It freezes.

Compare <<ice>> and <<level>>.

.Ranges
|===
|Low |High
|===

[[of-table]]
NOTE: In metres.

.Staffs
====
.Short
image::a.svg[]

[[tall]]
.Tall
image::a.svg[]
====

[%key]
h:: height

[[height]]
[stem]
++++
h = 2
++++

${block("requirement", "identifier:: /req/core/a", "statement:: It SHALL do <<level>>.")}
[[setting]]
=== Setting

. Wet it.

Then:

. [[dry]]Dry it.

[[alone]]
NOTE: It drifts.

[[upkeep]]
[appendix]
== Upkeep

[[cleaning]]
=== Cleaning

[example]
A buoy.

[[pier]]
[example]
A pier.

[[brushes]]
==== Brushes

[bibliography]
== Bibliography

* [[[iso1,ISO 1:2020]]]
`;

const readAs = (flavour) =>
  readFile(`= Gauges\n:mn-document-class: ${flavour}\n\n${TEXT}`, { "a.svg": "<svg/>" });
const texts = ($, selector) =>
  $(selector)
    .toArray()
    .map((each) => $(each).text());

describe("an ISO document", () => {
  let read;
  const wordsOf = (index) =>
    labelledText(read.standard, allClauses(read.spec.document.clauses)[index].body);
  beforeAll(async () => (read = await readAs("iso")));

  it.each(LINKS.map((link, index) => [...link, index]))("shows <<%s>> as %s", (_, shown, index) => {
    expect(wordsOf(0).split(" | ")[index]).toBe(shown);
  });

  it("leaves out the clause within that clause, but not in an object", () => {
    expect(wordsOf(3)).toContain("Compare Note 2 and b).");
    expect(labelledText(read.standard, read.object("/req/core/a").text)).toBe(
      "It SHALL do Clause 3 b).",
    );
  });

  it("numbers notes and examples where there are several, and letters lists and subfigures", () => {
    const { $ } = read;
    expect(texts($, ".note > .block-title")).toEqual([
      "Note 1 to entry",
      "Note 1",
      "Note 2",
      "Note",
      "Note",
    ]);
    expect(texts($, ".example > .block-title")).toEqual(["Example 1", "Example 2"]);
    expect(texts($, "figcaption")).toEqual(["a) Short", "b) Tall", "Figure 1 — Staffs"]);
    expect([$("ol").attr("type"), $("ol ol").attr("type")]).toEqual(["a", "1"]);
    expect($("ol:not(.bracketed)").length).toBe(0);
    expect($("dl").prev().text()).toBe("Key");
  });
});

it("another flavour keeps its own labels", async () => {
  const { $ } = await readAs("ogc");
  expect(new Set(texts($, ".note > .block-title"))).toEqual(new Set(["Note"]));
  expect($("ol").attr("type")).toBeUndefined();
  expect($("[data-style]")).toHaveLength(0);
});

it("a reviewer's note does not hide the title of the foreword", async () => {
  const { clauses } = await readFile(
    "= Gauges\n:flavor: iso\n\n[reviewer=EXB]\n****\nCheck.\n****\n\n.Foreword\nText.\n\n== Scope\n",
  );
  expect(clauses[0].title.html).toBe("Foreword");
});
