import { without, wordsOf } from "../../model/html.js";
import { labelLinks } from "../../model/link-labels.js";
import { fieldOf, type DefinitionEntry, type Standard, type Target } from "../../model/register.js";
import type { Labels } from "../../site/site.js";
import { memoise } from "../memoise.js";
import { shortened } from "../display-title.js";
import { linkWording } from "../names.js";

const termsByAnchor = memoise(
  ({ lists }: Standard) =>
    new Map(
      lists.terms.flatMap((term) =>
        (term.definition.inDocument?.anchors ?? []).map((id) => [id, term] as const),
      ),
    ),
);

/** The term that a link means, whether it leads to its page or to its place in the document. */
export function termAt(target: Target): DefinitionEntry | undefined {
  if (target.type === "anchor") return termsByAnchor(target.anchor.standard).get(target.anchor.id);
  const isTerm = target.type === "definition" && target.entry.kind === "term" && !target.anchor;
  return isTerm ? target.entry : undefined;
}

/** The start of a term's definition as plain text. Empty where it is missing or withheld. */
export function gistOf(term: DefinitionEntry, t: Labels, length = 300): string {
  const html = without(fieldOf(term, "definition")?.html ?? "", "sup.footnote");
  return shortened(wordsOf(labelLinks(term.standard, html, linkWording(t))), length);
}
