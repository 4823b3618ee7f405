import { fieldsInOrder, isEmpty } from "../../model/fields.js";
import { isClass, isStatement } from "../../model/kinds.js";
import { labelledText } from "../../model/link-labels.js";
import type { SpecObject } from "../../model/object.js";
import type { Entry } from "../../model/register.js";
import { joinTexts } from "../../model/text.js";
import type { ExportContext } from "../export-context.js";
import { classificationLine, mentionLine } from "../markdown/field.js";
import type { Fields, Value } from "./print.js";

/** The short fields that YAML and Markdown write alike. Each has its own way with the others. */
const SHORT_FIELDS = fieldsInOrder(
  "subject classification targets dependencies indirectDependencies implements testType methodType source references",
).filter(
  ({ name, shape }) =>
    !["text", "texts", "parts", "pairs"].includes(shape) &&
    !["name", "number", "anchors", "abstract", "belongsTo", "members"].includes(name),
);

export function shortFields(exporting: ExportContext, entry: Entry): Fields {
  const { object, kind } = entry;
  const fields: Fields = {};
  const mayFill = isClass(kind) || object.unknownFields.length > 0;
  for (const { shape, name, yaml } of SHORT_FIELDS) {
    // An empty key keeps its place, if it may be filled later.
    if (mayFill) fields[yaml] = undefined;
    if (isEmpty(object[name])) continue;
    if (shape === "line" || shape === "flag" || shape === "lines") fields[yaml] = object[name];
    else if (shape === "classification") {
      fields[yaml] = object[name].map((each) => classificationLine(each) ?? { ...each });
    } else if (shape === "references") {
      const lines = exporting.mentions(entry, name).map(mentionLine);
      if (name === "references") addOneOrMany(fields, yaml, lines);
      else fields[name === "targets" && kind === "conformance-class" ? "target" : yaml] = lines;
    }
  }
  return fields;
}

/** modspec-ruby takes one value under some keys, so a list goes under the plural. */
export function addOneOrMany(fields: Fields, key: string, values: Value[]): void {
  if (values.length > 1) fields[`${key}s`] = values;
  else fields[key] = values[0];
}

/** Only a statement has a text and a description. Any other kind writes both as one. */
export function withOneText(object: SpecObject, name: "text" | "description"): SpecObject {
  if (isStatement(object.kind) || !object[name === "text" ? "description" : "text"]) return object;
  const joined = joinTexts([object.text, object.description]);
  return { ...object, text: undefined, description: undefined, [name]: joined };
}

/** Adds the fields that the reader did not know, under their own names. */
export function addUnknownFields(fields: Fields, { object, standard }: Entry): void {
  for (const { name, value } of object.unknownFields) {
    let key = name || "field";
    while (fields[key] !== undefined) key += "'";
    fields[key] = labelledText(standard, value);
  }
}
