import { isStatement, STATEMENTS, type Kind } from "./kinds.js";
import type { Classification, Part, Reference, SpecObject } from "./object.js";
import type { HideableField } from "./spec.js";
import type { RichText } from "./text.js";

/** What a field of each shape holds. Whatever handles all fields has one case for each. */
export interface Shapes {
  line: string | undefined;
  lines: string[];
  flag: boolean | undefined;
  text: RichText | undefined;
  texts: RichText[];
  parts: Part[];
  references: Reference[];
  classification: Classification[];
  pairs: SpecObject["unknownFields"];
}
export type Shape = keyof Shapes;

/** The other keys say which object it is, and where it stands. */
export type FieldName = Exclude<
  keyof SpecObject,
  "kind" | "identifier" | "at" | "textField" | "derivedFrom" | "inProse" | "layout"
>;

export type ShapeOf<Name extends FieldName> = {
  [S in Shape]: SpecObject[Name] extends Shapes[S] ? S : never;
}[Shape];

export type NameOfShape<S extends Shape> = {
  [Name in FieldName]: ShapeOf<Name> extends S ? Name : never;
}[FieldName];

/** The groups of `hide_fields` that withhold a field, or "public" if none does. */
type Hiding =
  | "public"
  | "any group"
  | readonly [HideableField, ...HideableField[]]
  | ((object: SpecObject) => HideableField[]);

/** Where a format has no name of its own for a field, it is made from the field's. */
interface FormatNames {
  /** The key in YAML and in a Markdown block. */
  yaml: string;
  /** The element in our XML, and the inner block in Markdown. It names one item of a list. */
  tag: string;
  rdf: string;
  diff: string;
}

interface Details extends Partial<FormatNames> {
  /** For the JSON Schema. */
  about: string;
  /** What authors call it in any format, in lower case with hyphens. A plural means the same. */
  spellings: string;
  /** More keys that the JSON Schema allows for it. */
  synonyms?: readonly string[];
  /** The only kinds that have it. */
  kinds?: readonly Kind[];
  /** The text that these parts go on from. */
  under?: NameOfShape<"text">;
}

interface Definition<S extends Shape> extends Details {
  shape: S;
  /** In English: the heading of its column, and of its text where the labels have none. */
  label: string;
  hiddenBy: Hiding;
}

function define<S extends Shape>(shape: S, label: string, hiddenBy: Hiding, details: Details) {
  return { shape, label, hiddenBy, ...details } satisfies Definition<S>;
}

/** A statement's text is hidden as one, and also as a description if it was written as that. */
function groupsOfText({ kind, textField }: SpecObject): HideableField[] {
  return [isStatement(kind) ? "statement" : "description", ...(textField ? [textField] : [])];
}

const TESTING = ["test", "conformance-class"] as const;

const TABLE: { [Name in FieldName]: Definition<ShapeOf<Name>> } = {
  name: define("line", "Name", "public", {
    about: "A short title.",
    spellings: "name title test-name nom titre",
  }),
  number: define("line", "Number", "public", {
    about: "A number to use in place of the counted one.",
    spellings: "number numéro",
  }),
  anchors: define("lines", "Anchors", "public", {
    about: "Names by which #anchor links reach the object.",
    spellings: "",
    yaml: "anchor",
    tag: "anchor",
  }),
  subject: define("line", "Subject", "public", {
    about: "What a statement applies to, or the target type of a class.",
    spellings: "subject sujet subject-or-target-type",
  }),
  text: define("text", "Text", groupsOfText, {
    about: "What is required, recommended or permitted.",
    spellings: "statement specification text requirement-text déclaration énoncé texte",
    kinds: STATEMENTS,
    yaml: "statement",
  }),
  description: define("text", "Description", ["description"], {
    about: "What the object is.",
    spellings: "description",
  }),
  conditions: define("texts", "Conditions", ["statement", "condition"], {
    about: "When it applies.",
    spellings: "condition precondition",
    yaml: "condition",
    tag: "condition",
  }),
  parts: define("parts", "Parts", ["statement", "parts"], {
    about: "The lettered parts of a statement.",
    spellings: "part",
    under: "text",
    tag: "part",
    rdf: "subStatement",
  }),
  purpose: define("text", "Purpose", ["purpose"], {
    about: "What the test shows.",
    spellings: "test-purpose purpose objectif-du-test",
    rdf: "testPurpose",
  }),
  method: define("text", "Method", ["method"], {
    about: "How the test is done. A list is taken as its steps.",
    spellings:
      "test-method test-process test-procedure verification method méthode-de-test méthode-du-test",
    synonyms: ["test_method"],
    rdf: "testMethod",
  }),
  steps: define("parts", "Steps", ["method"], {
    about: "The numbered steps of the method.",
    spellings: "step test-step",
    under: "method",
    tag: "step",
    diff: "method",
  }),
  guidance: define("texts", "Guidance", ["guidance"], {
    about: "Informative advice.",
    spellings: "guidance note avis",
  }),
  examples: define("texts", "Examples", ["examples"], {
    about: "Informative examples.",
    spellings: "example",
    tag: "example",
  }),
  testType: define("line", "Test type", "public", {
    about: "The sort of test, such as Basic or Capability.",
    spellings: "test-type type",
    yaml: "type",
  }),
  methodType: define("line", "Method type", "public", {
    about: "The sort of method, such as manual inspection.",
    spellings: "test-method-type method-type",
  }),
  abstract: define("flag", "Abstract", "public", {
    about: "True for an abstract test.",
    spellings: "abstract",
    kinds: TESTING,
  }),
  classification: define("classification", "Classification", "public", {
    about: 'Tags and values, such as "Target Type: server".',
    spellings: "classification",
  }),
  source: define("line", "Source", "public", {
    about: "Where the object was taken from.",
    spellings: "source",
  }),
  // An unknown field may be a hidden one, misspelt.
  unknownFields: define("pairs", "Other", "any group", {
    about: "Fields that the reader does not know.",
    spellings: "",
    tag: "field",
    diff: "other",
  }),
  dependencies: define("references", "Dependencies", "public", {
    about: "What must also be met.",
    spellings:
      "inherit dependency dependencies prerequisite depends-on prérequis dépendance inheritance hérite",
    synonyms: ["inherit"],
    tag: "dependency",
  }),
  indirectDependencies: define("references", "Indirect dependencies", "public", {
    about: "What must be met by another target type.",
    spellings: "indirect-dependency indirect-dependencies indirect-prerequisite prérequis-indirect",
    yaml: "indirect_dependency",
    tag: "indirect-dependency",
  }),
  implements: define("references", "Implements", "public", {
    about: "The more abstract objects that this one realises.",
    spellings: "implements implémente",
  }),
  belongsTo: define("references", "Class", "public", {
    about: "Its class, where nesting or the path does not tell.",
    spellings: "class included-in belongs-to classe inclus-dans",
    rdf: "isPartOf",
    diff: "class",
  }),
  members: define("references", "Members", "public", {
    about: "The statements or the tests of the class.",
    spellings: "member",
    kinds: ["requirements-class", "conformance-class"],
    tag: "member",
    rdf: "testCase",
  }),
  targets: define("references", "Targets", "public", {
    about: "The requirements class, or the statements, that it tests.",
    spellings: "target tests-requirement cible",
    synonyms: ["target"],
    kinds: TESTING,
    tag: "target",
  }),
  references: define("references", "References", "public", {
    about: "Documents for further reading.",
    spellings: "reference reference-clause test-reference référence",
    yaml: "reference",
    tag: "reference",
    rdf: "references",
  }),
};

