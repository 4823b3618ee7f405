import { describe, expect, it } from "vitest";
import { misspeltKind, readCaption } from "../../../plugins/sources/rows/caption.js";
import { Vocabulary } from "../../../plugins/sources/rows/vocabulary.js";

const vocabulary = new Vocabulary();

describe("a caption", () => {
  it.each([
    ["Requirements class 1: Core", { kind: "requirements-class", number: "1", name: "Core" }],
    ["Abstract Test A.12", { kind: "test", abstract: true, number: "A.12" }],
    ["Requirement 4: /req/a", { kind: "requirement", number: "4", identifier: "/req/a" }],
    [
      "Table 2 — Permission 1: Rest (/per/b)",
      { kind: "permission", number: "1", name: "Rest", identifier: "/per/b" },
    ],
    ["Classe d’exigences 2", { kind: "requirements-class", number: "2" }],
    ["Requirements for gauges", undefined],
  ])("%s", (caption, meaning) => expect(readCaption(caption, vocabulary)).toEqual(meaning));

  it("may be a slip for a kind", () => {
    expect(
      ["Requirment 4", "Requirements", "Resource"].map((word) => misspeltKind(word, vocabulary)),
    ).toEqual(["requirement", undefined, undefined]);
  });
});

describe("a label", () => {
  it.each([
    ["Requirement 3", "requirements-class", "members"],
    ["Requirements:", "test", "targets"],
    ["Requirements class", "conformance-class", "targets"],
    ["Requirements class", "requirement", "belongsTo"],
    ["Prerequisites", "test", "dependencies"],
    ["a) Test Purpose", "test", "purpose"],
    ["B", "requirement", "parts"],
    ["Owner", "requirement", undefined],
  ])("%s in a %s means %s", (label, kind, field) =>
    expect(vocabulary.fieldOf(label, kind)).toBe(field),
  );
});
