import path from "node:path";
import { SpecsiteError } from "../model/finding.js";
import { parseOptions, type Options, type SpecsiteOptions } from "../options.js";
import { planSite, type Plan } from "../plan.js";
import { hasErrors, hasReport, loadProject, type Project } from "../project.js";
import type { FeatureName } from "../site/site.js";
import { formatText } from "../reports/text.js";
import type { BuildEvent, EleventyConfig } from "./config.js";

export interface Build {
  project: Project;
  plan: Plan;
  /** The output folder. */
  out: string;
}

/** What the plugins that were added to one Eleventy share: their options, and one read of the sources. */
export class Session {
  readonly features = new Set<FeatureName>();
  runsRules = false;
  #given: SpecsiteOptions = {};
  #build?: Build;

  constructor(readonly config: EleventyConfig) {}

  /** Options given to any of the plugins hold for all. */
  addOptions(given: SpecsiteOptions | undefined): void {
    parseOptions(given);
    this.#given = { ...this.#given, ...given };
  }

  get options(): Options {
    const { pathPrefix } = this.config;
    return parseOptions({
      pathPrefix: pathPrefix === "/" ? undefined : pathPrefix,
      ...this.#given,
    });
  }

  get build(): Build {
    if (!this.#build) throw new SpecsiteError("The standards are read when the build starts.");
    return this.#build;
  }

  /** Runs before Eleventy writes anything, so that errors leave the last site as it was. */
  async start({ directories, runMode }: BuildEvent): Promise<void> {
    this.#build?.plan.abandon();
    const out = path.resolve(directories.output);
    const { options } = this;
    if (options.out !== undefined && path.resolve(options.out) !== out) {
      throw new SpecsiteError(
        `The option "out" is "${options.out}", but Eleventy writes to "${directories.output}". ` +
          `Call eleventyConfig.setOutputDirectory("${options.out}"), or leave the option out.`,
      );
    }
    const project = await loadProject(options, this.runsRules);
    const report = hasReport(project) ? formatText(project, options) : "";
    // Eleventy does not start to watch if its first build fails, so there errors show on the site.
    const live = runMode !== "build";
    if (hasErrors(project) && !options.keepGoing && !live) {
      throw new SpecsiteError(`The standards have errors, so nothing was written.\n\n${report}`);
    }
    if (report) console.warn(report.trimEnd());

    const warn = (message: string): void => console.warn(`[specsite] warning: ${message}`);
    const plan = await planSite(
      project,
      { ...options, out },
      { features: this.features, live, warn },
    );
    this.#build = { project, plan, out };
  }
}

/** Eleventy prints the stack of what is thrown, which says nothing about a fault in the sources. */
export async function withoutStack<Result>(work: () => Result | Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof SpecsiteError) error.stack = "";
    throw error;
  }
}
