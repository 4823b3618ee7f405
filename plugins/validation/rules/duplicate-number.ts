import type { Entry } from "../../model/register.js";
import type { Rule } from "../rule.js";
import { isReachable } from "../claimants.js";
import { about, definedHere, named, quote } from "../messages.js";

const numbered = (number: number): string =>
  `identifier: /rec/core/time\nnumber: 1\nstatement: Times SHOULD be in UTC.\n---\nidentifier: /rec/core/date\nnumber: ${number}\nstatement: Dates SHOULD have a year.`;

export const duplicateNumber: Rule = {
  id: "duplicate-number",
  severity: "warning",
  summary: "Two objects of one kind have the same number.",
  details: "Only a number that a source gives, or that the lock file keeps, can do this.",
  quotesNoText: true,
  failing: { "more.yaml": numbered(1) },
  passing: { "more.yaml": numbered(2) },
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
