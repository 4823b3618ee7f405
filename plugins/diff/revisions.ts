import { optionalVersions } from "../cache/product.js";
import { SpecsiteError } from "../model/finding.js";
import { link } from "../model/link.js";
import type { Register, Standard } from "../model/register.js";
import { titleOf, type Spec } from "../model/spec.js";
import type { Options } from "../options.js";
import { isInside, relativePath } from "../model/file-names.js";
import { snapshotOf, type Snapshot } from "./snapshot.js";
import { RevisionFindings, type FindingTrace } from "./new-findings.js";
import type { PublicFinding } from "../reports/public-findings.js";
import { readingErrorsOf, type ReadingError } from "./reading-errors.js";
import { PRIVATE_ON_NETLIFY } from "../git/merge-base.js";
import { GitError, withoutCredentials, type Repository } from "../git/repository.js";
import { sourcesIn, withOldSpecs } from "./old-sources.js";
import { pairStandards, type Identity } from "./pairing.js";
import { publicView } from "../model/view.js";
import type { Hidden } from "../model/withhold.js";
import { remembered } from "../model/lists.js";
import type { Feature, Site } from "../site/site.js";

/** One revision of one standard. */
export interface Version {
  snapshot: Snapshot;
  faults: ReadingError[];
  /** It, or the revision beside it, hides text. */
  withholds: boolean;
  /** Only a merge base is checked. */
  findings?: FindingTrace[];
}

export interface OldRevision {
  /** The old version of a current standard. Undefined if it did not exist yet. */
  of(standard: Standard): Version | undefined;
  /** The standards that exist no more. */
  removed: Identity[];
}

interface Stored {
  versions: (Version | null)[];
  removed: Identity[];
}

export function identityOf({ uri, spec }: Standard, top: string): Identity {
  return { uri, path: relativePath(top, spec.path), title: titleOf(spec) };
}

/** A feature that may ask what has changed. It is given snapshots, and never the withheld text. */
export type ComparingFeature = (
  site: Site,
  revisions: () => Promise<Revisions>,
) => ReturnType<Feature>;

/**
 * The view of one side of a comparison, where each standard also hides what its counterpart does.
 * `readHiding` reads that side as if it hid text, for then readers leave out what is doubtful.
 */
export async function viewBeside(
  side: Register,
  counterpart: (index: number) => Standard | undefined,
  { publisher, readHiding }: { publisher?: string; readHiding(): Promise<Spec[]> },
): Promise<{ view: Register; versionAt(index: number): Version }> {
  const hidden = side.standards.map(
    (each, index) => new Set([...each.hidden, ...(counterpart(index)?.hidden ?? [])]),
  );
  const isWary = side.standards.map((each, at) => each.hidden.size === 0 && hidden[at]!.size > 0);
  const again = isWary.includes(true) ? await readHiding() : undefined;
  const specs = side.standards.map(({ spec }, index) => (isWary[index] ? again![index]! : spec));
  const whole = again ? link(specs, side.linkOptions) : side;
  const hiddenOf = (each: Standard): Hidden => hidden[whole.standards.indexOf(each)]!;
  const view = publicView(whole, { publisher, hiddenOf });
  return {
    view,
    versionAt: (at) => versionOf(whole.standards[at]!, view.standards[at]!, hidden[at]!.size > 0),
  };
}

function versionOf(whole: Standard, shown: Standard, withholds: boolean): Version {
  return {
    snapshot: snapshotOf(shown, withholds ? whole : undefined),
    faults: readingErrorsOf(whole.spec, withholds),
    withholds,
  };
}

/** Gives the standards of one build as they are, and as they were at a commit. */
export class Revisions {
  readonly #current = new Map<Standard, Version>();
  /** Only this can tell whether withheld text has changed. */
  readonly #whole: Register;
  #findings?: Promise<RevisionFindings>;

  constructor(
    whole: Register,
    readonly register: Register,
    readonly options: Options,
    readonly warn: (message: string) => void,
  ) {
    this.#whole = whole;
  }

