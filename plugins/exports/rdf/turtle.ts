import { DataFactory, Writer, type NamedNode, type Quad_Object } from "n3";
import { NAMESPACES, TERMS, type TermName } from "../../sources/rdf/vocabulary.js";
import type { ExportContext } from "../export-context.js";
import type { RdfNode, RdfValue } from "./node.js";
import { standardNodes } from "./nodes.js";

type Pair = { predicate: NamedNode; object: Quad_Object };

const { namedNode, literal } = DataFactory;
const TYPE = namedNode(`${NAMESPACES.rdf}type`);

export function write(exporting: ExportContext): string {
  return turtleOf(standardNodes(exporting));
}

export function turtleOf(nodes: RdfNode[]): string {
  const blocks: string[] = [];
  let block = "";
  const output = { write: (piece: string) => (block += piece) };
  const writer = new Writer(output, { prefixes: NAMESPACES, end: false });
  const described = new Set<string>();
  let blanks = 0;

  const describe = (node: RdfNode): void => {
    const id = node["@id"];
    if (id !== undefined && described.has(id)) return;
    if (id !== undefined) described.add(id);
    const subject = id === undefined ? DataFactory.blankNode(`b${++blanks}`) : namedNode(id);
    const named: RdfNode[] = [];
    for (const { predicate, object } of pairsOf(node, named)) {
      writer.addQuad(subject, predicate, object);
    }
    blocks.push(laidOut(block));
    block = "";
    named.forEach(describe);
  };
  /** Inner nodes that have an IRI go to `named`, to be described after their holder. */
  const pairsOf = (node: RdfNode, named: RdfNode[]): Pair[] => {
    const objectOf = (value: RdfValue, type: string | undefined): Quad_Object => {
      if (typeof value === "number") return literal(value);
      if (typeof value === "boolean")
        return literal(`${value}`, namedNode(`${NAMESPACES.xsd}boolean`));
      if (typeof value === "string") {
        return type === "@id"
          ? namedNode(value)
          : literal(value, type ? namedNode(type) : undefined);
      }
      if ("@value" in value) return literal(value["@value"]);
      if (value["@id"] === undefined) return writer.blank(pairsOf(value, named));
      named.push(value);
      return namedNode(value["@id"]);
    };
    const pairs: Pair[] = [];
    if (node["@type"]) pairs.push({ predicate: TYPE, object: namedNode(TERMS[node["@type"]].iri) });
    for (const key in node) {
      if (key.startsWith("@")) continue;
      const { iri, type } = TERMS[key as TermName];
      const values = node[key as TermName]!;
      const predicate = namedNode(iri);
      if (!Array.isArray(values)) pairs.push({ predicate, object: objectOf(values, type) });
      else for (const value of values) pairs.push({ predicate, object: objectOf(value, type) });
    }
    return pairs;
  };

  nodes.forEach(describe);
  writer.end();
  return [...blocks, block].join("");
}

/** A blank line before a resource, and one line for each of a list of IRIs. */
function laidOut(block: string): string {
  const spaced =
    block.startsWith(".\n") && "<_".includes(block[2]!) ? `.\n${block.slice(1)}` : block;
  if (!block.includes(">, <")) return spaced;
  return spaced.replace(/^ {4}\w+:\w+ <[^"\n]*$/gm, (line) =>
    line.replaceAll(">, <", ">,\n        <"),
  );
}
