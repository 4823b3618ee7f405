import type { Rule } from "../rule.js";
import { isReachable } from "../claimants.js";
import { twinOf } from "../hints/twins.js";
import { about, definedHere, named, quote } from "../messages.js";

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
  check(standard, report) {
    const isTestedAtAll = standard.entries.some(
      ({ object, testedBy }) => object.derivedFrom && testedBy.length > 0,
    );
    const namesakes = new Map(
      standard.entries.filter(({ kind }) => kind === "test").map((test) => [twinOf(test), test]),
    );
    for (const entry of standard.entries) {
      if (entry.object.inProse || (entry.object.derivedFrom && !isTestedAtAll)) continue;
      if (entry.kind !== "requirement" || entry.testedBy.length > 0) continue;
      if (!isReachable(entry)) continue;
      const test = namesakes.get(entry);
      const [link] = test?.links.targets ?? [];
      const message = `The ${named(entry)} has no test.`;
      if (!test || link?.type !== "object" || link.entry.testedBy.length < 2) {
        report({
          message,
          ...about(entry),
          hint: "Expected a test that names it among its targets.",
        });
        continue;
      }
      const copied = `The ${named(test)} has the same name, but targets ${quote(link.entry.identifier)}, which already has a test.`;
      report({
        message,
        ...about(entry, link.reference.at),
        aim: test,
        hint: `Did you mean ${quote(entry.identifier)} as the target of ${quote(test.identifier)}?`,
        related: [{ message: copied, at: test.at }, definedHere(entry)],
      });
    }
  },
};
