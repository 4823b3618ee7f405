import { isClass } from "../../model/kinds.js";
import type { Rule } from "../rule.js";
import { isReachable } from "../claimants.js";
import { about, named } from "../messages.js";

const requirementsClass = "identifier: /req/full\nname: Full readings";

export const emptyClass: Rule = {
  id: "empty-class",
  severity: "error unless draft",
  summary: "A class has no members.",
  details:
    "A class may be without members if it gathers others, as dependencies or under its path.",
  quotesNoText: true,
  failing: { "more.yaml": requirementsClass },
  passing: { "more.yaml": `${requirementsClass}\ndependencies: /req/core` },
  check({ entries }, report) {
    for (const entry of entries) {
      if (!isClass(entry.kind) || !isReachable(entry)) continue;
      const { members, dependencies, indirectDependencies } = entry.links;
      const stated = [members, dependencies, indirectDependencies];
      if ([entry.members, entry.subclasses, ...stated].some((list) => list.length > 0)) continue;
      const expected = entry.kind === "conformance-class" ? "tests" : "requirements";
      report({
        message: `The ${named(entry)} has no members.`,
        ...about(entry),
        hint: `Expected ${expected}, or other classes as its dependencies.`,
      });
    }
  },
};
