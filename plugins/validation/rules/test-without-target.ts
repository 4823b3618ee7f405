import type { Entry, Link } from "../../model/register.js";
import type { Rule } from "../rule.js";
import { about, named, quote } from "../messages.js";

const test = "identifier: /conf/core/kelvin\nmethod: Read the unit of a temperature.";

export const testWithoutTarget: Rule = {
  id: "test-without-target",
  severity: "error unless draft",
  summary: "A test or a conformance class does not say what it tests.",
  details:
    "Two need no target: a conformance class that only gathers others as dependencies, and a test that other tests cite as a step of their own.",
  quotesNoText: true,
  failing: { "more.yaml": test },
  passing: { "more.yaml": `${test}\ntargets: /req/core/units` },
  check({ entries }, report, { lost }) {
    for (const entry of entries) {
      const { kind, links, members } = entry;
      if (kind !== "test" && (kind !== "conformance-class" || members.length === 0)) continue;
      if (links.targets.some(mayBeObject) || lost.isDamaged(entry)) continue;
      if (links.targets.length === 0 && isCalled(entry)) continue;
      const words = links.targets[0]?.reference;
      report({
        rule: "test-without-target",
        message: words
          ? `The ${named(entry)} targets ${quote(words.target)}, which is no object.`
          : `The ${named(entry)} has no target.`,
        ...about(entry, words?.at),
        hint: `Expected the identifier of the ${kind === "test" ? "requirement" : "requirements class"} that it tests.`,
      });
    }
  },
};

function isCalled({ kind, mentionedBy }: Entry): boolean {
  return kind === "test" && mentionedBy.some((other) => other.kind === "test");
}

/** A citation may stand for a requirement of another standard. A clause or a figure may not. */
function mayBeObject(link: Link): boolean {
  if (link.type === "anchor") return link.anchor.type === "bibliography";
  return link.type !== "text" && link.type !== "standard";
}
