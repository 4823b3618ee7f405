import { isAbsolute } from "../../model/identifiers.js";
import { isClass, KIND } from "../../model/kinds.js";
import type { Entry } from "../../model/register.js";
import { recommending } from "../examples.js";
import type { Rule } from "../rule.js";
import { isReachable } from "../claimants.js";
import { about, named } from "../messages.js";

export const identifierShape: Rule = {
  id: "identifier-shape",
  severity: "off",
  summary: "An identifier does not have the form that OGC gives its identifiers.",
  details:
    "A class is `/req/CLASS` or `/conf/CLASS`. A member is `/req`, `/rec`, `/per` or `/conf`, " +
    "then the name of its class, then its own. Names have lower-case letters, digits and hyphens.",
  quotesNoText: true,
  failing: recommending({ identifier: "/rec/core/time/Zone" }),
  passing: recommending({ identifier: "/rec/core/time-zone" }),
  check({ entries }, report) {
    for (const entry of entries) {
      const { identifier, object } = entry;
      if (!isReachable(entry) || object.derivedFrom || isAbsolute(identifier)) continue;
      const form = formOf(entry);
      const [expected, found] = [form.split("/"), `/${identifier.replace(/^\//, "")}`.split("/")];
      const fits = (segment: string, index: number): boolean =>
        /^[A-Z]+$/.test(segment) ? /^[a-z\d-]+$/.test(found[index]!) : segment === found[index];
      if (found.length === expected.length && expected.every(fits)) continue;
      report({
        message: `The ${named(entry)} does not have OGC's form of identifiers.`,
        ...about(entry),
        hint: `Expected ${form}, with lower-case letters, digits and hyphens.`,
      });
    }
  },
};

function formOf({ kind, class: holder }: Entry): string {
  const [series] = KIND[kind].series;
  const name = /^\/\w+\/([a-z\d-]+)$/.exec(holder?.identifier ?? "")?.[1] ?? "CLASS";
  return isClass(kind) ? `/${series}/CLASS` : `/${series}/${name}/NAME`;
}
