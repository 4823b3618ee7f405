import {
  element,
  escapeHtml,
  select,
  withoutIds,
  wordsOf,
  type Attributes,
} from "../../model/html.js";
import { richText } from "../rich-text.js";
import { tight, withLead, wrap } from "./blocks.js";
import type { XmlElement } from "./tree.js";
import type { Writer } from "./writer.js";

/** A bibliography of one item, which citations show as `label`. `shown` stands before its text. */
export function bibliographyItem(
  source: XmlElement,
  { label, shown, html }: { label: string; shown: string; html: string },
  writer: Writer,
): string {
  const anchor = writer.anchors.place(source, "reference");
  const text = richText(writer.context.files, withoutIds(html), source.at, {
    folder: writer.folder,
  });
  writer.content.document.bibliography.push({ anchor, label, text });
  const lead = wrap("span", { class: "citation-label" }, escapeHtml(shown));
  const item = element("li", { id: anchor, "data-label": label }, withLead(lead, html));
  return element("ul", { class: "bibliography" }, `${item}\n`);
}

/** An entry of a contents list or index that the source spells out. It is withheld with its targets. */
export function listedItem(name: string, attributes: Attributes, html: string): string {
  const targets = select(html, "a[href]").map(({ attributes: { href } }) => href!);
  const anchors = targets.filter((href) => href.startsWith("#")).map((href) => href.slice(1));
  return element(name, { ...attributes, "data-made-from": anchors.join(" ") || undefined }, html);
}

/** Adds a footnote to those at the end of the document. */
export function addFootnote(
  source: XmlElement,
  label: string,
  write: () => string,
  writer: Writer,
): void {
  const { footnotes } = writer.content.document;
  const place = footnotes.length;
  const anchor = writer.anchors.place(source, "footnote");
  footnotes.splice(place, 0, { anchor, label, text: writer.text(source.at, write) });
}

export interface Item {
  source: XmlElement;
  /** HTML; empty where the list gives the mark. */
  label: string;
  html: string;
}

const BULLET = /^[—–\-•·∙◦○●■□▪*∗]?$/;

/** A list. Marks that the author wrote, other than bullets, are shown in place of the list's own. */
export function list(
  name: "ul" | "ol",
  attributes: Attributes,
  items: Item[],
  writer: Writer,
): string {
  const marked = items.some(({ label }) => !BULLET.test(wordsOf(label)));
  const lines = items.map(({ source, label, html }) => {
    const lead = marked ? wrap("span", { class: "list-label" }, label) : "";
    return writer.anchored(source, element("li", {}, tight(withLead(lead, html))));
  });
  return wrap(name, marked ? { class: "labelled-list" } : attributes, lines.join("\n"));
}
