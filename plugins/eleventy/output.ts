import path from "node:path";
import { fileOf } from "../model/paths.js";
import { lockFolder } from "../site/folder-lock.js";
import type { SiteFile } from "../site/site.js";
import { TimeSlice } from "../site/time-slice.js";
import { writeSite } from "../site/write.js";
import { relativePath } from "../model/file-names.js";
import type { BuildEvent } from "./config.js";
import type { Session } from "./session.js";

const TEMPLATE = "specsite.11ty.js";
const PAGES = "specsitePages";

const isOurs = (inputPath = ""): boolean => path.basename(inputPath) === TEMPLATE;

/**
 * Hands the pages to Eleventy, so that the user's transforms apply to them. One paginated template
 * is three times as fast as a template for each page.
 */
export function addPages(session: Session): void {
  const { config } = session;
  config.addCollection(PAGES, (collections) => {
    const { plan, out } = session.build;
    // The user's own page, such as a home page, takes the place of ours.
    const taken = new Set(
      collections.getAll().map(({ outputPath }) => outputPath && relativePath(out, outputPath)),
    );
    return plan.pages.filter((page) => !taken.has(fileOf(page.path)));
  });
  const slice = new TimeSlice();
  config.addTemplateFormats("11ty.js");
  config.addTemplate(TEMPLATE, {
    data: () => ({
      pagination: { data: `collections.${PAGES}`, size: 1, alias: "specsitePage" },
      permalink: ({ specsitePage }: { specsitePage: SiteFile }) => `/${fileOf(specsitePage.path)}`,
      layout: false,
      eleventyExcludeFromCollections: true,
    }),
    async render({ specsitePage }: { specsitePage: SiteFile }) {
      if (slice.isOver) await slice.giveWay();
      return specsitePage.content();
    },
  });
}

/** Our links hold the path prefix, and Eleventy's HTML base plugin would add it again. */
export function avoidDoublePrefix(session: Session): void {
  const { config } = session;
  config.htmlTransformer.addUrlTransform(
    "html",
    (url) => {
      const { pathPrefix } = session.build.plan;
      return url.startsWith(`${pathPrefix}/`) ? url.slice(pathPrefix.length) : url;
    },
    {
      priority: -1,
      enabled: ({ inputPath }) =>
        isOurs(inputPath) && config.pathPrefix !== "/" && Boolean(config.getFilter("htmlBaseUrl")),
    },
  );
}

// Eleventy tells no plugin that a build has failed, so the next one frees the folder, or the exit.
const unlocks = new Map<string, () => void>();

/** Eleventy writes our pages itself, so the folder is locked before it starts. */
export async function lockOutput({ build: { out } }: Session): Promise<void> {
  unlocks.get(out)?.();
  unlocks.set(out, await lockFolder(out));
}

/** Writes the files that are not pages, and removes what earlier builds made and this one did not. */
export async function writeFiles({ build }: Session, { results = [] }: BuildEvent): Promise<void> {
  const { plan, out } = build;
  const foreign = new Set<string>();
  for (const result of results.flat()) {
    if (result?.outputPath && !isOurs(result.inputPath)) {
      foreign.add(relativePath(out, result.outputPath));
    }
  }
  const written = plan.pages.map((page) => fileOf(page.path)).filter((file) => !foreign.has(file));
  await writeSite(out, {
    files: plan.files,
    slowFiles: plan.slowFiles(),
    written,
    foreign,
    unlock: unlocks.get(out),
  }).finally(plan.abandon);
}
