import { readFileSync } from "node:fs";
import path from "node:path";
import { describe, expect, it } from "vitest";
import { brokenLinks } from "../../support/links.js";
import { build, CORPUS, read } from "../../support/project.js";

const DOCUMENTS = {
  "processes-1": "ogcapi-processes/18-062.adoc",
  "processes-1-2025-10": "ogcapi-processes-2025-10/18-062.adoc",
  "features-1": "ogcapi-features/core/standard/17-069.adoc",
  "features-3": "ogcapi-features/extensions/filtering/standard/19-079.adoc",
  tiles: "ogcapi-tiles/core/standard/20-057.adoc",
  "connected-systems-1": "ogcapi-connected-systems/api/part1/standard/23-001r0.adoc",
  "connected-systems-2": "ogcapi-connected-systems/api/part2/standard/23-002r0.adoc",
  sensorml: "ogcapi-connected-systems/sensorml/standard/23-000.adoc",
};
const DUPLICATES = {
  "processes-1": ["/conf/core", "/req/kvp-execute/f-response", "/req/local-filtering"],
  "features-1": ["/conf/oas31/oas-definition-2", "/per/core/fc-time-default"],
};

const listed = (objects) => objects.map(({ kind, identifier }) => `${kind} ${identifier}`).sort();

describe.skipIf(!CORPUS)("real standards in AsciiDoc", { timeout: 120_000 }, () => {
  it.each(Object.entries(DOCUMENTS))("%s has the expected objects", async (name, file) => {
    const { spec, reported } = await read(CORPUS, { sources: [file] });
    const expected = JSON.parse(
      readFileSync(path.join(CORPUS, "expected", `${name}.json`), "utf8"),
    );
    expect(listed(spec.objects)).toEqual(listed(expected));

    const of = (rule) => reported.filter((each) => each.rule === rule);
    expect(of("unknown-field")).toEqual([]);
    expect(of("unknown-kind")).toHaveLength(name.startsWith("processes") ? 1 : 0);
    if (name in DUPLICATES) {
      expect(
        of("duplicate-identifier")
          .map((each) => each.identifier)
          .sort(),
      ).toEqual(DUPLICATES[name]);
    }
  });

  it("links two parts that are built together", async () => {
    const base = (part) => `http://www.opengis.net/spec/ogcapi-connectedsystems-${part}/1.0`;
    const sources = [1, 2].flatMap((part) => [
      DOCUMENTS[`connected-systems-${part}`],
      "--base",
      base(part),
    ]);
    const site = await build(CORPUS, [...sources, "--keep-going"]);
    const links = (from, to) => site.page(from)(`main a[href^="${to}"]`).length;
    const [one, two] = [1, 2].map((part) => new URL(base(part)).pathname);
    expect(links(`${two}/req/api-common/`, `${one}/req/`)).toBeGreaterThan(0);
    expect(links(`${one}/req/api-common/`, `${two}/req/`)).toBeGreaterThan(0);
    expect(brokenLinks(site)).toEqual([]);
  });
});
