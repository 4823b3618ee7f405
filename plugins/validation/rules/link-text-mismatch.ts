import { leadsToElement } from "../../model/element.js";
import type { Position } from "../../model/finding.js";
import { select, wordsOf } from "../../model/html.js";
import { looksLikeIdentifier } from "../../model/identifiers.js";
import { classKindOf } from "../../model/kinds.js";
import { groupBy } from "../../model/lists.js";
import type { AnyEntry, Entry, Standard, Target } from "../../model/register.js";
import { resolveTarget } from "../../model/resolve.js";
import { saying } from "../examples.js";
import type { Rule } from "../rule.js";
import { textsIn, relationsIn } from "../texts.js";
import { definedHere, named, quote } from "../messages.js";

export const linkTextMismatch: Rule = {
  id: "link-text-mismatch",
  severity: "warning",
  summary: "The text of a link names one object, and the link leads to another.",
  details:
    "The text is an identifier, or a label such as `Requirement 4` where the source gives the numbers. " +
    "A test and what it tests may stand for each other.",
  failing: saying("See [/req/core/units](/req/core)."),
  passing: saying("See [/req/core/units](/req/core/units)."),
  check(standard, report) {
    const labelled = byTypedLabel(standard);
    const check = (words: string, target: Target, at: Position, entry?: AnyEntry): void => {
      if (target.type !== "object") return;
      const found = looksLikeIdentifier(words) && resolveTarget(standard, words);
      const byLabel = target.entry.standard === standard && labelled.get(words.toLowerCase());
      const shown = found && found.type === "object" ? found.entry : byLabel;
      if (!shown || shown.key === target.entry.key || areTwins(shown, target.entry)) return;
      if (!found && target.entry.label === shown.label) return;
      report({
        message: `The link reads ${quote(words)}, but leads to the ${named(target.entry)}.`,
        at,
        identifier: entry?.identifier || undefined,
        hint: "Change its target or its text.",
        related: [definedHere(shown)],
      });
    };
    for (const [entry, , link] of relationsIn(standard)) {
      const { text, at } = link.reference;
      if (text) check(wordsOf(text.html), link, at, entry);
    }
    for (const { text, entry } of textsIn(standard)) {
      if (text.links.every(({ target }) => leadsToElement(target))) continue;
      const waiting = groupBy(text.links.toReversed(), ({ target }) => target);
      for (const { attributes, children } of select(text.html, "a[href]")) {
        const link =
          "data-optional" in attributes ? undefined : waiting.get(attributes.href!)?.pop();
        if (link && children.length > 0)
          check(wordsOf(children), resolveTarget(standard, link.target), link.at, entry);
      }
    }
  },
};

/** Editors call a test by the requirement that it tests, and the other way round. */
function areTwins(one: Entry, other: Entry): boolean {
  const tests = (test: Entry, tested: Entry): boolean =>
    tested.testedBy.includes(test) ||
    (classKindOf(test.kind) !== classKindOf(tested.kind) && tailOf(test) === tailOf(tested));
  return tests(one, other) || tests(other, one);
}

const tailOf = ({ identifier }: Entry): string => identifier.replace(/^\/[^/]+/, "");

/** A number that is counted here may not be the one that the author saw. */
function byTypedLabel({ entries }: Standard): Map<string, Entry> {
  const typed = entries.filter(({ object }) => object.number !== undefined);
  return new Map(typed.map((entry) => [entry.label.toLowerCase(), entry]));
}
