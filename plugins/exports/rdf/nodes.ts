import { partFragment } from "../../model/anchors.js";
import { uriKey } from "../../model/identifiers.js";
import { isClass, isStatement, textsOf, type Kind, type Part } from "../../model/object.js";
import type { Entry } from "../../model/register.js";
import { KIND_CLASSES, META_TERMS, relationTerms } from "../../sources/rdf/vocabulary.js";
import type { ExportContext } from "../export-context.js";
import { metaEntries } from "../metadata.js";
import { asIri, NodeBuilder, type RdfNode } from "./node.js";

/** What the standard is, without its content. */
export function standardNode(exporting: ExportContext): NodeBuilder {
  const { uri } = exporting.standard;
  const whole = new NodeBuilder(exporting, { "@id": uri, "@type": "ModularSpecification" });
  whole.add("URI", uri);
  for (const { key, name, value } of metaEntries(exporting)) {
    if (key === "title") whole.add("label", value);
    if (key in META_TERMS) whole.add(META_TERMS[key as keyof typeof META_TERMS], value);
    else if (key !== "base") whole.add("setting", { key, ...(name && { label: name }), value });
  }
  return whole;
}

/** The standard, its two suites and its objects. */
export function standardNodes(exporting: ExportContext): RdfNode[] {
  return exporting.once(allNodes, allNodes);
}

function allNodes(exporting: ExportContext): RdfNode[] {
  const { uri, entries } = exporting.standard;
  const [requirements, tests] = [`${uri}#requirement-suite`, `${uri}#test-suite`];
  const whole = standardNode(exporting);
  whole.add("requirementSuite", requirements).add("testSuite", tests);
  for (const note of footnotesOf(exporting)) whole.add("footnote", note);

  const classes = (kind: Kind): string[] => [
    ...new Set(entries.filter((entry) => entry.kind === kind).map((entry) => asIri(entry.uri))),
  ];
  return [
    whole.node,
    {
      "@id": requirements,
      "@type": "RequirementSuite",
      requirementsClass: classes("requirements-class"),
    },
    {
      "@id": tests,
      "@type": "AbstractTestSuite",
      requirementSuite: requirements,
      conformanceClass: classes("conformance-class"),
    },
    ...entries.map((entry) => objectNode(exporting, entry)),
  ];
}

/** The footnotes that the objects cite, and those that these cite. */
function footnotesOf(exporting: ExportContext): RdfNode[] {
  const { spec } = exporting.standard;
  if (spec.document.footnotes.length === 0) return [];
  const texts = new Set(spec.objects.flatMap(textsOf));
  const nodes: RdfNode[] = [];
  for (const { links } of texts) {
    for (const note of links.map(({ target }) => exporting.footnoteAt(target))) {
      if (!note || texts.has(note.text)) continue;
      texts.add(note.text);
      const { anchor, label, text } = note;
      nodes.push(new NodeBuilder(exporting, { anchor, label }).text("value", text).node);
    }
  }
  return nodes;
}

export function objectNode(exporting: ExportContext, entry: Entry): RdfNode {
  const { object, kind, uri, standard } = entry;
  // Two claimants of one URI would merge into one resource, so the later are blank nodes.
  const claimants = standard.register.claimants.get(uriKey(uri));
  const id = claimants?.find((each) => each.standard === standard) === entry && asIri(uri);
  const type = KIND_CLASSES[kind];
  const builder = new NodeBuilder(exporting, id ? { "@id": id, "@type": type } : { "@type": type });
  const terms = relationTerms(kind);
  builder
    .add("URI", object.identifier ? uri : undefined)
    .add("name", object.name ?? entry.identifier.slice(entry.identifier.lastIndexOf("/") + 1))
    .add("label", object.name)
    .add("number", entry.number)
    .add("isDefinedBy", standard.uri)
    .mentions("isPartOf", exporting.classesOf(entry))
    .text("text", object.text)
    .text("description", object.description);
  if (kind === "requirements-class" && object.subject) {
    const target = `${standard.uri}#target-${encodeURIComponent(Buffer.from(object.subject).toString())}`;
    const name = object.subject;
    builder.add("specificationTarget", {
      "@id": target,
      "@type": "SpecificationTarget",
      URI: target,
      name,
    });
  } else builder.add("subject", object.subject);
  for (const text of object.conditions) builder.text("condition", text);
  addParts(builder, "subStatement", object.parts, id, []);
  builder
    .text("testPurpose", object.purpose)
    .text("testMethod", object.method)
    .add("testType", object.testType)
    .add("methodType", object.methodType)
    .add("abstract", object.abstract);
  addParts(builder, "step", object.steps, id, []);
  for (const text of object.guidance) builder.text("guidance", text);
  for (const text of object.examples) builder.text("example", text);

  // The ontology has `dependency` for classes only, and `externalReference` for statements only.
  const mentions = exporting.mentions.bind(exporting, entry);
  builder
    .mentions(terms.members, exporting.membersOf(entry))
    .mentions(terms.targets, mentions("targets"))
    .mentions(isClass(kind) ? "dependency" : "requires", mentions("dependencies"), "requires")
    .mentions("indirectDependency", mentions("indirectDependencies"))
    .mentions("implements", mentions("implements"))
    .mentions(
      isStatement(kind) ? "externalReference" : "references",
      mentions("references"),
      "references",
    )
    .add("source", object.source);
  for (const { tag, value } of object.classification) {
    builder.add("classification", tag === undefined ? { value } : { label: tag, value });
  }
  for (const { name, value } of object.unknownFields) {
    builder.add("field", new NodeBuilder(exporting, { label: name }).text("value", value).node);
  }
  return builder.node;
}

function addParts(
  holder: NodeBuilder,
  term: "subStatement" | "step",
  parts: Part[],
  objectId: string | false,
  outer: string[],
): void {
  const used = new Set<string>();
  parts.forEach((part, index) => {
    const labels = [...outer, part.label!];
    const isNamed = objectId && term === "subStatement" && !used.has(part.label!);
    used.add(part.label!);
    const uri = isNamed && `${objectId}#${encodeURIComponent(partFragment("part", labels))}`;
    const builder = new NodeBuilder(holder.exporting, uri ? { "@id": uri } : {});
    if (term === "subStatement") builder.node["@type"] = "NormativeStatement";
    builder
      .add("URI", uri || undefined)
      .add("name", part.label)
      .add("position", index + 1)
      .add("anchor", part.anchor)
      .text("text", part.text);
    addParts(builder, term, part.parts, uri && objectId, labels);
    holder.add(term, builder.node);
  });
}
