import { Store } from "../cache/store.js";
import { relativePath } from "../model/file-names.js";
import type { RatedFinding } from "../model/finding.js";
import { matchBySigns } from "../model/lists.js";
import type { Register, Standard } from "../model/register.js";
import type { Options } from "../options.js";
import { publicFindings, type PublicFinding } from "../reports/public-findings.js";
import { fingerprint } from "../validation/baseline.js";
import { prepareValidation, type Validation } from "../validation/index.js";
import { RULES } from "../validation/rules/index.js";
import { digestOf } from "./comparable-text.js";

/** A finding as another revision would know it. It is a digest, since a message may quote withheld text. */
export interface FindingTrace {
  digest: string;
  /** From the standard's root. */
  file: string;
}

/**
 * The same check for both revisions. A baseline or a lock file belongs to one of them, and a pull
 * request that adds its own fault to the baseline still brings that fault.
 */
export function evenValidation(options: Options): Validation {
  return prepareValidation({
    ...options,
    baseline: undefined,
    writeBaseline: false,
    lock: false,
    store: Store.NONE,
  });
}

/** What the rules find in one revision. */
export class RevisionFindings {
  readonly #all: RatedFinding[];
  readonly #whole: Register;
  readonly #publisher: string | undefined;

  constructor(all: RatedFinding[], whole: Register, publisher: string | undefined) {
    [this.#all, this.#whole, this.#publisher] = [all, whole, publisher];
  }

  static async of(whole: Register, options: Options): Promise<RevisionFindings> {
    const all = await evenValidation(options).validate(whole, true);
    return new RevisionFindings(all, whole, options.publisher);
  }

  traces(index: number): FindingTrace[] {
    return this.#ownOf(index).map((finding) => traceOf(finding, this.#whole.standards[index]!));
  }

  /** The findings of a standard that an old version lacks, with no text that either withholds. */
  beyond(index: number, old?: { findings?: FindingTrace[]; withholds: boolean }): PublicFinding[] {
    const traces = this.traces(index);
    // The same file comes first, so that of two equal findings the new one is told.
    const known = matchBySigns(old?.findings ?? [], traces, [
      ({ file, digest }) => digest + file,
      ({ digest }) => digest,
    ]);
    const findings = this.#ownOf(index).filter((_, at) => !known.has(traces[at]!));
    const shown = publicFindings(findings, this.#whole, this.#publisher);
    return old?.withholds ? shown.map(withoutText) : shown;
  }

  #ownOf(index: number): RatedFinding[] {
    return this.#all.filter(({ standard }) => standard === this.#whole.standards[index]!.uri);
  }
}

function traceOf({ rule, identifier, message, at }: RatedFinding, { uri, spec }: Standard) {
  // Two revisions lie in two folders, and two editions have two bases.
  const general = message.replaceAll(spec.root, "").replaceAll(uri, "");
  const digest = digestOf(fingerprint({ source: "", rule, identifier, message: general }));
  return { digest, file: relativePath(spec.root, at.file) };
}

function withoutText(finding: PublicFinding): PublicFinding {
  const { rule, severity, identifier, summary, place } = finding.view;
  const view = RULES.get(rule)?.quotesNoText
    ? { ...finding.view, excerpt: undefined }
    : { rule, severity, identifier, summary, place, related: [] };
  return { ...finding, view };
}
