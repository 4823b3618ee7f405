import type { Report } from "../../model/finding.js";
import type { SpecObject } from "../../model/object.js";

/**
 * Models often leave out the line from a conformance class to the requirements class of its name.
 * That is a fault of its own, and would hide a test whose lines all lead into another class.
 */
export function reportStrayTests(objects: SpecObject[], report: Report): void {
  const byIdentifier = new Map(objects.map((object) => [object.identifier, object]));
  const classes = objects.filter(({ kind }) => kind === "requirements-class");
  const byName = new Map(classes.map((each) => [each.name, each]));
  const homes = new Map(
    classes.flatMap((each) => each.members.map(({ target }) => [target, each])),
  );
  for (const { kind, name, targets, members } of objects) {
    const meant = kind === "conformance-class" && targets.length === 0 && byName.get(name);
    for (const test of meant
      ? members.flatMap(({ target }) => byIdentifier.get(target) ?? [])
      : []) {
      const tested = test.targets.map(({ target }) => homes.get(target));
      if (!tested[0] || tested.some((each) => each?.name === name)) continue;
      report({
        rule: "test-outside-class",
        message: `The test "${test.identifier}" is in the conformance class "${name}", and tests requirements of "${tested[0].name}".`,
        at: test.at,
        hint: `Expected requirements of the class "${name}".`,
      });
    }
  }
}
