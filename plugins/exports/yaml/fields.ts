import { unlessEmpty } from "../../model/lists.js";
import type { Relation } from "../../model/object.js";
import type { Entry } from "../../model/register.js";
import { labelledText } from "../../model/link-labels.js";
import type { ExportContext } from "../export-context.js";
import { classificationLine, mentionLine } from "../markdown/field.js";
import type { Fields } from "./print.js";

export function relationLines(
  exporting: ExportContext,
  entry: Entry,
  relation: Relation,
): string[] | undefined {
  return unlessEmpty(exporting.mentions(entry, relation).map(mentionLine));
}

/** The short fields, which a YAML object and a Markdown block write alike. */
export function shortFields(exporting: ExportContext, entry: Entry): Fields {
  const { object, kind } = entry;
  const lines = (relation: Relation): string[] | undefined =>
    relationLines(exporting, entry, relation);
  const references = lines("references");
  const fields: Fields = {
    subject: object.subject,
    classification: unlessEmpty(
      object.classification.map((each) => classificationLine(each) ?? { ...each }),
    ),
    [kind === "conformance-class" ? "target" : "targets"]: lines("targets"),
    dependencies: lines("dependencies"),
    indirect_dependency: lines("indirectDependencies"),
    implements: lines("implements"),
    type: object.testType,
    method_type: object.methodType,
    source: object.source,
  };
  if (references?.[1]) fields.references = references;
  else fields.reference = references?.[0];
  return fields;
}

/** Adds the fields that the reader did not know, under their own names. */
export function addUnknownFields(fields: Fields, { object, standard }: Entry): void {
  for (const { name, value } of object.unknownFields) {
    let key = name || "field";
    while (fields[key] !== undefined) key += "'";
    fields[key] = labelledText(standard, value);
  }
}
