import type { Attempt } from "../fixes/index.js";
import { relativePath } from "../model/file-names.js";
import { printable } from "../model/printable.js";
import type { Position, RatedFinding, Severity } from "../model/finding.js";
import type { Register } from "../model/register.js";
import { compare } from "../model/lists.js";
import type { PassedOver } from "../sources/candidates.js";

/** What a report is made from. */
export interface ReportInput {
  findings: readonly RatedFinding[];
  register: Register;
  notes?: readonly string[];
  passedOver?: readonly PassedOver[];
  /** What `--fix` did. */
  attempts?: readonly Attempt[];
}

export interface ReportSettings {
  /** File names are relative to it. */
  cwd: string;
  colour?: boolean;
  /** Lists every file that a search passed over, with the reason. */
  listsPassedOver?: boolean;
}

export function placeOf({ file, line, column }: Position, { cwd }: ReportSettings): string {
  return `${printable(relativePath(cwd, file))}:${line}:${column}`;
}

export interface Tally {
  rule: string;
  severity: Severity;
  count: number;
}

/** Errors first, and then the most frequent. */
export function tallyByRule(findings: readonly Pick<RatedFinding, "rule" | "severity">[]): Tally[] {
  const tallies = new Map<string, Tally>();
  for (const { rule, severity } of findings) {
    const tally = tallies.get(`${severity} ${rule}`) ?? { rule, severity, count: 0 };
    tallies.set(`${severity} ${rule}`, tally);
    tally.count++;
  }
  return [...tallies.values()].sort(
    (a, b) => compare(a.severity, b.severity) || b.count - a.count || compare(a.rule, b.rule),
  );
}
