import { SpecsiteError } from "../model/finding.js";
import { link } from "../model/link.js";
import type { Register, Standard } from "../model/register.js";
import { titleOf, type Spec } from "../model/spec.js";
import type { Options } from "../options.js";
import { relativePath } from "../model/file-names.js";
import { isInside } from "../sources/files.js";
import { readSources } from "../sources/read.js";
import { cached } from "./cache.js";
import { snapshotOf, type Snapshot } from "./snapshot.js";
import { digestOf } from "./comparable-text.js";
import { readingErrorsOf, type ReadingError } from "./reading-errors.js";
import { GitError, withoutCredentials, type Repository } from "../git/repository.js";
import { sourcesIn, withOldSpecs } from "./old-sources.js";
import { pairStandards, type Identity } from "./pairing.js";
import { keepPublisher } from "../model/publisher.js";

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

/** The version of a standard that hides what it hides itself, and what `other` hides. */
export function versionOf(register: Register, standard: Standard, other?: Standard): Version {
  const hidden = new Set([...standard.hidden, ...(other?.hidden ?? [])]);
  return {
    snapshot: snapshotOf(register, standard, hidden),
    faults: readingErrorsOf(standard.spec, hidden.size > 0),
  };
}

/** Gives the standards of one build as they are, and as they were at a commit. */
export class Revisions {
  readonly #current = new Map<Standard, Version>();
  #unabridged?: Register;

  constructor(
    readonly register: Register,
    readonly options: Options,
    readonly warn: (message: string) => void,
  ) {}

  async current(standard: Standard): Promise<Version> {
    if (!this.#current.has(standard)) {
      // The register has lost its withheld text, and only that can tell whether it has changed.
      const register =
        standard.hidden.size === 0
          ? this.register
          : (this.#unabridged ??= this.#link((await readSources(this.options)).specs));
      const same = register.standards[this.register.standards.indexOf(standard)];
      if (same?.spec.path !== standard.spec.path)
        throw new SpecsiteError("The sources changed during the build.");
      this.#current.set(standard, versionOf(register, same, standard));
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
    const { versions, removed } = await cached(repository, entry, () =>
      withOldSpecs(repository, commit, { ...this.options, kept }, (specs, top): Stored => {
        const old = this.#link(specs);
        const olds = old.standards.map((standard) => identityOf(standard, top));
        const pairs = pairStandards(olds, identities);
        return {
          versions: pairs.map((index, at) =>
            index < 0 ? null : versionOf(old, old.standards[index]!, standards[at]),
          ),
          removed: olds.filter((_, index) => !pairs.includes(index)),
        };
      }).catch((error: unknown) => {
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

  #link(specs: Spec[]): Register {
    for (const spec of specs) keepPublisher(spec, this.options.publisher);
    return link(specs, { siteUrl: this.options.siteUrl });
  }
}
