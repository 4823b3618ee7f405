import { describe, expect, it } from "vitest";
import { FORMAT_NAMES } from "../../plugins/exports/formats.js";
import { CORPUS, read } from "../support/project.js";
import { outlineOf, roundTrip, substanceOf } from "./round-trip.js";

const STANDARDS = [
  ["geopose", 136],
  ["iso-tc211/19135", 100],
  ["rdf/iso19131_ModularSpecification.ttl", 44],
  ["ogcapi-tiles/core/standard/20-057.adoc", 50],
];

describe.skipIf(!CORPUS).each(STANDARDS)("%s", (source, leastObjects) => {
  let reading;
  const original = () => (reading ??= read(CORPUS, { sources: [source] }));
  const errorsOf = ({ reported }) =>
    reported
      .filter(({ severity }) => severity === "error")
      .map(({ rule }) => rule)
      .sort();

  it.each(FORMAT_NAMES)("comes back from %s", { timeout: 60_000 }, async (format) => {
    const before = await original();
    const after = await roundTrip(CORPUS, source, format);
    expect(before.standard.entries.length).toBeGreaterThanOrEqual(leastObjects);
    expect(substanceOf(after.standard)).toEqual(substanceOf(before.standard));
    expect(errorsOf(before)).toEqual(expect.arrayContaining(errorsOf(after)));
    if (before.spec.document.clauses.length > 0 && ["markdown", "xml"].includes(format)) {
      expect(outlineOf(after.standard)).toEqual(outlineOf(before.standard));
    }
  });
});
