import { append } from "../../model/lists.js";
import { childrenOf, descendantsOf, textOf, type XmlElement } from "../xml/tree.js";
import { addStereotype, aggregationOf, blankElement, isClassifierType } from "./builder.js";
import { describedEnd, ModelBuilder, multiplicityOf, plainEnd, rangeOf } from "./builder.js";
import { isNavigable, relationType, stereotypesIn } from "./enterprise-architect.js";
import { geometryOf } from "./geometry.js";
import { checkLimit } from "./limits.js";
import type * as Uml from "./model.js";
import { commentHtml, notesHtml, tagValue } from "./notes.js";

/** `UML:Class` and `Foundation.Core.Class` are a Class; `UML:Classifier.feature` is a feature. */
const typeOf = ({ name }: XmlElement): string => name.slice(name.lastIndexOf(".") + 1);
const idOf = ({ attributes }: XmlElement): string | undefined => attributes["xmi.id"];

const holders = (source: XmlElement | undefined, property: string): XmlElement[] =>
  childrenOf(source).filter((child) => typeOf(child) === property);
const held = (source: XmlElement | undefined, property: string): XmlElement[] =>
  holders(source, property).flatMap((holder) => childrenOf(holder));

/** A property may be written as an attribute or as an element. */
function valueOf(source: XmlElement | undefined, property: string): string | undefined {
  const holder = holders(source, property)[0];
  return (
    source?.attributes[property] ?? holder?.attributes["xmi.value"] ?? (holder && textOf(holder))
  );
}

function idsOf(source: XmlElement, ...properties: string[]): string[] {
  return properties.flatMap(
    (property) =>
      source.attributes[property]?.match(/\S+/g) ??
      held(source, property).flatMap((each) => each.attributes["xmi.idref"] ?? idOf(each) ?? []),
  );
}

const DEPENDENCIES = new Set(["Dependency", "Usage", "Abstraction", "Permission"]);
const PASSED = new Set(["Stereotype", "TagDefinition", "TaggedValue", "Multiplicity", "Diagram"]);
const NOTE_TAGS = ["documentation", "description"];

/** The fields of Enterprise Architect that stand among the tags of a feature or an end. */
const TOOL_TAGS =
  /^(?:[$]?ea_\w+|description|documentation|stereotype|type|derived|containment|length|ordered|precision|scale|static|collection|container|position|(?:lower|upper)Bound|duplicates|(?:source|dest)?style(?:ex)?|const|volatile|membertype|constraint|alias)$/;

type Tags = Record<string, string | undefined>;

/** Enterprise Architect's root class, its wrappers, and the types that were only typed in. */
function isToolsOwn(source: XmlElement): boolean {
  const { name } = source.attributes;
  return name === "EARootClass" || typeOf(source) === "Collaboration" || isTypedIn(source);
}

const isTypedIn = (source: XmlElement | undefined): boolean =>
  source !== undefined && /^eaxmiid/.test(idOf(source) ?? "");

/** XMI 1.0 to 1.2, which hold UML 1.3 or 1.4. */
export function readXmi1(root: XmlElement): Uml.UmlModel {
  return new Xmi1(root).read();
}

class Xmi1 {
  readonly #builder: ModelBuilder;
  readonly #byId = new Map<string, XmlElement>();
  /** By key, the tags and stereotypes that stand apart from their element. */
  readonly #attached = new Map<string, XmlElement[]>();
  /** Enterprise Architect writes each package once more, as an element with its notes. */
  readonly #twins = new Map<string, XmlElement>();
  readonly #isEa: boolean;

