import { isStatement } from "../../model/kinds.js";
import { entriesOf, type Entry } from "../../model/register.js";
import type { Rule } from "../rule.js";
import { isAmbiguous } from "../claimants.js";
import { about, definedHere, named, quote, suggestion } from "../messages.js";

const targeting = (target: string): string =>
  "identifier: /req/clocks\nnormative_statements:\n  - identifier: /rec/clocks/daily\n    statement: Clocks SHOULD be set daily.\n---\n" +
  `identifier: /conf/core/more\ntargets: ${target}\nmethod: Inspect the log.`;

// No real standard nests its classes this deep, and a bound keeps the rule linear.
const HOLDERS = 100;

export const testOutsideClass: Rule = {
  id: "test-outside-class",
  severity: "warning",
  summary: "A test targets a statement outside the requirements class of its conformance class.",
  details:
    "A class inside that requirements class counts as part of it, and so does one that it depends " +
    "on and that has no conformance class. If all the tests of a class target one other class, " +
    "the conformance class gets one finding for them all.",
  quotesNoText: true,
  failing: { "more.yaml": targeting("/rec/clocks/daily") },
  passing: { "more.yaml": targeting("/req/core/units") },
  check(standard, report) {
    for (const holder of standard.entries) {
      if (holder.kind !== "conformance-class" || isAmbiguous(holder)) continue;
      const [expected] = targetedClasses(holder);
      if (!expected) continue;
      const aims = holder.members
        .filter((test) => test.kind === "test" && test.class === holder)
        .flatMap((test) =>
          test.links.targets.flatMap((link) => {
            const target = link.type === "object" && link.entry;
            const isJudged =
              target && isStatement(target.kind) && target.class && !isAmbiguous(target);
            return isJudged ? { test, target, home: target.class!, at: link.reference.at } : [];
          }),
        );
      const strays = aims.filter(
        ({ test, target }) => !liesIn(target, test.classes.flatMap(targetedClasses)),
      );
      const [first] = strays;

      if (
        first &&
        strays.length === aims.length &&
        strays.some(({ test }) => test !== first.test) &&
        strays.every(({ home }) => home === first.home)
      ) {
        report({
          message: `The ${named(holder)} targets ${quote(expected.identifier)}, but all its tests target statements of ${quote(first.home.identifier)}.`,
          ...about(holder, holder.links.targets[0]!.reference.at),
          hint: suggestion(first.home.uri, standard),
          meant: first.home.uri,
          related: [{ message: "The first of them is here.", at: first.at }],
        });
        continue;
      }
      for (const { test, target, home, at } of strays) {
        report({
          message: `The ${named(test)} targets ${quote(target.identifier)} of ${quote(home.identifier)}, but its conformance class tests ${quote(expected.identifier)}.`,
          ...about(test, at),
          aim: target,
          related: [definedHere(target)],
        });
      }
    }
  },
};

function targetedClasses({ links }: Entry): Entry[] {
  return entriesOf(links.targets).filter(({ kind }) => kind === "requirements-class");
}

function liesIn(statement: Entry, classes: readonly Entry[]): boolean {
  const holders = new Set(statement.classes);
  for (const holder of holders) {
    if (classes.includes(holder) || holders.size > HOLDERS) return true;
    // An abstract class is tested only through those that build on it.
    const builders = holder.testedBy.length === 0 ? holder.neededBy.slice(0, HOLDERS) : [];
    for (const outer of [...holder.classes, ...builders]) holders.add(outer);
    if (holder.parent) holders.add(holder.parent);
  }
  return false;
}
