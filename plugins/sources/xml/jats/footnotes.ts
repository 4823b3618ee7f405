import { element, escapeHtml } from "../../../model/html.js";
import { footnoteMark, withLead, wrap } from "../blocks.js";
import { addFootnote } from "../entries.js";
import { ancestorOf, closest, isElement, type XmlElement } from "../tree.js";
import { labelOf } from "./links.js";
import type { JatsRule } from "./survey.js";

const GROUPS = new Set("fn-group author-notes table-wrap-foot sec app body back notes".split(" "));

/**
 * A footnote goes to the end of the document. It stays in place if it belongs to a table or to a
 * group with a title, or if no mark would lead to it.
 */
export const footnote: JatsRule = (source, writer) => {
  const parent = source.parent!;
  const label = labelOf(source, writer);
  const mentions = writer.index.mentions.get(source) ?? [];
  const grouped = GROUPS.has(parent.name);
  const stays =
    mentions.length === 0 ||
    parent.name === "author-notes" ||
    (parent.name === "fn-group" && isTitled(parent)) ||
    ancestorOf(source, "table-wrap-foot", "fig", "notes");
  if (grouped && stays) {
    const id = writer.anchors.place(source, "footnote");
    const html = withLead(wrap("sup", {}, escapeHtml(label)), writer.blocks(source, "label"));
    const attributes = { id, class: "placed-footnote", "data-label": label || undefined };
    return element("div", { ...attributes, "data-note-for": mentions[0] && id }, html);
  }
  addFootnote(source, label, () => writer.blocks(source, "label"), writer);
  // ISO writes the mark as a cross-reference, and the note somewhere beside it.
  if (grouped || mentions.some((xref) => closest(xref, (outer) => outer === parent))) return "";
  return footnoteMark(writer.linkTo(source, escapeHtml(label), source));
};

/** Looks at the start only, because each of the group's footnotes asks. */
function isTitled({ children }: XmlElement): boolean {
  return children.slice(0, 6).some((node) => isElement(node) && node.name === "title");
}
