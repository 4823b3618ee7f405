import type { DefinitionEntry, Standard } from "../model/register.js";
import { entryTitle } from "../rendering/names.js";
import { TextWriter } from "../rendering/text/writer.js";
import { labelFor } from "../site/labels.js";
import type { Page, Site } from "../site/site.js";
import { relatedHtml } from "./object/relations.js";
import { breadcrumbOf } from "./object/tree.js";

/** A page at the URI of each definition, with its fields and what links to it. */
export function definitionPages(site: Site, standard: Standard): Page[] {
  return standard.allEntries.flatMap((entry): Page | [] => {
    if (entry.sort !== "definition" || entry.kind === "term" || !entry.path) return [];
    const title = entryTitle(entry, site.labels(standard));
    const view = (): object => ({ title, ...viewOf(new TextWriter(site, standard), entry) });
    return { path: entry.path, template: "definition", title, standard, entry, view };
  });
}

function viewOf(writer: TextWriter, entry: DefinitionEntry): object {
  const fields = entry.definition.fields.map(({ name, text }) => ({
    label: labelFor(writer.t, "field", name),
    html: writer.text(text),
  }));
  const relations = (["mentionedBy", "mentionedIn"] as const).map((name) => ({
    label: writer.t[`relation-${name}`],
    items: entry[name].map((each) => relatedHtml(writer, entry, each)),
  }));
  const { uri, standard } = entry;
  return {
    breadcrumb: breadcrumbOf(writer, entry),
    uri,
    uriIsPath: standard.baseMissing,
    fields,
    relations,
    footnotes: writer.footnotes(),
  };
}
