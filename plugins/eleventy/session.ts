import path from "node:path";
import { configuredOptions } from "../config/index.js";
import { SpecsiteError } from "../model/finding.js";
import { parseOptions, type Options, type SpecsiteOptions } from "../options.js";
import { planSite, type Plan } from "../plan.js";
import { hasErrors, hasReport, loadProject, type Project } from "../project.js";
import type { FeatureName, SiteFile } from "../site/site.js";
import { formatText } from "../reports/text.js";
import type { BuildEvent, EleventyConfig, EleventyItem } from "./config.js";
import { FollowUp } from "./follow-up.js";
import type { SearchedPage } from "./searched-pages.js";
import { SiteHelpers } from "./site-helpers.js";
import { UsersFiles } from "./users-files.js";
import { WrittenPages } from "./written-pages.js";

export interface Build {
  options: Options;
  project: Project;
  plan: Plan;
  /** The output folder. */
  out: string;
  /** False in a dry run, and where the output is JSON. */
  writes: boolean;
  /** Absent where no template is replaced. */
  helpers?: SiteHelpers;
  /** Gives search the user's pages, for which its index waits. */
  search(pages: SearchedPage[]): void;
  /** Our pages and the user's, once Eleventy has given them their URLs. */
  items: EleventyItem[];
  /** What each of our pages in the user's layout needs in the head, by output path. */
  heads: Map<unknown, string>;
  /** The output paths of the pages that have asked for theirs. */
  withHead: Set<unknown>;
  /** The files that were written before the pages. */
  early: SiteFile[];
  /** Frees the output folder. Absent until this build is known to write pages to it. */
  unlock?: () => void;
}

export function warn(message: string): void {
  console.warn(`[specsite] warning: ${message}`);
}

/** What the plugins that were added to one Eleventy share: their options, and one read of the sources. */
export class Session {
  readonly features = new Set<FeatureName>();
  /** It outlasts a build, since an incremental one tells only what it wrote itself. */
  readonly usersFiles = new UsersFiles();
  readonly writtenPages = new WrittenPages();
  readonly followUp = new FollowUp(({ message }) =>
    warn(`The pages are written, but search and the downloads are out of date. ${message}`),
  );
  /** The name that each of our collections has on this site. */
  readonly collections = new Map<string, string>();
  runsRules = false;
  /** Whether a page in the user's frame has shown parts of ours. */
  embeds = false;
  /** Whether the watcher starts the builds, so that somebody waits to see an edit. */
  followsEdits = false;
  #given: SpecsiteOptions = {};
  #build?: Build;
  #store?: Options["store"];

  constructor(readonly config: EleventyConfig) {}

  /** Options given to any of the plugins hold for all. It gives them as they stand. */
  addOptions(given: SpecsiteOptions | undefined): Promise<Options> {
    parseOptions(given);
    this.#given = { ...this.#given, ...given };
    // The build reads them again, and warns then.
    return this.#options(() => {});
  }

  async #options(tell: typeof warn): Promise<Options> {
    const options = await configuredOptions(this.#given, { warn: tell, store: this.#store });
    this.#store = options.store;
    const { pathPrefix = "/" } = this.config;
    if (pathPrefix !== "/") options.pathPrefix ??= parseOptions({ pathPrefix }).pathPrefix;
    return options;
  }

  get hasBuilt(): boolean {
    return this.#build !== undefined;
  }

  get build(): Build {
    if (!this.#build) throw new SpecsiteError("The standards are read when the build starts.");
    return this.#build;
  }

  /** Runs before Eleventy writes anything, so that errors leave the last site as it was. */
  async start({ directories, runMode, outputMode, incremental }: BuildEvent): Promise<void> {
    this.#build?.plan.abandon();
    const out = path.resolve(directories.output);
    const options = await this.#options(warn);
    if (options.out !== undefined && path.resolve(options.out) !== out) {
      throw new SpecsiteError(
        `The option "out" is "${options.out}", but Eleventy writes to "${directories.output}". ` +
          `Call eleventyConfig.setOutputDirectory("${options.out}"), or leave the option out.`,
      );
    }
    // Eleventy 3 tells no plugin of a dry run.
    const isDry = process.env.ELEVENTY_SOURCE === "cli" && process.argv.includes("--dryrun");
    if (isDry && options.writeBaseline) {
      // The real run would record every error, and so pass.
      Object.assign(options, { writeBaseline: false, baseline: undefined, keepGoing: true });
    }
    const project = await loadProject(options, this.runsRules);
    const report = hasReport(project) ? formatText(project, options) : "";
    // Eleventy does not start to watch if its first build fails, so there errors show on the site.
    const live = runMode !== "build";
    if (hasErrors(project) && !options.keepGoing && !live) {
      throw new SpecsiteError(`The standards have errors, so nothing was written.\n\n${report}`);
    }
    if (report) console.warn(report.trimEnd());

    if (!incremental) this.usersFiles.copies.clear();
    const helpers = options.templates === undefined ? undefined : new SiteHelpers(this.config);
    let search: Build["search"];
    const searched = new Promise<SearchedPage[]>((resolve) => (search = resolve));
    const hooks = { extendTemplates: helpers?.extend, guestPages: () => searched };
    const plan = await planSite(
      project,
      { ...options, out },
      { features: this.features, live, keeps: true, hooks, warn },
    );
    this.#build = {
      options,
      project,
      plan,
      out,
      writes: outputMode === "fs" && !isDry,
      helpers,
      search: search!,
      items: [],
      early: [],
      heads: new Map(),
      withHead: new Set(),
    };
  }
}

/** Eleventy prints the stack of what is thrown, which says nothing about a fault in the sources. */
export function stackless(error: unknown): unknown {
  if (error instanceof SpecsiteError) error.stack = "";
  return error;
}

export async function withoutStack<Result>(work: () => Result | Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    throw stackless(error);
  }
}
