import type { Rule } from "../rule.js";
import { isReachable } from "../claimants.js";
import { about, named } from "../messages.js";

const requirement = "identifier: /req/core/time\nstatement: Times SHALL be in UTC.";

export const untestedRequirement: Rule = {
  id: "untested-requirement",
  severity: "error unless draft",
  summary: "No test targets a requirement.",
  details:
    "Recommendations and permissions need no test. Nor do provisions in prose, and requirements " +
    "with derived identifiers need one only once one of them has one.",
  quotesNoText: true,
  failing: { "more.yaml": requirement },
  passing: {
    "more.yaml": `${requirement}\n---\nidentifier: /conf/core/time\ntargets: /req/core/time\nmethod: Read the offset of each time.`,
  },
  check(standard, report, { register, nearMisses, lost }) {
    const isTestedAtAll = standard.entries.some(
      ({ object, testedBy }) => object.derivedFrom && testedBy.length > 0,
    );
    for (const entry of standard.entries) {
      if (entry.object.inProse || (entry.object.derivedFrom && !isTestedAtAll)) continue;
      if (entry.kind !== "requirement" || entry.testedBy.length > 0) continue;
      if (!isReachable(entry, register) || lost.mentions(entry.uri) || lost.isDamaged(entry))
        continue;
      const broken = nearMisses.brokenTarget(entry.uri, standard);
      report({
        rule: "untested-requirement",
        message: `The ${named(entry)} has no test.`,
        ...about(entry),
        hint: broken ? undefined : "Expected a test that names it among its targets.",
        related: broken && [
          {
            message: "This target leads nowhere, and may be meant for it.",
            at: broken.reference.at,
          },
        ],
      });
    }
  },
};
