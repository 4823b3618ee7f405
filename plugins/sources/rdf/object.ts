import { element } from "../../model/html.js";
import type { Field } from "../../model/fields.js";
import { isClass, isStatement, type Kind } from "../../model/kinds.js";
import { createObject, type Part, type SpecObject } from "../../model/object.js";
import { inertText, literalText, type RichText } from "../../model/text.js";
import { LIMITS } from "../limits.js";
import { richText } from "../rich-text.js";
import { collapse, Description } from "./description.js";
import type { Resource, Value } from "./graph.js";
import type { Scope } from "./scope.js";
import { NAMESPACES, RDF_FIELDS, termsOf, type TermName } from "./vocabulary.js";

/** A sub-statement with a URI of its own is an object. Any other is a part of its statement. */
export function isPart(resource: Resource): boolean {
  const uri = resource.first("URI") ?? resource.id;
  return uri.startsWith("_:") || uri.includes("#");
}

export function readObject(resource: Resource, kind: Kind, scope: Scope): SpecObject {
  const given = new Description(resource, scope);
  const object = createObject(kind, scope.identifierOf(resource), resource.at);
  given.take("URI");
  given.take("isDefinedBy");
  object.number = given.line("number");
  for (const field of RDF_FIELDS) readField(object, field, given);
  if (!object.text && !isStatement(kind)) {
    [object.text, object.description] = [object.description, undefined];
  }
  readName(object, given);
  readUnknown(object, given);
  return object;
}

function readField(object: SpecObject, field: Field, given: Description): void {
  const { shape, name } = field;
  const [term] = termsOf(field, object.kind);
  if (name === "subject") object[name] = subjectOf(given);
  else if (name === "dependencies") object[name] = given.references("dependency", "requires");
  else if (name === "references")
    object[name] = given.references("externalReference", "references");
  else if (name === "belongsTo") {
    const classes = given.take(term).filter((value) => !isWhole(given.scope.graph.at(value)));
    object[name] = classes.map((value) => given.reference(value));
  } else if (shape === "references") {
    if (name !== "members" || isClass(object.kind)) object[name] = given.references(term);
  } else if (shape === "line") object[name] = given.line(term);
  else if (shape === "text") object[name] = given.text(term);
  else if (shape === "texts") object[name] = given.texts(term);
  else if (shape === "parts") object[name] = readParts(given, term, new Set([given.resource]), 0);
  else if (shape === "flag") {
    const written = given.line(term);
    object[name] = written === undefined ? undefined : written === "true";
  } else if (shape === "classification") {
    object[name] = given
      .inner(term)
      .map((each) => ({ tag: each.line("label"), value: each.line("value") ?? "" }));
  }
}

function isWhole(resource: Resource | undefined): boolean {
  const wholes = ["ModularSpecification", "RequirementSuite", "AbstractTestSuite"] as const;
  return wholes.some((term) => resource?.is(term));
}

/** The ontology demands a `name`, so an object that has none is written with its last segment. */
function readName(object: SpecObject, given: Description): void {
  const [label, name] = [given.line("label") ?? given.line("title"), given.line("name")];
  const isSegment = name === object.identifier.split("/").at(-1);
  object.name = label ?? (isSegment && object.number !== undefined ? undefined : name);
  if (name && !isSegment && name !== object.name) {
    object.classification.push({ tag: "Name", value: name });
  }
}

function subjectOf(given: Description): string | undefined {
  const values = [
    ...given.take("specificationTarget"),
    // ISO 19131 uses this property, which the ontology does not have.
    ...given.takeIri(`${NAMESPACES.msp}standardizationTarget`),
    ...given.take("subject"),
  ];
  return values.map((value) => wordsFor(value, given.scope)).join("; ") || undefined;
}

function wordsFor(value: Value, { graph }: Scope): string {
  const resource = graph.at(value);
  const named = resource?.first("label") ?? resource?.first("name") ?? resource?.first("value");
  return collapse(named ?? value.value);
}

function readParts(
  holder: Description,
  term: TermName,
  seen: Set<Resource>,
  depth: number,
): Part[] {
  const { scope } = holder;
  const position = (value: Value): number => Number(scope.graph.at(value)?.first("position")) || 0;
  const values = holder.take(term).sort((one, other) => position(one) - position(other));
  return values.flatMap((value): Part | [] => {
    const { at } = value;
    const resource = scope.graph.at(value);
    if (value.isLiteral) return { text: literalText(value.value, at), parts: [] };
    if (!resource || !isPart(resource)) {
      const link = element("p", {}, element("a", { href: scope.targetOf(value) }, ""));
      return { text: richText(scope.context.files, link, at), parts: [] };
    }
    if (seen.has(resource) || depth >= LIMITS.nesting) {
      const message = `This part stands in its statement twice, or more than ${LIMITS.nesting} levels deep.`;
      scope.context.report({ rule: seen.has(resource) ? "syntax" : "limit", message, at });
      return [];
    }
    seen.add(resource);
    const given = new Description(resource, scope);
    const name = given.line("name");
    return {
      label: name && (position(value) > 0 || name.length <= 4) ? name : undefined,
      anchor: given.line("anchor"),
      text: given.text("text") ?? inertText("", at),
      parts: readParts(given, term, seen, depth + 1),
    };
  });
}

function readUnknown(object: SpecObject, given: Description): void {
  const add = (name: string, value: RichText): void => {
    object.unknownFields.push({ name, value });
    given.scope.context.report({
      rule: "unknown-field",
      message: `"${name}" is not a property that the model has for this kind of object.`,
      at: value.at,
      identifier: object.identifier,
    });
  };
  for (const field of given.inner("field")) {
    add(field.line("label") ?? "field", field.text("value") ?? inertText("", field.resource.at));
  }
  for (const [property, values] of given.left()) {
    const words = values.map((value) => wordsFor(value, given.scope)).join("\n\n");
    add(property.replace(/.*[#/](?=.)/, ""), literalText(words, values[0]!.at));
  }
}
