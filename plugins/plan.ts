import path from "node:path";
import type { ComparingFeature, Revisions } from "./diff/revisions.js";
import { splitUri } from "./model/identifiers.js";
import { takesSiteFile } from "./model/paths.js";
import { unknownPublisher } from "./model/publisher.js";
import { publicView } from "./model/view.js";
import { Permanence } from "./permanence/permanence.js";
import { withRenderer } from "./rendering/renderer.js";
import { publicFindings } from "./reports/public-findings.js";
import type { Options } from "./options.js";
import { Keeping } from "./rendering/keeping.js";
import { layoutFiles } from "./rendering/layout/assets.js";
import type { Project } from "./project.js";
import { Claims } from "./site/claims.js";
import { dataFiles } from "./site/data-files.js";
import type { KeptFiles } from "./site/kept-files.js";
import { mediaFiles } from "./site/media.js";
import { refuseSourcesIn } from "./site/output-folder.js";
import { PublishersFiles } from "./site/publishers-files.js";
import { FEATURES, type Contribution, type FeatureName } from "./site/site.js";
import type { Page, Site, SiteFile } from "./site/site.js";

const FEATURE_MODULES: Record<FeatureName, () => Promise<{ contribute: ComparingFeature }>> = {
  pages: () => import("./pages/index.js"),
  problems: () => import("./problems/index.js"),
  history: () => import("./history/index.js"),
  preview: () => import("./preview/index.js"),
  exports: () => import("./exports/index.js"),
  search: () => import("./search/index.js"),
  hosting: () => import("./hosting/index.js"),
};

/** Everything that a site consists of. Nothing is rendered until it is asked for. */
export interface Plan {
  site: Site;
  pages: (SiteFile & { page: Page })[];
  files: SiteFile[];
  /** Starts the slow work, such as the search index, on its first call. */
  slowFiles(): Promise<SiteFile[]>;
  /** Stops the slow work, if it still runs. */
  abandon(): void;
}

export interface PlanSettings {
  features?: Iterable<FeatureName>;
  live?: boolean;
  /** Every page and file will be asked for, so those that the store has need not be rendered. */
  keeps?: boolean;
  /** What an Eleventy site gives to ours. */
  hooks?: Pick<Site, "extendTemplates" | "guestPages">;
  warn(message: string): void;
}

export function pathPrefixOf({ pathPrefix, siteUrl = "" }: Options): string {
  return pathPrefix ?? splitUri(siteUrl).path;
}

/** Withholds what may not be published, and asks each feature what it publishes of the rest. */
export async function planSite(
  { register: whole, findings, files: sources, lock }: Project,
  options: Options,
  { features = FEATURES, live = false, keeps = false, hooks, warn }: PlanSettings,
): Promise<Plan> {
  if (options.out !== undefined) refuseSourcesIn(path.resolve(options.cwd, options.out), sources);
  const { publisher } = options;
  for (const { spec } of whole.standards) unknownPublisher(spec, publisher).forEach(warn);
  // What an Eleventy site's filters and data give a replaced template, no hash can tell.
  const keeping =
    keeps && options.store.isOn && !hooks?.extendTemplates ? new Keeping(options) : undefined;
  const register = publicView(whole, { publisher, beforeFreezing: keeping?.watch });
  let revisions: Promise<Revisions> | undefined;
  const revisionsOnce = (): Promise<Revisions> => {
    keeping?.noteRevisions();
    return (revisions ??= import("./diff/revisions.js").then(
      ({ Revisions }) => new Revisions(whole, register, options, warn),
    ));
  };
  const on = new Set([...features].filter((name) => name !== "search" || options.search));
  // A site that passed validation keeps its warnings to the build log.
  const showsFindings = on.has("problems") && (options.keepGoing || live);
  const pathPrefix = pathPrefixOf(options);
  const site = withRenderer({
    register,
    findings: showsFindings ? publicFindings(findings, whole, publisher) : undefined,
    retired: new Permanence(register, lock, options).retired(),
    options,
    features: on,
    pathPrefix,
    live,
    contributions: [],
    href: (sitePath) => pathPrefix + sitePath,
    warn(message) {
      keeping?.noteWarning();
      warn(message);
    },
    publishersFiles: new PublishersFiles(),
    keep: (name, standard, make) => (kept ? kept.value(name, standard, make) : make()),
    ...hooks,
  });
  for (const name of FEATURES.filter((each) => site.features.has(each))) {
    const { contribute } = await FEATURE_MODULES[name]();
    const plan = async (): Promise<Contribution> => contribute(site, revisionsOnce);
    site.contributions.push(await (keeping?.follow(plan) ?? plan()));
  }

  // Under --keep-going two may want one path. Data files come first, as programs rely on them.
  const claims = new Claims();
  const { contributions } = site;
  const wanted = [
    ...contributions.flatMap((each) => each.pages ?? []),
    ...contributions.flatMap((each) => each.fallbackPages ?? []),
  ].filter((page) => !takesSiteFile(page.path));
  const files = claims.grant([
    ...(site.features.has("pages") ? dataFiles(site) : []),
    ...(wanted.length > 0 ? [...layoutFiles(site), ...mediaFiles(register)] : []),
    ...contributions.flatMap((each) => each.files ?? []),
  ]);
  const pages = claims.grant(wanted);
  const listings = claims.grant(
    contributions.flatMap((each) => each.listings?.(pages, files) ?? []),
  );

  const relative = options.relativeLinks
    ? (await import("./site/relative-links.js")).relativeLinks(site, files)
    : undefined;

  const pageFiles = pages.map((page) => ({
    page,
    path: page.path,
    standard: page.standard,
    content: () => (relative ?? site).page(page),
  }));
  const kept: KeptFiles | undefined = keeping?.start(site, pages);

  const slowWork = new AbortController();
  let slowFiles: Promise<SiteFile[]> | undefined;
  return {
    site,
    pages: kept?.bundled(pageFiles) ?? pageFiles,
    files: [...(kept?.bundled(files) ?? files), ...listings, ...(relative?.files ?? [])],
    abandon: () => slowWork.abort(),
    slowFiles: () =>
      (slowFiles ??= Promise.all(
        contributions.map((each) => each.slowFiles?.(slowWork.signal) ?? []),
      ).then((made) => claims.grant(made.flat()))),
  };
}
