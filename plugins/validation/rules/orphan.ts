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
  details: "A class may list it, it may name its class, or its path may lie under that of a class.",
  quotesNoText: true,
  failing: { "more.yaml": recommendation },
  passing: { "more.yaml": `${recommendation}\nbelongs_to: /req/core` },
  check({ entries }, report, { register, lost }) {
    for (const entry of entries) {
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
