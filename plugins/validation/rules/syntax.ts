import type { Rule } from "../rule.js";

export const syntax: Rule = {
  id: "syntax",
  severity: "error",
  summary: "The source cannot be read as it is written.",
  details: "A block that is closed by the block or cell around it gives a warning.",
  failing: { "more.yaml": "identifier: /rec/core/time\nstatement: Times SHOULD be: in UTC." },
  passing: { "more.yaml": 'identifier: /rec/core/time\nstatement: "Times SHOULD be: in UTC."' },
};
