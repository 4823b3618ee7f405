import { UsageError, type Severity } from "../model/finding.js";
import type { Standard } from "../model/register.js";
import { isDraft } from "../model/spec.js";
import { didYouMean } from "../model/suggest.js";

type Level = Severity | "off";
export type UsualSeverity = Level | "error unless draft";

/** The severity of each rule: what the standard sets, else what the site sets, else its own. */
export class Severities {
  readonly #usual = new Map<string, UsualSeverity>();

  constructor(
    rules: readonly { id: string; severity?: UsualSeverity }[],
    readonly site: Readonly<Record<string, Level>>,
  ) {
    for (const { id, severity = "error" } of rules) {
      if (this.knows(id)) throw new UsageError(`Two rules have the id "${id}".`);
      this.#usual.set(id, severity);
    }
    this.refuseUnknown(site);
  }

  of(rule: string, standard: Standard | undefined): Level {
    const meta = standard?.spec.meta;
    const set = this.#setFor(rule, standard);
    if (set) return set;
    const usual = this.#usual.get(rule) ?? "error";
    if (usual !== "error unless draft") return usual;
    return meta && isDraft(meta) ? "warning" : "error";
  }

  /** True if the standard or the site chose its level. */
  isSet(rule: string, standard: Standard | undefined): boolean {
    return this.#setFor(rule, standard) !== undefined;
  }

  #setFor(rule: string, standard: Standard | undefined): Level | undefined {
    const settings = [standard?.spec.meta.rules, this.site];
    return settings.find((levels) => levels && Object.hasOwn(levels, rule))?.[rule];
  }

  knows(id: string): boolean {
    return this.#usual.has(id);
  }

  suggest(id: string): string | undefined {
    return didYouMean(id, this.#usual.keys());
  }

  refuseUnknown(levels: object = {}): void {
    const id = Object.keys(levels).find((each) => !this.knows(each));
    if (id === undefined) return;
    const hint = this.suggest(id) ?? `The rules are: ${[...this.#usual.keys()].join(", ")}.`;
    throw new UsageError(`There is no rule "${id}". ${hint}`);
  }
}
