import { readFileSync } from "node:fs";
import path from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { stringify } from "yaml";
import { FORMAT_NAMES } from "../../plugins/exports/formats.js";
import { appliesTo, FIELDS, isEmpty } from "../../plugins/model/fields.js";
import { kindName, KINDS } from "../../plugins/model/kinds.js";
import { textsOf } from "../../plugins/model/object.js";
import { HIDEABLE_FIELDS } from "../../plugins/model/spec.js";
import { ELEMENT_FIELDS } from "../../plugins/sources/model-xml/names.js";
import { roundTrip } from "../exports/round-trip.js";
import { build, folderWith, read, REPOSITORY, specsite } from "../support/project.js";

const BASE = "https://example.org/spec/all";

/** Each field has an object to itself, and a word that nothing else has. */
const CASES = FIELDS.map((field, index) => ({
  ...field,
  kind: KINDS.find((kind) => appliesTo(field, kind)),
  identifier: `/thing-${index}`,
  word: `word${index}mark`,
}));

function suite(ending = "") {
  const objects = CASES.map(({ shape, yaml, kind, identifier, word }) => {
    const value = { flag: !ending, references: `https://other.example/${word}${ending}` }[shape];
    // A description that stands alone is the object's text.
    const beside = yaml === "description" ? { statement: "Plain." } : {};
    return {
      identifier,
      kind,
      ...beside,
      [shape === "pairs" ? "odd" : yaml]: value ?? word + ending,
    };
  });
  return stringify(objects);
}

const source = (meta = "") => ({ "_meta.yaml": `base: ${BASE}\n${meta}`, "all.yaml": suite() });

function holds(project, { name, shape, identifier, word }) {
  const value = project.object(identifier)[name];
  return shape === "flag" ? value : JSON.stringify(value ?? "").includes(word);
}

const namesOf = (cases) => cases.map(({ name }) => name);

test("each field is read into its own place, and its texts are found", async () => {
  const project = await read(source());
  for (const field of CASES) {
    const object = project.object(field.identifier);
    const filled = field.name === "description" ? ["text", field.name] : [field.name];
    expect(namesOf(FIELDS.filter(({ name }) => !isEmpty(object[name])))).toEqual(filled);
    const isRich = ["text", "texts", "parts", "pairs"].includes(field.shape);
    expect(textsOf(object), field.name).toHaveLength(isRich ? filled.length : 0);
  }
});

test.each(FORMAT_NAMES)("each field survives %s", async (format) => {
  const copy = await roundTrip(folderWith(source()), ".", format, "--keep-going");
  // Only a document has links to anchors.
  const lost = ["markdown", "xml"].includes(format) ? [] : ["anchors"];
  expect(namesOf(CASES.filter((field) => !holds(copy, field)))).toEqual(lost);
});

test("the schema of our XML has each field, in the order in which it is written", () => {
  const xsd = readFileSync(path.join(REPOSITORY, "schemas/model-1.xsd"), "utf8");
  const [type] = /<xs:complexType name="Object">.*?<\/xs:sequence>/s.exec(xsd);
  const elements = [...type.matchAll(/element name="([^"]+)"/g)].map(([, name]) => name);
  expect(elements).toEqual(ELEMENT_FIELDS.map(({ tag }) => tag));
});

test("each field shows in a diff, but those that only place an object", async () => {
  const cwd = folderWith({ "old/all.yaml": suite(), "new/all.yaml": suite("y") });
  const { stdout } = await specsite(cwd, ["diff", "old", "new", "--base", BASE, "--format=json"]);
  const compared = CASES.filter(({ name }) => name !== "number" && name !== "anchors");
  expect(JSON.parse(stdout).changed.map(({ identifier, fields }) => [identifier, fields])).toEqual(
    compared.map(({ identifier, diff }) => [identifier, [diff]]),
  );
});

describe("a site", () => {
  const siteOf = (meta) => build(source(meta), [".", "--keep-going", "--no-search"]);
  const at = (identifier) => `/spec/all${identifier}/`;
  let site;
  beforeAll(async () => void (site = await siteOf("")));

  test("shows each field on the object's page", () => {
    const shows = ({ shape, kind, identifier, word }) =>
      site
        .page(at(identifier))("main")
        .html()
        .includes(shape === "flag" ? kindName({ kind, abstract: true }) : word);
    expect(namesOf(CASES.filter((field) => !shows(field)))).toEqual([]);
  });

  test("gives each field in index.json, but those that have no key there", () => {
    const gives = ({ name, shape, identifier, word }) =>
      JSON.stringify(site.json(`${at(identifier)}index.json`)[name] ?? "").includes(
        shape === "flag" ? "true" : word,
      );
    // `class` and `members` list what the site has, and `source` is the file.
    expect(namesOf(CASES.filter((field) => !gives(field)))).toEqual([
      "anchors",
      "source",
      "unknownFields",
      "belongsTo",
      "members",
    ]);
  });

  test.each(HIDEABLE_FIELDS)("that hides %s holds just the other fields", async (group) => {
    const hiding = await siteOf(`hide_fields: [${group}]`);
    const everything = hiding.files().map(hiding.text).join();
    const isHidden = ({ hiddenBy, kind }) =>
      hiddenBy === "any group" ||
      (typeof hiddenBy === "function" ? hiddenBy({ kind }) : [hiddenBy].flat()).includes(group);
    const absent = CASES.filter(
      ({ shape, word }) => shape !== "flag" && !everything.includes(word),
    );
    expect(namesOf(absent)).toEqual(namesOf(CASES.filter(isHidden)));
  });
});

test("a field with markup is never public", () => {
  const rich = FIELDS.filter(({ shape }) => ["text", "texts", "parts", "pairs"].includes(shape));
  expect(namesOf(rich.filter(({ hiddenBy }) => hiddenBy === "public"))).toEqual([]);
});
