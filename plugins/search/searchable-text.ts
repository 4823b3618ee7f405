import { without, wordsOf } from "../model/html.js";
import { labelLinks } from "../model/link-labels.js";
import type { Standard } from "../model/register.js";
import type { RichText } from "../model/text.js";
import { linkWording } from "../rendering/names.js";
import type { Site } from "../site/site.js";

/**
 * What a reader sees of some texts, and of their footnotes, on one line. An object that a text
 * places is an empty element here, so it is found once, on its own page.
 */
export function searchableText(texts: readonly RichText[], standard: Standard, site: Site): string {
  const footnotes = new Set<RichText>();
  for (const { links } of texts) {
    for (const { target } of links) {
      const anchor = target.startsWith("#") ? standard.anchors.get(target.slice(1)) : undefined;
      if (anchor?.type === "footnote") footnotes.add(anchor.footnote.text);
    }
  }
  const wording = linkWording(site.labels(standard));
  const spoken = ({ html }: RichText): string =>
    wordsOf(labelLinks(standard, without(html, "sup.footnote, annotation"), wording));
  return [...texts, ...footnotes].map(spoken).filter(Boolean).join(" ");
}
