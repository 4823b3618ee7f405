import { isDeepStrictEqual } from "node:util";
import type { Entry } from "../../model/register.js";
import type { Rule } from "../rule.js";
import { isAmbiguous } from "../claimants.js";
import { about, definedHere, named, quote } from "../messages.js";

const listing = (members: string): string =>
  `identifier: /req/clocks\nnormative_statements: [${members}]\n---\n` +
  "identifier: /rec/clocks/daily\nstatement: Clocks SHOULD be set daily.\n---\n" +
  "identifier: /rec/clocks/zone\nstatement: Clocks SHOULD show UTC.";

export const unlistedMember: Rule = {
  id: "unlisted-member",
  severity: "warning",
  summary: "A class lists its members, and leaves out one that lies under its path.",
  details:
    "The object is a member all the same. Each kind counts for itself, so a class may list its " +
    "requirements and none of its recommendations.",
  quotesNoText: true,
  failing: { "more.yaml": listing("/rec/clocks/daily") },
  passing: { "more.yaml": listing("/rec/clocks/daily, /rec/clocks/zone") },
  check({ entries }, report) {
    for (const holder of entries) {
      const list = holder.links.members;
      // A line that leads nowhere has its own finding, and most likely means the one that is missed.
      if (list.length === 0 || list.some(({ type }) => type === "unresolved" || type === "text"))
        continue;
      if (isAmbiguous(holder)) continue;
      const listed = new Set<string>();
      const lastOfKind = new Map<string, Entry["at"]>();
      for (const link of list) {
        if (link.type !== "object") continue;
        listed.add(link.entry.key);
        // A member that is defined inside its class is no line of a list.
        if (!isDeepStrictEqual(link.reference.at, link.entry.at))
          lastOfKind.set(link.entry.kind, link.reference.at);
      }
      const omitted = holder.members.filter(
        (each) =>
          lastOfKind.has(each.kind) &&
          !listed.has(each.key) &&
          each.links.belongsTo.length === 0 &&
          !isStep(each),
      );
      if (omitted.length === 0) continue;
      const names = new Set(omitted.map(({ identifier }) => quote(identifier)));
      report({
        message: `The ${named(holder)} lists its members, but not ${new Intl.ListFormat("en-GB").format(names)}.`,
        ...about(holder, lastOfKind.get(omitted[0]!.kind)),
        related: omitted.map(definedHere),
      });
    }
  },
};

/** A test with no target of its own, which other tests call. */
function isStep({ kind, links, mentionedBy }: Entry): boolean {
  return kind === "test" && links.targets.length === 0 && mentionedBy.length > 0;
}
