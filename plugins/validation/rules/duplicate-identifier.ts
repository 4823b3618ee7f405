import { isDeepStrictEqual } from "node:util";
import { uriKey } from "../../model/identifiers.js";
import { recommending } from "../examples.js";
import type { Rule } from "../rule.js";
import { claimantsOf } from "../claimants.js";
import { about, definedHere, kindWords, named, quote } from "../messages.js";

export const duplicateIdentifier: Rule = {
  id: "duplicate-identifier",
  severity: "error",
  summary: "Two objects have the same URI.",
  details:
    "A relative identifier and the same one under the base are the same URI. The rule also " +
    "finds an identifier that is `moved` or `withdrawn` but still defined.",
  quotesNoText: true,
  failing: recommending({}, {}),
  passing: recommending({}, { identifier: "/rec/core/date" }),
  check(standard, report) {
    for (const entry of standard.allEntries) {
      const first = claimantsOf(entry)[0]!;
      if (first === entry || !entry.path) continue;
      // Two standards on one core URI are one fault, and that is a path collision.
      if (first.standard !== standard && uriKey(first.standard.uri) === uriKey(standard.uri))
        continue;
      report({
        message:
          first.kind === entry.kind
            ? `The identifier ${quote(entry.identifier)} is already that of another ${kindWords(first.kind)}.`
            : `The ${named(entry)} has the identifier of a ${kindWords(first.kind)}.`,
        ...about(entry),
        aim: first.sort === "object" ? first : undefined,
        hint: isDeepStrictEqual(first.at, entry.at)
          ? "This text is included more than once."
          : undefined,
        related: [{ message: "It is first defined here.", at: first.at }],
      });
    }
  },
  checkSite(reportIn, { permanence }) {
    for (const notice of permanence.notices) {
      const { identifier, uri, at, to, standard } = notice;
      const live = permanence.live(uri);
      const first = permanence.noticeFor(uri)!;
      const other =
        live?.type === "entry"
          ? definedHere(live.entry)
          : first !== notice && { message: "It is first named here.", at: first.at };
      if (!other) continue;
      const conflict = live ? "is still defined" : `is also ${first.to ? "moved" : "withdrawn"}`;
      const isRepeated = !live && Boolean(first.to) === Boolean(to);
      const message = `${quote(identifier)} is ${to ? "moved" : "withdrawn"}${isRepeated ? " twice" : `, but it ${conflict}`}.`;
      reportIn(standard)({ message, at, identifier, related: [other] });
    }
  },
};
