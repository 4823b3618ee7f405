import { textsOf } from "../../model/object.js";
import type { Entry } from "../../model/register.js";
import { hasContent } from "../texts.js";
import type { Rule } from "../rule.js";
import { about, named } from "../messages.js";

const test = "identifier: /conf/core/kelvin\ntargets: /req/core/units";

export const emptyTest: Rule = {
  id: "empty-test",
  severity: "warning",
  summary: "A test has no purpose, no method and no other text.",
  details: "Text that `hide_fields` names may be absent.",
  quotesNoText: true,
  failing: { "more.yaml": test },
  passing: { "more.yaml": `${test}\nmethod: Read the unit of a temperature.` },
  check({ entries, hidden }, report) {
    if (hidden.has("method") || hidden.has("purpose")) return;
    const tests = entries.filter(({ kind }) => kind === "test");
    const empty = tests.filter(saysNothing);
    const hint = "Expected a purpose or a method.";
    if (empty.length > 1 && empty.length === tests.length) {
      const message = "No test of this standard says what to do.";
      return report({ message, at: empty[0]!.at, hint });
    }
    for (const entry of empty)
      report({ message: `The ${named(entry)} says nothing.`, ...about(entry), hint });
  },
};

/** The words of its targets tell what it tests, and not how. */
function saysNothing({ object }: Entry): boolean {
  const hasText = textsOf({ ...object, targets: [], belongsTo: [] }).some(hasContent);
  return !hasText && object.references.length + object.dependencies.length === 0;
}
