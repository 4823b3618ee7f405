import { isClass } from "../../model/kinds.js";
import { entriesOf, nameIn, type Entry, type Link } from "../../model/register.js";
import type { Rule, Fault } from "../rule.js";
import { isAmbiguous } from "../claimants.js";
import { about, definedHere, named, quote } from "../messages.js";

const twoClasses =
  "identifier: /req/full\ndependencies: /req/core\n---\nidentifier: /conf/full\ntarget: /req/full\ndependencies:";

// Each search may walk a whole chain of classes, and many searches would take quadratic time.
const SEARCH_STEPS = 1_000_000;
const OTHERS_SHOWN = 20;

export const classDependencyMismatch: Rule = {
  id: "class-dependency-mismatch",
  severity: "warning",
  summary: "A conformance class's dependencies do not mirror those of its requirements class.",
  details:
    "Only classes of this site are compared. A dependency counts as mirrored if the other side " +
    "has it through another class or through a member. If no conformance class states any " +
    "dependency, the standard gets one finding for them all.",
  quotesNoText: true,
  failing: { "more.yaml": `${twoClasses} https://example.com/sensors/conf/core` },
  passing: { "more.yaml": `${twoClasses} /conf/core` },
  check(standard, report) {
    const budget = { steps: SEARCH_STEPS };
    const nameOf = (entry: Entry): string => quote(nameIn(standard, entry));
    const classes = standard.entries.filter(({ kind }) => kind === "conformance-class");
    const findings: Fault[] = [];
    for (const entry of classes) {
      if (isAmbiguous(entry)) continue;
      const targets = testedClasses(entry);
      const needs = targets.flatMap((each) => each.links.dependencies);
      const own = entry.links.dependencies;
      // A dependency that leads nowhere may be the one that is missed.
      if (targets.length === 0 || [...needs, ...own].some(({ type }) => type === "unresolved"))
        continue;

      const missing = unmirrored(needs, [entry], budget).filter(
        (link) => link.entry.testedBy.length > 0,
      );
      const extra = unmirrored(own, targets, budget);
      const faults = [
        missing.length > 0 &&
          `lacks ${missing.map((link) => nameOf(link.entry.testedBy[0]!)).join(", ")}`,
        extra.length > 0 && `adds ${extra.map((link) => nameOf(link.entry)).join(", ")}`,
      ].filter(Boolean);
      if (faults.length === 0) continue;
      findings.push({
        message: `The ${named(entry)} does not mirror the dependencies of ${nameOf(targets[0]!)}: it ${faults.join(", and ")}.`,
        ...about(entry, missing.length > 0 ? undefined : extra[0]!.reference.at),
        related: missing[0]
          ? [
              {
                message: `The requirements class depends on ${nameOf(missing[0].entry)}.`,
                at: missing[0].reference.at,
              },
            ]
          : [definedHere(targets[0]!)],
      });
    }
    const isHabit =
      findings.length > 2 && classes.every(({ links }) => links.dependencies.length === 0);
    for (const finding of isHabit ? [asOne(findings)] : findings) report(finding);
  },
};

function asOne(findings: readonly Fault[]): Fault {
  const [first, ...others] = findings as [Fault, ...Fault[]];
  return {
    ...first,
    hint: `No conformance class of this standard states a dependency, and ${others.length} more should.`,
    related: [
      ...first.related!,
      ...others.slice(0, OTHERS_SHOWN).map(({ message, at }) => ({ message, at })),
    ],
  };
}

/** The requirements class itself, or those that a conformance class targets. */
function testedClasses(entry: Entry): Entry[] {
  const found = entry.kind === "conformance-class" ? entriesOf(entry.links.targets) : [entry];
  return found.filter(({ kind }) => kind === "requirements-class");
}

/** The links to classes that the other side, `starts`, does not reach by any chain. */
function unmirrored(
  links: readonly Link[],
  starts: Entry[],
  budget: { steps: number },
): Extract<Link, { type: "object" }>[] {
  const candidates = links.filter((link) => link.type === "object");
  const left = new Set(candidates.flatMap(({ entry }) => testedClasses(entry)));
  const queue = new Set<Entry>();
  const reach = (entry: Entry): void => {
    budget.steps--;
    queue.add(entry);
    for (const each of testedClasses(isClass(entry.kind) ? entry : (entry.class ?? entry)))
      left.delete(each);
  };
  starts.forEach(reach);
  for (const entry of queue) {
    // What a search that is cut short has not found may still be there.
    if (budget.steps < 0 && isClass(entry.kind) && !starts.includes(entry)) return [];
    entriesOf([...entry.links.dependencies, ...entry.links.indirectDependencies]).forEach(reach);
    if (left.size === 0) break;
    entry.members.forEach(reach);
  }
  return candidates.filter(({ entry }) => testedClasses(entry).some((each) => left.has(each)));
}
