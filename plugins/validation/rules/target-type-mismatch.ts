import { isClass } from "../../model/kinds.js";
import { entriesOf, type Entry } from "../../model/register.js";
import { mostUsual } from "../../model/lists.js";
import { recommending } from "../examples.js";
import type { Rule } from "../rule.js";
import { about, definedHere, named, quote } from "../messages.js";

export const targetTypeMismatch: Rule = {
  id: "target-type-mismatch",
  severity: "warning",
  summary:
    "A conformance class and its requirements class, or the members of one class, differ in target type.",
  details: "Letter case, punctuation, articles, conjunctions and plurals make no difference.",
  quotesNoText: true,
  failing: recommending({ subject: "Server" }),
  passing: recommending({ subject: "Reading" }),
  check({ entries }, report) {
    const compare = (entry: Entry, other: Entry): void => {
      const [own, expected] = [targetTypeOf(entry), targetTypeOf(other)];
      if (!own || !expected || fold(own) === fold(expected)) return;
      report({
        message: `The ${named(entry)} has the target type ${quote(own)}, but the ${named(other)} has ${quote(expected)}.`,
        ...about(entry),
        related: [definedHere(other)],
      });
    };
    for (const entry of entries) {
      if (entry.kind === "conformance-class") {
        for (const target of entriesOf(entry.links.targets)) {
          if (target.kind === "requirements-class") compare(entry, target);
        }
      }
      if (!isClass(entry.kind)) continue;
      const members = entry.members.filter(
        (member) => member.class === entry && targetTypeOf(member),
      );
      const usual = mostUsual(members, (member) => fold(targetTypeOf(member)!));
      const model = targetTypeOf(entry) ? entry : usual;
      for (const member of members) compare(member, model!);
    }
  },
};

/** A reader may leave an identifier in `subject`: old sources name a member's class there. */
function targetTypeOf({ object: { subject } }: Entry): string | undefined {
  return subject && !/\/(?:req|conf)\//.test(subject) ? subject : undefined;
}

function fold(targetType: string): string {
  return targetType
    .toLowerCase()
    .replace(/\b(?:the|an?|and|or)\b|s\b/g, "")
    .replace(/[^\p{L}\p{N}]/gu, "");
}
