import { byNames } from "../../model/lists.js";
import { childOf, childrenOf, descendantsOf, type XmlElement } from "../xml/tree.js";
import { addStereotype, aggregationOf, blankElement, isClassifierType } from "./builder.js";
import { describedEnd, multiplicityOf, plainEnd, rangeOf, type ModelBuilder } from "./builder.js";
import { geometryOf } from "./geometry.js";
import type * as Uml from "./model.js";
import { notesHtml, tagValue } from "./notes.js";

const RELATION_TYPES = byNames<Uml.UmlRelation["type"]>({
  "Association Aggregation": "association",
  Generalization: "generalization",
  "Realisation Realization": "realization",
  "Dependency Usage Abstraction Package": "dependency",
});

export function relationType(name: string): Uml.UmlRelation["type"] {
  return RELATION_TYPES.get(name) ?? "other";
}

/** A first stereotype has a field of its own; all are in a list of cross-references. */
export function stereotypesIn(crossReferences = ""): string[] {
  return [...crossReferences.matchAll(/@STEREO;Name=([^;]*);/g)].map((match) => match[1]!);
}

const detail = (source: XmlElement | undefined, child: string, name: string): string | undefined =>
  childOf(source, child)?.attributes[name] || undefined;
const listed = (source: XmlElement | undefined, list: string): XmlElement[] =>
  childrenOf(childOf(source, list));
const idOf = ({ attributes }: XmlElement): string => attributes["xmi:idref"] ?? "";

/**
 * What Enterprise Architect leaves out of the standard part of XMI 2: notes, diagrams, the names of
 * foreign elements, the relations that lead to them, and that some classes are only shapes.
 */
export class Extension {
  readonly #details = new Map<string, XmlElement>();

  constructor(
    readonly source: XmlElement,
    readonly builder: ModelBuilder,
  ) {
    for (const element of listed(source, "elements")) {
      const features = [...listed(element, "attributes"), ...listed(element, "operations")];
      for (const each of [element, ...features]) this.#details.set(idOf(each), each);
    }
    for (const { attributes } of descendantsOf(source, "EAStub")) {
      const known = { name: attributes.name, type: attributes.UMLType };
      builder.reference(builder.key(attributes["xmi:id"] ?? ""), known);
    }
  }

  /** The root of a project is written as a package, and is none. */
  isProjectRoot(id: string): boolean {
    const source = this.#details.get(id);
    return (
      source !== undefined &&
      !source.attributes.name &&
      !childOf(source, "properties") &&
      childOf(source, "packageproperties") !== undefined
    );
  }

