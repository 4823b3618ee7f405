import type { Field } from "../../model/fields.js";
import { cleanIdentifier } from "../../model/identifiers.js";
import type { Kind } from "../../model/kinds.js";
import { createObject, type Part, type Reference, type SpecObject } from "../../model/object.js";
import { inertText, joinTexts } from "../../model/text.js";
import type { ReadContext } from "../reader.js";
import type { XmlElement } from "../xml/tree.js";
import { lineOf, readChildren, richTextOf, type Handlers } from "./elements.js";
import { ELEMENT_FIELDS } from "./names.js";

export function readObject(element: XmlElement, kind: Kind, context: ReadContext): SpecObject {
  const { identifier = "", number, abstract } = element.attributes;
  const object = createObject(kind, cleanIdentifier(identifier), element.at);
  object.number = number;
  object.abstract = abstract === undefined ? undefined : isTrue(abstract);
  const handlers: Handlers = {};
  for (const field of ELEMENT_FIELDS) {
    handlers[field.tag] = (child) => readField(object, field, child, context);
  }
  readChildren(element, context, handlers);
  return object;
}

function readField(
  object: SpecObject,
  { shape, name }: Field,
  child: XmlElement,
  context: ReadContext,
): void {
  const { tag, name: label = "" } = child.attributes;
  if (shape === "line") object[name] = lineOf(child);
  else if (shape === "flag") object[name] = isTrue(lineOf(child));
  else if (shape === "lines") object[name].push(lineOf(child));
  else if (shape === "text") object[name] = joinTexts([object[name], richTextOf(child, context)]);
  else if (shape === "texts") object[name].push(richTextOf(child, context));
  else if (shape === "parts") object[name].push(readPart(child, context));
  else if (shape === "references") object[name].push(readReference(child, context));
  else if (shape === "classification") object[name].push({ tag, value: lineOf(child) });
  else {
    object[name].push({ name: label, value: richTextOf(child, context) });
    const message = `"${label}" is not a field of the model.`;
    context.report({ rule: "unknown-field", message, at: child.at, identifier: object.identifier });
  }
}

const isTrue = (written: string): boolean => /^(?:true|1)$/.test(written.trim());

function readPart(element: XmlElement, context: ReadContext): Part {
  const { label, anchor } = element.attributes;
  const part: Part = { label, anchor, text: inertText("", element.at), parts: [] };
  readChildren(element, context, {
    text: (child) => (part.text = richTextOf(child, context)),
    [element.name]: (child) => part.parts.push(readPart(child, context)),
  });
  return part;
}

function readReference(element: XmlElement, context: ReadContext): Reference {
  const text = element.children.length > 0 ? richTextOf(element, context) : undefined;
  // In quotes, no free text can be taken for an identifier or an anchor.
  return { target: element.attributes.target ?? `"${lineOf(element)}"`, text, at: element.at };
}
