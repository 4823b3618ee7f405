import type { Rule } from "../rule.js";
import { about, kindWords, quote } from "../messages.js";

export const missingIdentifier: Rule = {
  id: "missing-identifier",
  severity: "error",
  summary: "An object has no identifier.",
  details: "Where that is how the standard is written, `derived-identifier` is given instead.",
  quotesNoText: true,
  failing: { "more.yaml": "obligation: recommendation\nstatement: Times SHOULD be in UTC." },
  passing: { "more.yaml": "identifier: /rec/core/time\nstatement: Times SHOULD be in UTC." },
  check({ entries }, report) {
    for (const entry of entries) {
      if (entry.identifier !== "") continue;
      const { name } = entry.object;
      report({
        message: `The ${kindWords(entry.kind)}${name ? ` ${quote(name)}` : ""} has no identifier.`,
        ...about(entry),
        hint: 'Expected a path such as "/req/core/units", or an absolute URI.',
      });
    }
  },
};
