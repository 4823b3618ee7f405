import { wordsIn } from "../plain-text.js";
import { isElement, type XmlElement, type XmlNode } from "../tree.js";

/** Overlays build a slide up step by step. One is left out if later ones have all its words. */
export function shownOverlays({ children }: XmlElement): XmlNode[] {
  const later = new Set<string>();
  const shown = children.toReversed().filter((node) => {
    if (!isElement(node) || node.name !== "slide") return true;
    const known = later.size;
    for (const [word] of wordsIn(node).matchAll(/[\p{L}\p{N}]+/gu)) later.add(word);
    return known === 0 || later.size > known;
  });
  return shown.reverse();
}
