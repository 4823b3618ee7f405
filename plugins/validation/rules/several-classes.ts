import type { Position } from "../../model/finding.js";
import { append } from "../../model/lists.js";
import { classByPath } from "../../model/membership.js";
import type { Entry } from "../../model/register.js";
import { relationsIn } from "../texts.js";
import type { Rule } from "../rule.js";
import { isAmbiguous } from "../claimants.js";
import { about, definedHere, named, quote } from "../messages.js";

const LISTED_AGAIN =
  "identifier: /req/full\nnormative_statements: [/req/core/units]\n---\n" +
  "identifier: /conf/full\ntarget: /req/full\ntests: [/conf/core/units]";

interface Claim {
  holder: Entry;
  at: Position;
}

export const severalClasses: Rule = {
  id: "several-classes",
  severity: "warning",
  summary: "A requirement is a member of two classes, or of one while its path lies under another.",
  details:
    "A class may list what a class inside it lists, and may take in a requirement of another standard.",
  quotesNoText: true,
  failing: { "more.yaml": LISTED_AGAIN },
  passing: { "more.yaml": "identifier: /req/full\ndependencies: /req/core" },
  check(standard, report) {
    const claims = new Map<Entry, Claim[]>();
    const claim = (member: Entry, holder: Entry, at: Position): void => {
      const isJudged = (each: Entry): boolean => each.standard === standard && !isAmbiguous(each);
      if (member.kind !== "requirement" || holder.kind !== "requirements-class") return;
      if (isJudged(member) && isJudged(holder)) append(claims, member, { holder, at });
    };
    for (const [entry, , link] of relationsIn(standard, ["members"]))
      if (link.type === "object") claim(link.entry, entry, link.reference.at);
    for (const entry of standard.entries) {
      // Where a class lists it too, a difference is a `one-way-link`.
      for (const link of claims.has(entry) ? [] : entry.links.belongsTo)
        if (link.type === "object") claim(entry, link.entry, link.reference.at);
    }

    for (const [member, all] of claims) {
      const home = classByPath(member);
      const first = all.find(({ holder }) => holder === home) ?? all[0]!;
      const others = all.filter(({ holder }) => !areNested(holder, first.holder));
      for (const { holder, at } of others) {
        report({
          message: `The ${named(member)} is a member of both ${quote(first.holder.identifier)} and ${quote(holder.identifier)}.`,
          ...about(member, at),
          hint: "Keep it in one class, and let the other depend on that.",
          related: [{ message: "It joins the first here.", at: first.at }],
        });
      }
      if (others.length > 0 || !home || areNested(home, first.holder)) continue;
      report({
        message: `The ${named(member)} is a member of ${quote(first.holder.identifier)}, but lies under the path of ${quote(home.identifier)}.`,
        ...about(member, first.at),
        related: [definedHere(member)],
      });
    }
  },
};

function areNested(one: Entry, other: Entry): boolean {
  const holds = (outer: Entry, inner: Entry): boolean =>
    `${inner.key}/`.startsWith(`${outer.key}/`) || inner.classes.includes(outer);
  return holds(one, other) || holds(other, one);
}
