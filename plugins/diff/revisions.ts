import { SpecsiteError } from "../model/finding.js";
import { link } from "../model/link.js";
import type { Register, Standard } from "../model/register.js";
import { titleOf, type Spec } from "../model/spec.js";
import type { Options } from "../options.js";
import { relativePath } from "../model/file-names.js";
import { isInside } from "../sources/files.js";
import { cached } from "./cache.js";
import { snapshotOf, type Snapshot } from "./snapshot.js";
import { digestOf } from "./comparable-text.js";
import { readingErrorsOf, type ReadingError } from "./reading-errors.js";
import { GitError, withoutCredentials, type Repository } from "../git/repository.js";
import { sourcesIn, withOldSpecs } from "./old-sources.js";
import { pairStandards, type Identity } from "./pairing.js";
import { publicView } from "../model/view.js";
import type { Hidden } from "../model/withhold.js";
import type { Feature } from "../site/site.js";

/** One revision of one standard. */
export interface Version {
  snapshot: Snapshot;
  faults: ReadingError[];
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
  ...given: [...Parameters<Feature>, revisions: () => Promise<Revisions>]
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
  };
}

/** Gives the standards of one build as they are, and as they were at a commit. */
export class Revisions {
  readonly #current = new Map<Standard, Version>();
  /** Only this can tell whether withheld text has changed. */
  readonly #whole: Register;

  constructor(
    whole: Register,
    readonly register: Register,
    readonly options: Options,
    readonly warn: (message: string) => void,
  ) {
    this.#whole = whole;
  }

  current(standard: Standard): Version {
    if (!this.#current.has(standard)) {
      const whole = this.#whole.standards[this.register.standards.indexOf(standard)]!;
      this.#current.set(standard, versionOf(whole, standard, standard.hidden.size > 0));
    }
    return this.#current.get(standard)!;
  }

  /** `slot` names the cache entry. Releases have one each; all merge bases share one. */
  async at(repository: Repository, commit: string, slot = commit): Promise<OldRevision> {
    const { base, siteUrl, root, citationStyle, publisher } = this.options;
    const standards = this.register.standards.filter(({ spec }) =>
      isInside(repository.root, spec.path),
    );
    const identities = standards.map((standard) => identityOf(standard, repository.root));
    const sources = sourcesIn(repository, this.options);
    const hidden = standards.map((standard) => [...standard.hidden]);
    const kept = standards.map(({ spec }) => spec.path);
    const entry = {
      slot: `${slot}-${digestOf(JSON.stringify(sources.map((source) => source.path)))}`,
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
      ],
      // A missing submodule or download may be there next time.
      keep: ({ versions }: Stored) => versions.every((version) => !version?.faults.length),
      warn: this.warn,
    };
    const read = (identifiersOnly: boolean): Promise<{ specs: Spec[]; top: string }> =>
      withOldSpecs(
        repository,
        commit,
        { ...this.options, kept, identifiersOnly },
        (specs, top) => ({ specs, top }),
      );
    const make = async (): Promise<Stored> => {
      const { specs, top } = await read(this.options.identifiersOnly);
      const old = link(specs, { siteUrl });
      const olds = old.standards.map((standard) => identityOf(standard, top));
      const pairs = pairStandards(olds, identities);
      const { versionAt } = await viewBeside(old, (at) => standards[pairs.indexOf(at)], {
        publisher,
        readHiding: async () => (await read(true)).specs,
      });
      return {
        versions: pairs.map((index) => (index < 0 ? null : versionAt(index))),
        removed: olds.filter((_, index) => !pairs.includes(index)),
      };
    };
    const { versions, removed } = await cached(repository, entry, () =>
      make().catch((error: unknown) => {
        if (!(error instanceof SpecsiteError || (error instanceof Error && "syscall" in error)))
          throw error;
        const advice =
          error instanceof GitError
            ? " If the clone is partial, make a full one, or let git reach the remote."
            : "";
        throw new SpecsiteError(
          `Commit ${commit.slice(0, 7)} cannot be read: ${withoutCredentials(error.message)}${advice}`,
        );
      }),
    );
    const byStandard = new Map(
      standards.map((standard, index) => [standard, versions[index] ?? undefined]),
    );
    return { of: (standard) => byStandard.get(standard), removed };
  }
}
