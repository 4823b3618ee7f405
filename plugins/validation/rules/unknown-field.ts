import { recommending } from "../examples.js";
import type { Rule } from "../rule.js";
import { quote } from "../messages.js";

export const unknownField: Rule = {
  id: "unknown-field",
  severity: "warning",
  summary: "A field has a name that is not known.",
  details: "An object's page shows the field all the same.",
  failing: recommending({ guidence: "Clocks drift." }),
  passing: recommending({ guidance: "Clocks drift." }),
  check({ spec }, report, { severities, sources }) {
    for (const id of Object.keys(spec.meta.rules ?? {})) {
      if (severities.knows(id)) continue;
      const at = sources.find(spec.at, new RegExp(`${id.replace(/[^\w-]/g, ".")}["']?:`), 1000);
      const message = `There is no rule ${quote(id)}.`;
      report({ message, at, hint: severities.suggest(id) });
    }
  },
};
