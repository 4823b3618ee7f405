/**
 * `#element:KEY` leads to an element of a UML model, in whichever standard has it. Where none does,
 * the link is plain text and no fault, since models name types that they do not hold.
 */
export const ELEMENT_ANCHOR = "element:";

export const leadsToElement = (href: string): boolean => href.startsWith(`#${ELEMENT_ANCHOR}`);

/** Either withholds what a model says in words, and its diagrams. Its names and relations stay. */
export const MODEL_WORDS = ["document", "description"] as const;

export function hidesModelWords(hidden: ReadonlySet<string>): boolean {
  return MODEL_WORDS.some((field) => hidden.has(field));
}

/** Something in a model, with the `href` that leads to its page. That is empty if it can have none. */
export interface Named {
  name: string;
  target: string;
}

export interface ModelEnd extends Named {
  role?: string;
  multiplicity?: string;
  navigable?: boolean;
  /** This end is the whole. */
  aggregation?: "shared" | "composite";
}

/** From the special to the general, and from the client to the supplier. */
export interface ModelRelation {
  type: "association" | "generalization" | "realization" | "dependency" | "other";
  label: string;
  ends: [source: ModelEnd, target: ModelEnd];
}

export interface Point {
  x: number;
  y: number;
}

export interface Area extends Point {
  width: number;
  height: number;
}

export interface ModelBox extends Named, Area {
  shape: "class" | "package" | "note" | "text" | "frame";
  stereotypes: string[];
}

export interface ModelLine {
  relation: ModelRelation;
  /** The numbers of its two boxes. */
  boxes: [number, number];
  bends: Point[];
  /** Of its ends, from the middles of the boxes. */
  offsets: [Point, Point];
}

export interface ModelDiagram {
  name: string;
  /** Plain text. */
  notes: string;
  /** The hindmost first. */
  boxes: ModelBox[];
  lines: ModelLine[];
}

/** What pages need of an element beside its texts. All but its diagrams is names and relations. */
export interface ModelElement {
  /** The same in every model that refers to it. */
  key: string;
  /** The target of the package around it. */
  parent?: string;
  stereotypes: string[];
  abstract?: boolean;
  /** Its attributes or values, and its operations, as lines of a box. */
  members: string[];
  /** Those that start at it, and those that come to it from outside its model. */
  relations: ModelRelation[];
  /** The types of its attributes, each named by an attribute. */
  uses: ModelEnd[];
  /** What it needs of other models. The name is that of the document, where the model tells it. */
  needs: Named[];
  /** The objects that it is or holds, and what it holds that has no page. */
  holds: Named[];
  diagrams: ModelDiagram[];
}
