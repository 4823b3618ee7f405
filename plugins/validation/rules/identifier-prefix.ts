import { isAbsolute, uriKey } from "../../model/identifiers.js";
import { KIND } from "../../model/kinds.js";
import { recommending } from "../examples.js";
import type { Rule } from "../rule.js";
import { isReachable } from "../claimants.js";
import { about, named, quote } from "../messages.js";

export const identifierPrefix: Rule = {
  id: "identifier-prefix",
  severity: "warning",
  summary: "An identifier starts as those of another kind do, or lies outside the standard's base.",
  details:
    "Requirements and their classes go under `/req`, recommendations under `/rec`, permissions " +
    "under `/per`, tests and their classes under `/conf` or `/ats`. A scheme of the standard's own is left alone.",
  quotesNoText: true,
  failing: recommending({ identifier: "/per/core/time", obligation: "recommendation" }),
  passing: recommending({ obligation: "recommendation" }),
  check(standard, report) {
    for (const entry of standard.entries) {
      if (!isReachable(entry)) continue;
      if (isAbsolute(entry.identifier)) {
        if (entry.key === uriKey(standard.uri)) continue;
        const message = `The ${named(entry)} lies outside the standard's base.`;
        report({ message, ...about(entry), hint: `Expected it under "${standard.uri}".` });
        continue;
      }
      const series = /^\/(req|rec|per|conf|ats)(?:\/|$)/.exec(entry.identifier)?.[1];
      const expected = KIND[entry.kind].series;
      if (!series || expected.includes(series)) continue;
      report({
        message: `The ${named(entry)} starts with "/${series}". Expected "/${expected[0]}".`,
        ...about(entry),
        hint: `Did you mean ${quote(entry.identifier.replace(series, expected[0]!))}, or another kind?`,
      });
    }
  },
};
