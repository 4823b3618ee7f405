import { classKindOf, isClass } from "../../model/kinds.js";
import type { Rule } from "../rule.js";
import { isReachable } from "../claimants.js";
import { about, kindWords, named } from "../messages.js";

const test =
  "identifier: /conf/clocks/units\ntargets: /req/core/units\nmethod: Read the unit of a time.";

export const orphan: Rule = {
  id: "orphan",
  severity: "error unless draft",
  summary: "A statement or a test belongs to no class.",
  details:
    "A class may list it, it may name its class, or its path may lie under that of a class. " +
    "For a recommendation or a permission it is a warning, unless you set the rule to `error`. " +
    "Objects with derived identifiers need a class only once one of their kind has one, and " +
    "a standard that has such objects and no class at all is left alone. Provisions in prose need none.",
  quotesNoText: true,
  failing: { "more.yaml": test },
  passing: { "more.yaml": `${test}\nbelongs_to: /conf/core` },
  check(standard, report, { severities }) {
    const { entries } = standard;
    const derived = entries.filter(({ object }) => object.derivedFrom);
    if (derived.length > 0 && !entries.some(({ kind }) => isClass(kind))) return;
    const classed = new Set(
      derived.flatMap(({ kind, classes }) => (classes.length > 0 ? kind : [])),
    );
    for (const entry of entries) {
      if (entry.object.inProse || (entry.object.derivedFrom && !classed.has(entry.kind))) continue;
      if (isClass(entry.kind) || entry.classes.length > 0 || !isReachable(entry)) continue;
      if (entry.links.belongsTo.some(({ type }) => type !== "text")) continue;
      const needsClass = entry.kind === "requirement" || entry.kind === "test";
      report({
        message: `The ${named(entry)} belongs to no class.`,
        ...about(entry),
        harmless: !needsClass && !severities.isSet("orphan", standard),
        hint: `Expected a ${kindWords(classKindOf(entry.kind))} that lists it, or that its path lies under.`,
      });
    }
  },
};
