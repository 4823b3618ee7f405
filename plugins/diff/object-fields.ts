import { fieldsInOrder, fieldsOfShape, type Field } from "../model/fields.js";
import { isStatement, type Kind } from "../model/kinds.js";
import { allParts } from "../model/object.js";
import type { Entry } from "../model/register.js";
import type { ComparableTextReader } from "./comparable-text-reader.js";
import { partLabel, reference, withoutMarks, type ComparableText } from "./comparable-text.js";

/** Numbers and anchors tell where an object stands, and not what it says. */
export const COMPARED = fieldsInOrder(
  "name subject conditions text description parts purpose method steps methodType testType abstract guidance examples belongsTo members targets dependencies indirectDependencies implements references classification source",
).filter(({ name }) => name !== "number" && name !== "anchors");

/** Fields with one line for each item, in an order that means nothing. */
export const SET_FIELDS: ReadonlySet<string> = new Set([
  ...fieldsOfShape("references", "classification").map(({ diff }) => diff),
  "history",
]);

export function diffNameOf({ name, diff }: Field, kind: Kind): string {
  return name === "text" && !isStatement(kind) ? "description" : diff;
}

/** What an object says, by the names that a diff gives its fields. An empty field is absent. */
export function fieldsOf(
  entry: Entry,
  reader: ComparableTextReader,
): Record<string, ComparableText> {
  const fields: Record<string, ComparableText> = { kind: entry.kind };
  for (const field of COMPARED) {
    const key = diffNameOf(field, entry.kind);
    for (const line of linesOf(entry, field, reader)) {
      if (line) fields[key] = fields[key] ? `${fields[key]}\n${line}` : line;
    }
  }
  return fields;
}

function linesOf(
  entry: Entry,
  { shape, name }: Field,
  reader: ComparableTextReader,
): ComparableText[] {
  const { object, links } = entry;
  switch (shape) {
    case "line":
      return [plain(object[name])];
    case "lines":
      return object[name].map(plain);
    case "flag":
      return object[name] ? ["true"] : [];
    case "text":
      return [reader.text(object[name])];
    case "texts":
      return object[name].map((text) => reader.text(text));
    case "parts":
      return allParts(object[name]).map(
        (part) => `${partLabel(part.label!)} ${reader.text(part.text)}`,
      );
    case "classification":
      return object[name].map(({ tag, value }) => plain(tag ? `${tag}: ${value}` : value));
    case "pairs":
      return object[name].map((pair) => `${plain(pair.name)}: ${reader.text(pair.value)}`);
    case "references": {
      // Membership is the same whichever end states it.
      const linked = name === "belongsTo" ? entry.classes : name === "members" && entry.members;
      const stated = links[name].filter((link) => !linked || link.type !== "object");
      return [
        ...(linked || []).map((each) => reference(reader.nameOf(each))),
        ...stated.map((link) => reader.link(link)),
      ];
    }
  }
}

export function plain(text = ""): ComparableText {
  return withoutMarks(text).replace(/\s+/g, " ").trim();
}
