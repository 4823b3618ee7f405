import type { Standard } from "../model/register.js";
import type { Collector } from "./collector.js";
import { runCustomRule, type CustomRule } from "./custom-rules.js";
import type { Report, RuleContext } from "./rule.js";
import { RULES } from "./rules/index.js";

/** Runs every rule that is on, ours and the user's, on every standard. */
export async function runRules(
  context: RuleContext,
  customRules: readonly CustomRule[],
  collector: Collector,
): Promise<void> {
  const { register, severities } = context;
  const subjectTo = (rule: string): Standard[] =>
    register.standards.filter((standard) => severities.of(rule, standard) !== "off");
  const reporter =
    (rule: string) =>
    (standard: Standard | undefined): Report =>
    (fault) =>
      collector.add({ rule, ...fault }, standard);
  for (const rule of RULES.values()) {
    const reportIn = reporter(rule.id);
    rule.checkSite?.(reportIn, context);
    for (const standard of subjectTo(rule.id)) rule.check?.(standard, reportIn(standard), context);
  }
  for (const rule of customRules) {
    for (const standard of subjectTo(rule.id))
      await runCustomRule(rule, standard, reporter(rule.id));
  }
}
