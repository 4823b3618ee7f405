import type { Clause } from "../model/document.js";
import { append } from "../model/lists.js";
import type { AnyEntry, Standard } from "../model/register.js";
import type { PublicFinding } from "../reports/public-findings.js";

/** Sorts findings by the top clause that holds their object or their line. */
export function byTopClause(
  { topClause }: Standard,
  findings: readonly PublicFinding[],
  entryOf: (finding: PublicFinding) => AnyEntry | undefined,
): Map<Clause, PublicFinding[]> {
  if (findings.length === 0) return new Map();
  // An included file may have no heading, and then its links tell which clause it is a part of.
  const landmarks = new Map<string, { line: number; top: Clause }[]>();
  for (const [{ at, body }, top] of topClause) {
    for (const { file, line } of [at, ...[...body.links, ...body.assets].map((each) => each.at)]) {
      if (landmarks.get(file)?.at(-1)?.top !== top) append(landmarks, file, { line, top });
    }
  }
  const sorted = new Map<Clause, PublicFinding[]>();
  for (const finding of findings) {
    const clause = entryOf(finding)?.clause;
    const { file, line } = finding.at;
    const top = clause
      ? topClause.get(clause)
      : landmarks.get(file)?.findLast((each) => each.line <= line)?.top;
    if (top) append(sorted, top, finding);
  }
  return sorted;
}
