import type { Rule } from "../rule.js";

const META = "base: https://example.org/readings\nhide_fields: [guidance]";

export const misnamedFile: Rule = {
  id: "misnamed-file",
  severity: "warning",
  summary: "A file holds metadata or objects, and is not read since its name is slightly wrong.",
  details:
    "The name is nearly `_meta.yaml`, or ends in `.yaml.txt` or `.md.txt`. Some editors add `.txt` to a name, and Windows does not show it.",
  quotesNoText: true,
  failing: { "_meta.yaml.txt": META },
  passing: { "_meta.yaml": META },
};
