import { classKindOf, isClass } from "../../model/object.js";
import type { Rule } from "../rule.js";
import { isReachable } from "../claimants.js";
import { holderByPath } from "../lost-objects.js";
import { about, kindWords, named } from "../messages.js";

const recommendation = "identifier: /rec/clocks/daily\nstatement: Clocks SHOULD be set daily.";

export const orphan: Rule = {
  id: "orphan",
  severity: "error unless draft",
  summary: "A statement or a test belongs to no class.",
  details:
    "A class may list it, it may name its class, or its path may lie under that of a class. " +
    "Objects with derived identifiers need a class only once one of their kind has one, and " +
    "a standard that has such objects and no class at all is left alone. Provisions in prose need none.",
  quotesNoText: true,
  failing: { "more.yaml": recommendation },
  passing: { "more.yaml": `${recommendation}\nbelongs_to: /req/core` },
  check({ entries }, report, { register, lost }) {
    const derived = entries.filter(({ object }) => object.derivedFrom);
    if (derived.length > 0 && !entries.some(({ kind }) => isClass(kind))) return;
    const classed = new Set(
      derived.flatMap(({ kind, classes }) => (classes.length > 0 ? kind : [])),
    );
    for (const entry of entries) {
      if (entry.object.inProse || (entry.object.derivedFrom && !classed.has(entry.kind))) continue;
      if (isClass(entry.kind) || entry.classes.length > 0 || !isReachable(entry, register))
        continue;
      if (entry.links.belongsTo.some(({ type }) => type !== "text") || lost.isDamaged(entry))
        continue;
      if (lost.mentions(entry.uri) || lost.mentions(holderByPath(entry.uri))) continue;
      report({
        rule: "orphan",
        message: `The ${named(entry)} belongs to no class.`,
        ...about(entry),
        hint: `Expected a ${kindWords(classKindOf(entry.kind))} that lists it, or that its path lies under.`,
      });
    }
  },
};
