import path from "node:path";
import { LimitPassed } from "../../model/finding.js";
import { byNames } from "../../model/lists.js";
import { LIMITS } from "../limits.js";
import type { FileContext } from "../reader.js";
import {
  childOf,
  childrenOf,
  closest,
  descendantsOf,
  textOf,
  type XmlElement,
} from "../xml/tree.js";
import { addStereotype, aggregationOf, blankElement, isClassifierType } from "./builder.js";
import { describedEnd, ModelBuilder, multiplicityOf, plainEnd } from "./builder.js";
import { Documents, idOf, type Pointer } from "./documents.js";
import { Extension } from "./enterprise-architect.js";
import { checkLimit } from "./limits.js";
import { keyOf } from "./model.js";
import type * as Uml from "./model.js";
import { commentHtml, tagValue } from "./notes.js";
import { addNotation } from "./papyrus.js";
import { describeFromStarUml, isStarUml } from "./staruml.js";

function typeOf({ name, attributes }: XmlElement): string {
  return (attributes["xmi:type"] ?? attributes["xsi:type"] ?? name).replace(/^.*:/, "");
}

function valueOf(source: XmlElement | undefined, property: string): string | undefined {
  const child = childOf(source, property);
  return source?.attributes[property] ?? (child && textOf(child));
}

const PACKAGES = new Set(["Package", "Model", "Profile"]);
const MEMBERS = [
  "packagedElement",
  "ownedMember",
  "nestedClassifier",
  "nestedPackage",
  "ownedType",
];
const DIRECTED = byNames<Uml.UmlRelation["type"]>({
  "Dependency Usage Abstraction": "dependency",
  "Realization InterfaceRealization Substitution": "realization",
});

/** XMI 2, whichever version of UML 2 it holds. Nothing if it holds none. */
export function readXmi2(root: XmlElement, context: FileContext): Uml.UmlModel | undefined {
  const tops = (root.name === "XMI" ? childrenOf(root) : [root]).filter(
    (top) => PACKAGES.has(top.name) && /uml/i.test(top.namespace),
  );
  return tops.length > 0 ? new Xmi2(root, new Documents(root, context)).read(tops) : undefined;
}

class Xmi2 {
  readonly #builder: ModelBuilder;
  readonly #extension?: Extension;
  readonly #seen = new Set<XmlElement>();
  /** The comments of packages and classifiers, each with its package. */
  readonly #comments = new Map<XmlElement, Uml.UmlPackage | undefined>();
  readonly #definitions = new Set<XmlElement>();
  /** By id, the types that a tool makes of names that were typed in. */
  readonly #typedIn = new Map<string | undefined, string | undefined>();

  constructor(
    readonly root: XmlElement,
    readonly documents: Documents,
  ) {
    this.#builder = new ModelBuilder(root.at.file);
    const own = childrenOf(root, "Extension").find(
      ({ attributes }) => attributes.extender === "Enterprise Architect",
    );
    this.#extension = own && new Extension(own, this.#builder);
    for (const type of descendantsOf(childOf(own, "primitivetypes"), "packagedElement"))
      this.#typedIn.set(idOf(type), type.attributes.name);
    const types = isStarUml(root) ? childrenOf(childOf(root, "Model"), "packagedElement") : [];
    for (const type of types.filter((each) => idOf(each) === `${each.attributes.name}_id`)) {
      this.#typedIn.set(idOf(type), type.attributes.name);
      this.#seen.add(type);
    }
  }

