import { TERMS } from "../../sources/rdf/vocabulary.js";
import type { ExportContext } from "../export-context.js";
import type { RdfNode } from "./node.js";
import { standardNodes } from "./nodes.js";

/** The context stands in each document, so that reading it needs no network. */
const DEFINITIONS: ReadonlyMap<string, string> = new Map(
  Object.entries(TERMS).map(([name, { iri, type }]) => [
    name,
    `"${name}":${JSON.stringify(type ? { "@id": iri, "@type": type } : iri)}`,
  ]),
);

export function write(exporting: ExportContext): string {
  const context = [...DEFINITIONS.values()].join(",\n");
  const nodes = standardNodes(exporting).map((node) => JSON.stringify(node));
  return `{\n"@context": {\n${context}\n},\n"@graph": [\n${nodes.join(",\n")}\n]\n}\n`;
}

/** One node as a document of its own, whose context has only the terms that it uses. */
export function nodeDocument(node: RdfNode): string {
  const context = Array.from(termsOf(node, new Set()), (term) => DEFINITIONS.get(term));
  return `{"@context":{${context.join()}},${JSON.stringify(node).slice(1)}`;
}

function termsOf(node: object, found: Set<string>): Set<string> {
  for (const key in node) {
    const value = (node as Record<string, unknown>)[key];
    if (key === "@type") found.add(value as string);
    else if (value !== undefined && DEFINITIONS.has(key)) found.add(key);
    if (typeof value === "object") termsOf(value!, found);
  }
  return found;
}
