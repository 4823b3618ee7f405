import { childOf, childrenOf, type XmlElement } from "../xml/tree.js";
import { addStereotype } from "./builder.js";
import type { Documents } from "./documents.js";
import type { UmlElement } from "./model.js";
import { commentHtml } from "./notes.js";

export const isStarUml = (root: XmlElement): boolean =>
  childOf(root, "Documentation")?.attributes.exporter === "StarUML";

/** StarUML writes an element's notes, stereotype and tags only in an extension inside it. */
export function describeFromStarUml(
  element: UmlElement,
  source: XmlElement,
  documents: Documents,
): void {
  const own = childOf(source, "Extension");
  if (own?.attributes.extender !== "StarUML") return;
  element.definition ||= commentHtml(childOf(own, "documentation")?.attributes.value ?? "", own.at);
  // That of a profile is given by its id.
  const stereotype = childOf(own, "stereotype")?.attributes.value ?? "";
  const defined = documents.follow(`#${stereotype}`, own.at).element;
  addStereotype(element, defined?.attributes.name ?? stereotype);
  for (const { attributes } of childrenOf(own, "tag")) {
    for (const [name, value] of Object.entries(attributes))
      if (value) element.tags.push({ name, value });
  }
}
