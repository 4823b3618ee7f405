import type { Entry } from "../../model/register.js";
import { recommending } from "../examples.js";
import type { Rule } from "../rule.js";
import { isReachable } from "../claimants.js";
import { about, definedHere, named, quote } from "../messages.js";

export const duplicateNumber: Rule = {
  id: "duplicate-number",
  severity: "warning",
  summary: "Two objects of one kind have the same number.",
  details: "Only a number that a source gives, or that the lock file keeps, can do this.",
  quotesNoText: true,
  failing: recommending({ number: "1" }, { identifier: "/rec/core/date", number: "1" }),
  passing: recommending({ number: "1" }, { identifier: "/rec/core/date", number: "2" }),
  check({ entries }, report) {
    const holders = new Map<string, Entry>();
    for (const entry of entries) {
      const key = `${entry.kind} ${entry.number}`;
      const first = holders.get(key);
      if (!first) holders.set(key, entry);
      if (!first || !isReachable(entry)) continue;
      // The one to change is the one whose number is typed.
      const [typed, other] = entry.object.number === undefined ? [first, entry] : [entry, first];
      report({
        message: `The ${named(typed)} has the number ${entry.number}, as ${quote(other.identifier)} does.`,
        ...about(typed),
        related: [definedHere(other)],
      });
    }
  },
};
