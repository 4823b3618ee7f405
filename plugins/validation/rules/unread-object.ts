import type { Rule } from "../rule.js";

const saying = (text: string): string => `## Scope\n\n${text}`;

export const unreadObject: Rule = {
  id: "unread-object",
  severity: "warning",
  summary: "Something looks like an object, and was read as text.",
  details:
    'The signs are a caption such as "Requirement 4" or an identifier beside "shall", and the ' +
    "labels of a test. What repeats an object that the standard defines is not reported.",
  failing: { "text.md": saying("**Recommendation 7:** Times SHOULD be in UTC.") },
  passing: { "text.md": saying("::: recommendation /rec/core/time\nTimes SHOULD be in UTC.\n:::") },
};
