import type { Position } from "../model/finding.js";
import { relativePath } from "../model/file-names.js";
import type { ReportInput, ReportSettings } from "./report.js";

export function formatJson(
  { findings, passedOver = [] }: ReportInput,
  { cwd, listsPassedOver }: ReportSettings,
): string {
  const place = ({ file, line, column }: Position): Position => ({
    file: relativePath(cwd, file),
    line,
    column,
  });
  const records = findings.map(({ rule, severity, message, at, identifier, hint, related }) => ({
    rule,
    severity,
    message,
    ...place(at),
    identifier,
    hint,
    related: related?.map((other) => ({ message: other.message, ...place(other.at) })),
  }));
  const files = passedOver.map(({ file, reason }) => ({ file: relativePath(cwd, file), reason }));
  const report = { diagnostics: records, passedOver: listsPassedOver ? files : undefined };
  return `${JSON.stringify(report, null, 2)}\n`;
}
