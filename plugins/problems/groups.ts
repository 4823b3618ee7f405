import { compare, groupBy } from "../model/lists.js";
import type { PublicFinding } from "../reports/public-findings.js";
import { tallyByRule } from "../reports/report.js";
import { RULES } from "../validation/rules/index.js";

// With more than this, the page opens as a list of rules.
const MOST_SHOWN = 20;

/** The data of the problems page: findings by rule and then by file, and the choices of its filters. */
export function groupsOf(
  findings: readonly PublicFinding[],
  viewsOf: (findings: PublicFinding[]) => object[],
): object {
  const files = [...new Set(findings.map(({ file }) => file))].sort(compare);
  // A filter's value may hold no space, and stands in the page's address.
  const keyOf = (file: string): string => file.replace(/[%\s]/g, encodeURIComponent);
  let shown = 0;
  const groups = tallyByRule(findings).map((tally) => {
    const alike = findings.filter(
      ({ rule, severity }) => rule === tally.rule && severity === tally.severity,
    );
    const byFile = groupBy(alike, ({ file }) => file);
    return {
      ...tally,
      summary: RULES.get(tally.rule)?.summary,
      isOpen: (shown += tally.count) <= MOST_SHOWN,
      files: [...byFile].map(([name, own]) => ({ name, key: keyOf(name), findings: viewsOf(own) })),
    };
  });
  return {
    groups,
    rules: [...new Set(findings.map(({ rule }) => rule))].sort(compare),
    files: files.map((name) => ({ name, key: keyOf(name) })),
  };
}
