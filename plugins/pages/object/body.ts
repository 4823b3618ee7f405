import { partFragment } from "../../model/anchors.js";
import { BODY_FIELDS, FIELDS, partsUnder, type Field } from "../../model/fields.js";
import { escapeHtml, openTag } from "../../model/html.js";
import { isStatement, type Kind } from "../../model/kinds.js";
import { shortName } from "../../model/link-labels.js";
import type { Part } from "../../model/object.js";
import type { Entry, Standard } from "../../model/register.js";
import type { HideableField } from "../../model/spec.js";
import type { RichText } from "../../model/text.js";
import { fragmentHref } from "../../rendering/places.js";
import type { TextWriter } from "../../rendering/text/writer.js";
import type { Labels } from "../../site/site.js";

/** Where an object is shown: on its own page, at its place in the document, or anywhere else. */
export type Showing = "page" | "document" | "copy";

const LABEL_KEYS = new Map(
  FIELDS.map(({ name }) => [name, `field${name[0]!.toUpperCase()}${name.slice(1)}`]),
);

export function fieldLabel({ name, label }: Field, t: Labels): string {
  return t[LABEL_KEYS.get(name)!] ?? label;
}

/** The text of an object, as HTML. Empty if it has none. */
export function bodyHtml(writer: TextWriter, entry: Entry, showing: Showing): string {
  const { object, standard } = entry;
  const settings = { source: standard, copy: showing === "copy" };
  const html = (text: RichText | undefined): string => writer.text(text, settings);

  const list = (parts: Part[], series: "part" | "step", outer: string[]): string => {
    const items = parts.map(({ label = "", anchor, text, parts: inner }) => {
      const labels = [...outer, label];
      const id = showing === "page" ? writer.claim(partFragment(series, labels)) : undefined;
      const own = settings.copy ? undefined : writer.claim(anchor);
      return (
        openTag("li", { id: id ?? own }) +
        openTag("a", { class: "ss-part-label", id: id && own, href: id && fragmentHref(id) }) +
        `${escapeHtml(label)}</a> <div>${html(text)}${list(inner, series, labels)}</div></li>`
      );
    });
    return items.length > 0 ? `<ol class="ss-parts">${items.join("")}</ol>` : "";
  };

  const { t } = writer;
  const fields: { name: string; label?: string; html: string }[] = [];
  const add = (name: string, label: string | undefined, content: string): void => {
    if (content) fields.push({ name, label, html: content });
  };
  for (const field of BODY_FIELDS) {
    const { shape, name, tag } = field;
    if (shape === "text") {
      const under = partsUnder(field);
      const items = under
        ? list(object[under.name], under.name === "parts" ? "part" : "step", [])
        : "";
      add(name, name === "text" ? undefined : fieldLabel(field, t), html(object[name]) + items);
    } else if (name === "examples") {
      for (const example of object[name]) add(tag, t.fieldExample, html(example));
    } else if (shape === "texts") add(name, fieldLabel(field, t), object[name].map(html).join(""));
  }
  for (const { name, value } of object.unknownFields) add("other", name, html(value));
  return fields.length > 0 ? writer.template("object-text", { fields }) : "";
}

function fieldsOf(kind: Kind): HideableField[] {
  if (isStatement(kind)) return ["statement", "description", "parts", "condition"];
  return kind === "test" ? ["description", "purpose", "method"] : ["description"];
}

/** Says that text is withheld, and where it can be had. Without `kind`, of the whole standard. */
export function withheldHtml(writer: TextWriter, standard: Standard, kind?: Kind): string {
  const { hidden, spec } = standard;
  const fields: HideableField[] = kind ? [...fieldsOf(kind), "guidance", "examples"] : [...hidden];
  if (!fields.some((field) => hidden.has(field))) return "";
  const { textUrl, previewUrl, publishers = [] } = spec.meta;
  const isWhole = hidden.has(kind === "test" ? "method" : fieldsOf(kind ?? "requirement")[0]!);
  return writer.template("withheld", {
    isWhole: isWhole && kind !== undefined,
    name: shortName(standard),
    publishers: publishers.join(", "),
    textUrl,
    previewUrl,
  });
}
