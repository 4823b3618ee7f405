import { LISTS } from "../../model/definition.js";
import { escapeHtml } from "../../model/html.js";
import {
  fieldOf,
  type AnyEntry,
  type DefinitionEntry,
  type Standard,
} from "../../model/register.js";
import { plainText } from "../../model/text.js";
import { entryLabel, entryTitle } from "../../rendering/names.js";
import { entryPlace, hrefOf } from "../../rendering/places.js";
import { entryItem } from "../../rendering/text/links.js";
import { TextWriter } from "../../rendering/text/writer.js";
import type { Page, Site, Tab } from "../../site/site.js";
import { relatedHtml } from "../object/relations.js";
import { breadcrumbOf } from "../object/tree.js";
import { countsOf } from "../site/core.js";
import { diagramHtml } from "./diagram.js";
import { fieldViews, packagesOf, withheldNotice } from "./dictionary.js";
import { ancestorsOf, appearancesOf, contentsOf, elementOf, entryAt } from "./links.js";
import { isHolder, sidesOf, supertypesOf } from "./links.js";
import { neighboursHtml } from "./neighbours.js";

const pathOf = (standard: Standard): string => `${standard.path}${LISTS.elements.slice(1)}/`;
const diagramId = (index: number): string => `ss-diagram-${index + 1}`;
const hasModel = ({ lists }: Standard): boolean => lists.elements.length > 0;

export function modelTabs(site: Site, standard: Standard): Tab[] {
  const label = site.labels(standard)["tab-data-dictionary"]!;
  return hasModel(standard) ? [{ label, path: pathOf(standard) }] : [];
}

/** The page at `CORE/model/` of a standard that has a model. */
export function dictionaryPages(site: Site, standard: Standard): Page[] {
  if (!hasModel(standard)) return [];
  const t = site.labels(standard);
  const title = t["derived-data-dictionary"]!;
  const view = (): object => {
    const writer = new TextWriter(site, standard);
    const counts = countsOf(standard, t, ["package", "class", "data-type", "code-list"]);
    const packages = packagesOf(standard).map(({ holder, members, depth }) => ({
      item: entryItem(writer, holder),
      depth: Math.min(depth, 4),
      members: members.map((each) => ({ ...linkTo(writer, each), kind: each.kind })),
      diagrams: elementOf(holder)!.diagrams.map((_, index) => diagramLink(writer, holder, index)),
    }));
    return { title, counts, packages, withheld: withheldNotice(writer) };
  };
  return [{ path: pathOf(standard), template: "model/dictionary", title, standard, view }];
}

/** A page for each package, class, data type and code list. */
export function elementPages(site: Site, standard: Standard): Page[] {
  return standard.lists.elements.flatMap((entry): Page | [] => {
    if (!entry.path || !elementOf(entry)) return [];
    const title = entryTitle(entry, site.labels(standard));
    const description = (): string | undefined =>
      plainText(fieldOf(entry, "definition")).slice(0, 300) || undefined;
    const view = (): object => elementView(new TextWriter(site, standard), entry);
    const template = "model/element";
    return { path: entry.path, template, title, description, standard, entry, view };
  });
}

function linkTo({ site }: TextWriter, entry: AnyEntry): { text: string; href: string } {
  return { text: entry.name ?? "", href: hrefOf(site, entryPlace(entry)) };
}

function diagramLink({ site }: TextWriter, holder: DefinitionEntry, index: number): object {
  const href = hrefOf(site, { ...entryPlace(holder), fragment: diagramId(index) });
  return { text: elementOf(holder)!.diagrams[index]!.name || `${index + 1}`, href };
}

function elementView(writer: TextWriter, entry: DefinitionEntry): object {
  const { site, standard, t } = writer;
  const fields = fieldViews(writer, entry);
  const htmlOf = (wanted: string): string | undefined =>
    fields.find(({ name }) => name === wanted)?.html;
  const breadcrumb = [
    ...breadcrumbOf(writer, entry).slice(0, standard.path === "/" ? 1 : 2),
    { text: t["derived-data-dictionary"], href: site.href(pathOf(standard)) },
    ...ancestorsOf(entry).map((each) => linkTo(writer, each)),
    { text: entry.name },
  ];
  return {
    breadcrumb,
    kind: entry.kind,
    label: entryLabel(entry, t),
    name: entry.name,
    uri: entry.uri,
    uriIsPath: standard.baseMissing,
    definition: htmlOf("definition"),
    stereotype: htmlOf("stereotype"),
    withheld: withheldNotice(writer),
    neighbours: !isHolder(entry) && neighboursHtml(writer, entry),
    fields: fields.filter(({ name }) => name !== "definition" && name !== "stereotype"),
    inherited: supertypesOf(entry)
      .map((each) => ({ ...linkTo(writer, each), members: elementOf(each)?.members ?? [] }))
      .filter(({ members }) => members.length > 0),
    relations: relationsOf(writer, entry),
    diagrams: elementOf(entry)!.diagrams.map((diagram, index) => ({
      id: diagramId(index),
      name: diagram.name || `${index + 1}`,
      notes: diagram.notes,
      picture: diagramHtml(writer, diagram),
    })),
    appearances: (appearancesOf(standard).get(entry) ?? []).map(({ holder, index }) =>
      diagramLink(writer, holder, index),
    ),
  };
}

function relationsOf(writer: TextWriter, entry: DefinitionEntry): object[] {
  const { site, standard, t } = writer;
  const inbound = (sidesOf(site.register).get(entry) ?? []).filter(({ own }) => own === 1);
  const sourcesOf = (type: string): (AnyEntry | string)[] =>
    inbound
      .filter(({ relation }) => relation.type === type)
      .map(({ relation: { ends }, from }) => entryAt(from, ends[0]) ?? ends[0].name);
  const held = elementOf(entry)!.holds.map((each) => entryAt(standard, each) ?? each.name);
  const lists = new Map([
    ["modelContents", [...(contentsOf(standard).get(entry) ?? []), ...held]],
    ["modelSubtypes", sourcesOf("generalization")],
    ["modelRealizedBy", sourcesOf("realization")],
    ["relation-neededBy", sourcesOf("dependency")],
  ]);
  const listed = new Set([...lists.values()].flat());
  lists.set(
    "relation-mentionedBy",
    entry.mentionedBy.filter((each) => !listed.has(each)),
  );
  const itemOf = (each: AnyEntry | string): string =>
    typeof each === "string" ? escapeHtml(each || "?") : entryItem(writer, each);
  const clauses = entry.mentionedIn.map((each) => relatedHtml(writer, entry, each));
  return [
    ...[...lists].map(([key, all]) => ({ label: t[key], items: all.map(itemOf) })),
    { label: t["relation-mentionedIn"], items: clauses },
  ].filter(({ items }) => items.length > 0);
}
