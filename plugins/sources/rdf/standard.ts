import { startOf } from "../../model/finding.js";
import { baseFault, cleanIdentifier } from "../../model/identifiers.js";
import { KINDS, statementKindIn, type Kind } from "../../model/kinds.js";
import type { Metadata, SpecContent } from "../../model/spec.js";
import { didYouMean } from "../../model/suggest.js";
import { inertText } from "../../model/text.js";
import { readMetaEntries, refusesVersion, type PlacedMetaEntry } from "../meta-entries.js";
import { emptyContent, type ReadContext } from "../reader.js";
import { collapse, Description } from "./description.js";
import { TYPE, type Graph, type Resource } from "./graph.js";
import { isPart, readObject } from "./object.js";
import { Scope } from "./scope.js";
import { KIND_CLASSES, META_TERMS, NAMESPACES, OWN_NAMESPACE } from "./vocabulary.js";

/** The standard that a graph in ISO/TC 211's ontology describes. */
export function readGraph(graph: Graph, file: string, context: ReadContext): SpecContent {
  const { report, overrides } = context;
  const content = emptyContent();
  const resources = [...graph.resources.values()];
  for (const [property, values] of resources.flatMap(({ properties }) => [...properties])) {
    const version = OWN_NAMESPACE.exec(property)?.[1];
    if (version !== undefined && refusesVersion(version, values[0]!.at, report)) return content;
  }
  const [whole, second] = resources.filter((each) => each.is("ModularSpecification"));
  if (second) {
    const message = "The file describes a second standard, and one file can hold only one.";
    report({ rule: "syntax", message, at: second.at });
  }

  const inner = new Set(
    resources
      .flatMap((each) => each.all("subStatement"))
      .flatMap((value) => graph.flatten([value]))
      .map((value) => graph.at(value)),
  );
  const candidates = resources.filter((each) => !(inner.has(each) && isPart(each)));
  const core = coreOf(whole, candidates);
  const language = overrides.language ?? whole?.first("language") ?? "en";
  const scope = new Scope(graph, context, core, language);
  for (const resource of candidates) {
    const kind = kindOf(resource, context);
    if (kind) content.objects.push(readObject(resource, kind, scope));
  }
  if (whole) {
    const given = new Description(whole, scope);
    content.meta = metadataOf(given);
    content.document.footnotes = given.inner("footnote").map((note) => ({
      anchor: note.line("anchor") ?? "",
      label: note.line("label") ?? "",
      text: note.text("value") ?? inertText("", note.resource.at),
    }));
  } else if (content.objects.length === 0) {
    const message = "The file describes no standard.";
    const hint = `Expected resources of classes such as <${NAMESPACES.msp}Requirement>.`;
    report({ rule: "syntax", message, at: startOf(file), hint });
  }
  return content;
}

/** The IRI of the standard is its core URI only if its objects lie under it, or we wrote it. */
function coreOf(whole: Resource | undefined, resources: Resource[]): string | undefined {
  if (!whole) return undefined;
  const core = cleanIdentifier(whole.first("URI") ?? whole.id);
  const holdsObjects = resources.some(({ id }) => id.startsWith(`${core}/`));
  return holdsObjects || whole.first("URI") !== undefined ? core : undefined;
}

function kindOf(resource: Resource, { report }: ReadContext): Kind | undefined {
  const kinds = KINDS.filter((kind) => resource.is(KIND_CLASSES[kind]));
  const fault = (message: string, hint?: string): void =>
    report({ rule: "unknown-kind", message, at: resource.at, hint });
  if (kinds.length > 1) fault(`<${resource.id}> is of ${kinds.length} kinds: ${kinds.join(", ")}.`);
  if (kinds[0]) return kinds[0];
  if (resource.is("NormativeStatement")) return statementKindIn(resource.id);
  const stated = (["text", "testPurpose", "testCase", "requirement"] as const).some(
    (term) => resource.all(term).length > 0,
  );
  if (stated && !isPart(resource) && !resource.is("SpecificationTarget")) {
    const names = Object.values(KIND_CLASSES);
    const type = resource.properties.get(TYPE)?.[0]?.value.replace(/.*[#/]/, "") ?? "";
    const message = `<${resource.id}> is of none of these classes: ${names.join(", ")}.`;
    fault(message, didYouMean(type, names));
  }
  return undefined;
}

function metadataOf(given: Description): Metadata {
  const { core, context } = given.scope;
  const { at } = given.resource;
  const entries: PlacedMetaEntry[] = Object.entries(META_TERMS).flatMap(([key, term]) =>
    given
      .take(term)
      .slice(0, key === "publisher" ? undefined : 1)
      .map(({ value, at }) => ({ key, value: collapse(value), at })),
  );
  const label = given.line("label");
  if (label && !entries.some(({ key }) => key === "title")) {
    entries.push({ key: "title", value: label, at });
  }
  if (core && !baseFault(core)) entries.push({ key: "base", value: core, at });
  for (const setting of given.inner("setting")) {
    const [key = "", value = ""] = [setting.line("key"), setting.line("value")];
    entries.push({ key, name: setting.line("label"), value, at: setting.resource.at });
  }
  return readMetaEntries(entries, context.report);
}
