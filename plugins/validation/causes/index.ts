import type { RatedFinding } from "../../model/finding.js";
import type { Kind } from "../../model/kinds.js";
import { append, groupBy, remembered } from "../../model/lists.js";
import type { Standard } from "../../model/register.js";
import type { Found } from "../collector.js";
import { kindWords } from "../messages.js";
import type { RuleContext } from "../rule.js";
import { Accounts } from "./accounts.js";
import { Groups } from "./groups.js";
import { Likes, type Like } from "./likes.js";
import * as suspects from "./suspects.js";
import { wantsOf, type Want } from "./wants.js";

/** Rules report all that they see. This is the one place that tells which finding follows from which. */
export class Causes {
  readonly #groups: Groups;
  readonly #accounts = new Map<Standard, Accounts>();

  constructor(
    found: readonly Found[],
    readonly context: RuleContext,
  ) {
    this.#groups = new Groups(found);
    const causes = new Map<string, Found[]>();
    // An anchor means nothing outside its standard.
    const keyOf = (want: Want, { standard }: Found): string =>
      want.includes(" #") ? `${standard?.uri} ${want}` : want;
    for (const each of found) {
      for (const want of each.standard ? new Set(this.#accountsOf(each.standard).of(each)) : [])
        append(causes, keyOf(want, each), each);
    }
    for (const each of found.filter(({ finding }) => !finding.fix)) {
      wantsOf(each).some((want) =>
        causes
          .get(keyOf(want, each))
          ?.some((cause) => this.#mayLead(cause, each) && this.#groups.put(each, cause)),
      );
    }
  }

  /** The finding that this one follows from in the end, or else itself. */
  causeOf(found: Found): Found {
    return this.#groups.leadOf(found);
  }

  /** One finding for each cause among `shown`, with what follows from it and its repeats as related places. */
  fold(shown: readonly Found[]): RatedFinding[] {
    const groups = this.#groups.among(shown);
    for (const [standard, found] of groupBy(groups.leading, (each) => each.standard)) {
      if (!standard) continue;
      const left = (): Found[] => found.filter((each) => groups.isOpen(each));
      const likes = new Likes(standard);
      suspects.blameStrayFiles(left(), groups, () => this.#accountsOf(standard).strays);
      suspects.blameMissingInclude(left(), groups);
      suspects.blameUnnamedObjects(left(), groups);
      suspects.blameDefinitions(left(), groups, this.context.nearMisses.isWordIn(standard));
      this.#blameAbsentKinds(left(), groups, likes);
      suspects.blameEmptyClasses(left(), groups, standard);
      gatherAlike(left(), groups, likes);
    }
    return groups.findings();
  }

  /** A warning turns into an error for what follows from it, unless it was set to be a warning. */
  #mayLead({ finding, standard }: Found, effect: Found): boolean {
    if (finding.severity === "error" || effect.finding.severity === "warning") return true;
    return !finding.harmless && !this.context.severities.isSet(finding.rule, standard);
  }

  /** A standard with no classes or no tests is not finished, or is of another sort. */
  #blameAbsentKinds(found: Found[], groups: Groups, likes: Likes): void {
    const [lead, ...others] = found
      .filter((each) => likes.absentKind(each))
      .sort((a, b) => Number(this.#isInsisted(b)) - Number(this.#isInsisted(a)));
    if (!lead) return;
    const kinds = new Set([lead, ...others].map((each) => likes.absentKind(each)!));
    const plural = (kind: Kind): string => kindWords(kind).replace(/s$/, "se").concat("s");
    for (const each of others) groups.put(each, lead);
    groups.retell(lead, {
      message: `The standard has no ${[...kinds].map(plural).sort().join(" and no ")}.`,
      identifier: undefined,
      hint: "Once it has some, each object that needs one is reported.",
      severity: this.#isInsisted(lead) ? "error" : "warning",
    });
  }

  #isInsisted({ finding, standard }: Found): boolean {
    return finding.severity === "error" && this.context.severities.isSet(finding.rule, standard);
  }

  #accountsOf(standard: Standard): Accounts {
    const { sources, store } = this.context;
    return remembered(this.#accounts, standard, () => new Accounts(standard, sources, store));
  }
}

function gatherAlike(found: Found[], groups: Groups, likes: Likes): void {
  const ways = new Map(found.map((each) => [each, likes.of(each)]));
  const alike = groupBy([...ways.values()].flat(), ({ key }) => key);
  const isCommon = ({ key, least = 2 }: Like): boolean => alike.get(key)!.length >= least;
  const leads = new Map<string, Found>();
  for (const [each, own] of ways) {
    const like = own.find(isCommon);
    if (!like) continue;
    const lead = remembered(leads, like.key, () => each);
    if (lead !== each) groups.put(each, lead);
    else if (like.summary)
      groups.retell(each, { hint: [like.summary, each.finding.hint].join(" ").trim() });
  }
}
