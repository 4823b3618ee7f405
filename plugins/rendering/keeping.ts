import { repositoryAt } from "../git/repository.js";
import { groupBy } from "../model/lists.js";
import type { Register } from "../model/register.js";
import type { Options } from "../options.js";
import { Fingerprint } from "../site/fingerprint.js";
import { previewOf } from "../site/host.js";
import { KeptFiles, SHORT_COMMIT } from "../site/kept-files.js";
import { askAgain, needsOf, reading, type Reads } from "../site/reads.js";
import type { Contribution, Page, Site } from "../site/site.js";
import { loadLocales } from "./layout/labels.js";
import { outlineOf } from "./outline.js";
import { checkoutsOf } from "./provenance.js";

/** Follows the planning of a site, and gathers all that its pages depend on. */
export class Keeping {
  readonly #readForAll: Reads = new Set();
  #fingerprint!: Fingerprint;
  #site!: Site;
  /** Absent if a page may hold its digits for another reason, or in another form. */
  #commit?: string;
  #usesRevisions = false;
  #knowsAll = true;
  #kept?: KeptFiles;

  constructor(readonly options: Options) {}

  readonly watch = (view: Register): void => {
    const { env, templates } = this.options;
    const [first] = view.standards;
    if (first && templates === undefined) this.#commit = repositoryAt(first.spec.path, env)?.head();
    const answer = (name: string, key: string): unknown => askAgain(this.#site, name, key);
    this.#fingerprint = new Fingerprint(view, this.#look, answer);
  };

  readonly #look = (text: string): void => {
    if (this.#commit && text.includes(this.#commit.slice(0, SHORT_COMMIT)))
      this.#commit = undefined;
  };

  noteRevisions(): void {
    this.#usesRevisions = true;
  }

  /** A page that warns must do so in every build. */
  noteWarning(): void {
    if (this.#kept) this.#kept.isSpoilt = true;
  }

  async follow(plan: () => Promise<Contribution>): Promise<Contribution> {
    const reads: Reads = new Set();
    this.#usesRevisions = false;
    const contribution = await reading(reads, plan);
    if (contribution.facts) return contribution;
    if (this.#usesRevisions) this.#knowsAll = false;
    for (const read of reads) this.#readForAll.add(read);
    return contribution;
  }

  /** Undefined if nothing can be kept. */
  start(site: Site, pages: readonly Page[]): KeptFiles | undefined {
    if (!this.#knowsAll) return undefined;
    const { register, findings, contributions } = (this.#site = site);
    const fingerprint = this.#fingerprint;
    const { store } = site.options;
    const settings = { ...site.options, store: undefined, env: undefined, out: undefined };
    // What is not picked out here counts for every page, and so does any field that a site gains.
    const options = [settings, previewOf(site.options)];
    fingerprint.addToHead({
      ...site,
      options,
      contributions: [],
      findings: findings !== undefined,
    });
    const localeOf = loadLocales({ ...site, warn() {} });
    fingerprint.addToHead([undefined, ...register.standards].map(localeOf));

    const owners = new Map(register.standards.map((standard) => [standard.uri, standard]));
    for (const finding of findings ?? []) {
      const standard = owners.get(finding.standard)!;
      fingerprint.add(finding.identifier, standard);
      fingerprint.addPart(finding, standard);
    }
    const pagesOf = groupBy(pages, ({ standard }) => standard);
    for (const standard of register.standards) {
      const planned = [
        outlineOf(standard),
        pagesOf.get(standard)?.map(({ path, template, madeFrom }) => [path, template, madeFrom]),
        contributions.map((each) => each.facts?.(standard)),
      ];
      for (const other of fingerprint.add(planned, standard)) needsOf(standard).add(other);
    }
    const head = fingerprint.finish();
    if (!fingerprint.seesAll) return undefined;

    const checkouts = JSON.stringify([...checkoutsOf(site).values()]);
    // Edit links name the branch, which may be called after a commit.
    if (this.#commit) this.#look(checkouts.replaceAll(this.#commit, ""));
    const commit = this.#commit;
    const key = [head, commit ? checkouts.replaceAll(commit, `${commit.length}`) : checkouts];
    const inputs = {
      key,
      parts: fingerprint.parts,
      commit,
      readForAll: this.#readForAll,
      files: site.publishersFiles,
    };
    return (this.#kept = new KeptFiles(store, inputs));
  }
}
