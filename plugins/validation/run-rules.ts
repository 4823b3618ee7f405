import type { Register } from "../model/register.js";
import type { Collector } from "./collector.js";
import { runCustomRule } from "./custom-rules.js";
import { NearMisses } from "./near-misses.js";
import type { Permanence } from "../permanence/permanence.js";
import { RULES } from "./rules/index.js";
import { SourceLines } from "./source-lines.js";
import { LostObjects } from "./lost-objects.js";
import type { ValidationOptions } from "./options.js";

/** Runs every rule that is on, ours and the user's, on every standard. */
export async function runRules(
  register: Register,
  permanence: Permanence,
  { customRules, language }: ValidationOptions,
  { severities, reportIn }: Collector,
): Promise<void> {
  const sources = new SourceLines(register);
  const lost = new LostObjects(sources);
  for (const standard of register.standards) {
    const { findings } = standard.spec;
    lost.add(
      standard,
      findings.filter(({ rule }) => severities.of(rule, standard) === "error"),
    );
  }
  const context = {
    language,
    register,
    permanence,
    severities,
    sources,
    lost,
    nearMisses: new NearMisses(),
  };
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
