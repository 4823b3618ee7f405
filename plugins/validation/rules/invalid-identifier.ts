import type { Finding } from "../../model/finding.js";
import { identifierFault } from "../../model/identifiers.js";
import { repairOf } from "../hints/near-misses.js";
import { noticeFault } from "../../permanence/notices.js";
import type { Rule } from "../rule.js";
import { about, quote } from "../messages.js";

export const invalidIdentifier: Rule = {
  id: "invalid-identifier",
  severity: "error",
  summary: "An identifier cannot be the path of a page.",
  details:
    "It may hold no space, no invisible character, no empty segment, no segment that starts " +
    'with a dot, and none of `` < > " \\ ^ ` { | } ? # * ``. Such an object gets no page, even with this rule off.',
  quotesNoText: true,
  failing: { "more.yaml": "identifier: /rec/core/time zone\nstatement: Times SHOULD be in UTC." },
  passing: { "more.yaml": "identifier: /rec/core/time-zone\nstatement: Times SHOULD be in UTC." },
  check({ entries, spec }, report) {
    const check = (written: string, place: Pick<Finding, "at" | "identifier">): void => {
      const fault = identifierFault(written);
      if (!fault) return;
      const message = `The identifier ${quote(written)} ${fault}.`;
      const repair = repairOf(written);
      const hint = repair && `Did you mean ${quote(repair)}?`;
      report({ message, ...place, hint });
    };
    for (const entry of entries) {
      if (!entry.path && entry.identifier !== "") check(entry.object.identifier, about(entry));
    }
    for (const { identifier, at } of [...(spec.meta.moved ?? []), ...(spec.meta.withdrawn ?? [])]) {
      if (noticeFault(identifier)) check(identifier, { at, identifier });
    }
  },
};
