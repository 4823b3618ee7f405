import type { Entry, Link } from "../../model/register.js";
import { resolveTarget } from "../../model/resolve.js";
import { plainText } from "../../model/text.js";
import type { Rule } from "../rule.js";
import { about, named, quote, suggestion } from "../messages.js";
import { adviceOnTypography } from "../typography.js";

const test = "identifier: /conf/core/kelvin\nmethod: Read the unit of a temperature.";

// Readers take such a value for none, and do not keep it.
const WAIVER = /(?<=\b(?:requirements?|targets?)\W{1,12})\b(?:n\/a|none|not applicable)\W*$/i;

export const testWithoutTarget: Rule = {
  id: "test-without-target",
  severity: "error unless draft",
  summary: "A test or a conformance class does not say what it tests.",
  details:
    "Two need no target: a conformance class that only gathers others as dependencies, and a test that other tests cite as a step of their own. " +
    "A target that says n/a gives a warning, unless you set the rule to `error`.",
  quotesNoText: true,
  failing: { "more.yaml": test },
  passing: { "more.yaml": `${test}\ntargets: /req/core/units` },
  check(standard, report, { sources, severities }) {
    for (const [index, entry] of standard.entries.entries()) {
      const { kind, links, members, at } = entry;
      if (kind !== "test" && (kind !== "conformance-class" || members.length === 0)) continue;
      if (links.targets.some(mayBeObject)) continue;
      if (links.targets.length === 0 && isCalled(entry)) continue;
      const words = links.targets[0]?.reference;
      const next = standard.entries[index + 1]?.at;
      const length =
        next?.file === at.file && next.line > at.line ? next.line - at.line : undefined;
      const waiver = sources.find(at, WAIVER, length);
      const isWaived = waiver !== at;
      const purpose = resolveTarget(standard, plainText(entry.object.purpose));
      const meant = purpose.type === "object" ? purpose.entry.uri : undefined;
      report({
        message: words
          ? `The ${named(entry)} targets ${quote(words.target)}, which is no object.`
          : `The ${named(entry)} ${isWaived ? "names no requirement" : "has no target"}.`,
        ...about(entry, isWaived ? waiver : words?.at),
        meant,
        harmless: isWaived && !severities.isSet("test-without-target", standard),
        hint: meant
          ? `Its purpose is an identifier. ${suggestion(meant, standard)}`
          : `Expected the identifier of the ${kind === "test" ? "requirement" : "requirements class"} that it tests.`,
        ...(links.targets[0] && adviceOnTypography(links.targets[0], standard, sources)),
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
