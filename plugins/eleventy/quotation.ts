import { escapeHtml, print, replace } from "../model/html.js";
import type { AnyEntry, DefinitionEntry } from "../model/register.js";
import { fieldViews } from "../pages/model/dictionary.js";
import { withheldHtml } from "../pages/object/body.js";
import { cardHtml } from "../pages/object/card.js";
import { editionName, entryLabel } from "../rendering/names.js";
import { targetHref } from "../rendering/text/links.js";
import { TextWriter } from "../rendering/text/writer.js";
import type { Site } from "../site/site.js";

/** An entry as the user's own page shows it. It has no ids, so a page may show it twice. */
export function quotationHtml(site: Site, entry: AnyEntry): string {
  const { standard } = entry;
  const writer = new TextWriter(site, standard, { footnotes: false });
  const isObject = entry.sort === "object";
  const lacksText = isObject || entry.definition.fields.length === 0;
  return inert(
    writer.template("embedded/quotation", {
      language: standard.spec.meta.language,
      card: isObject ? cardHtml(writer, entry) : definitionCard(writer, entry),
      withheld: lacksText && withheldHtml(writer, standard, isObject ? entry.kind : undefined),
      source: {
        text: editionName(standard, writer.t),
        href: targetHref(site, { type: "standard", standard }),
      },
    }),
  );
}

function definitionCard(writer: TextWriter, entry: DefinitionEntry): string {
  const { kind, name, identifier, path } = entry;
  const fields = fieldViews(writer, entry, { copy: true });
  return writer.template("object-card", {
    anchors: [],
    kind,
    label: entryLabel(entry, writer.t),
    name,
    title: name,
    identifier,
    href: path && writer.site.href(path),
    text: writer.template("object-text", { fields }),
    facts: [],
    relations: [],
  });
}

const asReference = (character: string): string => `&#${character.charCodeAt(0)};`;

/** The same HTML on one line, with nothing in it that Markdown or a template language would act on. */
export function inert(html: string): string {
  const text = (words: string): string =>
    escapeHtml(words).replace(/[\n\\`*_~^[\]|$]/g, asReference);
  const tree = replace(html.trim(), "script, style", (node) => node, text);
  return print(tree)
    .replace(/\{(?=[{%#])/g, asReference)
    .replace(/[\r\n]/g, " ");
}
