import type { Definition } from "../../model/definition.js";
import type { ModelElement, Named } from "../../model/element.js";
import { escapeHtml } from "../../model/html.js";
import { alphabetically, append } from "../../model/lists.js";
import { Fields, type TargetOf } from "./fields.js";
import { identifiersOf } from "./identifiers.js";
import { checkLimit } from "./limits.js";
import { elementHref, hasStereotype, isCodeList, keyOf, packagesAround } from "./model.js";
import type * as Uml from "./model.js";
import { diagramOf, membersOf, relationOf, showsWords } from "./structure.js";

type Described = Uml.UmlModel | Uml.UmlPackage | Uml.UmlClassifier;

const isClassifier = (each: Described): each is Uml.UmlClassifier => "attributes" in each;
const ONLY_DRAWN = /^(?:Note|Comment|Text|Boundary|UMLDiagram|Collaboration|Constraint)$/;

function kindOf(each: Described): string {
  if (!isClassifier(each)) return "sort" in each ? "package" : "model";
  if (isCodeList(each)) return "code-list";
  const isData = /Type$/.test(each.type) || hasStereotype(each, "datatype", "gidatatype", "union");
  return isData ? "data-type" : "class";
}

/** `objects` has the identifiers of the elements that are requirements, tests and their classes. */
export function dictionaryOf(
  models: Uml.UmlModel[],
  objects: ReadonlyMap<Uml.UmlElement, string>,
): Definition[] {
  const all = models.map((model) => new Dictionary(model, objects));
  const identifiers = identifiersOf(models, new Set(all.flatMap(({ described }) => described)));
  return all.flatMap((dictionary) =>
    dictionary.described.map((each) => dictionary.definitionOf(each, identifiers.get(each)!)),
  );
}

class Dictionary {
  readonly described: Described[];
  /** By element, the relations that have it at either end. */
  readonly #relations = new Map<Uml.UmlElement, Uml.UmlRelation[]>();
  readonly #held = new Map<Uml.UmlElement, (Uml.UmlNode | Uml.UmlDiagram)[]>();
  /** By element, the words that its page shows for what has no page and is on no diagram. */
  readonly #notes = new Map<Uml.UmlElement, string[]>();
  #noted = 0;

  constructor(
    readonly model: Uml.UmlModel,
    readonly objects: ReadonlyMap<Uml.UmlElement, string>,
  ) {
    const own = keyOf(model.at.file, model.id);
    for (const relation of model.relations.filter(({ type }) => type !== "other")) {
      const ends = [relation.source.element, relation.target.element];
      const nodes = ends.flatMap(({ key, node }) => node ?? (key === own ? model : []));
      for (const node of new Set(nodes)) append(this.#relations, node, relation);
    }
    const others = model.others.filter(({ name, type }) => name && !ONLY_DRAWN.test(type));
    for (const each of [...model.classifiers, ...others, ...model.diagrams])
      append(this.#held, each.parent ?? model, each);
    this.#placeNotes();
    const hasPage =
      model.definition !== "" ||
      [this.#held, this.#relations, this.#notes].some((each) => each.has(model));
    const classifiers = model.classifiers.filter((each) => !objects.has(each));
    this.described = [...(hasPage ? [model] : []), ...model.packages, ...classifiers];
  }

  #placeNotes(): void {
    const { model } = this;
    const drawn = new Set(
      model.diagrams.flatMap(({ boxes }) => boxes.map((it) => it.subject.node)),
    );
    for (const other of model.others.filter(({ definition, defines }) => definition && !defines)) {
      const { name, type, definition, about = [], parent = model } = other;
      const isNote = showsWords(type);
      if (isNote && drawn.has(other)) continue;
      const heading = !isNote && name ? `<p><b>${escapeHtml(name)}</b></p>` : "";
      const subjects = about.flatMap(({ node }) =>
        node && node.sort !== "other" && !this.objects.has(node) ? node : [],
      );
      for (const holder of new Set<Described>(subjects.length > 0 ? subjects : [parent])) {
        checkLimit("words", (this.#noted += definition.length), other.at);
        append(this.#notes, holder, heading + definition);
      }
    }
  }

  readonly #targetOf: TargetOf = (reference) => {
    const { node } = reference;
    if (node?.sort === "other") return "";
    return (node?.sort === "classifier" && this.objects.get(node)) || elementHref(reference);
  };

  definitionOf(each: Described, identifier: string): Definition {
    const { name, at } = each;
    // The notes of a package that is an object are withheld as that object's.
    const owner = this.objects.has(each) ? { ...each, definition: "", tags: [] } : each;
    return {
      kind: kindOf(each),
      identifier,
      name: name || identifier.split("/").at(-1)!,
      at,
      anchors: [],
      list: "elements",
      fields: new Fields(owner, this.#relations.get(each) ?? [], this.#targetOf).all(
        this.#notes.get(each),
      ),
      element: this.#structureOf(each),
      lacking: isClassifier(each) ? this.#lacking(each) : undefined,
    };
  }

  #lacking(each: Uml.UmlClassifier): Definition["lacking"] {
    const names = packagesAround(each).map(({ name }) => name);
    const group = `package "${names.join("::") || this.model.name}"`;
    const own = { ...each, kind: kindOf(each) };
    const attributes = each.attributes.map((attribute) => ({
      ...attribute,
      kind: "attribute",
      name: `${each.name}.${attribute.name}`,
    }));
    return [own, ...attributes]
      .filter(({ definition }) => definition === "")
      .map(({ kind, name, at }) => ({ kind, name, at, group }));
  }

  #structureOf(each: Described): ModelElement {
    const classifier = isClassifier(each) ? each : undefined;
    const outer = "sort" in each ? (each.parent ?? this.model) : undefined;
    const held = this.#held.get(each) ?? [];
    const typed = classifier?.attributes.filter(({ type }) => type) ?? [];
    const isKeptHere = ({ source }: Uml.UmlRelation): boolean =>
      (source.element.node ?? each) === each;
    return {
      key: keyOf(each.at.file, each.id),
      parent: outer && elementHref(outer),
      stereotypes: each.stereotypes,
      abstract: classifier?.abstract,
      members: classifier ? membersOf(classifier) : [],
      relations: (this.#relations.get(each) ?? [])
        .filter(isKeptHere)
        .map((relation) => relationOf(relation, this.#targetOf)),
      uses: typed.map(({ name: role, multiplicity, type }) => {
        return { name: type!.name, target: this.#targetOf(type!), role, multiplicity };
      }),
      needs: this.#needsOf(each, typed),
      holds: [each, ...held].flatMap((node) => {
        const target = this.objects.get(node);
        const isListed = target || ("sort" in node && node.sort === "other");
        return isListed ? { name: node.name, target: target ?? "" } : [];
      }),
      diagrams: held
        .flatMap((node) => ("boxes" in node ? diagramOf(node, this.#targetOf) : []))
        .sort((one, other) => alphabetically(one.name, other.name)),
    };
  }

  #needsOf(each: Described, typed: Uml.UmlAttribute[]): Named[] {
    const suppliers = (this.#relations.get(each) ?? []).map(({ target }) => target.element);
    return [...new Set([...suppliers, ...typed.map(({ type }) => type!)])]
      .filter(({ key, node }) => key && !node)
      .map((reference) => {
        const isPackage = /^(?:Package|Model)$/.test(reference.type ?? "");
        const name = reference.model ?? (isPackage ? reference.name : "");
        return { name, target: elementHref(reference) };
      });
  }
}
