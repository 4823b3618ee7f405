import path from "node:path";
import { describe, expect, test } from "vitest";
import { build, CORPUS, read } from "../../support/project.js";
import { prose, readLiterate } from "./support.js";

const TEXT = prose("Text.");

describe("code", () => {
  test.for([
    ["A. (* .none *)\nB.", "B."],
    ["A. B. (* .none *) C.", "A. C."],
    ["A.\n\nB. (* .none *) (* why *)\nC.", "A.\n\nC."],
    ["Lemma a :\n  Nat.add 1 2 = 3. (* .none *)\nQed.", "Qed."],
    ['Check "a. b". (* .none *)\nB.', "B."],
    ["Check (* a. b *) c. (* .none *)\nB.", "B."],
    ["Notation x := (a .. b). (* .none *)\nB.", "B."],
    ["Check (* .none *) c.\nB.", "B."],
    ["A.(* .none *)\nB.", "B."],
    ["A.\n- b. (* .none *)\n{ c. }", "A.\n-\n{ c. }"],
    ["Fail A. (* .fails .in .messages *)\nB. (* .unfold .no-goals *)", "Fail A.\nB."],
    ["B. (* -.h(x = 1) *)\nC. (* -.in *)", "B."],
    [
      'A "(*| no prose |*)". (* (*| nor this |*) ... *)',
      'A "(*| no prose |*)". (* (*| nor this |*) ... *)',
    ],
  ])("%j shows %j", async ([source, shown]) => {
    const { code, findings } = await readLiterate(TEXT + source);
    expect([code, findings]).toEqual([[shown], []]);
  });

  test("is left out where only its output is asked for", async () => {
    const { code } = await readLiterate(`${TEXT}Show. (* .unfold .goals *)\nA. (* .no-in *)\nB.`);
    expect(code).toEqual(["B."]);
  });

  test("stays where flags are on a line of their own, as in Alectryon", async () => {
    const { code, findings } = await readLiterate(`${TEXT}A.\n(* .none *)\nB.`);
    expect([code, findings]).toEqual([["A.\n(* .none *)\nB."], ["unsupported-markup a.v:5:1"]]);
  });

  test.for([
    ["a.v", ".. exercise:: Swap\n   :difficulty: 2\n   :optional:\n\n   Prove it."],
    ["a_md.v", "```{exercise} Swap\n:difficulty: 2\n:optional:\n\nProve it.\n```"],
  ])("has its exercise with the difficulty in %s", async ([name, text]) => {
    const { $ } = await readLiterate({ [name]: prose(text) });
    expect($(".box .block-title").text()).toBe("Swap (difficulty 2, optional)");
  });

  test("takes the flags of the directive before it, up to the next prose", async () => {
    const hiding = prose("Text.\n.. coq:: none\n   :name: a");
    const some = "(*| .. coq:: -.s(Import) |*)\nImport D.\nE.";
    const { code, findings } = await readLiterate(
      `${hiding}(* a *) A.\nB. (* .in *)\n(*||*)\nC.\n${some}`,
    );
    expect([code, findings]).toEqual([["B.", "C.", "E."], []]);
  });

  test("is inside a note only by a directive, or if the note goes on", async () => {
    const note = (more) => prose(`.. note:: One.${more}`);
    const { $ } = await readLiterate(
      `${note("\n\n   Two.")}A.${note("\n\n   .. coq::")}B.${note("\n   Two.")}C.${prose("   Three.")}D.`,
    );
    expect([$("body > pre").text(), $(".note > pre").text()]).toEqual(["A.", "B.C.D."]);
  });

  test.for([
    [`${TEXT}Show. (* .unfold .goals *)`, "unsupported-markup a.v:4:7"],
    [`${TEXT}A. (* .nnoe *)`, "unsupported-markup a.v:4:4"],
    [`${TEXT}A. (* open\n`, "syntax a.v:4:4"],
    [`${TEXT}A "open.\n`, "syntax a.v:4:3"],
    [`${TEXT}A. |*)`, "syntax a.v:4:4"],
    [prose("Open (* here."), "syntax a.v:1:1"],
  ])("%j is reported as %s, and the prose after it is read", async ([source, finding]) => {
    const { findings, $ } = await readLiterate(source + prose("Later."));
    expect([findings, $("p").last().text()]).toEqual([[finding], "Later."]);
  });

  test("is not swallowed by a lone quotation mark in prose", async () => {
    const { code, findings } = await readLiterate(`${prose('A 3" nail.')}A.${prose('A 4" nail.')}`);
    expect([code, findings]).toEqual([["A."], []]);
  });
});

describe("a search", () => {
  const literate = prose(".. requirement:: /req/a/one\n\n   It SHALL hold.");
  const verilog = "module a; always @(*) b = c; endmodule";
  const names = async (files) =>
    (await read(files)).register.standards.map(({ spec }) => spec.name);

  test("reads literate files only where it finds no other standard", async () => {
    const files = {
      "a.v": literate,
      "chip.v": verilog,
      "sub/b.v": literate,
      "sub/_meta.yaml": "title: B",
    };
    expect(await names({ ...files, "c.md": "::: requirement /req/c/one\nIt SHALL.\n:::" })).toEqual(
      ["c"],
    );
    expect(await names(files)).toEqual(["a", "sub"]);
  });

  test("makes chapters of the files under a _meta.yaml, and reads an included one once", async () => {
    const { spec, findings } = await read({
      "_meta.yaml": "title: Both",
      "1.v": prose("One\n===\n\nSee Two_.\n\n.. include:: inner.v"),
      "2.v": prose("Two\n==="),
      "3_md.v": prose("# Three"),
      "inner.v": literate,
    });
    expect(spec.document.clauses.map(({ anchor }) => anchor)).toEqual(["one", "two"]);
    expect([spec.objects.length, findings]).toEqual([1, ["syntax 3_md.v:1:1"]]);
  });

  test("says why a named file is not read", async () => {
    expect((await readLiterate(verilog)).reported[0].message).toMatch(/not literate Coq/);
  });
});

test.skipIf(!CORPUS)(
  "a file with the features of real ones builds, with coloured code",
  async () => {
    const site = await build(path.join(CORPUS, "models/literate"));
    const $ = site.page("/gauge/document/");
    expect(site.code).toBe(0);
    expect($("pre .token.keyword").first().text()).toBe("Inductive");
    expect($("main").text()).not.toMatch(/Require Import|Hint Unfold|\.unfold|not shown|pygments/);
  },
);
