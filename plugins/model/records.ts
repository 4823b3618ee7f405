import type { Kind, Part } from "./object.js";
import { uriOf, type Entry, type Link } from "./register.js";
import { labelledText } from "./link-labels.js";
import { plainText, type RichText } from "./text.js";
import { relativePath } from "./file-names.js";
import { unlessEmpty } from "./lists.js";

export interface PartRecord {
  label: string;
  text: string;
  parts: PartRecord[];
}

/** An object as `index.json` and the collections give it. Relations are canonical URIs. */
export interface ObjectRecord {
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
  /** The subject of a statement, or the target type of a class. */
  subject?: string;
  /** Texts are plain, and absent where they are empty or withheld. */
  text?: string;
  description?: string;
  conditions?: string[];
  parts?: PartRecord[];
  purpose?: string;
  method?: string;
  steps?: PartRecord[];
  guidance?: string[];
  examples?: string[];
  /** Dependencies that have no URI: bibliography entries and free text. */
  otherDependencies?: string[];
}

export function objectRecord(entry: Entry): ObjectRecord {
  const { object, links } = entry;
  const words = (text: RichText | undefined): string => labelledText(entry.standard, text);
  const textsRecord = (texts: RichText[]): string[] | undefined => unlessEmpty(texts.map(words));
  const others = links.dependencies.filter((link) => uriOf(link) === undefined).map(wordsOfLink);
  return {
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
    subject: object.subject,
    text: words(object.text) || undefined,
    description: words(object.description) || undefined,
    conditions: textsRecord(object.conditions),
    parts: unlessEmpty(partsRecord(object.parts, words)),
    purpose: words(object.purpose) || undefined,
    method: words(object.method) || undefined,
    steps: unlessEmpty(partsRecord(object.steps, words)),
    guidance: textsRecord(object.guidance),
    examples: textsRecord(object.examples),
    otherDependencies: unlessEmpty(others),
  };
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
