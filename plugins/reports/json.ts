import type { Position, RatedFinding } from "../model/finding.js";
import { relativePath } from "../model/file-names.js";
import type { ReportInput, ReportSettings } from "./report.js";

export function formatJson(
  { findings, passedOver = [], attempts }: ReportInput,
  { cwd, listsPassedOver }: ReportSettings,
): string {
  const place = ({ file, line, column }: Position): Position => ({
    file: relativePath(cwd, file),
    line,
    column,
  });
  const recordOf = (finding: RatedFinding): object => {
    const { rule, severity, message, at, identifier, hint, related, fix } = finding;
    return {
      rule,
      severity,
      message,
      ...place(at),
      identifier,
      hint,
      related: related?.map((other) => ({ message: other.message, ...place(other.at) })),
      fix: fix && { ...place(fix), endLine: fix.endLine, endColumn: fix.endColumn, text: fix.text },
    };
  };
  const files = passedOver.map(({ file, reason }) => ({ file: relativePath(cwd, file), reason }));
  const report = {
    diagnostics: findings.map(recordOf),
    fixed: attempts?.flatMap(({ finding, refusal }) => (refusal ? [] : recordOf(finding))),
    passedOver: listsPassedOver ? files : undefined,
  };
  return `${JSON.stringify(report, null, 2)}\n`;
}
