import { fieldsInOrder, type Field } from "../../model/fields.js";
import { isClass, isStatement, type Kind } from "../../model/kinds.js";

/** Our own namespace has the version of the format in it. */
export const OWN_NAMESPACE = /^urn:specsite:terms:([^#]*)#/;

export const NAMESPACES = {
  msp: "http://def.isotc211.org/iso19105/2021/ModularSpecification#",
  ss: "urn:specsite:terms:1#",
  dct: "http://purl.org/dc/terms/",
  rdf: "http://www.w3.org/1999/02/22-rdf-syntax-ns#",
  rdfs: "http://www.w3.org/2000/01/rdf-schema#",
  xsd: "http://www.w3.org/2001/XMLSchema#",
} as const;

export interface Term {
  iri: string;
  /** What a string under this term is: "@id" for an IRI, or a datatype. */
  type?: string;
}

function terms<Name extends string>(
  namespace: string,
  names: readonly Name[],
  type?: string,
): Record<Name, Term> {
  const entries = names.map((name) => [name, { iri: namespace + name, type }]);
  return Object.fromEntries(entries);
}

const { msp, ss, dct, rdf, rdfs, xsd } = NAMESPACES;

const NAMED_TERMS = {
  ...terms(msp, ["ModularSpecification", "RequirementSuite", "AbstractTestSuite"]),
  ...terms(msp, ["NormativeStatement", "Requirement", "Recommendation", "Permission"]),
  ...terms(msp, ["RequirementsClass", "ConformanceClass", "AbstractTestCase"]),
  // The ontology puts this one class after a slash.
  ...terms(msp.replace("#", "/"), ["SpecificationTarget"]),
  ...terms(msp, ["name", "text", "testPurpose", "testMethod", "testType"]),
  ...terms(msp, ["URI", "externalReference"], `${xsd}anyURI`),
  ...terms(msp, ["requirementSuite", "testSuite", "requirementsClass", "conformanceClass"], "@id"),
  ...terms(msp, ["requirement", "testCase", "dependency"], "@id"),
  ...terms(msp, ["subStatement", "specificationTarget"], "@id"),
  ...terms(dct, ["title", "identifier", "description", "language", "publisher", "rights"]),
  ...terms(dct, ["issued", "source"]),
  ...terms(dct, ["isPartOf", "requires", "references"], "@id"),
  ...terms(rdf, ["value"]),
  ...terms(rdfs, ["label"]),
  ...terms(rdfs, ["isDefinedBy"], "@id"),
  ...terms(ss, ["number", "position", "anchor", "subject", "methodType", "abstract"]),
  ...terms(ss, ["condition", "guidance", "example", "key"]),
  ...terms(ss, ["step", "indirectDependency", "implements", "target"], "@id"),
  ...terms(ss, ["classification", "field", "footnote", "setting"], "@id"),
  ...terms(ss, ["markup"], `${rdf}HTML`),
};

export type TermName = keyof typeof NAMED_TERMS;

/** The fields that are one property each. Anchors are not written, as RDF holds no document. */
export const RDF_FIELDS = fieldsInOrder(
  "belongsTo text description subject conditions parts purpose method testType methodType abstract steps guidance examples members targets dependencies indirectDependencies implements references source classification unknownFields",
).filter(({ name }) => name !== "name" && name !== "number" && name !== "anchors");

/** Every class and property that is written, by its term in JSON-LD. Any other field is ours. */
export const TERMS: Record<TermName, Term> = { ...NAMED_TERMS };
for (const { rdf: name, shape } of RDF_FIELDS) {
  TERMS[name as TermName] ??= {
    iri: ss + name,
    type: shape === "references" || shape === "parts" ? "@id" : undefined,
  };
}

export const KIND_CLASSES = {
  requirement: "Requirement",
  recommendation: "Recommendation",
  permission: "Permission",
  "requirements-class": "RequirementsClass",
  test: "AbstractTestCase",
  "conformance-class": "ConformanceClass",
} as const satisfies Record<Kind, TermName>;

/** The keys of `_meta.yaml` that Dublin Core has a property for. */
export const META_TERMS = {
  title: "title",
  reference: "identifier",
  description: "description",
  language: "language",
  publisher: "publisher",
  copyright: "rights",
  date: "issued",
} as const satisfies Record<string, TermName>;

/**
 * The property that gives a field. The ontology has some for a few kinds only, and for resources
 * only: a second one then takes free text.
 */
export function termsOf({ name, rdf }: Field, kind: Kind): [TermName, TermName?] {
  if (name === "members") return [kind === "requirements-class" ? "requirement" : "testCase"];
  if (name === "targets" && kind === "conformance-class") return ["requirementsClass"];
  if (name === "targets" && kind !== "requirements-class") return ["requirement"];
  if (name === "dependencies") return [isClass(kind) ? "dependency" : "requires", "requires"];
  if (name === "references" && isStatement(kind)) return ["externalReference", "references"];
  return [rdf as TermName];
}
