import type { Finding, Position } from "../model/finding.js";
import { kindName, type Kind, type Relation } from "../model/object.js";
import type { Entry } from "../model/register.js";

const LONGEST_QUOTE = 200;

export function quote(text: string): string {
  return `"${text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text}"`;
}

export function kindWords(kind: Kind): string {
  return kind === "test" ? "test" : kindName({ kind }).toLowerCase();
}

/** For the middle of a sentence: `requirement "/req/core/units"`. */
export function named({ kind, identifier }: Entry): string {
  return identifier ? `${kindWords(kind)} ${quote(identifier)}` : kindWords(kind);
}

/** The place and identifier of a finding about an object. */
export function about(entry: Entry, at = entry.object.at): Pick<Finding, "at" | "identifier"> {
  return { at, identifier: entry.identifier || undefined };
}

export function definedHere(entry: Entry): { message: string; at: Position } {
  return { message: `The ${named(entry)} is defined here.`, at: entry.object.at };
}

export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${count} ${count === 1 ? noun : plural}`;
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