  current(standard: Standard): Version {
    return remembered(this.#current, standard, () => {
      const whole = this.#whole.standards[this.register.standards.indexOf(standard)]!;
      return versionOf(whole, standard, standard.hidden.size > 0);
    });
  }

  /** The findings of a standard that its version in a merge base lacks. */
  async findingsBeyond(standard: Standard, old: Version | undefined): Promise<PublicFinding[]> {
    this.#findings ??= RevisionFindings.of(this.#whole, this.options);
    return (await this.#findings).beyond(this.register.standards.indexOf(standard), old);
  }

  /** Releases have a cache entry each. All merge bases share one, and only they are checked. */
  async at(repository: Repository, commit: string, isBase = false): Promise<OldRevision> {
    const { base, siteUrl, root, citationStyle, publisher, customRules, externals } = this.options;
    // No key can tell that a function, or a file outside the commit, is as it was.
    const isRepeatable = !isBase || customRules.length + externals.length === 0;
    const standards = this.register.standards.filter(({ spec }) =>
      isInside(repository.root, spec.path),
    );
    const identities = standards.map((standard) => identityOf(standard, repository.root));
    const sources = sourcesIn(repository, this.options);
    const hidden = standards.map((standard) => [...standard.hidden]);
    const kept = standards.map(({ spec }) => spec.path);
    const entry = {
      kind: "revision",
      slot: [isBase || commit, sources.map((source) => source.path)],
      key: [
        commit,
        repository.root,
        sources,
        base,
        siteUrl,
        root,
        citationStyle,
        this.options.encoding,
        publisher,
        identities,
        hidden,
        this.options.provisions,
        this.options.language,
        this.options.store.isOn && optionalVersions(this.options.cwd),
        isBase && [this.options.rules, isRepeatable],
      ],
    };
    const read = <Result>(
      identifiersOnly: boolean,
      use: (specs: Spec[], top: string) => Result | Promise<Result>,
    ): Promise<Result> =>
      withOldSpecs(repository, commit, { ...this.options, kept, identifiersOnly }, use);
    const make = async (): Promise<Stored> => {
      // Rules look into the sources, which are there only for as long as this runs.
      const { old, top, findings } = await read(
        this.options.identifiersOnly,
        async (specs, top) => {
          const old = link(specs, { siteUrl, externals: this.#whole.linkOptions.externals });
          return { old, top, findings: isBase && (await RevisionFindings.of(old, this.options)) };
        },
      );
      const olds = old.standards.map((standard) => identityOf(standard, top));
      const pairs = pairStandards(olds, identities);
      const { versionAt } = await viewBeside(old, (at) => standards[pairs.indexOf(at)], {
        publisher,
        readHiding: () => read(true, (specs) => specs),
      });
      return {
        versions: pairs.map((index) =>
          index < 0
            ? null
            : { ...versionAt(index), findings: findings ? findings.traces(index) : undefined },
        ),
        removed: olds.filter((_, index) => !pairs.includes(index)),
      };
    };
    const { store } = this.options;
    const held = store.get<Stored>(entry);
    const { versions, removed } =
      held ??
      (await make().catch((error: unknown) => {
        if (!(error instanceof SpecsiteError || (error instanceof Error && "syscall" in error)))
          throw error;
        const advice =
          error instanceof GitError
            ? ` If the clone is partial, make a full one, or let git reach the remote. ${PRIVATE_ON_NETLIFY}`
            : "";
        throw new SpecsiteError(
          `Commit ${commit.slice(0, 7)} cannot be read: ${withoutCredentials(error.message)}${advice}`,
        );
      }));
    // A missing submodule or download may be there next time.
    const isKept = isRepeatable && versions.every((version) => !version?.faults.length);
    if (!held && isKept) store.set(entry, { versions, removed });
    const byStandard = new Map(
      standards.map((standard, index) => [standard, versions[index] ?? undefined]),
    );
    return { of: (standard) => byStandard.get(standard), removed };
  }
}
