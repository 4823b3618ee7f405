import { SpecsiteError } from "../model/finding.js";
import type { Standard } from "../model/register.js";
import { remembered } from "../model/lists.js";
import { compare, type Comparison } from "../diff/compare.js";
import { emptySnapshot, type Snapshot } from "../diff/snapshot.js";
import { describeErrors, errorsThatMislead } from "../diff/reading-errors.js";
import { requireRepository, type Repository } from "../git/repository.js";
import type { OldRevision, Revisions } from "../diff/revisions.js";

export interface Tag {
  name: string;
  commit: string;
  /** The date of its commit. */
  date: string;
}

/** What a release changed. Without a tag, what has changed since the last one. */
export interface Release {
  tag?: Tag;
  comparison: Comparison;
  /** No earlier release that was named has this standard. */
  isFirst: boolean;
}

/** Reads each tagged revision once, however many standards name it. */
export class ReleaseReader {
  readonly #read = new Map<string, Promise<OldRevision>>();
  readonly #tags = new Map<string, Tag[]>();

  constructor(readonly revisions: Revisions) {}

  async releasesOf(standard: Standard, names: string[]): Promise<Release[]> {
    const repository = requireRepository(standard.spec.path, this.revisions.options.env);
    const asked = JSON.stringify([repository.root, names]);
    const tags = remembered(this.#tags, asked, () => tagsOf(repository, names));
    const current = this.revisions.current(standard);
    const releases: Release[] = [];
    let previous: Snapshot | undefined;
    const add = (snapshot: Snapshot, tag?: Tag): void => {
      releases.push({
        tag,
        comparison: compare(previous ?? emptySnapshot(snapshot), snapshot),
        isFirst: !previous,
      });
      previous = snapshot;
    };
    for (const tag of tags) {
      const key = `${repository.root}\0${tag.commit}`;
      const old = await remembered(this.#read, key, () =>
        this.revisions.at(repository, tag.commit),
      );
      const version = old.of(standard);
      const faults = errorsThatMislead(version?.faults ?? [], current.faults);
      if (faults.length > 0) {
        throw new SpecsiteError(
          `The sources at the release tag "${tag.name}" do not parse: ${describeErrors(faults)} ` +
            "Leave that tag out, or name a corrected commit in its place.",
        );
      }
      if (version) add(version.snapshot, tag);
    }
    add(current.snapshot);
    return releases;
  }
}

/** True for a release that was made after the commit that is checked out. */
function isLater(repository: Repository, tag: string): boolean {
  const [head, commit] = [repository.head(), repository.commitOf(`refs/tags/${tag}`)];
  return (
    !!head && !!commit && commit !== head && repository.ask(["merge-base", head, commit]) === head
  );
}

/** In the order of the history, whatever the order of the names. */
function tagsOf(repository: Repository, names: string[]): Tag[] {
  const shallow = repository.isShallow();
  const unknown = (name: string): SpecsiteError =>
    new SpecsiteError(
      `There is no release tag "${name}" in this ${shallow ? "shallow clone" : "repository"}. ` +
        (shallow
          ? 'Run "git fetch --unshallow --tags", or set "fetch-depth: 0" on actions/checkout.'
          : 'Check its name with "git tag", and run "git fetch --tags".'),
    );
  const expanded = names.flatMap((name) => {
    if (!/[*?[]/.test(name)) return name;
    const listed = repository.ask([
      "tag",
      "--list",
      "--no-column",
      "--sort=version:refname",
      "--",
      name,
    ]);
    // A shallow clone lacks tags, and nothing tells which.
    if (!listed || shallow) throw unknown(name);
    return listed.split("\n").filter((tag) => !isLater(repository, tag));
  });
  const tags = [...new Set(expanded)].map((name) => {
    const commit = repository.commitOf(`refs/tags/${name}`) ?? repository.commitOf(name);
    if (!commit) throw unknown(name);
    const date = repository.text([
      "log",
      "-1",
      "--no-show-signature",
      "--format=%cs",
      commit,
      "--",
    ]);
    const depth = shallow ? 0 : Number(repository.text(["rev-list", "--count", commit, "--"]));
    return { name, commit, date, depth };
  });
  return tags.sort((one, other) => one.depth - other.depth);
}
