import type { Finding, Position } from "../model/finding.js";
import { pathUnder } from "../model/identifiers.js";
import { kindName } from "../model/kinds.js";
import type { Relation } from "../model/object.js";
import type { AnyEntry, Standard } from "../model/register.js";

const LONGEST_QUOTE = 200;

export function quote(text: string): string {
  return `"${text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text}"`;
}

export function kindWords(kind: string): string {
  return kind === "test" ? "test" : kindName({ kind }).toLowerCase();
}

/** For the middle of a sentence: `requirement "/req/core/units"`. */
export function named({ kind, identifier }: AnyEntry): string {
  return identifier ? `${kindWords(kind)} ${quote(identifier)}` : kindWords(kind);
}

/** What a finding about an entry has. */
export function about(
  entry: AnyEntry,
  at = entry.at,
): Pick<Finding, "at" | "identifier"> & { entry: AnyEntry } {
  return { at, identifier: entry.identifier || undefined, entry };
}

export function definedHere(entry: AnyEntry): { message: string; at: Position } {
  return { message: `The ${named(entry)} is defined here.`, at: entry.at };
}

/** A URI in the form, relative or absolute, that a standard would write. */
export function writtenIn(standard: Standard, uri: string): string {
  return pathUnder(uri, standard.uri) || uri;
}

export function suggestion(uri: string | undefined, from: Standard): string | undefined {
  return uri && `Did you mean "${writtenIn(from, uri)}"?`;
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

export const RELATION_WORDS: Record<Relation, string> = {
  dependencies: "depends on",
  indirectDependencies: "depends indirectly on",
  implements: "implements",
  belongsTo: "belongs to",
  members: "has the member",
  targets: "targets",
  references: "refers to",
};
