import {
  cleanIdentifier,
  isAbsolute,
  looksLikeIdentifier,
  prefixOf,
} from "../../model/identifiers.js";
import { classKindOf, type Kind } from "../../model/kinds.js";
import type { Part } from "../../model/object.js";
import { misspeltKind, type Caption } from "../rows/caption.js";
import { placeholderOf } from "../rows/layouts/objects.js";
import { objectFromRows, type Row } from "../rows/object.js";
import { partLabel, type Vocabulary } from "../rows/vocabulary.js";
import { descendantsOf, isElement, textOf, type XmlElement, type XmlNode } from "./tree.js";
import { wordsIn } from "./plain-text.js";
import type { Field, MarkedObject, Writer } from "./writer.js";

export function isIdentifier(words: string): boolean {
  return words.length > 1 && !/\s/.test(words) && looksLikeIdentifier(words);
}

function valueWords({ value, skip = 0 }: Field): string {
  return cleanIdentifier(value.map(textOf).join("").slice(skip));
}

export function holdsIdentifier(fields: Field[], kind: Kind, vocabulary: Vocabulary): boolean {
  return fields.some((field) => {
    const named = vocabulary.fieldOf(field.label, kind);
    if (named !== "identifier" && named !== "label") return false;
    // "ID" or "URL" with other words beside it is an ordinary table's heading.
    return (
      isIdentifier(valueWords(field)) ||
      (/^identifi/i.test(field.label) && valueWords(field).includes("/"))
    );
  });
}

export function captionWithIdentifier(
  { caption, fields }: MarkedObject,
  vocabulary: Vocabulary,
): Caption {
  const field = fields.find((each) => holdsIdentifier([each], caption.kind, vocabulary));
  return field ? { ...caption, identifier: valueWords(field) } : caption;
}

/**
 * Where nothing else gives an identifier, the text may start with it: on a line of its own, set off
 * by markup, or before a colon or dash. Takes it out of the text.
 */
export function takeLeadingIdentifier(fields: Field[]): string | undefined {
  const field = fields.find(({ label }) => label === "");
  const text = field?.value.map(textOf).join("") ?? "";
  const [lead = "", word = "", separator] = /^\s*(\S+?)(\s*[:—–]\s|\s*$|\s)/.exec(text) ?? [];
  // Any other URL is more likely one to visit.
  if (!field || !isIdentifier(word) || (isAbsolute(word) && prefixOf(word) === undefined))
    return undefined;
  const isSetOff = descendantsOf(field.source).some((each) => wordsIn(each) === word);
  if (lead.length < text.length && !separator!.trim() && !isSetOff) return undefined;
  field.skip = lead.length;
  return cleanIdentifier(word);
}

/** Reads "Identifier: /req/a" and its like. Any other paragraph is text. */
export function paragraphField(source: XmlElement, kind: Kind, vocabulary: Vocabulary): Field {
  const field = { label: "", source, value: [source] };
  const [lead, label] = /^\s*([\p{L}][\p{L}\s-]{0,30}?)\s?:\s*/u.exec(textOf(source)) ?? [];
  const named = label && !partLabel(label) && vocabulary.fieldOf(label, kind);
  return named ? { ...field, label, skip: lead!.length } : field;
}

export function reportUnknownKind({ at }: XmlElement, heading: string, writer: Writer): void {
  const likely = misspeltKind(heading, writer.context.vocabulary)?.replaceAll("-", " ");
  writer.context.report({
    rule: "unknown-kind",
    message: `${heading ? `"${heading}"` : "This table"} names no kind of object.`,
    at,
    hint: likely ? `Did you mean "${likely}"?` : 'Start its caption as in "Requirement 1: Name".',
  });
}

/** Adds an object to the model, and gives the HTML that places it. */
export function defineObject(source: XmlElement, marked: MarkedObject, writer: Writer): string {
  const { caption, fields } = marked;
  const { objects } = writer.content;
  const { files } = writer.context;
  const [outer, place] = [writer.innerObjects, objects.length];
  const inner = (writer.innerObjects = [] as string[]);
  const rows = fields.map((field) => rowOf(field, caption.kind, writer));
  writer.innerObjects = outer;

  const at = caption.identifier ? files.locate(source.at, caption.identifier) : source.at;
  const anchor = writer.anchors.place(source);
  const object = objectFromRows(
    { ...caption, at, anchors: anchor ? [anchor] : [] },
    rows,
    writer.context,
  );
  const listed = new Set(object.members.map(({ target }) => target));
  for (const { kind, identifier, at } of objects.slice(place)) {
    const isMember = classKindOf(kind) === object.kind && kind !== object.kind;
    if (isMember && !listed.has(identifier)) object.members.push({ target: identifier, at });
  }
  objects.splice(place, 0, object);
  writer.shelters.set(source, (id) => object.anchors.push(id));

  const identifiers = [object.identifier, ...inner];
  if (!outer) return identifiers.map((identifier) => placeholderOf({ identifier })).join("");
  for (const identifier of identifiers) outer.push(identifier);
  return "";
}

function rowOf(field: Field, kind: Kind, writer: Writer): Row {
  const { label, source, skip } = field;
  if (skip) dropText(field.value, skip);
  const named = writer.context.vocabulary.fieldOf(label, kind);
  const anchor = named === "parts" || named === "steps" ? writer.anchors.place(source) : undefined;
  const { text, parts } = partOf(field.value, source, named === "method", writer);
  return { label, at: source.at, anchor, value: text, parts };
}

/** The text of some nodes. If they are `stepped`, a numbered list at their end gives the steps. */
export function partOf(
  nodes: XmlNode[],
  holder: XmlElement,
  stepped: boolean,
  writer: Writer,
): Omit<Part, "label"> {
  const last = nodes.findLast((node) => isElement(node) || node.trim());
  const steps = stepped && isElement(last) ? writer.tagSet.stepsIn(last) : undefined;
  const own = steps ? nodes.filter((node) => node !== last) : nodes;
  return {
    text: writer.text(holder.at, () => writer.flow(own)),
    parts: (steps ?? []).map((step) => ({
      anchor: writer.anchors.place(step.source),
      ...partOf(step.content, step.source, true, writer),
    })),
  };
}

/** Removes characters from the start of some nodes, and gives the number that is still to remove. */
function dropText(nodes: XmlNode[], count: number): number {
  for (const [index, node] of nodes.entries()) {
    if (count <= 0) break;
    if (isElement(node)) count = dropText(node.children, count);
    else [nodes[index], count] = [node.slice(count), count - node.length];
  }
  return count;
}
