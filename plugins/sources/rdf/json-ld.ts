import jsonld from "jsonld";
import { startOf, type Position, type Report } from "../../model/finding.js";
import { Lines } from "../lines.js";
import { Graph, NO_BASE, TYPE, type Value } from "./graph.js";

type Expanded = Record<string, unknown>;

export async function parseJsonLd(
  text: string,
  file: string,
  report: Report,
): Promise<Graph | undefined> {
  const lines = new Lines(text, startOf(file));
  const locate = (written: string): Position =>
    lines.positionOf(Math.max(text.indexOf(JSON.stringify(written)), 0));
  let remote: string | undefined;
  const documentLoader = (url: string): Promise<never> => {
    remote = url.replace(`${NO_BASE}/`, "");
    return Promise.reject(new Error("Remote contexts are not loaded."));
  };
  // Expansion passes over a key that the context does not define, and says so only here.
  const dropped = new Set<string>();
  const eventHandler = ({ event }: { event: { code: string; details: Expanded } }): void => {
    if (event.code === "invalid property") dropped.add(String(event.details.property));
  };

  let nodes: Expanded[];
  try {
    const options = { base: `${NO_BASE}/`, documentLoader, eventHandler };
    const data: unknown = JSON.parse(text);
    nodes = await jsonld.expand(typeof data === "object" && data ? data : {}, options);
  } catch (error) {
    if (error instanceof RangeError) throw error;
    const { message } = error as Error;
    if (remote !== undefined) {
      const refusal = `The context "${remote}" is in another document, and those are never loaded.`;
      const hint = 'Put its content under "@context" in this file.';
      report({ rule: "missing-include", message: refusal, at: locate(remote), hint });
    } else {
      const cause = message.replace(/(?: in JSON)? at position.*|(?<='), .*|\.$/s, "");
      const at = lines.positionOf(offsetOfFault(message, text));
      report({ rule: "syntax", message: `This is not valid JSON-LD: ${cause}.`, at });
    }
    return undefined;
  }
  for (const key of dropped) {
    const message = `The context does not define "${key}", so its values are not read.`;
    report({ rule: "unknown-field", message, at: locate(key) });
  }
  return graphOf(nodes, lines);
}

/** `JSON.parse` gives a position, or quotes the text from ten characters before the fault. */
function offsetOfFault(message: string, text: string): number {
  const position = /at position (\d+)/.exec(message)?.[1];
  if (position) return Number(position);
  const [, token = "", cut, around] =
    /^Unexpected token '(.+?)', (\.{3})?"(.*)"/s.exec(message) ?? [];
  if (around === undefined) return message.includes("end of JSON") ? text.length : 0;
  return cut ? text.indexOf(around) + 10 : around.indexOf(token);
}

/** Expansion keeps no places, so each string is looked up in the text, after its node's `@id`. */
function graphOf(nodes: Expanded[], lines: Lines): Graph {
  const defined = new Map<string, number>();
  for (const match of lines.text.matchAll(/"@?id"\s*:\s*"([^"\\]*)"(\s*\})?/g)) {
    if (!match[2] && !defined.has(match[1]!)) defined.set(match[1]!, match.index);
  }
  const graph = new Graph();
  let blanks = 0;
  const visit = (node: Expanded, outer: number): Value => {
    const near = (written: string): Position => {
      const found = lines.text.slice(outer, outer + 4000).indexOf(`"${written.slice(0, 60)}`);
      return lines.positionOf(outer + Math.max(found, 0));
    };
    if ("@value" in node) {
      const value = String(node["@value"]);
      const [language, datatype] = [node["@language"], node["@type"]] as (string | undefined)[];
      return { value, isLiteral: true, language, datatype, at: near(value) };
    }
    const id = (node["@id"] as string | undefined) ?? `_: ${blanks++}`;
    const written = id.replace(NO_BASE, "");
    const start = defined.get(written) ?? outer;
    const at = lines.positionOf(start);
    const itemsOf = (values: unknown): Expanded[] =>
      (values as Expanded[]).flatMap((each) => (each["@list"] ? itemsOf(each["@list"]) : [each]));
    for (const [key, values] of Object.entries(node)) {
      if (key === "@type") {
        for (const value of values as string[]) {
          graph.add(id, at, TYPE, { value, isLiteral: false, at });
        }
      } else if (key === "@graph" || key === "@included") {
        for (const inner of itemsOf(values)) visit(inner, start);
      } else if (key === "@reverse") {
        for (const [property, subjects] of Object.entries(values as Expanded)) {
          for (const subject of itemsOf(subjects).map((each) => visit(each, start))) {
            graph.add(subject.value, subject.at, property, { value: id, isLiteral: false, at });
          }
        }
      } else if (!key.startsWith("@")) {
        for (const item of itemsOf(values)) graph.add(id, at, key, visit(item, start));
      }
    }
    return { value: id, isLiteral: false, at: near(written) };
  };
  for (const node of nodes) visit(node, 0);
  return graph;
}
