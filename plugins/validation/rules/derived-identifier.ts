import type { Rule } from "../rule.js";
import { counted, quote } from "../messages.js";

const recommendations = (first: string, second: string): string =>
  `${first}\nobligation: recommendation\nstatement: Times SHOULD be in UTC.\n---\n` +
  `${second}\nobligation: recommendation\nstatement: Dates SHOULD have a year.`;

export const derivedIdentifier: Rule = {
  id: "derived-identifier",
  severity: "warning",
  summary: "A standard gives its objects no identifiers, so Specsite made them.",
  details:
    "It is said once for a standard. [Sources](sources.md#objects-with-no-identifier) says how they are made.",
  quotesNoText: true,
  failing: { "more.yaml": recommendations("number: 1", "number: 2") },
  passing: {
    "more.yaml": recommendations("identifier: /rec/core/time", "identifier: /rec/core/date"),
  },
  check({ entries }, report) {
    // Provisions in prose are asked for, and can have no other identifiers.
    const derived = entries.filter(({ object }) => object.derivedFrom && !object.inProse);
    const [first] = derived;
    if (!first) return;
    const unsteady = derived.filter(({ object }) => object.derivedFrom === "clause").length;
    report({
      message: `The standard names no identifier for ${counted(derived.length, "object")}, so Specsite made ${derived.length === 1 ? "one" : "them"}.`,
      at: first.object.at,
      hint:
        `The first is ${quote(first.identifier)}. ` +
        (unsteady > 0
          ? `Give anchors to the ${unsteady} that only a clause names: an insertion there would change their URIs.`
          : `Keep the ${first.object.derivedFrom === "name" ? "names" : "anchors and numbers"} as they are, and the URIs stay.`),
    });
  },
};
