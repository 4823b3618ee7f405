import type { Position } from "../../model/finding.js";
import { isAbsolute } from "../../model/identifiers.js";
import type { AnyEntry, Target } from "../../model/register.js";
import { resolveTarget } from "../../model/resolve.js";
import { recommending } from "../examples.js";
import type { Rule } from "../rule.js";
import { textsIn, relationsIn } from "../texts.js";
import { definedHere, quote } from "../messages.js";

export const schemeMismatch: Rule = {
  id: "scheme-mismatch",
  severity: "warning",
  summary: "A reference differs from its target only in http and https.",
  details: "It resolves all the same.",
  failing: recommending({ dependencies: "http://example.org/readings/req/core/units" }),
  passing: recommending({ dependencies: "https://example.org/readings/req/core/units" }),
  check(standard, report) {
    const check = (found: Target, written: string, at: Position, entry?: AnyEntry): void => {
      if (!("schemeMismatch" in found) || !found.schemeMismatch) return;
      const [used, meant] = /^#?https/i.test(written) ? ["https", "http"] : ["http", "https"];
      report({
        message: `The reference ${quote(written)} uses ${used}, but its target uses ${meant}.`,
        at,
        identifier: entry?.identifier || undefined,
        hint: `Did you mean ${quote(written.replace(/https?/i, meant!))}?`,
        related: "entry" in found ? [definedHere(found.entry)] : undefined,
      });
    };
    for (const [entry, , link] of relationsIn(standard))
      check(link, link.reference.target, link.reference.at, entry);
    for (const { text, entry } of textsIn(standard)) {
      for (const { target, at } of text.links) {
        if (isAbsolute(target)) check(resolveTarget(standard, target), target, at, entry);
      }
    }
  },
};
