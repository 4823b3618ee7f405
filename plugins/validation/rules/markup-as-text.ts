import type { Rule } from "../rule.js";

export const markupAsText: Rule = {
  id: "markup-as-text",
  severity: "warning",
  summary: "A line looks like a heading, an include or other markup, and is published as text.",
  details:
    "It is mistyped, or stands in a paragraph because no blank line comes before it. To show " +
    "markup on purpose, write it as code.",
  failing: { "text.md": "## Scope\n\nReadings come from sensors.\n\n##Sensors" },
  passing: { "text.md": "## Scope\n\nReadings come from sensors.\n\n## Sensors" },
};
