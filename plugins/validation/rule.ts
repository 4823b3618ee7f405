import type { Store } from "../cache/store.js";
import type { Finding } from "../model/finding.js";
import type { AnyEntry, Entry, Register, Standard } from "../model/register.js";
import type { Example } from "./examples.js";
import type { NearMisses } from "./hints/near-misses.js";
import type { Permanence } from "../permanence/permanence.js";
import type { Severities, UsualSeverity } from "./severity.js";
import type { SourceLines } from "./source-lines.js";
import type { DeadEnd } from "./dead-ends.js";

/** What a rule knows beside what it says. `causes/` tells from it what follows from what. */
export interface Facts {
  /** What the finding is about. */
  entry?: AnyEntry;
  /** The object at the other end of what is wrong. */
  aim?: Entry;
  deadEnd?: DeadEnd;
  /** The URI, or else the anchor, that was most likely meant. */
  meant?: string;
  /** A URI that was published and is not found. */
  gone?: string;
  missingFile?: string;
  meantFile?: string;
  /** What it shares with the other findings of its rule that are one fault: `package "Core"`. */
  group?: string;
}

/** A finding as a rule gives it. Whoever runs the rule adds its id. */
export type Fault = Omit<Finding, "rule"> & Facts;
export type Report = (fault: Fault) => void;

/** What the rules of one run share. */
export interface RuleContext {
  /** That of a standard that states none. */
  language?: string;
  register: Register;
  permanence: Permanence;
  nearMisses: NearMisses;
  severities: Severities;
  sources: SourceLines;
  store: Store;
}

/**
 * A rule reports all that it sees, also what may follow from another finding.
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