  constructor(readonly root: XmlElement) {
    const builder = (this.#builder = new ModelBuilder(root.at.file));
    const exporter = textOf(descendantsOf(root, "XMI.exporter")[0]);
    for (const source of descendantsOf(root)) {
      const [id, type] = [idOf(source), typeOf(source)];
      if (id === undefined && source.attributes.modelElement === undefined) continue;
      if (id) this.#byId.set(id, source);
      if (type === "TaggedValue" || type === "Stereotype") {
        for (const owner of idsOf(source, "modelElement", "extendedElement"))
          append(this.#attached, builder.key(owner), source);
      } else if (type === "ClassifierRole" && this.#tagsOf(source).ea_stype === "Package") {
        this.#twins.set(builder.key(id!), source);
      }
    }
    this.#isEa =
      exporter.includes("Enterprise Architect") ||
      [...this.#byId.keys()].some((id) => id.startsWith("EAPK_"));
  }

  read(): Uml.UmlModel {
    const builder = this.#builder;
    const content = childrenOf(this.root, "XMI.content").flatMap((each) => childrenOf(each));
    const models = content.filter((each) => typeOf(each) === "Model");
    const only = models.length === 1 ? models[0] : undefined;
    for (const source of content)
      for (const each of source === only ? held(only, "ownedElement") : [source]) this.#visit(each);
    const relations = new Map(builder.relations.map((relation) => [relation.id, relation]));
    for (const source of content.filter((each) => typeOf(each) === "Diagram")) {
      const geometry = geometryOf(held(source, "element"), builder, relations);
      const home = builder.key(this.#tagsOf(source).package ?? source.attributes.owner ?? "");
      if (this.#isEa) builder.diagrams.push({ ...this.#element(source), home, ...geometry });
    }
    for (const stub of descendantsOf(this.root, "EAStub")) this.#reference(idOf(stub));
    const self = only && !this.#isEa ? this.#element(only) : blankElement("", "", this.root.at);
    return builder.finish(self);
  }

  #visit(source: XmlElement, parent?: Uml.UmlPackage, owner?: string): void {
    const builder = this.#builder;
    const [type, id] = [typeOf(source), idOf(source) ?? ""];
    if (PASSED.has(type) || source.attributes["xmi.idref"]) return;
    const tags = this.#tagsOf(source);
    const ownType = tags.ea_stype ?? type;
    let inner = owner;
    if (type === "Package" || type === "Model" || type === "Subsystem") {
      parent = builder.add({ ...this.#element(source), sort: "package", parent });
    } else if (type === "Association") this.#association(source, tags);
    else if (type === "Generalization" || DEPENDENCIES.has(type)) this.#directed(source, tags);
    else if (this.#isEa && (ownType === "Package" || isToolsOwn(source))) {
      // Nothing that an author made.
    } else if (isClassifierType(ownType)) {
      const abstract = valueOf(source, "isAbstract") === "true";
      const classifier = builder.classifier(this.#element(source), ownType, parent, abstract);
      this.#addFeatures(source, classifier);
      inner = builder.key(classifier.id);
      const outer = tags.owner ? builder.key(tags.owner) : owner;
      if (outer) builder.owners.set(inner, outer);
      if (type === "AssociationClass") this.#association(source, tags, id);
    } else {
      const element = this.#element(source);
      const about = idsOf(source, "annotatedElement").map((each) => this.#reference(each));
      // UML 1.3 has the words of a comment as its name.
      if (type === "Comment")
        element.definition ||= commentHtml(valueOf(source, "body") || element.name, source.at);
      builder.add({ ...element, sort: "other", type: ownType, parent, about });
    }
    for (const each of held(source, "ownedElement")) this.#visit(each, parent, inner);
  }

  #tagOf(source: XmlElement): { name: string; value: string } {
    const definition = this.#byId.get(idsOf(source, "type")[0] ?? "");
    const name = valueOf(source, "tag") ?? valueOf(definition ?? source, "name") ?? "";
    return { name, value: valueOf(source, "value") ?? valueOf(source, "dataValue") ?? "" };
  }

  /** The tags inside an element. Those of Enterprise Architect hold the tool's own fields. */
  #tagsOf(source: XmlElement | undefined): Tags {
    const tags: Tags = Object.create(null);
    for (const each of held(source, "taggedValue")) {
      const { name, value } = this.#tagOf(each);
      tags[name] ??= value;
    }
    return tags;
  }

  #element(source: XmlElement): Uml.UmlElement {
    const element = blankElement(idOf(source), valueOf(source, "name"), source.at);
    const key = this.#builder.key(element.id);
    const twin = typeOf(source) === "Package" ? this.#twins.get(key) : undefined;
    const tags = { ...this.#tagsOf(twin), ...this.#tagsOf(source) };
    const attached = this.#attached.get(key) ?? [];
    const stereotypes = [
      ...held(source, "stereotype"),
      ...idsOf(source, "stereotype").map((id) => this.#byId.get(id)),
      ...attached.filter((each) => typeOf(each) === "Stereotype"),
    ].map((each) => valueOf(each, "name"));
    for (const name of [...stereotypes, tags.stereotype, ...stereotypesIn(tags.$ea_xref_property)])
      addStereotype(element, name);

    // The tool gives other elements too many fields to list, and their own tags stand apart.
    const isListed =
      /^(?:Attribute|AssociationEnd)$/.test(typeOf(source)) ||
      !Object.keys(tags).some((name) => name.startsWith("ea_"));
    const inside = held(source, "taggedValue").filter(
      (each) => !this.#isEa || idOf(each) || (isListed && !TOOL_TAGS.test(this.#tagOf(each).name)),
    );
    for (const each of new Set([...inside, ...attached])) {
      if (typeOf(each) !== "TaggedValue") continue;
      const { name, value } = this.#tagOf(each);
      if (!this.#isEa && NOTE_TAGS.includes(name)) tags[name] ??= value;
      else if (name === "stereotype") addStereotype(element, value);
      else if (tagValue(value)) element.tags.push({ name, value: tagValue(value) });
    }
    const notes = tags.documentation ?? tags.description ?? valueOf(source, "comment")?.trim();
    element.definition = (this.#isEa ? notesHtml : commentHtml)(notes ?? "", source.at);
    element.constraints = held(source, "constraint").map((written) => {
      const constraint = this.#byId.get(written.attributes["xmi.idref"] ?? "") ?? written;
      const { description, documentation } = this.#tagsOf(constraint);
      const body = valueOf(held(constraint, "body")[0], "body") ?? description ?? documentation;
      return { name: valueOf(constraint, "name") ?? "", body: body ?? "" };
    });
    return this.#builder.counted(element);
  }

  #reference(id: string | undefined, name?: string, type?: string): Uml.UmlReference {
    const source = this.#byId.get(id ?? "");
    return this.#builder.reference(!id || isTypedIn(source) ? "" : this.#builder.key(id), {
      name: valueOf(source, "name") || name || "",
      type: source?.attributes.UMLType ?? type,
    });
  }

  #typeOf(source: XmlElement): Uml.UmlReference | undefined {
    const [id] = idsOf(source, "type");
    // ArgoUML's own types are in a profile, and only their address names them.
    const href = held(source, "type")[0]?.attributes.href?.replace(/.*[#:]/, "");
    const type = this.#reference(id, this.#tagsOf(source).type ?? href);
    return type.key || type.name ? type : undefined;
  }

  #addFeatures(source: XmlElement, classifier: Uml.UmlClassifier): void {
    for (const feature of [...held(source, "feature"), ...held(source, "literal")]) {
      if (typeOf(feature) === "Operation") classifier.operations.push(this.#operation(feature));
      else if (typeOf(feature) !== "Method") classifier.attributes.push(this.#attribute(feature));
    }
  }

  #attribute(source: XmlElement): Uml.UmlAttribute {
    const { lowerBound, upperBound, derived } = this.#tagsOf(source);
    return {
      ...this.#element(source),
      type: this.#typeOf(source),
      multiplicity: this.#multiplicity(source) || multiplicityOf(lowerBound, upperBound),
      initial: valueOf(held(source, "initialValue")[0], "body") || undefined,
      derived: derived === "1",
    };
  }

  #operation(source: XmlElement): Uml.UmlOperation {
    const all = held(source, "parameter");
    const result = all.find((each) => valueOf(each, "kind") === "return");
    const parameters = all
      .filter((each) => each !== result)
      .map((each) => ({ name: valueOf(each, "name") ?? "", type: this.#typeOf(each) }));
    return { ...this.#element(source), parameters, returns: result && this.#typeOf(result) };
  }

  #multiplicity(source: XmlElement): string {
    const [inner] = held(source, "multiplicity");
    if (!inner) return rangeOf(valueOf(source, "multiplicity"));
    return held(this.#byId.get(inner.attributes["xmi.idref"] ?? "") ?? inner, "range")
      .map((range) => multiplicityOf(valueOf(range, "lower"), valueOf(range, "upper")))
      .join(", ");
  }

  #association(source: XmlElement, tags: Tags, classId = tags.associationclass): void {
    const ends = held(source, "connection").map((end, index): Uml.UmlEnd => {
      const side = index === 0 ? "source" : "target";
      const [id] = idsOf(end, "type", "participant");
      const { sourcestyle, deststyle } = this.#tagsOf(end);
      const type = this.#reference(id, tags[`ea_${side}Name`], tags[`ea_${side}Type`]);
      return {
        ...describedEnd(type, this.#element(end)),
        multiplicity: this.#multiplicity(end),
        navigable: isNavigable(sourcestyle ?? deststyle ?? "", valueOf(end, "isNavigable")),
        aggregation: aggregationOf(valueOf(end, "aggregation")),
      };
    });
    checkLimit("ends", ends.length, source.at);
    const type = relationType(tags.ea_type ?? "Association");
    const associationClass = classId ? this.#reference(classId) : undefined;
    const element = { ...this.#element(source), type, associationClass };
    for (const target of ends.slice(1))
      this.#builder.relate({ ...element, source: ends[0]!, target });
  }

  #directed(source: XmlElement, tags: Tags): void {
    const element = this.#element(source);
    const isRealization = /^reali[sz]e$/i.test(element.stereotypes[0] ?? "");
    const standard = typeOf(source).replace("Permission", "Dependency");
    const type = relationType(tags.ea_type ?? (isRealization ? "Realization" : standard));
    const endOf = (id: string | undefined, side: string): Uml.UmlEnd =>
      plainEnd(this.#reference(id, tags[`ea_${side}Name`], tags[`ea_${side}Type`]));
    const from = endOf(idsOf(source, "subtype", "child", "client")[0], "source");
    for (const id of idsOf(source, "supertype", "parent", "supplier"))
      this.#builder.relate({ ...element, type, source: from, target: endOf(id, "target") });
  }
}
