import { GitUnusable, repositoryAt, webUrlOf, type Repository } from "../git/repository.js";
import { encodeSegments, relativePath } from "../model/file-names.js";
import type { Position } from "../model/finding.js";
import type { Standard } from "../model/register.js";
import { SHORT_COMMIT } from "../site/kept-files.js";
import type { Site } from "../site/site.js";
import { memoise } from "./memoise.js";

interface Checkout {
  root: string;
  commit?: string;
  commitUrl?: string;
  editUrl?: string;
}

/** A clone may have no commit yet. That git cannot be asked is worth a warning. */
function headOf(repository: Repository, warn: Site["warn"]): string | undefined {
  const commit = repository.head();
  try {
    if (!commit) repository.verify();
  } catch (error) {
    if (error instanceof GitUnusable)
      warn(`The pages name no commit, and git gives no edit links. ${error.message}`);
  }
  return commit;
}

function describe(repository: Repository, { options: { env }, warn }: Site): Checkout {
  const { root } = repository;
  const commit = headOf(repository, warn);
  const remote = commit && (repository.remoteUrl() ?? webUrlOf(env.REPOSITORY_URL));
  if (!remote) return { root, commit };
  // Build hosts check out a commit and no branch. A file at a commit can be read, but not edited.
  const branch = repository.branch() ?? (env.CONTEXT === "production" ? env.BRANCH : undefined);
  const [action, revision] = branch ? ["edit", encodeSegments(branch)] : ["blob", commit];
  const host = remote.split("/")[2]!;
  let editUrl = `${remote}/${action}/${revision}/{file}#L{line}`;
  if (host.includes("gitlab")) editUrl = `${remote}/-/${action}/${revision}/{file}#L{line}`;
  if (host.includes("bitbucket")) editUrl = `${remote}/src/${revision}/{file}#lines-{line}`;
  if (/codeberg|gitea|forgejo/.test(host)) editUrl = `${remote}/src/${revision}/{file}#L{line}`;
  const commitUrl = `${remote}/${host.includes("bitbucket") ? "commits" : "commit"}/${commit}`;
  return { root, commit, commitUrl, editUrl };
}

export const checkoutsOf = memoise((site: Site) => {
  const { register, options } = site;
  const byRoot = new Map<string, Checkout>();
  return new Map(
    register.standards.map((standard) => {
      const repository = repositoryAt(standard.spec.path, options.env);
      if (repository && !byRoot.has(repository.root)) {
        byRoot.set(repository.root, describe(repository, site));
      }
      return [standard, repository && byRoot.get(repository.root)];
    }),
  );
});

const soleCheckout = memoise((site: Site) => {
  const all = new Set(checkoutsOf(site).values());
  return all.size === 1 ? [...all][0] : undefined;
});

/** The commit that a standard is built from; without one, the commit that all are built from. */
export function commitOf(site: Site, standard?: Standard): object | undefined {
  const checkout = standard ? checkoutsOf(site).get(standard) : soleCheckout(site);
  const hash = checkout?.commit;
  return hash === undefined
    ? undefined
    : { hash, short: hash.slice(0, SHORT_COMMIT), href: checkout!.commitUrl };
}

/** The address where a place in the sources can be edited. */
export function editHref(site: Site, standard: Standard, at: Position): string | undefined {
  if (site.options.editUrl === false) return undefined;
  const checkout = checkoutsOf(site).get(standard);
  const pattern = standard.spec.meta.editUrl ?? site.options.editUrl ?? checkout?.editUrl;
  if (pattern === undefined) return undefined;
  const file = relativePath(checkout?.root ?? standard.spec.root, at.file);
  if (file.startsWith("../")) return undefined;
  const whole = pattern.includes("{file}") ? pattern : pattern.replace(/\/?$/, "/{file}");
  return whole.replaceAll("{file}", encodeSegments(file)).replaceAll("{line}", `${at.line}`);
}