  typeOf(id: string, standard: string): string {
    const own = detail(this.#details.get(id), "properties", "sType") ?? standard;
    return isClassifierType(standard) && own !== "Class" ? own : standard;
  }

  describe(element: Uml.UmlElement, source = this.#details.get(element.id)): void {
    if (!source) return;
    const notes =
      detail(source, "properties", "documentation") ?? detail(source, "documentation", "value");
    if (notes) element.definition = notesHtml(notes, element.at);
    const tags = listed(source, "tags").map(({ attributes: { name = "", value = "", notes } }) => ({
      name,
      value: tagValue(value, notes),
    }));
    // The standard part has each tag of no profile as a stereotype, and cuts long values.
    const isTag = (name: string): boolean => tags.some((tag) => tag.name === name);
    element.tags = element.tags.filter(({ name }) => !isTag(name));
    for (const tag of tags) if (tag.value) element.tags.push(tag);
    const stereotypes = [
      detail(source, "properties", "stereotype") ?? detail(source, "stereotype", "stereotype"),
      ...stereotypesIn(detail(source, "xrefs", "value")),
      ...element.stereotypes.splice(0).filter((name) => !isTag(name)),
    ];
    for (const name of stereotypes) addStereotype(element, name);
    const constraints = [...listed(source, "constraints"), ...listed(source, "Constraints")];
    if (constraints.length === 0) return;
    element.constraints = constraints.map(({ attributes: { name = "", description, notes } }) => ({
      name,
      body: description ?? notes ?? "",
    }));
  }

  completeAttribute(attribute: Uml.UmlAttribute, hasBounds: boolean): void {
    const source = this.#details.get(attribute.id);
    const name = detail(source, "properties", "type");
    if (name) attribute.type = this.builder.reference(attribute.type?.key ?? "", { name });
    attribute.initial ??= detail(source, "initial", "body");
    if (hasBounds) return;
    const [lower, upper] = ["lower", "upper"].map((bound) => detail(source, "bounds", bound));
    attribute.multiplicity = multiplicityOf(lower, upper);
  }

  /** Completes what the standard part gave, once that is read. */
  finish(): void {
    const { builder } = this;
    for (const source of listed(this.source, "elements")) this.#addElement(source);
    const relations = new Map(builder.relations.map((relation) => [relation.id, relation]));
    for (const connector of listed(this.source, "connectors")) {
      const classId = detail(connector, "extendedProperties", "associationclass");
      const known = relations.get(idOf(connector)) ?? relations.get(classId ?? "");
      const relation = this.#relationOf(connector, known);
      if (classId) relation.associationClass = builder.reference(builder.key(classId));
      relations.set(idOf(connector), relation);
    }
    for (const source of listed(this.source, "diagrams")) {
      const name = detail(source, "properties", "name");
      const diagram = blankElement(source.attributes["xmi:id"], name, source.at);
      this.describe(diagram, source);
      const home = builder.key(detail(source, "model", "package") ?? "");
      const geometry = geometryOf(listed(source, "elements"), builder, relations);
      builder.diagrams.push({ ...diagram, home, ...geometry });
    }
  }

  #addElement(source: XmlElement): void {
    const { builder } = this;
    const key = builder.key(idOf(source));
    const owner = detail(source, "model", "owner");
    if (owner && !builder.owners.has(key)) builder.owners.set(key, builder.key(owner));
    if (builder.nodes.has(key) || this.isProjectRoot(idOf(source))) return;
    const element = blankElement(idOf(source), source.attributes.name, source.at);
    this.describe(element, source);
    const home = builder.nodes.get(builder.key(detail(source, "model", "package") ?? ""));
    const parent = home?.sort === "package" ? home : undefined;
    const type = detail(source, "properties", "sType") ?? "";
    builder.add({ ...element, sort: "other", type, parent });
  }

  #relationOf(connector: XmlElement, known: Uml.UmlRelation | undefined): Uml.UmlRelation {
    const [source, target] = ["source", "target"].map((side) =>
      this.#endOf(childOf(connector, side)),
    ) as [Uml.UmlEnd, Uml.UmlEnd];
    const stated = detail(connector, "properties", "ea_type");
    const type = stated ? relationType(stated) : (known?.type ?? "other");
    const name = connector.attributes.name ?? detail(connector, "properties", "name");
    const element = blankElement(idOf(connector), name, connector.at);
    const relation = known ?? { ...element, type, source, target };
    if (!known) this.builder.relations.push(relation);
    else if (source.element.key && target.element.key) {
      // Only here are the ends told apart, with their notes and the arrows that were drawn.
      const isTurned = known.source.element !== source.element;
      const [from, to] = isTurned ? [known.target, known.source] : [known.source, known.target];
      const isPlain = source.element !== target.element;
      relation.source = isPlain ? completed(source, from) : source;
      relation.target = isPlain ? completed(target, to) : target;
      relation.type = type;
    }
    this.describe(relation, connector);
    return relation;
  }

  #endOf(source: XmlElement | undefined): Uml.UmlEnd {
    if (!source) return plainEnd(this.builder.reference("", { name: "" }));
    const known = { name: detail(source, "model", "name"), type: detail(source, "model", "type") };
    const words = blankElement("", "", source.at);
    this.describe(words, source);
    addStereotype(words, detail(source, "role", "stereotype"));
    const style = detail(source, "style", "value") ?? "";
    return {
      ...describedEnd(this.builder.reference(this.builder.key(idOf(source)), known), words),
      role: detail(source, "role", "name")?.trim() ?? "",
      multiplicity: rangeOf(detail(source, "type", "multiplicity")),
      navigable: isNavigable(style, detail(source, "modifiers", "isNavigable")),
      aggregation: aggregationOf(detail(source, "type", "aggregation")),
    };
  }
}

function completed(own: Uml.UmlEnd, standard: Uml.UmlEnd): Uml.UmlEnd {
  return {
    ...own,
    role: standard.role || own.role,
    multiplicity: own.multiplicity || standard.multiplicity,
    definition: own.definition || standard.definition,
  };
}

/** The style tells "unspecified" from "navigable", which the flag does not. */
export function isNavigable(style: string, flag: string | undefined): boolean {
  const stated = /\bNavigable=([^;]*)/.exec(style)?.[1];
  return stated ? stated === "Navigable" : flag === "true";
}
