import { readFileSync } from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { SourceFiles } from "../../../plugins/sources/files.js";
import { isCodeList, packagesAround } from "../../../plugins/sources/uml/model.js";
import { readModel } from "../../../plugins/sources/uml/read.js";
import { CORPUS, read } from "../../support/project.js";

const MODELS = {
  basic: "basic.xmi",
  "iso19105-2-xmi11": "iso19105-2-xmi11.xml",
  "iso19123-1-modspec-xmi21": "iso19123-1-modspec-xmi21.xml",
  "iso19160-4-xmi11": "iso19160-4-xmi11.xml",
  "iso19160-4-xmi21": "iso19160-4-xmi21.xml",
  muddi: "muddi/xmi-full/xmi-v2-4-2-default.xmi",
  "tapi-common": "tapi/TapiCommon.uml",
  "tapi-notification": "tapi/TapiNotification.uml",
};

const fileOf = (name) => path.join(CORPUS, "models/uml", MODELS[name]);
const expectedOf = (name) =>
  JSON.parse(readFileSync(path.join(CORPUS, `models/expected/${name}.json`), "utf8"));
const names = (elements) => elements.map(({ name }) => name.trim());
const pathOf = (node) => names(packagesAround(node)).join("::");

describe.skipIf(!CORPUS)("real models", () => {
  test.each(Object.keys(MODELS))("%s has what an independent reader finds", (name) => {
    const findings = [];
    const model = readModel(fileOf(name), {
      files: new SourceFiles(CORPUS),
      report: (each) => findings.push(each),
    });
    const { counts, packages, classifiers } = expectedOf(name);
    expect(findings).toEqual([]);
    expect(model.packages.map((parent) => pathOf({ parent })).sort()).toEqual(packages.sort());
    const line = (...parts) => parts.map((part) => `${part}`.trim()).join(" | ");
    expect(
      model.classifiers
        .map((each) =>
          line(pathOf(each), each.name, each.type, names(each.attributes), names(each.values)),
        )
        .sort(),
    ).toEqual(
      classifiers
        .map(({ attributes = [], values = [], ...each }) =>
          line(each.package, each.name, each.type, attributes, values),
        )
        .sort(),
    );
    for (const { name, stereotype } of classifiers.filter((each) => each.stereotype)) {
      const namesakes = model.classifiers.filter((each) => each.name === name.trim());
      expect(namesakes.flatMap((each) => each.stereotypes)).toContain(stereotype);
    }
    expect(model.classifiers.filter(isCodeList)).toHaveLength(counts.codeLists);
    const associations = model.relations.filter(({ type }) => type === "association");
    expect(associations).toHaveLength(counts.associations);
    const types = model.classifiers.flatMap((each) => each.attributes.flatMap((a) => a.type ?? []));
    expect(types.filter((type) => !type.name)).toEqual([]);
  });
});

const KINDS = {
  Requirement: "requirement",
  Recommendation: "recommendation",
  Permission: "permission",
  RequirementsClass: "requirements-class",
  ConformanceClass: "conformance-class",
  AbstractTestCase: "test",
};

describe.skipIf(!CORPUS)("real models in the profile", () => {
  test.each(["iso19105-2-xmi11", "iso19123-1-modspec-xmi21"])("%s", async (name) => {
    const { standard } = await read(path.dirname(fileOf(name)), { sources: fileOf(name) });
    const { objects, relations } = expectedOf(name);
    const named = ({ kind, name }) => `${kind} ${name.trim()}`;
    expect(
      standard.entries.map((each) => [named(each), each.object.derivedFrom ? "" : each.uri]).sort(),
    ).toEqual(
      objects
        .filter(({ kind }) => KINDS[kind])
        .map(({ kind, name, uri }) => [named({ kind: KINDS[kind], name }), uri])
        .sort(),
    );

    // Suites are no objects, and a line to a test may be drawn from either end.
    const endOf = (words) => words.trim().replace(/^\w+/, (kind) => KINDS[kind] ?? "none");
    const pairs = relations
      .map(({ from, to }) => [endOf(from), endOf(to)])
      .filter((ends) => !ends.some((end) => end.startsWith("none")));
    const found = standard.entries.flatMap((each) =>
      [...each.members, ...each.links.targets.map(({ entry }) => entry)].map((other) => [
        named(each),
        named(other),
      ]),
    );
    const sorted = (all) => all.map((ends) => ends.sort().join(" | ")).sort();
    expect(sorted(found)).toEqual(sorted(pairs));
    const outside = relations.filter(({ to }) => to.startsWith("outside"));
    const others = standard.entries.flatMap(({ object }) => [
      ...object.dependencies,
      ...object.references,
    ]);
    expect(others.map(({ target }) => `outside ${target}`).sort()).toEqual(
      outside.map(({ to }) => to.trim()).sort(),
    );
  });
});
