import { escapeHtml, wordsOf } from "../../model/html.js";
import { cleanIdentifier, isAbsolute, prefixOf } from "../../model/identifiers.js";
import { append } from "../../model/lists.js";
import { classKindOf, isClass, isStatement, KIND, KINDS, type Kind } from "../../model/kinds.js";
import { createObject } from "../../model/object.js";
import type { Reference, SpecObject } from "../../model/object.js";
import { inertText, literalText, type RichText } from "../../model/text.js";
import { segmentOf } from "../implied/names.js";
import { labelOf, modelText } from "./fields.js";
import { elementHref, hasStereotype, tagOf } from "./model.js";
import type * as Uml from "./model.js";
import { notesHtml } from "./notes.js";

const STEREOTYPES: Record<Kind, string[]> = {
  requirement: ["requirement"],
  recommendation: ["recommendation"],
  permission: ["permission"],
  "requirements-class": ["requirementsclass", "requirementclass"],
  test: ["abstracttestcase", "abstracttest", "conformancetest", "conformancetestcase"],
  "conformance-class": ["conformanceclass"],
};

const READ_TAGS =
  /^(?:uri|identifier|text|test(?:purpose|method|type)|externalreference|standardi[sz]ationtarget)$/i;

type Marked = Uml.UmlPackage | Uml.UmlClassifier;

const outerOf = (node: Marked): Marked | undefined =>
  ("owner" in node ? node.owner : undefined) ?? node.parent;

export const uriOf = (element: Uml.UmlElement): string =>
  cleanIdentifier(tagOf(element, "URI") ?? tagOf(element, "identifier") ?? "");

/** The objects of models in the profile for modular specifications, by their elements. */
export function objectsOf(models: Uml.UmlModel[], given: SpecObject[]): Map<Marked, SpecObject> {
  const objects = new Map<Marked, SpecObject>();
  for (const model of models) {
    const nodes = [...model.packages, ...model.classifiers];
    const found = nodes
      .sort((one, other) => one.at.line - other.at.line || one.at.column - other.at.column)
      .flatMap((node) => {
        const kind = KINDS.find((each) => hasStereotype(node, ...STEREOTYPES[each]));
        return kind ? { node, kind } : [];
      });
    // Many data models mark their packages as requirements classes, and state nothing.
    if (found.every(({ kind }) => isClass(kind))) continue;
    for (const { node, kind } of found) objects.set(node, objectOf(node, kind));
  }
  const relations = models.flatMap((model) => model.relations);
  const classes = classesOf(objects, relations);
  deriveIdentifiers([...objects.values()], classes, given);
  for (const [member, holder] of classes) {
    if (isClass(member.kind)) member.belongsTo.push({ target: holder.identifier, at: member.at });
    else holder.members.push({ target: member.identifier, at: member.at });
  }
  // A relation may lead into another of the standard's files.
  const byHref = new Map([...objects].map(([node, object]) => [elementHref(node), object]));
  for (const relation of relations)
    relate(relation, (end) => byHref.get(elementHref(end)), classes);
  return objects;
}

function objectOf(node: Marked, kind: Kind): SpecObject {
  const { name, at, definition } = node;
  const object = createObject(kind, uriOf(node), at);
  const textOf = (html: string): RichText | undefined => (html ? modelText(html, at) : undefined);
  const tagged = (tag: string): string => notesHtml(tagOf(node, tag), at);
  const stated = tagged("text");
  object.name = name || undefined;
  object.subject = tagOf(node, "standardizationTarget") ?? tagOf(node, "standardisationTarget");
  object.text = textOf(isStatement(kind) ? stated || definition : definition || stated);
  if (stated && definition && wordsOf(stated) !== wordsOf(definition)) {
    if (isStatement(kind)) object.description = textOf(definition);
    else object.text = textOf(definition + stated);
  }
  const external = tagOf(node, "externalReference");
  if (external) object.references.push({ target: external, at });
  if (kind === "test") {
    object.abstract = !hasStereotype(node, "conformancetest", "conformancetestcase");
    object.purpose = textOf(tagged("testPurpose"));
    object.method = textOf(tagged("testMethod"));
    object.testType = tagOf(node, "testType");
  }
  const features = node.sort === "classifier" ? [...node.attributes, ...node.values] : [];
  for (const { name, initial = "", definition } of features) {
    const value = modelText(literalText(initial, at).html + definition, at);
    object.unknownFields.push({ name, value });
  }
  const pairs = [
    ...node.tags.filter((tag) => !READ_TAGS.test(tag.name)).map((tag) => [tag.name, tag.value]),
    ...node.constraints.map((each) => ["constraint", `${each.name}\n\n${each.body}`]),
  ];
  for (const [field, value] of pairs)
    object.unknownFields.push({ name: field!, value: literalText(value!, at) });
  return object;
}

