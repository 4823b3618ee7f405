import type { Finding, RatedFinding, Position } from "../model/finding.js";
import { relativeIdentifier } from "../model/identifiers.js";
import { compare } from "../model/lists.js";
import type { Standard } from "../model/register.js";
import { isInHouseStyle } from "./house-style.js";
import type { Facts } from "./rule.js";
import type { Severities } from "./severity.js";

/** A finding with its standard itself: a core URI does not tell two standards on one apart. */
export interface Found {
  finding: RatedFinding;
  standard: Standard | undefined;
  facts: Facts;
}

/** Gives findings their severity, and drops those that are off or say the same again. */
export class Collector {
  readonly #found = new Map<string, Found>();

  constructor(readonly severities: Severities) {}

  add(found: Finding & Facts, standard: Standard | undefined): void {
    const { entry, aim, deadEnd, meant, gone, missingFile, meantFile, group, ...raw } = found;
    const facts = { entry, aim, deadEnd, meant, gone, missingFile, meantFile, group };
    const { rule, message, at } = raw;
    const data = at.generated?.data;
    const related = [
      ...withData(raw.at),
      ...(raw.related ?? []).flatMap((other) => [other, ...withData(other.at)]),
    ];
    const severity = this.severities.of(rule, standard);
    const place = [at.file, at.line, at.column, data?.file, data?.line];
    const key = [standard?.uri, rule, message, ...place].join("\0");
    if (severity === "off" || this.#found.has(key)) return;
    const isInferred = [entry, aim].some(isInHouseStyle) && !this.severities.isSet(rule, standard);
    const written = raw.identifier;
    const finding: RatedFinding = {
      ...raw,
      message: withCell(raw),
      identifier: written && standard ? relativeIdentifier(written, standard.uri) : written,
      related: related.length
        ? related.map((other) => ({ ...other, message: withCell(other) }))
        : undefined,
      // What would be mended is not in the file as the finding saw it.
      ...(at.generated && { fix: undefined }),
      severity: raw.harmless || isInferred ? "warning" : severity,
      standard: standard?.uri,
    };
    this.#found.set(key, { finding, standard, facts });
  }

  /** Errors first, and then by place. */
  sorted(): Found[] {
    return [...this.#found.values()].sort((a, b) => byWeight(a.finding, b.finding));
  }
}

function withData({ generated }: Position): { message: string; at: Position }[] {
  return generated?.data
    ? [{ message: "The text is made from this data.", at: generated.data }]
    : [];
}

/** In a workbook, a line and a column alone do not say where a place is. */
function withCell({ message, at }: { message: string; at: Position }): string {
  return at.cell ? `${message} (${at.cell})` : message;
}

export function byWeight(a: RatedFinding, b: RatedFinding): number {
  return (
    compare(a.severity, b.severity) ||
    compare(a.at.file, b.at.file) ||
    a.at.line - b.at.line ||
    a.at.column - b.at.column
  );
}
