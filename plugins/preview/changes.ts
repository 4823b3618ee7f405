import { compare, isUnchanged } from "../diff/compare.js";
import { evenValidation } from "../diff/new-findings.js";
import { reviewOf } from "../diff/review.js";
import { emptySnapshot } from "../diff/snapshot.js";
import type { Changes } from "../diff/changes.js";
import { describeErrors, errorsThatMislead } from "../diff/reading-errors.js";
import { requireRepository, type Repository } from "../git/repository.js";
import { Revisions, type OldRevision } from "../diff/revisions.js";
import { SpecsiteError } from "../model/finding.js";
import { link } from "../model/link.js";
import type { Standard } from "../model/register.js";
import { publicView } from "../model/view.js";
import { remembered } from "../model/lists.js";
import type { Options } from "../options.js";
import { readSources } from "../sources/read.js";
import {
  doubtAbout,
  mergeBaseOfRequest,
  mergeBaseWith,
  type MergeBase,
} from "../git/merge-base.js";
import { hostBuildOf } from "../site/host.js";

/** The old revision is there, but its sources are broken. */
export class UnparsedRevision extends SpecsiteError {}

interface Base extends MergeBase {
  old: OldRevision;
  doubt?: string;
}

/** Compares the standards of a build with a merge base, which each repository is asked for once. */
export class MergeBaseComparer {
  readonly #read = new Map<string, Promise<Base>>();

  constructor(
    readonly revisions: Revisions,
    /** Without it, the branch that the pull request is for, or else the default branch. */
    readonly revision: string | undefined,
  ) {}

  async changesOf(standard: Standard): Promise<Changes> {
    const { env, language } = this.revisions.options;
    const repository = requireRepository(standard.spec.path, env);
    const read = (): Promise<Base> => this.#readBase(repository);
    const { old, doubt, ...base } = await remembered(this.#read, repository.root, read);
    const [before, after] = [old.of(standard), this.revisions.current(standard)];
    const since = `${base.name} (${base.commit.slice(0, 7)})`;

    const faults = errorsThatMislead(before?.faults ?? [], after.faults);
    if (faults.length > 0) {
      throw new UnparsedRevision(
        `The sources at ${since} do not parse: ${describeErrors(faults)} ` +
          "Correct that on the base branch and merge it in, or compare with another revision.",
      );
    }
    const comparison = compare(before?.snapshot ?? emptySnapshot(after.snapshot), after.snapshot);
    // In a pull request, a comparison of a commit with itself means that the checkout is wrong.
    const isRequest = !this.revision && hostBuildOf(env)?.purpose === "pull-request";
    if (isRequest && base.isHead && isUnchanged(comparison)) {
      throw new SpecsiteError(
        `The commit that is checked out is already part of ${since}. Check out the pull request's own commit, ` +
          "or name its base branch with --compare.",
      );
    }
    const findings = await this.revisions.findingsBeyond(standard, before);
    return {
      comparison,
      review: reviewOf(comparison, standard, { sameSite: true, language, findings }),
      since: doubt ? `${since}, which may be out of date` : since,
      doubt,
      isNew: !before,
      faults: errorsThatMislead(after.faults, before?.faults ?? []),
      removedStandards: old.removed,
    };
  }

  async #readBase(repository: Repository): Promise<Base> {
    const build = hostBuildOf(this.revisions.options.env);
    const base = this.revision
      ? mergeBaseWith(repository, this.revision)
      : mergeBaseOfRequest(repository, build ?? {});
    const isCached = build?.host === "netlify" && build.purpose === "pull-request";
    const doubt = isCached ? doubtAbout(repository, base.name) : undefined;
    if (doubt) this.revisions.warn(`The changes may not be those of this pull request. ${doubt}`);
    return { ...base, doubt, old: await this.revisions.at(repository, base.commit, true) };
  }
}

/** Compares the sources of the options with their merge base with a revision. */
export async function compareWithRevision(
  options: Options,
  revision: string | undefined,
  warn: (message: string) => void,
): Promise<Changes[]> {
  const { externals } = evenValidation(options).linkOptions;
  const whole = link((await readSources(options)).specs, { siteUrl: options.siteUrl, externals });
  const register = publicView(whole, options);
  const comparer = new MergeBaseComparer(new Revisions(whole, register, options, warn), revision);
  const all: Changes[] = [];
  for (const standard of register.standards) {
    const changes = await comparer.changesOf(standard);
    const isTold = all.some(
      ({ removedStandards }) => removedStandards === changes.removedStandards,
    );
    all.push(isTold ? { ...changes, removedStandards: [] } : changes);
  }
  return all;
}
