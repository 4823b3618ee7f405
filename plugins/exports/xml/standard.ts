import type { Clause } from "../../model/document.js";
import { isEmpty, type Field } from "../../model/fields.js";
import type { Change, Revision } from "../../model/history.js";
import {
  escapeHtml,
  openTag,
  rewrite,
  unescapeHtml,
  VOID_ELEMENTS,
  type Attributes,
} from "../../model/html.js";
import type { Part } from "../../model/object.js";
import type { Entry } from "../../model/register.js";
import type { RichText } from "../../model/text.js";
import { ELEMENT_FIELDS, MODEL_NAMESPACE } from "../../sources/model-xml/names.js";
import type { ExportContext } from "../export-context.js";
import { metaEntries, unkeyedMetadata } from "../metadata.js";
import { NOT_IN_XML, XML_DECLARATION } from "./escape.js";

/** The whole model, as schemas/model-1.xsd describes it. */
export function write(exporting: ExportContext): string {
  const xml = new XmlWriter(exporting).standard();
  return xml.replace(NOT_IN_XML, () => {
    exporting.lose("control characters, which are left out");
    return "";
  });
}

class XmlWriter {
  readonly #lines = [XML_DECLARATION.trimEnd()];
  #margin = "";

  constructor(readonly exporting: ExportContext) {}

  standard(): string {
    const { entries, spec } = this.exporting.standard;
    const { clauses, footnotes, bibliography } = spec.document;
    this.#holding("standard", { xmlns: MODEL_NAMESPACE }, () => {
      this.#holding("metadata", {}, () => this.#metadata());
      this.#holding("objects", {}, () => entries.forEach((entry) => this.#object(entry)));
      this.#holding("document", {}, () => {
        for (const clause of clauses) this.#clause(clause);
        for (const { text, ...marks } of footnotes) this.#text("footnote", text, marks);
        for (const { text, ...marks } of bibliography) this.#text("citation", text, marks);
      });
      this.#holding("history", {}, () =>
        this.exporting.history.forEach((each) => this.#revision(each)),
      );
    });
    return [...this.#lines, ""].join("\n");
  }

  #metadata(): void {
    for (const { key, name, value } of metaEntries(this.exporting, true)) {
      this.#line(key.replaceAll("_", "-"), value, { name });
    }
    const rest = unkeyedMetadata(this.exporting.standard.spec.meta);
    for (const { name, role } of rest.contributors) this.#line("contributor", name, { role });
    for (const { type, value } of rest.dates) this.#line("other-date", value, { type });
    for (const { type, target } of rest.relations) this.#line("relation", target, { type });
    for (const { term, ...coding } of rest.subjects) this.#line("subject", term, coding);
  }

  #object(entry: Entry): void {
    const { object, kind, identifier, number } = entry;
    this.#holding(kind, { identifier, number, abstract: object.abstract?.toString() }, () => {
      for (const field of ELEMENT_FIELDS) this.#field(entry, field);
    });
  }

  #field(entry: Entry, { shape, name, tag }: Field): void {
    const { object } = entry;
    if (shape !== "line" && shape !== "references" && isEmpty(object[name])) return;
    if (shape === "line" || shape === "flag") this.#line(tag, object[name]?.toString());
    else if (shape === "text") this.#text(tag, object[name]);
    else if (shape === "lines") for (const line of object[name]) this.#line(tag, line);
    else if (shape === "texts") for (const text of object[name]) this.#text(tag, text);
    else if (shape === "parts") for (const part of object[name]) this.#part(tag, part);
    else if (shape === "pairs")
      for (const each of object[name]) this.#text(tag, each.value, { name: each.name });
    else if (shape === "classification")
      for (const each of object[name]) this.#line(tag, each.value, { tag: each.tag });
    else {
      for (const { target, html = "" } of this.exporting.mentions(entry, name)) {
        this.#leaf(tag, { target }, asXml(html));
      }
    }
  }

  #part(name: string, { label, anchor, text, parts }: Part): void {
    this.#holding(name, { label, anchor }, () => {
      this.#text("text", text);
      for (const part of parts) this.#part(name, part);
    });
  }

  #clause({ anchor, role, number, label, obligation, title, body, clauses }: Clause): void {
    this.#holding("clause", { anchor, role, number, label, obligation }, () => {
      this.#text("title", title);
      this.#text("body", body);
      for (const clause of clauses) this.#clause(clause);
    });
  }

  #revision({ date, dates = [], release, clause, contributors, changes }: Revision): void {
    this.#holding("revision", { date, release, clause }, () => {
      for (const { type, value } of dates) this.#line("date", value, { type });
      for (const { name, role } of contributors) this.#line("contributor", name, { role });
      for (const change of changes) this.#change(change);
    });
  }

  #change(change: Change): void {
    this.#holding("change", { type: change.type, action: change.action }, () => {
      this.#text("description", change.description);
      for (const location of change.locations) this.#line("location", location);
      this.#text("location-text", change.locationText);
      for (const comment of change.comments ?? []) this.#line("comment", comment);
      for (const publisher of change.publishers ?? []) this.#line("publisher", publisher);
      for (const { tag, value } of change.classification ?? []) {
        this.#text("field", value, { name: tag });
      }
    });
  }

  #holding(name: string, attributes: Attributes, content: () => void): void {
    const outer = this.#margin;
    const opening = outer + openTag(name, attributes);
    const count = this.#lines.push(opening);
    this.#margin += "  ";
    content();
    this.#margin = outer;
    if (this.#lines.length > count) this.#lines.push(`${outer}</${name}>`);
    else this.#lines[count - 1] = `${opening.slice(0, -1)}/>`;
  }

  #line(name: string, value: string | undefined, attributes?: Attributes): void {
    if (value !== undefined) this.#leaf(name, attributes, escapeHtml(value));
  }

  #text(name: string, text: RichText | undefined, attributes?: Attributes): void {
    if (text) this.#leaf(name, attributes, asXml(this.exporting.html(text)));
  }

  #leaf(name: string, attributes: Attributes | undefined, xml: string): void {
    const opening = this.#margin + (attributes ? openTag(name, attributes) : `<${name}>`);
    this.#lines.push(xml ? `${opening}${xml}</${name}>` : `${opening.slice(0, -1)}/>`);
  }
}

/** Sanitised HTML differs from XML only in its empty elements and its named characters. */
function asXml(html: string): string {
  return rewrite(
    html,
    VOID_ELEMENTS,
    ({ name, attributes }) => `${openTag(name, attributes).slice(0, -1)}/>`,
  )
    .replace(/&(?!(?:amp|lt|gt|quot);)(?:#?\w+;)?/g, (name) => escapeHtml(unescapeHtml(name)))
    .replaceAll("]]>", "]]&gt;");
}
