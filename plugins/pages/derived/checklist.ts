import { isClass } from "../../model/kinds.js";
import { labelOf } from "../../model/link-labels.js";
import { entriesOf, uriOf, type Entry, type Link, type Standard } from "../../model/register.js";
import { plainText } from "../../model/text.js";
import { unlessEmpty } from "../../model/lists.js";
import type { Site, SiteFile } from "../../site/site.js";
import { memoise } from "../../rendering/memoise.js";
import { firstWords, headingOf } from "../../rendering/display-title.js";
import { byTargetType } from "../../rendering/groups.js";
import { editionName, entryLabel, linkWording } from "../../rendering/names.js";
import { entryPlace, hrefOf } from "../../rendering/places.js";
import { targetHref } from "../../rendering/text/links.js";
import type { TextWriter } from "../../rendering/text/writer.js";

const dataPath = (standard: Standard): string => `${standard.path}checklist/objects.json`;

const positionsOf = memoise(
  ({ entries }: Standard) => new Map(entries.map((entry, index) => [entry, index])),
);

export function checklistView({ site, standard, t }: TextWriter): object {
  const classes = standard.entries.filter(({ kind }) => kind === "conformance-class");
  return {
    uri: standard.uri,
    name: editionName(standard, t),
    data: site.href(dataPath(standard)),
    labels: JSON.stringify(
      Object.fromEntries(Object.entries(t).filter(([key]) => key.startsWith("checklist"))),
    ),
    targetTypes: byTargetType(classes).map(({ targetType, classes: members }) => ({
      name: targetType ?? t.noTargetType,
      classes: members.map((entry) => ({
        position: positionsOf(standard).get(entry),
        uri: entry.uri,
        identifier: entry.identifier,
        name: headingOf(entry, t) ?? entryLabel(entry, t),
      })),
    })),
  };
}

/**
 * The relations of one standard, which the browser follows: all that follows from each class
 * would be quadratic in a chain of dependencies. layouts/scripts/checklist-closure.js has the types.
 */
export function checklistFile(site: Site, standard: Standard): SiteFile {
  const t = site.labels(standard);
  const pointer = (entry: Entry): number | [string, number] => {
    const position = positionsOf(entry.standard).get(entry)!;
    return entry.standard === standard ? position : [site.href(dataPath(entry.standard)), position];
  };
  const outside = (link: Link, indirect: boolean): object => {
    const { text, target } = link.reference;
    const label = labelOf(link, linkWording(t)) ?? (plainText(text) || target);
    return {
      label,
      uri: uriOf(link),
      href: targetHref(site, link),
      indirect: indirect || undefined,
    };
  };
  const record = (entry: Entry): object => {
    const { links } = entry;
    const needs = [...links.dependencies, ...links.targets];
    const holder = isClass(entry.kind) ? undefined : entry.class;
    return {
      uri: entry.uri,
      kind: entry.kind,
      label: entryLabel(entry, t),
      name: entry.object.name,
      title: entry.name ? undefined : headingOf(entry, t),
      identifier: entry.identifier,
      summary: isClass(entry.kind) ? undefined : firstWords(entry, t, 240) || undefined,
      href: hrefOf(site, entryPlace(entry)),
      class: holder?.standard === standard ? pointer(holder) : undefined,
      needs: unlessEmpty([...entriesOf(needs), ...entry.members].map(pointer)),
      tests: unlessEmpty(entry.testedBy.map(pointer)),
      outside: unlessEmpty([
        ...[...needs, ...links.members]
          .filter(({ type }) => type !== "object")
          .map((link) => outside(link, false)),
        ...links.indirectDependencies.map((link) => outside(link, true)),
      ]),
    };
  };
  const content = (): string =>
    JSON.stringify({
      format: 1,
      name: editionName(standard, t),
      objects: standard.entries.map(record),
    });
  return { path: dataPath(standard), content };
}
