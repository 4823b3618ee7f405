import { closeTag, escapeHtml, openTag } from "../../model/html.js";
import { didYouMean } from "../../model/suggest.js";
import type { RichText } from "../../model/text.js";
import type { ReadContext } from "../reader.js";
import { richText } from "../rich-text.js";
import { childrenOf, textOf, type XmlElement, type XmlNode } from "../xml/tree.js";

export function lineOf(element: XmlElement): string {
  return textOf(element).replace(/\s+/g, " ").trim();
}

/** The content of an element, which is HTML in XML's syntax. */
export function richTextOf(element: XmlElement, { files }: ReadContext): RichText {
  return richText(files, element.children.map(htmlOf).join(""), element.at);
}

function htmlOf(node: XmlNode): string {
  if (typeof node === "string") return escapeHtml(node);
  const end = closeTag(node.name);
  return openTag(node.name, node.attributes) + (end && node.children.map(htmlOf).join("") + end);
}

export type Handlers = Record<string, (child: XmlElement) => unknown>;

/** Hands each child to the handler of its name, and reports what has none. */
export function readChildren(parent: XmlElement, context: ReadContext, handlers: Handlers): void {
  for (const child of childrenOf(parent)) {
    if (Object.hasOwn(handlers, child.name)) handlers[child.name]!(child);
    else {
      context.report({
        rule: parent.name === "objects" ? "unknown-kind" : "syntax",
        message: `<${child.name}> cannot stand in <${parent.name}>.`,
        at: child.at,
        hint: didYouMean(child.name, Object.keys(handlers)),
      });
    }
  }
  if (parent.children.some((node) => typeof node === "string" && node.trim())) {
    const message = `<${parent.name}> holds text of its own, where only elements can stand.`;
    context.report({ rule: "syntax", message, at: parent.at });
  }
}
