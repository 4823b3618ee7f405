import path from "node:path";
import { ELEMENT_ANCHOR, type Point } from "../../model/element.js";
import type { Position } from "../../model/finding.js";

export interface UmlElement {
  /** Unique in its model. */
  id: string;
  /** Empty if it has none. */
  name: string;
  at: Position;
  /** Its notes, as sanitised HTML in blocks. Empty if it has none. */
  definition: string;
  stereotypes: string[];
  /** Those that have a value. */
  tags: { name: string; value: string }[];
  /** A constraint of Enterprise Architect often has its words in its name, and no body. */
  constraints: { name: string; body: string }[];
}

/** What a model says of something, beside its name and relations. */
export type Words = Pick<UmlElement, "definition" | "tags" | "constraints">;

export interface UmlPackage extends UmlElement {
  sort: "package";
  parent?: UmlPackage;
}

export const CLASSIFIER_TYPES = [
  "Class",
  "AssociationClass",
  "Interface",
  "DataType",
  "PrimitiveType",
  "Enumeration",
  "Signal",
  "Stereotype",
] as const;

export interface UmlClassifier extends UmlElement {
  sort: "classifier";
  type: (typeof CLASSIFIER_TYPES)[number];
  /** Absent if it stands directly in the model. */
  parent?: UmlPackage;
  /** The class that it is nested in. */
  owner?: UmlClassifier;
  abstract: boolean;
  /** Without the ends of associations, and without values. */
  attributes: UmlAttribute[];
  /** The literals of an enumeration, and the attributes of a code list. */
  values: UmlAttribute[];
  operations: UmlOperation[];
}

/** What a dictionary does not describe: an object, a use case, a note or a boundary. */
export interface UmlOther extends UmlElement {
  sort: "other";
  type: string;
  parent?: UmlPackage;
  /** Of a note: what it is attached to. */
  about?: UmlReference[];
  /** Of a comment: its words are already the definition of an element. */
  defines?: boolean;
}

export type UmlNode = UmlPackage | UmlClassifier | UmlOther;

export interface UmlReference {
  /** As `keyOf` gives it for the element that is meant. Empty if the model gives only a name. */
  key: string;
  name: string;
  /** The element, if it is in this model. */
  node?: UmlNode;
  /** Of an element of another model, where it is known: "Package", "Class". */
  type?: string;
  /** The name of that other model, where it is known. */
  model?: string;
}

export interface UmlAttribute extends UmlElement {
  type?: UmlReference;
  /** "1", "0..1", "1..*". */
  multiplicity: string;
  initial?: string;
  derived?: boolean;
}

export interface UmlOperation extends UmlElement {
  parameters: { name: string; type?: UmlReference }[];
  returns?: UmlReference;
}

export interface UmlEnd extends Words {
  element: UmlReference;
  role: string;
  stereotypes?: string[];
  /** Empty if the model states none. */
  multiplicity: string;
  /** An arrow points at it. */
  navigable?: boolean;
  /** This end is the whole, where the diamond is drawn. */
  aggregation?: "shared" | "composite";
}

/** From the special to the general, and from the client to the supplier. */
export interface UmlRelation extends UmlElement {
  /** "other" is only drawn: a line to a note, or one that shows nesting. */
  type: "association" | "generalization" | "realization" | "dependency" | "other";
  source: UmlEnd;
  target: UmlEnd;
  associationClass?: UmlReference;
}

export interface UmlDiagram extends UmlElement {
  parent?: UmlPackage;
  /** The hindmost first. */
  boxes: (Point & { subject: UmlReference; width: number; height: number })[];
  /** `start` and `end` are offsets from the middles of the two boxes. */
  lines: { relation: UmlRelation; bends: Point[]; start?: Point; end?: Point }[];
}

/** One XMI file. Its lists are flat, in the order of the file. */
export interface UmlModel extends UmlElement {
  packages: UmlPackage[];
  classifiers: UmlClassifier[];
  others: UmlOther[];
  relations: UmlRelation[];
  diagrams: UmlDiagram[];
}

const GUID = /^(?:MX_)?EA(?:ID|PK)_([\dA-F]{8}(?:_[\dA-F]+){4})$/i;

/**
 * What tells an element from those of all other models. Enterprise Architect's ids do that alone,
 * though it spells that of a package in three ways.
 */
export function keyOf(file: string, id: string): string {
  return GUID.exec(id)?.[1]!.toUpperCase() ?? `${path.basename(file)}~${id}`;
}

/** A link to the page of an element. Empty for a type that has nothing but a name. */
export function elementHref(to: UmlElement | UmlReference): string {
  const node = "key" in to ? to.node : to;
  const key = node ? keyOf(node.at.file, node.id) : (to as UmlReference).key;
  return key && `#${ELEMENT_ANCHOR}${encodeURIComponent(key)}`;
}

export function hasStereotype({ stereotypes }: UmlElement, ...names: string[]): boolean {
  return stereotypes.some((each) => names.includes(each.toLowerCase().replace(/[\s_-]/g, "")));
}

export function isCodeList(classifier: UmlClassifier): boolean {
  const names = ["codelist", "enumeration", "gicodeset", "gienumeration"];
  return classifier.type === "Enumeration" || hasStereotype(classifier, ...names);
}

export function tagOf({ tags }: UmlElement, name: string): string | undefined {
  return tags.find((tag) => tag.name.toLowerCase() === name.toLowerCase())?.value;
}

/** The packages around an element, the outermost first. */
export function packagesAround({ parent }: { parent?: UmlPackage }): UmlPackage[] {
  return parent ? [...packagesAround(parent), parent] : [];
}
