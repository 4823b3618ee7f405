import path from "node:path";
import { describe, expect, it } from "vitest";
import { KINDS } from "../../plugins/model/kinds.js";
import { plainText } from "../../plugins/model/text.js";
import { CORPUS, read } from "../support/project.js";

// Model-labelled counts of each document's own markers, in the order of KINDS.
const DOCUMENTS = [
  ["cdb", "standard_document.adoc", [123, 0, 0, 30, 126, 38]],
  ["cog", "standard/21-026.adoc", [11, 5, 0, 5, 8, 4]],
  ["geopackage", "spec/core/index.adoc", [116, 0, 0, 0, 108, 0]],
  ["geopackage", "spec/crs_wkt/standard_document.adoc", [4, 0, 0, 0, 5, 0]],
  ["geopackage", "spec/conceptual-model/document.adoc", [26, 0, 0, 9, 0, 0]],
  ["geotiff", "GeoTIFF_Standard/standard/GeoTiff.adoc", [152, 0, 0, 32, 9, 2]],
  ["inspire", "metadata/metadata-iso19139/metadata-iso19139.adoc", [65, 51, 0, 0, 0, 8]],
  ["inspire", "data/ps/dataspecification_ps.adoc", [27, 6, 0, 0, 28, 8]],
  ["json-fg", "core/21-045.adoc", [33, 4, 1, 8, 32, 8]],
  ["ogc-samples", "sources/17-069r3/document.adoc", [50, 17, 8, 6, 43, 6]],
  ["ogc-samples", "sources/15-104r5/document.adoc", [18, 0, 0, 1, 18, 0]],
  ["ogc-samples", "sources/18-095r7/document.adoc", [13, 0, 0, 0, 0, 0]],
  ["ogcapi-coverages", "standard/19-087.adoc", [78, 23, 8, 28, 78, 28]],
  ["sensorthings", "src/18-088/OGC_18-088.adoc", [48, 0, 0, 18, 25, 17]],
  ["wcmp2", "standard/index.adoc", [14, 16, 11, 1, 14, 1]],
];

const identifiers = (entries) => entries.map(({ identifier }) => identifier);

/** By document: an identifier, what is looked at, and its value. */
const SPOTS = {
  "standard_document.adoc": [
    "/conf/core/data-representation/uom",
    (entry) => [entry.object.number, entry.class.identifier],
    ["7", "/conf/core/data-representation"],
  ],
  "spec/core/index.adoc": [
    "/req/r1",
    (entry) => identifiers(entry.testedBy),
    ["/base/core/container/data/file_format"],
  ],
  "spec/conceptual-model/document.adoc": [
    "/req/core/value_types",
    (entry) => entry.object.parts.map(({ label }) => label).join(""),
    "ABCDEFGHIJKL",
  ],
  "GeoTIFF_Standard/standard/GeoTiff.adoc": [
    "/req/TagSort",
    (entry) => identifiers(entry.testedBy),
    ["/conf/TIFF.Tags"],
  ],
  "data/ps/dataspecification_ps.adoc": [
    "/conf/style-test",
    (entry) => entry.class.object.name,
    "Technical Guideline",
  ],
  "sources/17-069r3/document.adoc": [
    "/req/core/crs84",
    (entry) => identifiers(entry.testedBy),
    ["/ats/core/crs84", "/ats/core/fc-md-success"],
  ],
  "standard/19-087.adoc": ["/conf/core", (entry) => entry.members.length, 8],
  "src/18-088/OGC_18-088.adoc": [
    "/conf/datamodel/thing/thing-valid",
    (entry) => entry.links.targets.map((link) => link.entry.identifier),
    ["/req/datamodel/thing/properties", "/req/datamodel/thing/relations"],
  ],
  "standard/index.adoc": [
    "/req/core",
    (entry) => [entry.members.length, ...identifiers(entry.testedBy)],
    [41, "/conf/core"],
  ],
};

describe.skipIf(!CORPUS)("standards in older and house styles", { timeout: 120_000 }, () => {
  it.each(DOCUMENTS)("%s/%s is read whole", async (folder, file, counts) => {
    const { spec, entry } = await read(path.join(CORPUS, "wild", folder), {
      sources: [file],
      root: ".",
    });
    const { objects, findings } = spec;
    expect(KINDS.map((kind) => objects.filter((each) => each.kind === kind).length)).toEqual(
      counts,
    );
    expect(
      findings.filter(({ rule }) => /^(?:unread-object|unknown-(?:kind|field))$/.test(rule)),
    ).toEqual([]);

    const isEmpty = ({ kind, identifier, text, parts, purpose, method, steps }) =>
      !identifier ||
      (!kind.endsWith("class") &&
        ![text, purpose, method].some(plainText) &&
        parts.length + steps.length === 0);
    expect(objects.filter(isEmpty).map(({ at }) => at)).toEqual([]);

    const [identifier, lookAt, value] = SPOTS[file] ?? [];
    if (identifier) expect(lookAt(entry(identifier))).toEqual(value);
  });
});
