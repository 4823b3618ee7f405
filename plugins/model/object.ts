import { FIELDS, fieldsOfShape, isList, type NameOfShape } from "./fields.js";
import type { Position } from "./finding.js";
import type { Kind } from "./kinds.js";
import { flattened } from "./lists.js";
import type { RichText } from "./text.js";

/** One end of a relation, as the source gives it. */
export interface Reference {
  /** An identifier, an absolute URI, `#anchor`, or free text. */
  target: string;
  /** The author's own words: the text of a link, or free text with its markup. */
  text?: RichText;
  at: Position;
}

/** A lettered part of a statement, or a step of a test method. */
export interface Part {
  /** As the source gives it, without punctuation. Linking fills it in where it is absent. */
  label?: string;
  anchor?: string;
  text: RichText;
  parts: Part[];
}

export interface Classification {
  tag?: string;
  value: string;
}

/** What an identifier that the source does not state is made from. */
export type Derivation = "anchor" | "number" | "target" | "name" | "clause";

/** A requirement, recommendation, permission, test or class. Fields of other kinds stay empty. */
export interface SpecObject {
  kind: Kind;
  /** As written, without outer spaces or a trailing slash. Empty if the source gives none. */
  identifier: string;
  derivedFrom?: Derivation;
  /** It is a paragraph of the document, which nothing but its verb marks. */
  inProse?: boolean;
  /** No markup says that it is an object: it has a table to itself, or some other layout. */
  layout?: "table" | "other";
  /** Where the identifier is written, or else where the object starts. */
  at: Position;
  name?: string;
  /** Only where the source fixes it. */
  number?: string;
  /** Names by which `#anchor` links reach this object. */
  anchors: string[];

  /** The statement of a normative statement; the description of any other kind. */
  text?: RichText;
  /** The field that gave `text`, where it is not the usual one: `hide_fields` may name either. */
  textField?: "statement" | "description";
  /** A description that stands beside a statement. */
  description?: RichText;
  /** The subject of a statement, or the target type of a class. */
  subject?: string;
  conditions: RichText[];
  parts: Part[];
  guidance: RichText[];
  examples: RichText[];
  classification: Classification[];
  /** Documents for further reading. */
  references: Reference[];
  /** Where the object was taken from, in the author's words. */
  source?: string;

  dependencies: Reference[];
  indirectDependencies: Reference[];
  implements: Reference[];
  belongsTo: Reference[];
  members: Reference[];
  /** What a test tests, or the requirements class of a conformance class. */
  targets: Reference[];

  purpose?: RichText;
  method?: RichText;
  steps: Part[];
  methodType?: string;
  testType?: string;
  abstract?: boolean;

  /** Fields that the reader does not know. They are reported, and shown all the same. */
  unknownFields: { name: string; value: RichText }[];
}

const LISTS = FIELDS.filter(isList);

/** Every key is there from the start, so that all objects have one shape and are quick to read. */
const BLANK = Object.fromEntries(
  ["kind", "identifier", "at", ...FIELDS.map(({ name }) => name)].map((key) => [key, undefined]),
);

export function createObject(kind: Kind, identifier: string, at: Position): SpecObject {
  // V8 would give each copy by spread a shape of its own, once it is frozen.
  const object: SpecObject = Object.assign({} as SpecObject, BLANK, { kind, identifier, at });
  for (const { name } of LISTS) object[name] = [];
  return object;
}

export type Relation = NameOfShape<"references">;
export const RELATIONS: readonly Relation[] = fieldsOfShape("references").map(({ name }) => name);

/** Parts and their inner parts, in reading order. */
export function allParts(parts: readonly Part[]): Part[] {
  return flattened(parts, (part) => part.parts);
}

/** The same, each with its labels from the top: ["A", "1"]. */
export function labelledParts(parts: readonly Part[], outer: string[] = []): [Part, string[]][] {
  return parts.flatMap((part) => {
    const labels = [...outer, part.label!];
    return [[part, labels], ...labelledParts(part.parts, labels)];
  });
}

const WITH_TEXT = fieldsOfShape("text", "texts", "parts", "pairs", "references");

/** Every rich text of an object. */
export function textsOf(object: SpecObject): RichText[] {
  // Plain loops: this runs several times for each object of a site.
  const texts: RichText[] = [];
  for (const { shape, name } of WITH_TEXT) {
    if (shape === "text") {
      const text = object[name];
      if (text) texts.push(text);
    } else if (object[name].length === 0) continue;
    else if (shape === "texts") for (const text of object[name]) texts.push(text);
    else if (shape === "parts") for (const { text } of allParts(object[name])) texts.push(text);
    else if (shape === "pairs") for (const { value } of object[name]) texts.push(value);
    else for (const { text } of object[name]) if (text) texts.push(text);
  }
  return texts;
}
