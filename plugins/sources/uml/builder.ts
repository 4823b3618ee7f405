import { startOf, type Position } from "../../model/finding.js";
import { checkLimit } from "./limits.js";
import { CLASSIFIER_TYPES, isCodeList, keyOf } from "./model.js";
import type * as Uml from "./model.js";

export function blankElement(id: string | undefined, name = "", at: Position): Uml.UmlElement {
  checkLimit("name", name.length, at);
  id ||= `${at.line}:${at.column}`;
  return { id, name: name.trim(), at, definition: "", stereotypes: [], tags: [], constraints: [] };
}

export function plainEnd(element: Uml.UmlReference): Uml.UmlEnd {
  return { element, role: "", multiplicity: "", definition: "", tags: [], constraints: [] };
}

/** The end of an association, whose role and words are those of a property. */
export function describedEnd(element: Uml.UmlReference, property: Uml.UmlElement): Uml.UmlEnd {
  const { name: role, stereotypes, definition, tags, constraints } = property;
  return { element, role, stereotypes, multiplicity: "", definition, tags, constraints };
}

export function multiplicityOf(lower = "1", upper = "1"): string {
  if (upper === "-1" || upper === "n") upper = "*";
  if (lower === "*" || lower === "-1") lower = "0";
  return lower === upper || upper === "" ? lower : `${lower || "0"}..${upper}`;
}

/** A multiplicity that is written in one piece. */
export function rangeOf(written = ""): string {
  const [lower = "", upper = lower, ...more] = written.trim().split("..");
  return more.length > 0 || written.includes(",") ? written : multiplicityOf(lower, upper);
}

export function aggregationOf(written: string | undefined): Uml.UmlEnd["aggregation"] {
  if (written === "composite") return written;
  return written === "shared" || written === "aggregate" ? "shared" : undefined;
}

export function addStereotype({ stereotypes }: Uml.UmlElement, name = ""): void {
  const isNew = stereotypes.every((each) => each.toLowerCase() !== name.toLowerCase());
  if (name && isNew) stereotypes.push(name);
}

export function isClassifierType(type: string): type is Uml.UmlClassifier["type"] {
  return (CLASSIFIER_TYPES as readonly string[]).includes(type);
}

/** Gathers what either version of XMI gives. References may come before what they lead to. */
export class ModelBuilder {
  readonly nodes = new Map<string, Uml.UmlNode>();
  readonly relations: Uml.UmlRelation[] = [];
  readonly diagrams: (Uml.UmlDiagram & { home?: string })[] = [];
  /** By key, the key of the element that each is nested in. */
  readonly owners = new Map<string, string>();
  readonly #references = new Map<string, Uml.UmlReference>();
  #words = 0;

  constructor(readonly file: string) {}

  key(id: string): string {
    return keyOf(this.file, id);
  }

  /** One comment may belong to any number of elements, so a short file could ask for a huge site. */
  counted<Element extends Uml.UmlElement>(element: Element): Element {
    const { definition, tags, constraints, stereotypes, at } = element;
    const pairs = [...tags, ...constraints].flatMap(Object.values);
    for (const words of [definition, ...stereotypes, ...pairs]) this.#words += words.length;
    checkLimit("words", this.#words, at);
    return element;
  }

  relate(relation: Uml.UmlRelation): void {
    this.relations.push(this.counted(relation));
  }

  add<Node extends Uml.UmlNode>(node: Node): Node {
    // Two elements with one id are a fault of the export, and both are kept.
    while (this.nodes.has(keyOf(node.at.file, node.id))) node.id += `@${this.nodes.size}`;
    this.nodes.set(keyOf(node.at.file, node.id), node);
    return node;
  }

  classifier(
    element: Uml.UmlElement,
    type: Uml.UmlClassifier["type"],
    parent: Uml.UmlPackage | undefined,
    abstract: boolean,
  ): Uml.UmlClassifier {
    const features = { attributes: [], values: [], operations: [] };
    return this.add({ ...element, sort: "classifier", type, parent, abstract, ...features });
  }

  /** All references to one element are one object, so a name that one of them gives serves all. */
  reference(key: string, known: Partial<Uml.UmlReference> = {}): Uml.UmlReference {
    checkLimit("name", known.name?.length ?? 0, startOf(this.file));
    const slot = key || ` ${known.name}`;
    const reference = this.#references.get(slot) ?? { key, name: "" };
    this.#references.set(slot, reference);
    reference.name ||= known.name?.trim() ?? "";
    reference.type ??= known.type;
    reference.model ??= known.model;
    return reference;
  }

  finish(self: Uml.UmlElement): Uml.UmlModel {
    const nodes = [...this.nodes.values()];
    const classifiers = nodes.filter((node) => node.sort === "classifier");
    const byName = new Map<string, Uml.UmlClassifier | undefined>();
    for (const each of classifiers) byName.set(each.name, byName.has(each.name) ? undefined : each);
    for (const reference of this.#references.values()) {
      // A type that was typed in, and not picked, is the one class of that name.
      const node = reference.key ? this.nodes.get(reference.key) : byName.get(reference.name);
      if (node) Object.assign(reference, { node, name: node.name });
    }
    for (const [key, ownerKey] of this.owners) this.#nest(key, ownerKey);
    for (const each of classifiers.filter(isCodeList))
      each.values = [...each.values, ...each.attributes.splice(0)];
    return {
      ...self,
      packages: nodes.filter((node) => node.sort === "package"),
      classifiers,
      others: nodes.filter((node) => node.sort === "other"),
      relations: this.relations,
      diagrams: this.diagrams.map(({ home = "", ...diagram }) => {
        const node = this.nodes.get(home);
        return { ...diagram, parent: node?.sort === "package" ? node : node?.parent };
      }),
    };
  }

  #nest(key: string, ownerKey: string): void {
    const [inner, owner] = [this.nodes.get(key), this.nodes.get(ownerKey)];
    if (inner?.sort !== "classifier" || owner?.sort !== "classifier") return;
    let outer: Uml.UmlClassifier | undefined = owner;
    while (outer && outer !== inner) outer = outer.owner;
    if (!outer) inner.owner = owner;
  }
}
