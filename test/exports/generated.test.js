// @module-tag slow
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { FORMAT_NAMES } from "../../plugins/exports/formats.js";
import { parse } from "../../plugins/model/html.js";
import { textsOf } from "../../plugins/model/object.js";
import { read } from "../support/project.js";
import { standardXml } from "./generated.js";
import { outlineOf, roundTrip, substanceOf } from "./round-trip.js";

const seed = Number(process.env.SPECSITE_SEED ?? 19105);
const numRuns = Number(process.env.SPECSITE_RUNS ?? 30);

/** The elements of each object's texts. Markdown may add a paragraph or a div, or take one away. */
function markupOf(standard) {
  const namesOf = ({ name, children = [] }) => [name, ...children.flatMap(namesOf), name];
  const namesIn = ({ html }) =>
    parse(html)
      .flatMap(namesOf)
      .filter((name) => name && name !== "p" && name !== "div");
  const pairs = standard.entries.map(({ identifier, object }) => [
    identifier,
    textsOf(object).flatMap(namesIn).join(" "),
  ]);
  return Object.fromEntries(pairs);
}

describe("a generated standard", () => {
  it.each(FORMAT_NAMES)("comes back from %s", { timeout: 600_000 }, async (format) => {
    const comesBack = async (xml) => {
      const before = await read({ "source.xml": xml });
      const after = await roundTrip(before.cwd, "source.xml", format);
      expect([...before.findings, ...after.findings]).toEqual([]);
      expect(after.standard.uri).toBe(before.standard.uri);
      expect(after.spec.meta.title).toBe(before.spec.meta.title);
      expect(substanceOf(after.standard)).toEqual(substanceOf(before.standard));
      expect(markupOf(after.standard)).toEqual(markupOf(before.standard));
      if (format === "markdown" || format === "xml") {
        expect(outlineOf(after.standard)[0]).toEqual(outlineOf(before.standard)[0]);
      }
    };
    // Shrinking a whole standard takes minutes, and the difference shows the fault well enough.
    await fc.assert(fc.asyncProperty(standardXml, comesBack), {
      seed,
      numRuns,
      endOnFailure: true,
    });
  });
});
