import type { Finding, RatedFinding } from "../../model/finding.js";
import { groupBy } from "../../model/lists.js";
import type { Found } from "../collector.js";
import { counted } from "../messages.js";
import { RULES } from "../rules/index.js";

const MOST_SHOWN = 20;

/** Which finding stands under which. */
export class Groups {
  readonly #above = new Map<Found, Found>();
  readonly #retold = new Map<Found, Partial<RatedFinding>>();

  constructor(readonly found: readonly Found[]) {}

  /** The same groups, of some findings only. */
  among(found: readonly Found[]): Groups {
    const groups = new Groups(found);
    for (const each of found) if (this.#above.has(each)) groups.#above.set(each, this.leadOf(each));
    return groups;
  }

  /** True if no cause is known for it yet. */
  isOpen(found: Found): boolean {
    return !this.#above.has(found) && !this.#retold.has(found);
  }

  /** The findings that stand under no other. */
  get leading(): Found[] {
    return this.found.filter((each) => !this.#above.has(each));
  }

  leadOf(found: Found): Found {
    let lead = found;
    while (this.#above.has(lead)) lead = this.#above.get(lead)!;
    return lead;
  }

  /** False if the cause itself follows from it. */
  put(found: Found, cause: Found): boolean {
    if (this.#above.has(found) || this.leadOf(cause) === found) return false;
    this.#above.set(found, cause);
    return true;
  }

  /** Gives a finding other words, another place or another severity, now that it stands for more. */
  retell(found: Found, change: Partial<RatedFinding>): void {
    this.#retold.set(found, { ...this.#retold.get(found), ...change });
  }

  /** One finding for each group, which is an error if any in it is. */
  findings(): RatedFinding[] {
    const led = this.found.filter((each) => this.#above.has(each));
    const groups = groupBy(led, (each) => this.leadOf(each));
    return this.leading.map((lead) => {
      const others = groups.get(lead) ?? [];
      const retold = this.#retold.get(lead);
      if (others.length === 0 && !retold) return lead.finding;
      const isGrave = [lead, ...others].some(({ finding }) => finding.severity === "error");
      const notes = [...(retold?.message ? [lead] : []), ...others].map((each) =>
        noteOn(each, lead),
      );
      const [next, ...rest] = notes.splice(MOST_SHOWN);
      if (next && rest.length > 0) next.message += ` (And ${counted(rest.length, "more place")}.)`;
      const own = retold?.message ? [] : (lead.finding.related ?? []);
      const related = [...own, ...notes, ...(next ? [next] : [])];
      return {
        ...lead.finding,
        severity: isGrave ? "error" : "warning",
        ...retold,
        related: related.length > 0 ? related : undefined,
      };
    });
  }
}

/** Whether a message may be published is told by the rule and the standard of its lead. */
function noteOn(
  { finding, standard }: Found,
  lead: Found,
): NonNullable<Finding["related"]>[number] {
  const rule = RULES.get(finding.rule);
  const isAsPrivate = standard === lead.standard && !RULES.get(lead.finding.rule)?.quotesNoText;
  const mayBeQuoted = !rule || rule.quotesNoText || isAsPrivate;
  // The repeats of a template differ only in their data.
  const at = finding.at.generated?.data ?? finding.at;
  return { message: mayBeQuoted ? finding.message : rule.summary, at };
}
