import { compare, isUnchanged } from "../diff/compare.js";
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
import type { Options } from "../options.js";
import { readSources } from "../sources/read.js";
import { mergeBaseWith, type MergeBase } from "../git/merge-base.js";

/** The old revision is there, but its sources are broken. */
export class UnparsedRevision extends SpecsiteError {}

/** Compares the standards of a build with a merge base, which each repository is asked for once. */
export class MergeBaseComparer {
  readonly #read = new Map<string, Promise<{ base: MergeBase; old: OldRevision }>>();

  constructor(
    readonly revisions: Revisions,
    readonly findBase: (repository: Repository) => MergeBase,
    /** In a pull request, a comparison of a commit with itself means that the checkout is wrong. */
    readonly isRequest: boolean,
  ) {}

  async changesOf(standard: Standard): Promise<Changes> {
    const repository = requireRepository(standard.spec.path, this.revisions.options.env);
    if (!this.#read.has(repository.root))
      this.#read.set(repository.root, this.#readBase(repository));
    const { base, old } = await this.#read.get(repository.root)!;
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
    if (this.isRequest && base.isHead && isUnchanged(comparison)) {
      throw new SpecsiteError(
        `The commit that is checked out is already part of ${since}. Check out the pull request's own commit, ` +
          "or name its base branch with --compare.",
      );
    }
    return {
      comparison,
      review: reviewOf(comparison, standard, true),
      since,
      isNew: !before,
      faults: errorsThatMislead(after.faults, before?.faults ?? []),
      removedStandards: old.removed,
    };
  }

  async #readBase(repository: Repository): Promise<{ base: MergeBase; old: OldRevision }> {
    const base = this.findBase(repository);
    return { base, old: await this.revisions.at(repository, base.commit, "base") };
  }
}

/** Compares the sources of the options with their merge base with a revision. */
export async function compareWithRevision(
  options: Options,
  revision: string,
  warn: (message: string) => void,
): Promise<Changes[]> {
  const whole = link((await readSources(options)).specs, { siteUrl: options.siteUrl });
  const register = publicView(whole, options);
  const findBase = (repository: Repository): MergeBase => mergeBaseWith(repository, revision);
  const comparer = new MergeBaseComparer(
    new Revisions(whole, register, options, warn),
    findBase,
    false,
  );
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
