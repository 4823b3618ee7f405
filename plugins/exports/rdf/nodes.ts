import { partFragment } from "../../model/anchors.js";
import { isEmpty, type Field } from "../../model/fields.js";
import { uriKey } from "../../model/identifiers.js";
import type { Kind } from "../../model/kinds.js";
import { textsOf, type Part } from "../../model/object.js";
import type { Entry } from "../../model/register.js";
import {
  KIND_CLASSES,
  META_TERMS,
  RDF_FIELDS,
  termsOf,
  type TermName,
} from "../../sources/rdf/vocabulary.js";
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
  builder
    .add("URI", object.identifier ? uri : undefined)
    .add("name", object.name ?? entry.identifier.slice(entry.identifier.lastIndexOf("/") + 1))
    .add("label", object.name)
    .add("number", entry.number)
    .add("isDefinedBy", standard.uri);
  for (const field of RDF_FIELDS) addField(builder, entry, field, id);
  return builder.node;
}

function addField(builder: NodeBuilder, entry: Entry, field: Field, id: string | false): void {
  const { object, kind, standard } = entry;
  const { shape, name } = field;
  // Most fields are empty, and this runs for each of them on each page.
  if (isEmpty(object[name]) && name !== "belongsTo" && name !== "members") return;
  const { exporting } = builder;
  const [term, forText] = termsOf(field, kind);
  if (name === "subject" && kind === "requirements-class") {
    const target = `${standard.uri}#target-${encodeURIComponent(Buffer.from(object[name]!).toString())}`;
    builder.add("specificationTarget", {
      "@id": target,
      "@type": "SpecificationTarget",
      URI: target,
      name: object[name],
    });
  } else if (shape === "line" || shape === "flag") builder.add(term, object[name]);
  else if (shape === "text") builder.text(term, object[name]);
  else if (shape === "texts") for (const text of object[name]) builder.text(term, text);
  else if (shape === "parts") addParts(builder, term, object[name], id, []);
  else if (shape === "references")
    builder.mentions(term, exporting.allMentions(entry, name), forText);
  else if (shape === "classification") {
    for (const { tag, value } of object[name])
      builder.add(term, tag === undefined ? { value } : { label: tag, value });
  } else if (shape === "pairs") {
    for (const { name: label, value } of object[name]) {
      builder.add(term, new NodeBuilder(exporting, { label }).text("value", value).node);
    }
  }
}

function addParts(
  holder: NodeBuilder,
  term: TermName,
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
