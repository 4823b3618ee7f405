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
  const lines = standardNodes(exporting).map((node) => JSON.stringify(node));
  // The file is large, so it is put together once.
  lines[0] = `{\n"@context": {\n${context}\n},\n"@graph": [\n${lines[0]}`;
  lines[lines.length - 1] += "\n]\n}\n";
  return lines.join(",\n");
}

/** One node as a document of its own, whose context has only the terms that it uses. */
export function nodeDocument(node: RdfNode, escape = (json: string) => json): string {
  let context = "";
  for (const term of termsOf(node, new Set()))
    context += `${context && ","}${DEFINITIONS.get(term)}`;
  return `{"@context":{${context}},${escape(JSON.stringify(node)).slice(1)}`;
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
