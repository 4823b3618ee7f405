import type { Definition, ListName } from "./definition.js";
import type { BibliographyEntry, Clause, Footnote } from "./document.js";
import type { Position } from "./finding.js";
import type { Kind } from "./kinds.js";
import { textsOf, type Part, type Reference, type Relation } from "./object.js";
import type { LinkOptions } from "./link.js";
import type { SpecObject } from "./object.js";
import type { HideableField, Spec } from "./spec.js";
import type { RichText } from "./text.js";

/** Every standard of a site, with each index and reverse link built once. */
export interface Register {
  standards: Standard[];
  /** The claimants of each URI, by `uriKey`. More than one is a duplicate. */
  claimants: Map<string, AnyEntry[]>;
  /** By the `uriKey` of the core URI. */
  byCoreUri: Map<string, Standard>;
  /** By the `aliasKey` of each other address of their documents. */
  byAlias: Map<string, Standard[]>;
  /** The elements of UML models, by their keys. Editions of a model share keys. */
  byElementKey: Map<string, DefinitionEntry[]>;
  /** Standards of other sites, by the `uriKey` of the core URI. */
  externals: Map<string, ExternalStandard>;
  siteUrl?: string;
  /** To link a part of it in the same way. */
  linkOptions: LinkOptions;
}

export interface Standard {
  register: Register;
  spec: Spec;
  /** The core URI. With no base and no site URL, it is only a path. */
  uri: string;
  /** The site path of the core URI, with a slash at each end. */
  path: string;
  /** True if neither the sources nor the options give the URI a host. */
  baseMissing: boolean;
  /** Its objects, in document order; those that the document does not place come last. */
  entries: Entry[];
  /** Its objects, and then all else that has a URI. */
  allEntries: AnyEntry[];
  /** Its terms, and the elements of its models. */
  lists: Record<ListName, DefinitionEntry[]>;
  anchors: Map<string, Anchor>;
  /** The top clause that holds each clause. */
  topClause: Map<Clause, Clause>;
  /** For each clause, the objects that its body places, one for each placeholder. */
  placements: Map<Clause, (Entry | undefined)[]>;
  /** The fields that `hide_fields` or `identifiers_only` names. */
  hidden: ReadonlySet<HideableField>;
}

/** Whatever has a URI, in its place in the register. */
export type AnyEntry = Entry | DefinitionEntry;

/** What entries of every sort have. */
export interface Addressed {
  standard: Standard;
  kind: string;
  /** Relative to the base, if it lies under it. */
  identifier: string;
  uri: string;
  /** `uriKey(uri)`. */
  key: string;
  /** The site path of its page. Absent if the identifier is missing or invalid. */
  path?: string;
  name?: string;
  at: Position;
  /** Empty if its sort is not counted. */
  number: string;
  /** In English: "Requirement 12". */
  label: string;
  /** Every class that has it as a member. */
  classes: Entry[];
  /** The entries whose text or references link to it. */
  mentionedBy: AnyEntry[];
  /** The clauses whose text links to it. */
  mentionedIn: { standard: Standard; clause: Clause }[];
  /** The clause that first places it. */
  clause?: Clause;
}

export interface DefinitionEntry extends Addressed {
  sort: "definition";
  definition: Definition;
}

/** The entry of an object. */
export interface Entry extends Addressed {
  sort: "object";
  object: SpecObject;
  kind: Kind;
  /** Each reference of the object, with what it leads to. */
  links: Record<Relation, readonly Link[]>;

  /** Its own class: one of `classes`. */
  class?: Entry;
  members: Entry[];
  /** For a class, the class that its path lies under. That is not membership. */
  parent?: Entry;
  subclasses: Entry[];
  /** The tests of a statement; the conformance classes of a requirements class. */
  testedBy: Entry[];
  /** What depends on it, directly or indirectly. */
  neededBy: Entry[];
  implementedBy: Entry[];
}

export type Anchor = { id: string; standard: Standard } & (
  | { type: "clause"; clause: Clause }
  | { type: "entry"; entry: AnyEntry }
  | { type: "part"; entry: Entry; part: Part; /** From the top: ["A", "1"]. */ labels: string[] }
  | { type: "footnote"; footnote: Footnote }
  | { type: "bibliography"; clause?: Clause; cited: BibliographyEntry }
  /** A figure, table, term or the like, in a clause, an object or a footnote. */
  | { type: "element"; label?: string; clause?: Clause; entry?: AnyEntry }
);

/** `anchor` is set where it leads to a part or an element inside the entry. */
export type EntryTarget = { anchor?: Anchor; fragment?: string; schemeMismatch?: boolean } & (
  { type: "object"; entry: Entry } | { type: "definition"; entry: DefinitionEntry }
);

/** What a reference or a link leads to. */
export type Target =
  | EntryTarget
  /** A core URI, or with `rest` a derived page under it. */
  | { type: "standard"; standard: Standard; rest?: string; schemeMismatch?: boolean }
  | { type: "anchor"; anchor: Anchor }
  | { type: "external"; uri: string; known?: ExternalObject; schemeMismatch?: boolean }
  | { type: "text" }
  /** `uri` is absent for an anchor. `within` is the standard that should have had it. */
  | { type: "unresolved"; uri?: string; within: Standard | ExternalStandard };

export type Link = Target & { reference: Reference };

/** What the `index.json` of another site says. */
export interface ExternalStandard {
  uri: string;
  title: string;
  reference?: string;
  /** By `uriKey`. */
  objects: Map<string, ExternalObject>;
}

export interface ExternalObject {
  uri: string;
  kind: Kind;
  label: string;
  name?: string;
}

export function targetAt(entry: AnyEntry, more?: Omit<EntryTarget, "type" | "entry">): EntryTarget {
  return { type: entry.sort, entry, ...more } as EntryTarget;
}

/** What a standard calls an entry: its own by identifier, and any other by URI. */
export function nameIn(standard: Standard, entry: AnyEntry): string {
  return entry.standard === standard ? entry.identifier : entry.uri;
}

/** Every rich text of an entry. */
export function textsOfEntry(entry: AnyEntry): RichText[] {
  if (entry.sort === "object") return textsOf(entry.object);
  return entry.definition.fields.map(({ text }) => text);
}

export function fieldOf({ definition }: DefinitionEntry, name: string): RichText | undefined {
  return definition.fields.find((field) => field.name === name)?.text;
}

/** The short plain fields that an entry is also found by. */
export function factsOfEntry(entry: AnyEntry): (string | undefined)[] {
  if (entry.sort !== "object") return [];
  return [entry.object.subject, ...entry.object.classification.map(({ value }) => value)];
}

/** The objects of this register among some links, each once. */
export function entriesOf(links: readonly Link[]): Entry[] {
  const entries: Entry[] = [];
  for (const link of links) if (link.type === "object") entries.push(link.entry);
  return entries.length > 1 ? [...new Set(entries)] : entries;
}

/** The canonical URI that a link leads to, or would lead to. Undefined for text and anchors. */
export function uriOf(target: Target): string | undefined {
  if ("entry" in target) return target.entry.uri;
  if (target.type === "standard") return target.standard.uri + (target.rest ?? "");
  return target.type === "external" || target.type === "unresolved" ? target.uri : undefined;
}
