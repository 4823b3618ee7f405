import { escapeHtml, without, wordsOf, type Attributes } from "../../model/html.js";
import type { Conversion } from "./conversion.js";
import { hasOption, type Node } from "./tree.js";

export type Series = "figure" | "table" | "listing" | "example" | "formula";

export interface Caption {
  /** The anchor, and the label by which links name it. */
  attributes: Attributes;
  /** Label and title, as HTML. Empty if the block has neither. */
  html: string;
  /** Whether that starts with a label. */
  isLabelled: boolean;
  /** The title alone, as plain words. */
  title: string;
  number?: string;
}

/** Numbers a block of a series, and gives any block its title and anchor. */
export async function captionOf(
  node: Node,
  conversion: Conversion,
  series?: Series,
): Promise<Caption> {
  const id = conversion.anchorOf(node);
  const written = await conversion.inline(node, node.rawTitle ?? "");
  const title = wordsOf(without(written, "sup.footnote, a[href]:empty"));
  const { iso, words } = conversion;
  const reftext = wordsOf(node.attributes.reftext ?? "");
  const isCount = /^(?:\p{L}+|\{.*\}) [A-Z]?[\d.]+$/u.test(reftext);
  // A title that starts with the block's own label needs none of ours before it.
  const isTyped =
    isCount && title.startsWith(reftext) && !/^\.?\d/.test(title.slice(reftext.length));

  const named = conversion.innerObjects || isTyped ? undefined : iso?.nameOf(node);
  const number = series && !named && !isTyped ? numberOf(node, series, conversion) : undefined;
  const counted =
    number && `${words[series!]} ${iso && series === "formula" ? `(${number})` : number}`;
  const heading = named?.heading ?? counted;
  const gap = named && series === "figure" ? " " : " — ";
  const html = [heading && escapeHtml(heading), written].filter(Boolean).join(gap);

  // Authors count "Table {counter:n}" by hand for tools that do not, and our count replaces theirs.
  const label = ((isTyped || !isCount) && reftext) || (named?.label ?? counted) || title;
  if (heading) iso?.given.set(node, label);
  const attributes = { id, "data-label": (id && label) || undefined };
  return { attributes, html, isLabelled: isTyped || Boolean(heading), title, number };
}

function numberOf(node: Node, series: Series, conversion: Conversion): string | undefined {
  if (hasOption(node, "unnumbered") || conversion.innerObjects) return undefined;
  const isCounted =
    node.rawTitle ||
    (node.id && series !== "listing") ||
    (series === "formula" && conversion.isMetanorma);
  if (!isCounted) return undefined;
  const { annex } = conversion.clause;
  const prefix = annex && conversion.isMetanorma ? `${annex}.` : "";
  return node.attributes.number ?? prefix + conversion.count(series + prefix);
}
