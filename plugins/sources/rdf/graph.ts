import type { Position } from "../../model/finding.js";
import { append, remembered } from "../../model/lists.js";
import { NAMESPACES, TERMS, type TermName } from "./vocabulary.js";

/** What relative IRIs are resolved against while parsing, and freed from afterwards. */
export const NO_BASE = "http://relative.invalid";

export const TYPE = `${NAMESPACES.rdf}type`;

export interface Value {
  /** A literal's text, an IRI, or `_:name` for a blank node. */
  value: string;
  isLiteral: boolean;
  language?: string;
  datatype?: string;
  at: Position;
}

export class Resource {
  /** By the IRI of the property, in the order of the file. */
  readonly properties = new Map<string, Value[]>();

  constructor(
    readonly id: string,
    readonly at: Position,
  ) {}

  all(term: TermName): Value[] {
    return this.properties.get(TERMS[term].iri) ?? [];
  }

  first(term: TermName): string | undefined {
    return this.all(term)[0]?.value;
  }

  is(term: TermName): boolean {
    return this.properties.get(TYPE)?.some(({ value }) => value === TERMS[term].iri) ?? false;
  }
}

/** The triples of one file, with the place of each. */
export class Graph {
  readonly resources = new Map<string, Resource>();

  add(subject: string, subjectAt: Position, property: string, value: Value): void {
    const id = withoutBase(subject);
    const resource = remembered(this.resources, id, () => new Resource(id, subjectAt));
    if (!value.isLiteral) value.value = withoutBase(value.value);
    append(resource.properties, property, value);
  }

  /** The resource that a value names, if the file says anything of it. */
  at({ value, isLiteral }: Value): Resource | undefined {
    return isLiteral ? undefined : this.resources.get(value);
  }

  /** The values, with the items of each RDF list in its place. */
  flatten(values: readonly Value[]): Value[] {
    const items: Value[] = [];
    const seen = new Set<Resource>();
    for (let value of values) {
      for (let cell = this.at(value); cell && !seen.has(cell); cell = this.at(value)) {
        const [first] = cell.properties.get(`${NAMESPACES.rdf}first`) ?? [];
        const [rest] = cell.properties.get(`${NAMESPACES.rdf}rest`) ?? [];
        if (!first || !rest) break;
        seen.add(cell);
        items.push(first);
        value = rest;
      }
      if (value.value !== `${NAMESPACES.rdf}nil`) items.push(value);
    }
    return items;
  }
}

function withoutBase(iri: string): string {
  return iri.startsWith(NO_BASE) ? iri.slice(NO_BASE.length) : iri;
}
