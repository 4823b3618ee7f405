import type { Report } from "../model/finding.js";
import type { Register, Standard } from "../model/register.js";
import type { NearMisses } from "./near-misses.js";
import type { Permanence } from "../permanence/permanence.js";
import type { Severities, UsualSeverity } from "./severity.js";
import type { SourceLines } from "./source-lines.js";
import type { LostObjects } from "./lost-objects.js";

/** What the rules of one run share. */
export interface RuleContext {
  /** That of a standard that states none. */
  language?: string;
  register: Register;
  permanence: Permanence;
  nearMisses: NearMisses;
  severities: Severities;
  lost: LostObjects;
  sources: SourceLines;
}

/** Files by name. They are laid over the sound standard of `examples.ts`. */
export type Example = Record<string, string | Buffer>;

/**
 * A message names objects by identifier, in double quotes, and never by number or line: the
 * baseline knows a finding by what its message quotes.
 */
export interface Rule {
  id: string;
  severity: UsualSeverity;
  /** One sentence that says what is wrong. */
  summary: string;
  /** More for the docs, in Markdown. */
  details?: string;
  /** Its messages hold identifiers and relations only, which `hide_fields` never withholds. */
  quotesNoText?: boolean;
  /** The flags that its examples are checked with. */
  flags?: string[];
  failing: Example;
  passing: Example;
  /** Absent where only the readers can find the fault. */
  check?(standard: Standard, report: Report, context: RuleContext): void;
  /** For a fault that may lie between standards, or in none. It runs once. */
  checkSite?(reportIn: (standard: Standard | undefined) => Report, context: RuleContext): void;
}
