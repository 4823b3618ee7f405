import { classKindOf, KIND, STATEMENTS, type Kind } from "../../model/kinds.js";
import type { Relation } from "../../model/object.js";
import { relationsIn } from "../texts.js";
import { deadEndOf } from "../dead-ends.js";
import type { Rule } from "../rule.js";
import { isAmbiguous } from "../claimants.js";
import {
  about,
  definedHere,
  kindWords,
  named,
  quote,
  RELATION_WORDS,
  suggestion,
} from "../messages.js";

const targeting = (target: string): string =>
  `identifier: /conf/core/kelvin\ntargets: ${target}\nmethod: Read the unit of a temperature.`;

const JUDGED = ["targets", "members", "belongsTo"] as const;

export const wrongTargetKind: Rule = {
  id: "wrong-target-kind",
  severity: "error",
  summary: "A reference leads to an object of the wrong kind.",
  details:
    "A test targets requirements, recommendations and permissions, and a conformance class " +
    "targets a requirements class. Tests belong to conformance classes, and statements to " +
    "requirements classes.",
  quotesNoText: true,
  failing: { "more.yaml": targeting("/req/core") },
  passing: { "more.yaml": targeting("/req/core/units") },
  check(standard, report, { nearMisses }) {
    for (const [entry, relation, link] of relationsIn(standard, JUDGED)) {
      const found = link.type === "object" ? link.entry : link.type === "external" && link.known;
      const expected = expectation(entry.kind, relation);
      if (!found || !expected || expected.kinds.includes(found.kind)) continue;
      if (link.type === "object" && isAmbiguous(link.entry)) continue;
      const within = link.type === "object" ? link.entry.standard : standard;
      const deadEnd = { ...deadEndOf(entry, relation, link), uri: found.uri, within };
      const meant = nearMisses.guess(deadEnd)?.uri;
      report({
        message:
          `The ${named(entry)} ${RELATION_WORDS[relation]} ${quote(link.reference.target)}, ` +
          `which is a ${kindWords(found.kind)}. Expected ${expected.words}.`,
        ...about(entry, link.reference.at),
        deadEnd,
        meant,
        aim: link.type === "object" ? link.entry : undefined,
        hint: suggestion(meant, standard),
        related: link.type === "object" ? [definedHere(link.entry)] : undefined,
      });
    }
  },
};

const STATEMENT = "a requirement, recommendation or permission";

function expectation(
  kind: Kind,
  relation: Relation,
): { kinds: readonly Kind[]; words: string } | undefined {
  if (relation === "belongsTo") {
    return { kinds: [classKindOf(kind)], words: `a ${kindWords(classKindOf(kind))}` };
  }
  if (relation === "targets") {
    const kinds = KIND[kind].targets;
    return kinds && { kinds, words: kind === "test" ? STATEMENT : "a requirements class" };
  }
  return kind === "conformance-class"
    ? { kinds: ["test", kind], words: "a test" }
    : { kinds: [...STATEMENTS, "requirements-class"], words: STATEMENT };
}
