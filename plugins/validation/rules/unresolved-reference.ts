import { toUri } from "../../model/identifiers.js";
import { classKindOf, KIND, RELATIONS, type Kind, type Relation } from "../../model/object.js";
import type { Entry } from "../../model/register.js";
import { resolveTarget } from "../../model/resolve.js";
import { repairOf, suggestion } from "../near-misses.js";
import { absence, hintFor, isCitation } from "../unresolved-links.js";
import type { Rule } from "../rule.js";
import { textsIn } from "../texts.js";
import { about, named, quote, RELATION_WORDS } from "../messages.js";

const dependingOn = (target: string): string =>
  `identifier: /rec/core/time\nstatement: Times SHOULD be in UTC.\ndependencies: ${target}`;

export const unresolvedReference: Rule = {
  id: "unresolved-reference",
  severity: "error",
  summary: "A reference leads to no object.",
  details:
    "Only a reference into a standard that is loaded, or given with `--external`, can fail. " +
    "Other URIs and free text are taken as they are.",
  quotesNoText: true,
  failing: { "more.yaml": dependingOn("/req/core/unit") },
  passing: { "more.yaml": dependingOn("/req/core/units") },
  check(standard, report, context) {
    const { register, lost } = context;
    const rule = "unresolved-reference";
    // A reference that is right once an invalid identifier is repaired has no fault of its own.
    const repaired = new Set(
      standard.entries.flatMap(({ path, identifier }) => {
        const repair = !path && repairOf(identifier);
        return repair ? toUri(repair, standard.uri) : [];
      }),
    );
    for (const entry of standard.entries) {
      for (const relation of RELATIONS) {
        for (const link of entry.links[relation]) {
          if (link.type === "text" && relation === "members") {
            const { target, at } = link.reference;
            const message = `The ${named(entry)} has the member ${quote(target)}, which is no identifier.`;
            const meant = {
              type: "unresolved",
              uri: toUri(target, standard.uri),
              within: standard,
            } as const;
            const hint = suggestion(
              context.nearMisses.object(meant, expectedKinds(entry, relation)),
              standard,
            );
            report({ rule, message, ...about(entry, at), hint });
          }
          if (link.type !== "unresolved" || lost.mentions(link.uri)) continue;
          const { target, at } = link.reference;
          // `broken-link` reports these.
          if (isCitation(link, relation)) continue;
          if (link.uri !== undefined && repaired.has(link.uri)) continue;
          report({
            rule,
            message: `The ${named(entry)} ${RELATION_WORDS[relation]} ${quote(target)}, which ${absence(link, standard)}.`,
            ...about(entry, at),
            hint: hintFor(link, target, standard, context, expectedKinds(entry, relation)),
          });
        }
      }
    }
    for (const { text } of textsIn(standard)) {
      for (const { target, at, places } of text.links) {
        const found = places && resolveTarget(register, standard, target);
        if (!found || (found.type === "object" && found.entry.standard === standard)) continue;
        if (found.type === "unresolved" && lost.mentions(found.uri)) continue;
        const message = `The document shows ${quote(target)}, which is not defined in this standard.`;
        report({ rule, message, at, hint: hintFor(found, target, standard, context) });
      }
    }
  },
  checkSite(reportIn, context) {
    const { permanence, register, lost } = context;
    const withPages = new Set(permanence.retired().map(({ notice }) => notice));
    for (const notice of permanence.notices) {
      const { identifier, value, uri, to, at, standard } = notice;
      const fate = permanence.fateOf(uri);
      // Of a chain of moves, the one that breaks is reported.
      if (
        !to ||
        !("notice" in fate) ||
        fate.notice !== notice ||
        withPages.has(notice) ||
        lost.mentions(to)
      )
        continue;
      const isLoop = fate.type === "loop";
      reportIn(standard)({
        rule: "unresolved-reference",
        message: `${quote(identifier)} is moved to ${quote(value)}, which ${isLoop ? "leads back to it" : "is not defined"}.`,
        at,
        identifier,
        hint: isLoop
          ? undefined
          : hintFor(resolveTarget(register, standard, value), value, standard, context),
      });
    }
  },
};

function expectedKinds({ kind }: Entry, relation: Relation): readonly Kind[] | undefined {
  if (relation === "targets") return KIND[kind].targets;
  if (relation === "belongsTo") return [classKindOf(kind)];
  return relation === "members" ? KIND[classKindOf(kind)].members : undefined;
}
