import { SpecsiteError } from "../model/finding.js";
import { toUri, uriKey } from "../model/identifiers.js";
import type { Entry, Standard } from "../model/register.js";
import { titleOf } from "../model/spec.js";
import { objectRecord, type ObjectRecord } from "../model/records.js";
import { remembered } from "../model/lists.js";
import type { Report } from "./rule.js";

/** A rule of your own, for the `customRules` option. */
export interface CustomRule {
  /** Lower-case words with hyphens. */
  id: string;
  /** By default, "error". */
  severity?: "error" | "warning";
  /** Runs once for each standard. */
  check(input: RuleInput): void | Promise<void>;
}

export interface RuleInput {
  standard: {
    uri: string;
    title: string;
    reference: string | null;
    edition: string | null;
    status: string | null;
    language: string | null;
  };
  /** The standard's objects as `index.json` gives them, with the text that `hide_fields` names. */
  objects: readonly ObjectRecord[];
  /** The object of this site that has a URI, or of this standard that has an identifier. */
  find(uri: string): ObjectRecord | undefined;
  report(finding: RuleFinding): void;
}

export interface RuleFinding {
  message: string;
  /** One of `objects`, or what `find` gave. Without it the finding is about the whole standard. */
  object?: ObjectRecord;
  hint?: string;
}

/** Runs one rule on one standard. It sees copies, so it cannot change what is published. */
export async function runCustomRule(
  rule: CustomRule,
  standard: Standard,
  reportIn: (standard: Standard) => Report,
): Promise<void> {
  const records = new Map<Entry, ObjectRecord>();
  const entries = new Map<ObjectRecord, Entry>();
  const recordOf = (entry: Entry): ObjectRecord => {
    const record = remembered(records, entry, () => objectRecord(entry));
    entries.set(record, entry);
    return record;
  };
  const { spec, uri, register } = standard;
  const { reference = null, edition = null, status = null, language = null } = spec.meta;
  const input: RuleInput = {
    standard: { uri, title: titleOf(spec), reference, edition, status, language },
    objects: standard.entries.map(recordOf),
    find(wanted) {
      const claimants =
        register.claimants.get(uriKey(wanted)) ??
        register.claimants.get(uriKey(toUri(wanted, uri)));
      const entry = claimants?.find((each) => each.sort === "object");
      return entry && recordOf(entry);
    },
    report({ message, object, hint }) {
      const entry = object && entries.get(object);
      if (typeof message !== "string" || message === "")
        throw new Error("report() needs a message.");
      if (object && !entry)
        throw new Error('report() needs as "object" one that the rule was given.');
      reportIn(entry?.standard ?? standard)({
        message,
        at: entry?.object.at ?? spec.at,
        identifier: entry?.identifier || undefined,
        hint: hint === undefined ? undefined : String(hint),
      });
    },
  };
  try {
    await rule.check(input);
  } catch (cause) {
    const reason = cause instanceof Error ? cause.message : String(cause);
    throw new SpecsiteError(`The rule "${rule.id}" failed on ${titleOf(spec)}: ${reason}`, {
      cause,
    });
  }
}
