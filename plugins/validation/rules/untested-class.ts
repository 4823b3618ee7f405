import type { Entry } from "../../model/register.js";
import type { Rule } from "../rule.js";
import { isReachable } from "../claimants.js";
import { about, named } from "../messages.js";

const requirementsClass = "identifier: /req/core/full\nnormative_statements: [/req/core/units]";

export const untestedClass: Rule = {
  id: "untested-class",
  severity: "error unless draft",
  summary: "No conformance class targets a requirements class.",
  details:
    "A class needs none if it holds no requirement, is a member of a class that has one, or is only " +
    "a common base: the conformance classes of the classes that depend on it test all its requirements. " +
    "Nor does a class of derived identifiers, in a standard with no conformance class.",
  quotesNoText: true,
  failing: { "more.yaml": requirementsClass },
  passing: {
    "more.yaml": `${requirementsClass}\n---\nidentifier: /conf/full\ntarget: /req/core/full\ntests: [/conf/core/units]`,
  },
  check(standard, report) {
    const hasSuite = standard.entries.some(({ kind }) => kind === "conformance-class");
    for (const entry of standard.entries) {
      if (entry.kind !== "requirements-class" || !isReachable(entry)) continue;
      if ([entry, ...entry.classes].some((each) => each.testedBy.length > 0)) continue;
      if (!entry.members.some(({ kind }) => kind === "requirement")) continue;
      if (!hasSuite && entry.members.every(({ object }) => object.derivedFrom)) continue;
      if (isCommonBase(entry)) continue;
      const misaimed = entry.members
        .flatMap(({ testedBy }) => testedBy[0]?.class ?? [])
        .find((tester) => lastSegment(tester) === lastSegment(entry))?.links.targets[0];
      report({
        message: `The ${named(entry)} has no conformance class.`,
        ...about(entry),
        hint: misaimed ? undefined : "Expected a conformance class that names it as its target.",
        related: misaimed && [
          { message: "This target may be meant for it.", at: misaimed.reference.at },
        ],
      });
    }
  },
};

const lastSegment = ({ uri }: Entry): string => uri.slice(uri.lastIndexOf("/"));

/** Its requirements are tested by the conformance classes of the classes that build on it. */
function isCommonBase({ members, neededBy }: Entry): boolean {
  const testers = new Set(neededBy.flatMap(({ testedBy }) => testedBy));
  return members.every(
    ({ kind, testedBy }) =>
      kind !== "requirement" || testedBy.some((test) => test.class && testers.has(test.class)),
  );
}
