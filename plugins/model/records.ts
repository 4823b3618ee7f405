import { fieldsOfShape, isEmpty, type NameOfShape, type ShapeOf } from "./fields.js";
import type { Kind } from "./kinds.js";
import type { Classification, Part } from "./object.js";
import { fieldOf, uriOf, type DefinitionEntry, type Entry, type Link } from "./register.js";
import { labelledText } from "./link-labels.js";
import { plainText, type RichText } from "./text.js";
import { relativePath } from "./file-names.js";

export interface PartRecord {
  label: string;
  text: string;
  parts: PartRecord[];
}

interface Contents {
  line: string;
  flag: true;
  text: string;
  texts: string[];
  parts: PartRecord[];
  classification: Classification[];
}

/** A record gives these keys a meaning of its own. */
const OWN_KEYS = ["name", "number", "source"] as const;
const CONTENT = fieldsOfShape("line", "flag", "text", "texts", "parts", "classification").filter(
  ({ name }) => !OWN_KEYS.some((key) => key === name),
);

/** Texts are plain, and absent where they are empty or withheld. */
type Content = {
  [
    Name in Exclude<NameOfShape<keyof Contents>, (typeof OWN_KEYS)[number]>
  ]?: Contents[ShapeOf<Name> & keyof Contents];
};

/** An object as `index.json` and the collections give it. Relations are canonical URIs. */
export interface ObjectRecord extends Content {
  uri: string;
  identifier: string;
  kind: Kind;
  label: string;
  number: string;
  name: string | null;
  /** The site path of its page, without the path prefix. Null if its identifier allows none. */
  url: string | null;
  source: { file: string; line: number };
  class: string | null;
  members: string[];
  dependencies: string[];
  indirectDependencies: string[];
  implements: string[];
  targets: string[];
  testedBy: string[];
  neededBy: string[];
  references?: string[];
  /** Dependencies that have no URI: bibliography entries and free text. */
  otherDependencies?: string[];
  otherReferences?: string[];
}

export function objectRecord(entry: Entry): ObjectRecord {
  const { object, links } = entry;
  const words = (text: RichText | undefined): string => labelledText(entry.standard, text);
  const record: ObjectRecord = {
    uri: entry.uri,
    identifier: entry.identifier,
    kind: entry.kind,
    label: entry.label,
    number: entry.number,
    name: object.name ?? null,
    url: entry.path ?? null,
    source: { file: relativePath(entry.standard.spec.root, object.at.file), line: object.at.line },
    class: entry.class?.uri ?? null,
    members: urisOfEntries(entry.members),
    dependencies: urisOfLinks(links.dependencies),
    indirectDependencies: urisOfLinks(links.indirectDependencies),
    implements: urisOfLinks(links.implements),
    targets: urisOfLinks(links.targets),
    testedBy: urisOfEntries(entry.testedBy),
    neededBy: urisOfEntries(entry.neededBy),
  };
  const add = (key: string, value: unknown): void => {
    if (!isEmpty(value)) (record as unknown as Record<string, unknown>)[key] = value;
  };
  for (const { shape, name } of CONTENT) {
    if (isEmpty(object[name])) continue;
    if (shape === "text") add(name, words(object[name]));
    else if (shape === "texts") add(name, object[name].map(words));
    else if (shape === "parts") add(name, partsRecord(object[name], words));
    else add(name, object[name] || undefined);
  }
  add("references", urisOfLinks(links.references));
  add("otherDependencies", wordsOfOthers(links.dependencies));
  add("otherReferences", wordsOfOthers(links.references));
  return record;
}

/** A term or an element of a model, as `index.json` and the collections give it. */
export interface DefinitionRecord {
  uri: string;
  identifier: string;
  kind: string;
  name: string;
  url: string | null;
  /** Plain text. Absent where it is missing or withheld. */
  definition?: string;
}

export function definitionRecord(entry: DefinitionEntry): DefinitionRecord {
  const { uri, identifier, kind, path, standard } = entry;
  const { name } = entry.definition;
  const definition = labelledText(standard, fieldOf(entry, "definition")) || undefined;
  return { uri, identifier, kind, name, url: path ?? null, definition };
}

function wordsOfOthers(links: readonly Link[]): string[] {
  return links.filter((link) => uriOf(link) === undefined).map(wordsOfLink);
}

function urisOfEntries(entries: readonly Entry[]): string[] {
  return distinct(entries.map((entry) => entry.uri));
}

function urisOfLinks(links: readonly Link[]): string[] {
  return distinct(links.map(uriOf).filter((uri) => uri !== undefined));
}

function distinct(uris: string[]): string[] {
  return uris.length > 1 ? [...new Set(uris)] : uris;
}

function wordsOfLink(link: Link): string {
  if (link.type === "anchor" && link.anchor.type === "bibliography") return link.anchor.cited.label;
  return plainText(link.reference.text) || link.reference.target;
}

function partsRecord(parts: readonly Part[], words: (text: RichText) => string): PartRecord[] {
  return parts.map((part) => ({
    label: part.label!,
    text: words(part.text),
    parts: partsRecord(part.parts, words),
  }));
}
