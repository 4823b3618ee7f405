import type { Finding, Fix } from "../model/finding.js";
import { encodeSegments, relativePath } from "../model/file-names.js";
import { remembered, tally } from "../model/lists.js";
import { RULES } from "../validation/rules/index.js";
import { SourceLines } from "../validation/source-lines.js";
import { spanOf } from "./excerpt.js";
import { lineHasher } from "./line-hash.js";
import type { ReportInput, ReportSettings } from "./report.js";

/** GitHub's limit for each description of a rule. */
const LONGEST_DESCRIPTION = 1024;

/** SARIF 2.1.0, with all that GitHub's code scanning requires. Editors read it too. */
export function formatSarif({ findings, register }: ReportInput, { cwd }: ReportSettings): string {
  const ids = [...new Set([...RULES.keys(), ...findings.map(({ rule }) => rule)])];
  const sources = new SourceLines(register);
  const fingerprintOf = fingerprinter(sources);
  const artifactOf = (file: string): object => ({
    uri: encodeSegments(relativePath(cwd, file)),
  });
  const changeOf = ({ file, line, column, endLine, endColumn, text }: Fix): object => ({
    artifactLocation: artifactOf(file),
    replacements: [
      {
        deletedRegion: { startLine: line, startColumn: column, endLine, endColumn },
        insertedContent: { text },
      },
    ],
  });
  const physicalLocation = ({ at, message }: Pick<Finding, "at" | "message">): object => {
    const { file, line, column } = at;
    const [, end] = spanOf(sources.of(file)[line - 1] ?? "", column, message);
    const endColumn = Math.max(column, end) + 1;
    return {
      artifactLocation: artifactOf(file),
      region: { startLine: line, startColumn: column, endLine: line, endColumn },
    };
  };
  const results = findings.map((finding) => {
    const { rule, severity, message, identifier, hint, related, fix } = finding;
    return {
      ruleId: rule,
      ruleIndex: ids.indexOf(rule),
      level: severity,
      message: { text: withoutLinks(hint ? `${message} ${hint}` : message) },
      locations: [
        {
          physicalLocation: physicalLocation(finding),
          logicalLocations: identifier ? [{ fullyQualifiedName: identifier }] : undefined,
        },
      ],
      relatedLocations: related?.map((other, index) => ({
        id: index + 1,
        message: { text: withoutLinks(other.message) },
        physicalLocation: physicalLocation(other),
      })),
      fixes: fix && [{ artifactChanges: [changeOf(fix)] }],
      partialFingerprints: { primaryLocationLineHash: fingerprintOf(finding) },
    };
  });
  const driver = { name: "Specsite", rules: ids.map(descriptorOf) };
  const log = {
    $schema:
      "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json",
    version: "2.1.0",
    runs: [{ tool: { driver }, columnKind: "utf16CodeUnits", results }],
  };
  return `${JSON.stringify(log, null, 2)}\n`;
}

function descriptorOf(id: string): object {
  const rule = RULES.get(id);
  const summary = rule?.summary ?? `The project's own rule "${id}" found a fault.`;
  // The details link to other pages of the manual, which are not beside an alert.
  const details = rule?.details?.replace(/\[([^\]]+)\]\([\w.#-]+\)/g, "$1") ?? "";
  const full = `${summary} ${details}`.trim();
  const help = `${full}\n\nTo change its severity, name \`${id}\` under \`rules\`, with \`error\`, \`warning\` or \`off\`.`;
  return {
    id,
    shortDescription: { text: summary },
    fullDescription: { text: full.length > LONGEST_DESCRIPTION ? summary : full },
    help: { text: help, markdown: help },
    defaultConfiguration: rule && {
      enabled: rule.severity === "off" ? false : undefined,
      level: rule.severity.startsWith("error") ? "error" : "warning",
    },
  };
}

/** GitHub knows an alert by its rule, its file and this, so two on one line must differ in it. */
function fingerprinter(sources: SourceLines): (finding: Finding) => string {
  const hashers = new Map<string, (line: number) => string>();
  const counts = new Map<string, number>();
  return ({ rule, at: { file, line } }) => {
    const hash = remembered(hashers, file, () => lineHasher(sources.of(file)));
    const count = tally(counts, `${rule} ${line} ${file}`);
    return hash(line) + (count > 1 ? `:${count}` : "");
  };
}

/** A SARIF message takes `[text](target)` for a link, and an author's text must stay text. */
function withoutLinks(text: string): string {
  return text.includes("](") ? text.replace(/[\\[\]]/g, "\\$&") : text;
}
