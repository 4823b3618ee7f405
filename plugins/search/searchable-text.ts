import { wordsOf } from "../model/html.js";
import type { Standard } from "../model/register.js";
import type { RichText } from "../model/text.js";
import type { Renderer } from "../site/site.js";

const EMPTY_LINK = /<a [^>]*><\/a>/g;
const UNSPOKEN = /<sup class="footnote">.*?<\/sup>|<annotation\b[^>]*>[^<]*<\/annotation>/g;

/**
 * What a reader sees of some texts, and of their footnotes, on one line. An object that a text
 * places is an empty element here, so it is found once, on its own page.
 */
export function searchableText(
  texts: readonly RichText[],
  standard: Standard,
  renderer: Renderer,
): string {
  const footnotes = new Set<RichText>();
  for (const { links } of texts) {
    for (const { target } of links) {
      const anchor = target.startsWith("#") ? standard.anchors.get(target.slice(1)) : undefined;
      if (anchor?.type === "footnote") footnotes.add(anchor.footnote.text);
    }
  }
  const html = [...texts, ...footnotes].map((text) =>
    text.html
      .replace(UNSPOKEN, "")
      .replace(EMPTY_LINK, (link) =>
        renderer.text({ ...text, html: link }, standard).replace(/<[^>]*>/g, ""),
      ),
  );
  return wordsOf(html.join(" "));
}