/** A test of its `shape` tells the compiler what `object[field.name]` holds. */
export type Field<S extends Shape = Shape> = {
  [Each in S]: Definition<Each> & FormatNames & { name: NameOfShape<Each> };
}[S];

/** Every field of an object. */
export const FIELDS = Object.entries(TABLE).map(([name, definition]) => {
  const parted = (mark: string): string => name.replace(/[A-Z]/g, `${mark}$&`).toLowerCase();
  const { yaml = parted("_"), tag = parted("-"), diff = yaml } = definition;
  const { rdf = tag.replace(/-(.)/g, (_, first: string) => first.toUpperCase()) } = definition;
  // All rows have the same keys in one order, so that a loop over them reads them quickly.
  const optional = { synonyms: undefined, kinds: undefined, under: undefined };
  return Object.assign({ name, yaml, tag, rdf, diff }, optional, definition);
}) as readonly Field[];

export const FIELD = Object.fromEntries(FIELDS.map((field) => [field.name, field])) as {
  readonly [Name in FieldName]: Field<ShapeOf<Name>>;
};

export const isFieldName = (name: string): name is FieldName => Object.hasOwn(FIELD, name);

export function fieldsOfShape<S extends Shape>(...shapes: S[]): Field<S>[] {
  return FIELDS.filter(({ shape }) => shapes.includes(shape as S)) as Field<S>[];
}

type WordsOf<List> = List extends `${infer Word} ${infer Rest}` ? Word | WordsOf<Rest> : List;
/** The names of fields, parted by spaces. */
type FieldNames<List> = WordsOf<List> extends FieldName ? List : never;

export function fieldsNamed<Names extends string>(names: FieldNames<Names>): Field[] {
  return names.split(" ").map((name) => FIELD[name as FieldName]);
}

/** All fields, in the order of a format that was released: those that it names, and then the rest. */
export function fieldsInOrder<Names extends string>(first: FieldNames<Names>): Field[] {
  return [...new Set([...fieldsNamed(first), ...FIELDS])];
}

/** The texts of an object, as a document sets them out. */
export const BODY_FIELDS = fieldsInOrder("conditions").filter(
  ({ shape }) => shape === "text" || shape === "texts",
);

const PARTS_UNDER = new Map<string | undefined, Field<"parts">>(
  fieldsOfShape("parts").map((field) => [field.under, field]),
);

/** The parts that go on from a text: those of a statement, or the steps of a method. */
export function partsUnder({ name }: Field): Field<"parts"> | undefined {
  return PARTS_UNDER.get(name);
}

export function isList(field: Field): field is Field<Exclude<Shape, "line" | "flag" | "text">> {
  return field.shape !== "line" && field.shape !== "flag" && field.shape !== "text";
}

export function isEmpty(value: unknown): boolean {
  return value === undefined || value === "" || (Array.isArray(value) && value.length === 0);
}

export function appliesTo({ kinds }: Pick<Field, "kinds">, kind: Kind): boolean {
  return kinds?.includes(kind) ?? true;
}

/** Whether a field of this object may not be published, when these groups are hidden. */
export function isWithheld(
  { hiddenBy }: Field,
  object: SpecObject,
  hidden: ReadonlySet<HideableField>,
): boolean {
  if (hiddenBy === "public" || hidden.size === 0) return false;
  if (hiddenBy === "any group") return true;
  const groups = typeof hiddenBy === "function" ? hiddenBy(object) : hiddenBy;
  return groups.some((group) => hidden.has(group));
}
