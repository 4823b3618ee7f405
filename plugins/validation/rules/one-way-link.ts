import { entriesOf } from "../../model/register.js";
import { relationsIn } from "../texts.js";
import type { Rule } from "../rule.js";
import { isAmbiguous } from "../claimants.js";
import { about, named, quote } from "../messages.js";

const listed = (holder: string): string =>
  "identifier: /req/clocks\nnormative_statements:\n  - identifier: /rec/clocks/daily\n" +
  `    statement: Clocks SHOULD be set daily.\n    belongs_to: ${holder}`;

export const oneWayLink: Rule = {
  id: "one-way-link",
  severity: "warning",
  summary: "A class lists a member that names another class as its own.",
  quotesNoText: true,
  failing: { "more.yaml": listed("/req/core") },
  passing: { "more.yaml": listed("/req/clocks") },
  check(standard, report) {
    for (const [entry, , link] of relationsIn(standard, ["members"])) {
      if (link.type !== "object" || isAmbiguous(link.entry) || isAmbiguous(entry)) continue;
      const { belongsTo } = link.entry.links;
      const other = belongsTo.find(
        (each) =>
          each.type === "external" || (each.type === "object" && each.entry.kind === entry.kind),
      );
      if (!other || entriesOf(belongsTo).includes(entry)) continue;
      report({
        message: `The ${named(entry)} lists ${quote(link.entry.identifier)}, which says that it belongs to ${quote(other.reference.target)}.`,
        ...about(entry, link.reference.at),
        related: [{ message: "The member names its class here.", at: other.reference.at }],
      });
    }
  },
};