/** The class of each object: the nearest around it, or else one that aggregates it. */
function classesOf(
  objects: Map<Marked, SpecObject>,
  relations: Uml.UmlRelation[],
): Map<SpecObject, SpecObject> {
  const classes = new Map<SpecObject, SpecObject>();
  for (const [node, object] of objects) {
    let outer = outerOf(node);
    while (outer && objects.get(outer)?.kind !== classKindOf(object.kind)) outer = outerOf(outer);
    if (outer) classes.set(object, objects.get(outer)!);
  }
  for (const { source, target } of relations) {
    const ends = [source, target].map(({ element }) => objects.get(element.node as Marked));
    for (const [member, holder] of [ends, ends.toReversed()]) {
      if (!member || isClass(member.kind) || holder?.kind !== classKindOf(member.kind)) continue;
      if (!classes.has(member) && (source.aggregation ?? target.aggregation))
        classes.set(member, holder);
    }
  }
  return classes;
}

/** A class takes the folder that most of its members lie in; all else is named after its name. */
function deriveIdentifiers(
  objects: SpecObject[],
  classes: Map<SpecObject, SpecObject>,
  given: SpecObject[],
): void {
  const pathOf = (identifier: string): string =>
    identifier.slice(isAbsolute(identifier) ? prefixOf(identifier)?.length : 0);
  const taken = new Set(
    [...given, ...objects].map((each) => pathOf(each.identifier).toLowerCase()),
  );
  const counts = new Map<string, number>();
  const take = (object: SpecObject, wanted: string): void => {
    let [identifier, count] = [wanted, counts.get(wanted) ?? 1];
    while (taken.has(pathOf(identifier).toLowerCase())) identifier = `${wanted}-${++count}`;
    counts.set(wanted, count);
    taken.add(pathOf(identifier).toLowerCase());
    Object.assign(object, { identifier, derivedFrom: "name" });
  };
  const folders = new Map<SpecObject, string[]>();
  for (const [{ kind, identifier }, holder] of classes) {
    const folder = identifier.replace(/\/[^/]*$/, "");
    if (!isClass(kind) && /^\/(?:req|conf|ats)\/\S+$/.test(pathOf(folder)))
      append(folders, holder, folder);
  }
  const nameless = objects.filter(({ identifier }) => identifier === "");
  for (const object of nameless) {
    const own = folders.get(object)?.sort() ?? [];
    const usual = own[own.length >> 1];
    if (usual && !taken.has(pathOf(usual).toLowerCase())) take(object, usual);
  }
  for (const object of nameless.sort((a, b) => Number(isClass(b.kind)) - Number(isClass(a.kind)))) {
    if (object.identifier) continue;
    const holder = isClass(object.kind) ? undefined : classes.get(object);
    const within = holder ? pathOf(holder.identifier).replace(/^\/?(?:req|conf|ats)\//, "") : "";
    const segment = segmentOf(object.name?.toLowerCase() ?? "") || "unnamed";
    const middle = isAbsolute(within) ? within.split("/").at(-1) : within.replace(/^\//, "");
    take(object, `/${[KIND[object.kind].series[0], middle, segment].filter(Boolean).join("/")}`);
  }
}

/** What tests something is told by the two kinds, since such lines are drawn in either direction. */
function relate(
  relation: Uml.UmlRelation,
  objectAt: (end: Uml.UmlReference) => SpecObject | undefined,
  classes: Map<SpecObject, SpecObject>,
): void {
  const { type, at, source, target } = relation;
  const [from, to] = [objectAt(source.element), objectAt(target.element)];
  const add = (list: Reference[], written: string, words?: string): void => {
    const text = words ? inertText(escapeHtml(words), at) : undefined;
    if (written && !list.some((each) => each.target === written))
      list.push({ target: written, at, text });
  };
  if (type === "other") return;
  if (from && to) {
    const tests = (one: SpecObject, other: SpecObject): boolean =>
      classKindOf(one.kind) === "conformance-class" &&
      classKindOf(other.kind) !== classKindOf(one.kind);
    if (tests(from, to)) add(from.targets, to.identifier);
    else if (tests(to, from)) add(to.targets, from.identifier);
    else if (classes.get(from) === to || classes.get(to) === from) return;
    else if (isClass(from.kind) && !isClass(to.kind) && type === "association")
      add(from.members, to.identifier);
    else if (isClass(to.kind) && !isClass(from.kind) && type === "association")
      add(to.members, from.identifier);
    else {
      const list = { realization: from.implements, association: from.references }[type as string];
      const isIndirect = /indirect/i.test(labelOf(relation));
      add(list ?? (isIndirect ? from.indirectDependencies : from.dependencies), to.identifier);
    }
    return;
  }
  const [object, other] = from ? [from, target.element] : [to, source.element];
  const { node, name } = other;
  if (!object) return;
  if (node && hasStereotype(node, "specificationtarget")) object.subject ??= name;
  else if (node && hasStereotype(node, "externalspecification"))
    add(object.dependencies, uriOf(node) || name, name);
  else if (node && node.sort !== "other") add(object.references, elementHref(node));
  else if (from) {
    const isNeeded = !node && type === "dependency" && other.type !== "UMLDiagram";
    add(isNeeded ? object.dependencies : object.references, name);
  }
}
