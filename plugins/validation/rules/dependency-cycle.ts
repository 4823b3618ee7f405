import type { Position } from "../../model/finding.js";
import type { Relation } from "../../model/object.js";
import { nameIn, type Entry, type Register } from "../../model/register.js";
import { compare } from "../../model/lists.js";
import { findCycles } from "../cycles.js";
import type { Rule } from "../rule.js";
import { isAmbiguous } from "../claimants.js";
import { about, counted, named, quote, RELATION_WORDS } from "../messages.js";

const twoNeeding = (target: string): string =>
  "identifier: /rec/core/time\nstatement: Times SHOULD be in UTC.\ndependencies: /rec/core/clock\n---\n" +
  `identifier: /rec/core/clock\nstatement: Clocks SHOULD be set daily.\ndependencies: ${target}`;

interface Step {
  from: Entry;
  to: Entry;
  relation: Relation;
  at: Position;
}

// A longer path would bury the message.
const STEPS_SHOWN = 20;

export const dependencyCycle: Rule = {
  id: "dependency-cycle",
  severity: "error",
  summary: "An object needs itself, directly or through others.",
  details:
    "The rule follows dependencies, indirect dependencies, `implements` and membership. Objects " +
    "that all lead to one another give one finding, with the shortest path.",
  quotesNoText: true,
  failing: { "more.yaml": twoNeeding("/rec/core/time") },
  passing: { "more.yaml": twoNeeding("/req/core/units") },
  checkSite(reportIn, { register }) {
    // Starting at the least URI keeps the finding the same when objects change places.
    const cycles = findCycles(graphOf(register), (a, b) => compare(a.uri, b.uri));
    for (const { steps, knotSize } of cycles) {
      const { from, relation } = steps[0]!;
      // Membership may follow from a path, so a dependency is what the author can change.
      const marked =
        steps.find((step) => step.relation !== "members" && step.from.standard === from.standard) ??
        steps[0]!;
      const others = steps.filter((step) => step !== marked);
      const nameOf = (entry: Entry): string => nameIn(from.standard, entry);
      const path = [from, ...steps.map((step) => step.to)].map(nameOf);
      const unshown = steps.length - STEPS_SHOWN;
      if (unshown > 0) path.splice(STEPS_SHOWN, unshown, `(${unshown} more)`);
      reportIn(from.standard)({
        message:
          others.length === 0
            ? `The ${named(from)} ${relation === "members" || relation === "belongsTo" ? "is a member of" : RELATION_WORDS[relation]} itself.`
            : `The ${named(from)} is part of a cycle: ${path.join(" → ")}.`,
        ...about(from, marked.at),
        hint:
          knotSize > steps.length
            ? `Further cycles join it to ${counted(knotSize - steps.length, "more object")}.`
            : undefined,
        related: others.slice(0, STEPS_SHOWN).map((step) => ({
          message: `${quote(nameOf(step.from))} ${RELATION_WORDS[step.relation]} ${quote(nameOf(step.to))}.`,
          at: step.at,
        })),
      });
    }
  },
};

function graphOf(register: Register): Map<Entry, Step[]> {
  const graph = new Map<Entry, Step[]>();
  for (const from of register.standards.flatMap((standard) => standard.entries)) {
    const steps: Step[] = [];
    for (const relation of ["dependencies", "indirectDependencies", "implements"] as const) {
      for (const link of from.links[relation]) {
        if (link.type !== "object" || isAmbiguous(link.entry)) continue;
        steps.push({ from, to: link.entry, relation, at: link.reference.at });
      }
    }
    if (from.members.length > 0) graph.set(from, steps.concat(stepsToMembers(from)));
    else if (steps.length > 0) graph.set(from, steps);
  }
  return graph;
}

function stepsToMembers(from: Entry): Step[] {
  const listed = new Map(
    from.links.members.map((link) => [link.type === "object" && link.entry, link.reference.at]),
  );
  return from.members.map((to) => ({ from, to, relation: "members", at: listed.get(to) ?? to.at }));
}