  read(tops: XmlElement[]): Uml.UmlModel {
    const only = tops.length === 1 && tops[0]!.name === "Model" ? tops[0] : undefined;
    let self = only ? this.#element(only) : blankElement("", "", this.root.at);
    if (self.name === (isStarUml(this.root) ? "RootModel" : "EA_Model"))
      self = blankElement("", "", self.at);
    if (only) this.#relationsIn(only);
    for (const each of childrenOf(only, "ownedComment")) this.#comments.set(each, undefined);
    const members = only ? childrenOf(only, ...MEMBERS) : tops;
    for (const member of members) {
      const isRoot = PACKAGES.has(typeOf(member)) && this.#extension?.isProjectRoot(idOf(member)!);
      for (const each of isRoot ? childrenOf(member, ...MEMBERS) : [member]) this.#visit(each, 0);
    }
    for (const [source, parent] of this.#comments) this.#note(source, parent);
    this.#extension?.finish();
    addNotation(this.#builder, this.documents, (pointer) => this.#reference(pointer));
    return this.#builder.finish(self);
  }

  #visit(written: XmlElement, depth: number, parent?: Uml.UmlPackage, owner?: string): void {
    const { href } = written.attributes;
    // Papyrus can keep a package in a file of its own.
    const source = href ? this.documents.follow(href, written.at).element : written;
    if (!source || this.#seen.has(source) || idOf(source) === "EAPrimitiveTypesPackage") return;
    if (depth > LIMITS.nesting)
      throw new LimitPassed(`Packages nest deeper than the limit of ${LIMITS.nesting}.`, source.at);
    this.#seen.add(source);
    const builder = this.#builder;
    const standard = typeOf(source);
    const type = this.#extension?.typeOf(idOf(source) ?? "", standard) ?? standard;
    if (PACKAGES.has(type)) {
      parent = builder.add({ ...this.#element(source), sort: "package", parent });
    } else if (isClassifierType(type)) {
      const abstract = valueOf(source, "isAbstract") === "true";
      const classifier = builder.classifier(this.#element(source), type, parent, abstract);
      this.#addFeatures(source, classifier);
      const key = keyOf(source.at.file, classifier.id);
      if (owner) builder.owners.set(key, owner);
      owner = key;
    } else if (DIRECTED.has(type)) this.#directed(source, DIRECTED.get(type)!, "supplier");
    else if (type !== "Association" && type !== "Extension")
      builder.add({ ...this.#element(source), sort: "other", type, parent });
    if (type === "Association" || type === "AssociationClass") this.#association(source, type);
    this.#relationsIn(source);
    for (const each of childrenOf(source, "ownedComment")) this.#comments.set(each, parent);
    for (const each of childrenOf(source, ...MEMBERS)) this.#visit(each, depth + 1, parent, owner);
  }

  #note(source: XmlElement, parent: Uml.UmlPackage | undefined): void {
    const defines = this.#definitions.has(source);
    // Only a diagram of Papyrus can still show it.
    if (defines && !this.#builder.file.endsWith(".uml")) return;
    const element = blankElement(idOf(source), "", source.at);
    element.definition = commentHtml(valueOf(source, "body") ?? "", source.at);
    this.#extension?.describe(element);
    const pointers = defines ? [] : this.documents.pointers(source, "annotatedElement");
    const about = pointers.map((pointer) => this.#reference(pointer));
    this.#builder.add({ ...element, sort: "other", type: "Note", parent, about, defines });
  }

  #element(source: XmlElement): Uml.UmlElement {
    const element = blankElement(idOf(source), valueOf(source, "name"), source.at);
    const comments: string[] = [];
    const own = idOf(source) ? [] : childrenOf(source, "ownedComment", "ownedRule");
    for (const each of [...own, ...this.documents.attachedTo(source)]) {
      if (each.name === "ownedComment") {
        // Enterprise Architect keeps the notes of diagrams in their package, and they define nothing.
        if (this.#extension && (each.parent !== source || PACKAGES.has(typeOf(source)))) continue;
        this.#definitions.add(each);
        comments.push(commentHtml(valueOf(each, "body") ?? "", each.at));
      } else if (each.name === "ownedRule") {
        const body = this.#literal(childOf(each, "specification")) ?? "";
        element.constraints.push({ name: valueOf(each, "name") ?? "", body });
      } else apply(each, element);
    }
    element.definition = comments.filter(Boolean).join("\n");
    this.#extension?.describe(element);
    describeFromStarUml(element, source, this.documents);
    return this.#builder.counted(element);
  }

  #literal(source: XmlElement | undefined): string | undefined {
    if (!source) return undefined;
    const instance = this.documents.pointers(source, "instance")[0]?.element;
    return valueOf(source, "value") ?? valueOf(source, "body") ?? valueOf(instance, "name");
  }

  #reference({ file, id, element, written }: Pointer): Uml.UmlReference {
    const builder = this.#builder;
    const typedIn = this.#typedIn.get(id) ?? /^EA(?!ID_|PK_)[^_]+_(.+)/.exec(id)?.[1];
    if (typedIn && (!element || this.#typedIn.has(id)))
      return builder.reference("", { name: typedIn });
    // MagicDraw says what an address leads to. In a library, the id is the name.
    const told = descendantsOf(written, "referenceExtension")[0]?.attributes.referentPath;
    const isLibrary = /^[a-z][a-z\d+.-]+:/i.test(file);
    const isOwn = file === builder.file;
    const name = valueOf(element, "name") ?? told?.split("::").at(-1);
    const top = closest(element, ({ parent }) => !parent || parent.name === "XMI");
    return builder.reference(keyOf(file, id), {
      name: name ?? (element || isOwn || id.startsWith("_") ? "" : id),
      type: element && typeOf(element),
      model: isOwn || isLibrary ? undefined : (valueOf(top, "name") ?? path.parse(file).name),
    });
  }

  #references(source: XmlElement, property: string): Uml.UmlReference[] {
    return this.#pointers(source, property).map((pointer) => this.#reference(pointer));
  }

  #pointers(source: XmlElement, property: string): Pointer[] {
    const pointers = this.documents.pointers(source, property);
    checkLimit("ends", pointers.length, source.at);
    return pointers;
  }

  #addFeatures(source: XmlElement, classifier: Uml.UmlClassifier): void {
    classifier.attributes = childrenOf(source, "ownedAttribute", "ownedLiteral")
      .filter((each) => !this.#isEnd(each))
      .map((each) => this.#attribute(each));
    classifier.operations = childrenOf(source, "ownedOperation").map((each) => {
      const all = childrenOf(each, "ownedParameter");
      const result = all.find((one) => valueOf(one, "direction") === "return");
      const parameters = all
        .filter((one) => one !== result)
        .map((one) => ({ name: valueOf(one, "name") ?? "", type: this.#type(one) }));
      return { ...this.#element(each), parameters, returns: result && this.#type(result) };
    });
  }

  /** The end of an association that another file holds is shown as the attribute that it also is. */
  #isEnd(property: XmlElement): boolean {
    const [association] = this.documents.pointers(property, "association");
    if (!association) return false;
    if (this.#extension) return true;
    const { element } = association;
    return element?.at.file === property.at.file && this.#endsOf(element).length > 1;
  }

  #type(source: XmlElement): Uml.UmlReference | undefined {
    return this.#references(source, "type")[0];
  }

  /** A bound that is absent is 1, and one without a value is 0. */
  #multiplicity(source: XmlElement): string | undefined {
    const [lower, upper] = ["lower", "upper"].map((bound) => {
      const value = childOf(source, `${bound}Value`);
      return value ? (this.#literal(value) ?? "0") : source.attributes[bound];
    });
    return (lower ?? upper) === undefined ? undefined : multiplicityOf(lower, upper);
  }

  #attribute(source: XmlElement): Uml.UmlAttribute {
    const multiplicity = this.#multiplicity(source);
    const attribute = {
      ...this.#element(source),
      type: this.#type(source),
      multiplicity: multiplicity ?? "1",
      initial: this.#literal(childOf(source, "defaultValue", "specification")) || undefined,
      derived: valueOf(source, "isDerived") === "true",
    };
    this.#extension?.completeAttribute(attribute, multiplicity !== undefined);
    return attribute;
  }

  #endsOf(association: XmlElement): XmlElement[] {
    const members = this.#pointers(association, "memberEnd").flatMap(
      ({ element }) => element ?? [],
    );
    return [...new Set([...members, ...childrenOf(association, "ownedEnd")])];
  }

  #association(source: XmlElement, type: string): void {
    const properties = this.#endsOf(source);
    // Enterprise Architect has such ends in its extension, and a file that is missing is reported.
    const isHere = this.#pointers(source, "memberEnd").every(({ file }) => file === source.at.file);
    if (properties.length < 2 && isHere && !this.#extension) {
      const message = "This association lacks an end, so it is left out.";
      const { report } = this.documents.context;
      report({ rule: "unresolved-reference", message, at: source.at, harmless: true });
    }
    const navigable = this.#pointers(source, "navigableOwnedEnd").map(({ element }) => element);
    const endOf = (property: XmlElement, opposite: XmlElement): Uml.UmlEnd => {
      const type = this.#type(property) ?? this.#builder.reference("", { name: "" });
      return {
        ...describedEnd(type, this.#element(property)),
        multiplicity: this.#multiplicity(property) ?? (this.#extension ? "" : "1"),
        navigable: property.parent !== source || navigable.includes(property),
        // UML 2 marks the property whose type is the part.
        aggregation: aggregationOf(valueOf(opposite, "aggregation")),
      };
    };
    const self = { file: source.at.file, id: idOf(source) ?? "", element: source };
    const associationClass = type === "Association" ? undefined : this.#reference(self);
    const element = { ...this.#element(source), type: "association" as const, associationClass };
    checkLimit("ends", properties.length, source.at);
    const [first, ...rest] = properties;
    for (const other of rest) {
      const ends = { source: endOf(other, first!), target: endOf(first!, other) };
      this.#builder.relate({ ...element, ...ends });
    }
  }

  /** The relations that their source holds. */
  #relationsIn(holder: XmlElement): void {
    const inside = [
      ["generalization", "generalization", "general"],
      ["interfaceRealization", "realization", "supplier"],
      ["packageImport", "dependency", "importedPackage"],
      ["packageMerge", "dependency", "mergedPackage"],
    ] as const;
    for (const [name, type, target] of inside)
      for (const source of childrenOf(holder, name)) this.#directed(source, type, target, holder);
  }

  #directed(
    source: XmlElement,
    type: Uml.UmlRelation["type"],
    property: string,
    holder?: XmlElement,
  ): void {
    const clients = holder
      ? [this.#reference({ file: holder.at.file, id: idOf(holder) ?? "", element: holder })]
      : this.#references(source, "client");
    // Every model of Papyrus imports the tool's own libraries.
    const isOwn = ({ file }: Pointer): boolean => !/^pathmap:|omg\.org\//.test(file);
    const named = this.#pointers(source, property);
    const suppliers = (named.length > 0 ? named : this.#pointers(source, "contract"))
      .filter((pointer) => type !== "dependency" || isOwn(pointer))
      .map((pointer) => this.#reference(pointer));
    const element = { ...this.#element(source), type };
    for (const from of clients.map(plainEnd))
      for (const target of suppliers.map(plainEnd))
        this.#builder.relate({ ...element, source: from, target });
  }
}

/** The application of a stereotype, whose properties are the element's tags. */
function apply(application: XmlElement, element: Uml.UmlElement): void {
  const { name, attributes } = application;
  // This is how Enterprise Architect writes a tag that no profile has.
  if (attributes[name] === undefined) addStereotype(element, attributes.__EAStereoName ?? name);
  const inner = childrenOf(application).map((child) => [child.name, textOf(child)] as const);
  for (const [name, written = ""] of [...Object.entries(attributes), ...inner]) {
    const value = tagValue(written);
    if (value && !/^(?:base_|xmlns|__EA)|:/.test(name)) element.tags.push({ name, value });
  }
}
