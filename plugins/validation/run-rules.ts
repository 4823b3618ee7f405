import type { Register } from "../model/register.js";
import type { Collector } from "./collector.js";
import { runCustomRule, type CustomRule } from "./custom-rules.js";
import type { RuleContext } from "./rule.js";
import { RULES } from "./rules/index.js";

/** Runs every rule that is on, ours and the user's, on every standard. */
export async function runRules(
  context: RuleContext,
  customRules: readonly CustomRule[],
  { reportIn }: Collector,
): Promise<void> {
  const { register, severities } = context;
  const subjectTo = ({ id }: { id: string }): Register["standards"] =>
    register.standards.filter((standard) => severities.of(id, standard) !== "off");

  for (const rule of RULES.values()) {
    rule.checkSite?.(reportIn, context);
    for (const standard of subjectTo(rule)) rule.check?.(standard, reportIn(standard), context);
  }
  for (const rule of customRules) {
    for (const standard of subjectTo(rule)) await runCustomRule(rule, standard, register, reportIn);
  }
}
