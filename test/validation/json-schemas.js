// Makes the JSON Schemas of schemas/ from the tables that the readers use.
import { z } from "zod";
import { NOT_IN_DATA } from "../../plugins/config/check.js";
import { appliesTo, FIELDS } from "../../plugins/model/fields.js";
import { isStatement, KIND, KINDS } from "../../plugins/model/kinds.js";
import { optionsSchema } from "../../plugins/options.js";
import { META_FIELDS } from "../../plugins/sources/meta-schema.js";
import {
  OBJECT_KEYS,
  PART_KEYS,
  SUITE_KEYS,
  SUITE_LISTS,
} from "../../plugins/sources/yaml/fields.js";

// The draft that editors support best.
const $schema = "http://json-schema.org/draft-07/schema#";

const ref = (name) => ({ $ref: `#/definitions/${name}` });

/** The reader takes every scalar as text, and passes over an empty value. */
const SCALAR = ["string", "number", "boolean", "null"];

const oneOrMany = (item) => ({
  if: { type: "array" },
  then: { items: item },
  else: item,
});
const scalarOr = (map) => ({
  if: { type: "object" },
  then: map,
  else: { type: SCALAR },
});

const SHAPES = {
  line: { type: SCALAR },
  flag: { enum: [true, false, "true", "false", "yes", "no", null] },
  lines: ref("texts"),
  text: ref("texts"),
  texts: ref("texts"),
  references: ref("texts"),
  parts: ref("parts"),
  classification: oneOrMany({ type: [...SCALAR, "object"] }),
  pairs: {},
};

function mapOf(properties) {
  return { type: "object", properties, additionalProperties: false };
}

function definitionOf(kind) {
  return isStatement(kind) ? "statement" : kind;
}

function objectSchema(kinds) {
  const members = kinds.length > 1 ? "object" : definitionOf(KIND[kinds[0]].members?.[0] ?? "test");
  const keys = [...OBJECT_KEYS].filter(([, key]) => kinds.some((kind) => appliesTo(key, kind)));
  const properties = keys.map(([key, { name, about: description, values }]) => {
    const shape = FIELDS.find((field) => field.name === name)?.shape ?? "line";
    const plain = values ? { enum: values } : SHAPES[shape];
    const schema = name === "members" ? oneOrMany(scalarOr(ref(members))) : plain;
    // In draft 7, whatever stands beside a $ref is ignored.
    return [key, { description, ...("$ref" in schema ? { allOf: [schema] } : schema) }];
  });
  return { ...mapOf(Object.fromEntries(properties)), required: ["identifier"] };
}

/** For the YAML files of a standard: a suite, one object, or a list of objects. */
export function modspecSchema() {
  const lists = Object.entries(SUITE_LISTS).map(([name, kind]) => [
    name,
    oneOrMany({ if: { type: "null" }, else: ref(definitionOf(kind)) }),
  ]);
  const holdsClasses = Object.keys(SUITE_LISTS).filter((name) => !OBJECT_KEYS.has(name));
  const isNested = (key) => key === "parts" || key === "steps";
  return {
    $schema,
    title: "The objects of a standard, for Specsite",
    ...oneOrMany(ref("document")),
    definitions: {
      document: {
        if: {
          anyOf: [
            ...holdsClasses.map((name) => ({ required: [name] })),
            { not: { required: ["identifier"] } },
          ],
        },
        then: ref("suite"),
        else: ref("object"),
      },
      suite: mapOf(Object.fromEntries([...SUITE_KEYS.map((key) => [key, SHAPES.line]), ...lists])),
      object: objectSchema(KINDS),
      ...Object.fromEntries(KINDS.map((kind) => [definitionOf(kind), objectSchema([kind])])),
      texts: oneOrMany({ type: SCALAR }),
      parts: oneOrMany(
        scalarOr(
          mapOf(
            Object.fromEntries(
              PART_KEYS.map((key) => [key, ref(isNested(key) ? "parts" : "texts")]),
            ),
          ),
        ),
      ),
    },
  };
}

/** For `_meta.yaml` and Markdown front matter. `ruleIds` are offered as the keys of `rules`. */
export function metaFileSchema(ruleIds) {
  const schema = z.toJSONSchema(z.strictObject(META_FIELDS).partial(), {
    target: "draft-7",
    io: "input",
  });
  const rules = schema.properties.rules;
  rules.properties = Object.fromEntries([...ruleIds].map((id) => [id, rules.additionalProperties]));
  return { ...schema, $schema, title: "The metadata of a standard, for Specsite" };
}

/** The JSON Schema of `specsite.yaml`. `about` describes an option; `ruleIds` are offered as keys. */
export function configFileSchema(ruleIds, about) {
  const meta = metaFileSchema(ruleIds);
  const { rules } = meta.properties;
  const shape = Object.entries(optionsSchema.shape).filter(([name]) => !(name in NOT_IN_DATA));
  const schema = z.toJSONSchema(z.strictObject(Object.fromEntries(shape)), {
    target: "draft-7",
    io: "input",
  });
  const options = schema.properties;
  const source = options.sources.items;
  source.properties.rules = options.rules = rules;
  // What the options accept before they are checked is not in their schema.
  options.sources = oneOrMany({ $ref: "#/definitions/source" });
  const described = Object.entries(options).map(([name, option]) => [
    name,
    { ...option, description: about(name) ?? option.description },
  ]);
  return {
    ...schema,
    $schema: meta.$schema,
    title: "The options of Specsite",
    properties: {
      format: { description: "The version of this file's format.", enum: [1, "1"] },
      ...Object.fromEntries(described),
    },
    definitions: { source: { if: { type: "string" }, else: source } },
  };
}
