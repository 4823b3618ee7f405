import { toUri } from "../../model/identifiers.js";
import { resolveTarget } from "../../model/resolve.js";
import { absence, adviceOn, deadEndOf, isCitation } from "../dead-ends.js";
import { recommending } from "../examples.js";
import { repairOf } from "../hints/near-misses.js";
import type { Rule } from "../rule.js";
import { textsIn, relationsIn } from "../texts.js";
import { about, named, quote, RELATION_WORDS } from "../messages.js";

export const unresolvedReference: Rule = {
  id: "unresolved-reference",
  severity: "error",
  summary: "A reference leads to no object.",
  details:
    "Only a reference into a standard that is loaded, or given with `--external`, can fail. " +
    "Other URIs and free text are taken as they are.",
  quotesNoText: true,
  failing: recommending({ dependencies: "/req/core/unit" }),
  passing: recommending({ dependencies: "/req/core/units" }),
  check(standard, report, context) {
    // A reference that is right once an invalid identifier is repaired has no fault of its own.
    const repaired = new Set(
      standard.entries.flatMap(({ path, identifier }) => {
        const repair = !path && repairOf(identifier);
        return repair ? toUri(repair, standard.uri) : [];
      }),
    );
    for (const [entry, relation, link] of relationsIn(standard)) {
      const isText = link.type === "text" && relation === "members";
      // `broken-link` reports citations.
      if (!isText && (link.type !== "unresolved" || isCitation(link, relation))) continue;
      const end = deadEndOf(entry, relation, link);
      if (isText) end.uri = toUri(end.written, standard.uri);
      const { hint, ...advice } = adviceOn(end, context);
      report({
        message: `The ${named(entry)} ${RELATION_WORDS[relation]} ${quote(end.written)}, which ${isText ? "is no identifier" : absence(end)}.`,
        ...about(entry, end.at),
        ...advice,
        harmless: !isText && end.uri !== undefined && repaired.has(end.uri),
        hint: isText && !advice.meant ? undefined : hint,
      });
    }
    for (const { text } of textsIn(standard)) {
      for (const { target, at, places } of text.links) {
        const found = places && resolveTarget(standard, target);
        if (!found || (found.type === "object" && found.entry.standard === standard)) continue;
        const message = `The document shows ${quote(target)}, which is not defined in this standard.`;
        const advice =
          found.type === "unresolved" &&
          adviceOn({ ...found, written: target, at, standard }, context);
        report({ message, at, ...advice });
      }
    }
  },
  checkSite(reportIn, context) {
    const { permanence } = context;
    const withPages = new Set(permanence.retired().map(({ notice }) => notice));
    for (const notice of permanence.notices) {
      const { identifier, value, uri, to, at, standard } = notice;
      const fate = permanence.fateOf(uri);
      // Of a chain of moves, the one that breaks is reported.
      if (!to || !("notice" in fate) || fate.notice !== notice || withPages.has(notice)) continue;
      const isLoop = fate.type === "loop";
      const found = resolveTarget(standard, value);
      reportIn(standard)({
        message: `${quote(identifier)} is moved to ${quote(value)}, which ${isLoop ? "leads back to it" : "is not defined"}.`,
        at,
        identifier,
        ...(!isLoop &&
          found.type === "unresolved" &&
          adviceOn({ ...found, written: value, at, standard }, context)),
      });
    }
  },
};
