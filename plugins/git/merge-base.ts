import { SpecsiteError, UsageError } from "../model/finding.js";
import { withoutCredentials, type Repository } from "./repository.js";
import type { HostBuild } from "../site/host.js";

/** The commit that a preview is compared with. */
export interface MergeBase {
  /** The revision as the user or the host named it. */
  name: string;
  commit: string;
  /** It is the commit that is checked out, so only what is not committed can differ. */
  isHead: boolean;
}

const DEEPEN =
  'Fetch the whole history: set "fetch-depth: 0" on actions/checkout, or run ' +
  `"git fetch --unshallow origin '+refs/heads/*:refs/remotes/origin/*'".`;

export const PRIVATE_ON_NETLIFY =
  'On Netlify, a private repository needs a token: see "A private repository on Netlify" in the manual (docs/previews.md of the package).';

const PATIENCE_MS = 30_000;

/** Netlify keeps its clone from one build to the next, and brings only the pull request up to date. */
export function doubtAbout(repository: Repository, name: string): string | undefined {
  const remote = repository.remote();
  const branch = name
    .replace(/^refs\/(?:heads|remotes)\//, "")
    .replace(`${remote ?? "origin"}/`, "");
  const copies = [`refs/remotes/${remote ?? "origin"}/${branch}`, `refs/heads/${branch}`];
  // A tag or a commit cannot fall behind.
  if (!copies.some((each) => repository.commitOf(each))) return undefined;
  const listed =
    remote &&
    repository.ask(["ls-remote", "--end-of-options", remote, `refs/heads/${branch}`], PATIENCE_MS);
  if (!listed) return `The branch "${branch}" cannot be fetched. ${PRIVATE_ON_NETLIFY}`;
  return listed.split("\t")[0] === findCommit(repository, name, true)
    ? undefined
    : `The branch "${branch}" has moved on since it was fetched. Fetch it before the build.`;
}

/** A build host's clone has the branches of the remote, and none of its own. */
function findCommit(
  repository: Repository,
  name: string,
  remoteFirst: boolean,
): string | undefined {
  const names = [name, `refs/remotes/${repository.remote() ?? "origin"}/${name}`];
  if (remoteFirst) names.reverse();
  return repository.commitOf(names[0]!) ?? repository.commitOf(names[1]!);
}

function unknownRevision(repository: Repository, name: string): SpecsiteError {
  const shown = withoutCredentials(name);
  if (repository.isShallow()) {
    return new SpecsiteError(
      `This is a shallow clone, and it does not have the revision "${shown}". ${DEEPEN}`,
    );
  }
  return new UsageError(
    `The revision "${shown}" is unknown to git. Name a branch, a tag or a commit, and run "git fetch" if it is new.`,
  );
}

function withHead(repository: Repository, name: string, other: string): MergeBase {
  const head = repository.head();
  const commit = head && repository.ask(["merge-base", head, other]);
  if (commit) return { name, commit, isHead: commit === head };
  throw new SpecsiteError(
    repository.isShallow()
      ? `This is a shallow clone, and it does not reach back to the merge base with "${name}". ${DEEPEN}`
      : `The commit that is checked out shares no history with "${name}". Compare with the branch that it started from.`,
  );
}

export function mergeBaseWith(
  repository: Repository,
  name: string,
  remoteFirst = false,
): MergeBase {
  const other = findCommit(repository, name, remoteFirst);
  if (!other) throw unknownRevision(repository, name);
  return withHead(repository, name, other);
}

/** The merge base of the pull request that a host is building. */
export function mergeBaseOfRequest(repository: Repository, build: Partial<HostBuild>): MergeBase {
  const { target, branch, mergeCommit } = build;
  const head = repository.head();
  if (target !== undefined) {
    // GitHub checks out a merge into the target, so two commits of history are enough.
    const isTrialMerge =
      head !== undefined && head === mergeCommit && repository.commitOf("HEAD^2");
    const commit = isTrialMerge && repository.commitOf("HEAD^1");
    return commit
      ? { name: target, commit, isHead: false }
      : mergeBaseWith(repository, target, true);
  }
  const remote = `refs/remotes/${repository.remote() ?? "origin"}/`;
  const usual = repository.ask(["symbolic-ref", "--quiet", `${remote}HEAD`])?.slice(remote.length);
  for (const name of [usual ?? [], "main", "master"].flat()) {
    const other = findCommit(repository, name, true);
    // A clone of one branch takes that branch for the default one.
    if (other && !(name === branch && other === head)) return withHead(repository, name, other);
  }
  throw new SpecsiteError(
    repository.isShallow()
      ? `This is a shallow clone, and it does not have the branch that the pull request is for. ${DEEPEN}`
      : "This clone does not have the branch that the pull request is for. Fetch it before the build, " +
          `and name it in the environment variable SPECSITE_BASE_BRANCH. ${build.host === "netlify" ? PRIVATE_ON_NETLIFY : ""}`.trimEnd(),
  );
}
