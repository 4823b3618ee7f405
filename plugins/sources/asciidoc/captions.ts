import { escapeHtml, without, wordsOf, type Attributes } from "../../model/html.js";
import type { Conversion } from "./conversion.js";
import type { Labels } from "./labels.js";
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
  const typed = series && typedLabel(title, words);
  const named = conversion.innerObjects || typed ? undefined : iso?.nameOf(node);
  // A typed "Table 2" takes its turn, so that the next table is not a second one of that number.
  const takesNumber = series && !named && (!typed || typed.startsWith(words[series]));
  const number = takesNumber ? numberOf(node, series, conversion) : undefined;
  const shown = iso && series === "formula" ? `(${number})` : number;
  const heading = typed || !number ? named?.heading : `${words[series!]} ${shown}`;
  const gap = named && series === "figure" ? " " : " — ";
  const html = [heading && escapeHtml(heading), written].filter(Boolean).join(gap);

  // Authors count "Table {counter:n}" by hand for tools that do not, and our count replaces theirs.
  const own = wordsOf(node.attributes.reftext ?? "").replace(
    /^(?:\p{L}+|\{.*\}) [A-Z]?[\d.]+$/u,
    "",
  );
  const isLabelled = Boolean(typed || heading);
  const label = own || typed || (named?.label ?? heading) || title;
  if (isLabelled) iso?.given.set(node, label);
  const attributes = { id, "data-label": (id && label) || undefined };
  return { attributes, html, isLabelled, title, number };
}

/** The "Example 3" that a title starts with, which then needs no label of ours before it. */
function typedLabel(title: string, words: Labels): string | undefined {
  const [label, word] = /^(\p{L}+) (?:[A-Z][.-]?)?\d+(?:[.-]\d+)*\b/u.exec(title) ?? [];
  return [words.figure, words.table, words.listing, words.example].includes(word!)
    ? label
    : undefined;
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
