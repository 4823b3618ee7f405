import { shortName } from "../../model/link-labels.js";
import { groupBy } from "../../model/lists.js";
import { fileOf } from "../../model/paths.js";
import type { Entry, Standard } from "../../model/register.js";
import { unnoted } from "../../site/reads.js";
import type { Page, Site } from "../../site/site.js";
import { displayTitle, firstWords } from "../../rendering/display-title.js";
import { entryLabel, entryTitle } from "../../rendering/names.js";
import { entryItem } from "../../rendering/text/links.js";
import { TextWriter } from "../../rendering/text/writer.js";
import { INBOUND, LONGEST_LIST, relatedHtml, relatedTo } from "./relations.js";
import { relationLabel, relationsPath } from "./relations.js";
import { breadcrumbOf, treeOf } from "./tree.js";
import { objectView } from "./view.js";

/** A page at each URI. Where several objects claim one, it shows them all. */
export function objectPages(site: Site): Page[] {
  // Each page names what it takes from here in `madeFrom`.
  return unnoted(() => pagesOf(site));
}

function pagesOf(site: Site): Page[] {
  const paged = site.register.standards
    .flatMap(({ entries }) => entries)
    .filter(({ path }) => path);
  const all = [...groupBy(paged, ({ path }) => fileOf(path!)).values()];
  return all.map((entries, index) => {
    const entry = entries[0]!;
    const { standard } = entry;
    const t = site.labels(standard);
    const [previous, next] = [all[index - 1], all[index + 1]].map((others) =>
      others?.[0]!.standard === standard ? others[0] : undefined,
    );
    return {
      path: entry.path!,
      template: "object",
      title: entryTitle(entry, t),
      description: () =>
        firstWords(entry, t, 160) || `${entry.identifier} (${shortName(standard)})`,
      standard,
      entry,
      madeFrom: [entries, previous, next],
      view() {
        const writer = new TextWriter(site, standard);
        const treeId = writer.claim("ss-tree");
        return {
          breadcrumb: breadcrumbOf(writer, entry),
          tree: { id: treeId, series: treeOf(writer, entry), standard: standard.uri },
          objects: entries.map((each) => objectView(writer, each)),
          footnotes: writer.footnotes(),
          previous: previous && neighbourView(writer, previous),
          next: next && neighbourView(writer, next),
        };
      },
    };
  });
}

function neighbourView({ site, t }: TextWriter, other: Entry): object {
  return {
    label: entryLabel(other, t),
    text: other.object.name ?? other.identifier,
    title: displayTitle(other, t),
    href: site.href(other.path!),
  };
}

/** For each object that too many others link to for its own page, a page that lists them all. */
export function relationPages(site: Site, standard: Standard): Page[] {
  return standard.entries
    .filter((entry) => entry.path && INBOUND.some((name) => entry[name].length > LONGEST_LIST))
    .map((entry): Page => {
      const t = site.labels(standard);
      const view = (): object => {
        const writer = new TextWriter(site, standard, { footnotes: false });
        const relations = INBOUND.filter((name) => entry[name].length > 0).map((name) => ({
          name,
          label: relationLabel(writer, entry, name),
          items: relatedTo(entry, name).map((each) => relatedHtml(writer, entry, each)),
        }));
        return { object: entryItem(writer, entry), relations };
      };
      const title = `${t.relationsTitle} · ${entryTitle(entry, t)}`;
      const path = relationsPath(entry);
      return { path, template: "relations", title, standard, unlisted: true, view };
    });
}
