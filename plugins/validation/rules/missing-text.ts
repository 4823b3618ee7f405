import { isStatement } from "../../model/kinds.js";
import { allParts } from "../../model/object.js";
import { recommending } from "../examples.js";
import { hasContent } from "../texts.js";
import type { Rule } from "../rule.js";
import { about, named } from "../messages.js";

export const missingText: Rule = {
  id: "missing-text",
  severity: "error unless draft",
  summary: "A requirement, recommendation or permission states nothing.",
  details: "Parts count as text. Text that `hide_fields` names may be absent.",
  quotesNoText: true,
  failing: recommending({ name: "Time zone", statement: "" }),
  passing: recommending({ name: "Time zone" }),
  check({ entries, hidden }, report) {
    if (hidden.has("statement") || hidden.has("parts")) return;
    for (const entry of entries) {
      if (!isStatement(entry.kind)) continue;
      const { text, parts } = entry.object;
      if (hasContent(text) || allParts(parts).some((part) => hasContent(part.text))) continue;
      report({
        message: `The ${named(entry)} has no text.`,
        ...about(entry),
        hint: 'Expected a statement or parts. If they may not be published, name them in "hide_fields".',
      });
    }
  },
};
