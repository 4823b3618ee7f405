import { entriesOf } from "../../model/register.js";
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
  check({ entries }, report, { register }) {
    for (const entry of entries) {
      for (const link of entry.links.members) {
        if (
          link.type !== "object" ||
          isAmbiguous(link.entry, register) ||
          isAmbiguous(entry, register)
        )
          continue;
        const { belongsTo } = link.entry.links;
        const other = belongsTo.find(
          (each) =>
            each.type === "external" || (each.type === "object" && each.entry.kind === entry.kind),
        );
        if (!other || entriesOf(belongsTo).includes(entry)) continue;
        report({
          rule: "one-way-link",
          message: `The ${named(entry)} lists ${quote(link.entry.identifier)}, which says that it belongs to ${quote(other.reference.target)}.`,
          ...about(entry, link.reference.at),
          related: [{ message: "The member names its class here.", at: other.reference.at }],
        });
      }
    }
  },
};
