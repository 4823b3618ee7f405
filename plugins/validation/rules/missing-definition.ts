import { about, kindWords, quote } from "../messages.js";
import type { Rule } from "../rule.js";

const terms = (definition: string): string =>
  `## Terms and definitions\n\n### reading\n\n${definition}### station\n\nplace where readings are taken`;

export const missingDefinition: Rule = {
  id: "missing-definition",
  severity: "warning",
  summary: "A term, or a class or attribute of a model, has no definition.",
  details:
    "Those of one package, or of one glossary, are one finding. " +
    "Where `hide_fields` names `document`, definitions may be absent.",
  failing: { "terms.md": terms("") },
  passing: { "terms.md": terms("value that an instrument shows\n\n") },
  check({ allEntries, hidden }, report) {
    if (hidden.has("document")) return;
    for (const entry of allEntries) {
      if (entry.sort !== "definition") continue;
      for (const { kind, name, at, group } of entry.definition.lacking ?? []) {
        const message = `The ${kindWords(kind)} ${quote(name)} has no definition.`;
        report({ message, ...about(entry, at), group });
      }
    }
  },
};
