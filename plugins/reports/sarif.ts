import type { Position } from "../model/finding.js";
import { relativePath } from "../model/file-names.js";
import { RULES } from "../validation/rules/index.js";
import type { ReportInput, ReportSettings } from "./report.js";

/** SARIF 2.1.0, for code scanning and for editors. */
export function formatSarif({ findings }: ReportInput, { cwd }: ReportSettings): string {
  const ids = [...new Set([...RULES.keys(), ...findings.map(({ rule }) => rule)])];
  const rules = ids.map((id) => {
    const rule = RULES.get(id);
    if (!rule) return { id };
    return {
      id,
      shortDescription: { text: rule.summary },
      fullDescription: { text: `${rule.summary} ${rule.details ?? ""}`.trim() },
      defaultConfiguration: { level: rule.severity === "warning" ? "warning" : "error" },
    };
  });
  const physicalLocation = ({ file, line, column }: Position): object => ({
    artifactLocation: { uri: relativePath(cwd, file).split("/").map(encodeURIComponent).join("/") },
    region: { startLine: line, startColumn: column },
  });
  const results = findings.map(({ rule, severity, message, at, identifier, hint, related }) => ({
    ruleId: rule,
    ruleIndex: ids.indexOf(rule),
    level: severity,
    message: { text: withoutLinks(hint ? `${message} ${hint}` : message) },
    locations: [
      {
        physicalLocation: physicalLocation(at),
        logicalLocations: identifier ? [{ fullyQualifiedName: identifier }] : undefined,
      },
    ],
    relatedLocations: related?.map((other, index) => ({
      id: index + 1,
      message: { text: withoutLinks(other.message) },
      physicalLocation: physicalLocation(other.at),
    })),
  }));
  const log = {
    $schema:
      "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json",
    version: "2.1.0",
    runs: [
      { tool: { driver: { name: "Specsite", rules } }, columnKind: "utf16CodeUnits", results },
    ],
  };
  return `${JSON.stringify(log, null, 2)}\n`;
}

/** A SARIF message takes `[text](target)` for a link, and an author's text must stay text. */
function withoutLinks(text: string): string {
  return text.includes("](") ? text.replace(/[\\[\]]/g, "\\$&") : text;
}
