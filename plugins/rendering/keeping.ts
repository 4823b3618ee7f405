import { repositoryAt } from "../git/repository.js";
import { append } from "../model/lists.js";
import { toUri, uriKey } from "../model/identifiers.js";
import type { Register, Standard } from "../model/register.js";
import type { Options } from "../options.js";
import { Fingerprint } from "../site/fingerprint.js";
import { previewOf } from "../site/host.js";
import { KeptFiles, SHORT_COMMIT } from "../site/kept-files.js";
import { reading, type Reads } from "../site/reads.js";
import type { Contribution, Site } from "../site/site.js";
import { loadLocales } from "./layout/labels.js";
import { checkoutsOf } from "./provenance.js";

/** Follows the planning of a site, and gathers all that its pages depend on. */
export class Keeping {
  readonly #readForAll: Reads = new Set();
  #fingerprint!: Fingerprint;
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
    this.#fingerprint = new Fingerprint(view, (hashed) => {
      if (this.#commit && hashed.includes(this.#commit.slice(0, SHORT_COMMIT)))
        this.#commit = undefined;
    });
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
    for (const standard of reads) this.#readForAll.add(standard);
    return contribution;
  }

  /** Undefined if nothing can be kept. `published` is all that the site has. */
  start(site: Site, published: readonly { path: string }[]): KeptFiles | undefined {
    if (!this.#knowsAll) return undefined;
    const { register, findings, contributions } = site;
    const fingerprint = this.#fingerprint;
    const { store } = site.options;
    const settings = { ...site.options, store: undefined, env: undefined, out: undefined };
    // What is not picked out here counts for every page, and so does any field that a site gains.
    const options = [settings, previewOf(site.options)];
    const severities = findings?.map(({ standard, identifier, severity }) =>
      identifier ? `${standard} ${identifier} ${severity}` : "",
    );
    fingerprint.add({ ...site, options, contributions: [], findings: severities?.join("") });
    fingerprint.add(published.map(({ path }) => path).join("\n"));
    const localeOf = loadLocales({ ...site, warn() {} });
    fingerprint.add([undefined, ...register.standards].map(localeOf));
    const byStandard = findingsByStandard(site);
    for (const standard of register.standards) {
      const facts = contributions.map((each) => each.facts?.(standard));
      fingerprint.add([byStandard.get(standard), facts], standard);
    }
    const { outline, words } = fingerprint.finish();

    const checkouts = JSON.stringify([...checkoutsOf(site).values()]);
    const commit = this.#commit;
    const key = [outline, commit ? checkouts.replaceAll(commit, `${commit.length}`) : checkouts];
    const inputs = {
      key,
      words,
      commit,
      readForAll: this.#readForAll,
      files: site.publishersFiles,
    };
    return (this.#kept = new KeptFiles(store, inputs));
  }
}

/** A finding is shown with its standard, and with the entry that it names. */
function findingsByStandard({ register, findings = [] }: Site): Map<Standard, unknown[]> {
  const byStandard = new Map<Standard, unknown[]>();
  const byUri = new Map<string, Standard[]>();
  for (const standard of register.standards) append(byUri, standard.uri, standard);
  for (const finding of findings) {
    const { identifier, standard: uri } = finding;
    const named = (identifier && register.claimants.get(uriKey(toUri(identifier, uri)))) || [];
    for (const each of new Set([...byUri.get(uri)!, ...named.map(({ standard }) => standard)]))
      append(byStandard, each, finding);
  }
  return byStandard;
}
