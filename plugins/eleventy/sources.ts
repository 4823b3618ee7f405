import path from "node:path";
import { SpecsiteError } from "../model/finding.js";
import { themePaths } from "../rendering/layout/folder.js";
import { relativePath } from "../model/file-names.js";
import { isInside } from "../sources/files.js";
import { isMarkdown } from "../sources/formats.js";
import { listSourceFiles, readSources } from "../sources/read.js";
import { prepareValidation } from "../validation/index.js";
import type { Session } from "./session.js";

function asGlob(file: string): string {
  return `./${relativePath(process.cwd(), file)}`.replace(/[()[\]{}*?!]/g, "\\$&");
}

/**
 * Keeps Eleventy from taking sources for templates: it would run the text, and publish what
 * `hide_fields` withholds. A source that holds the input folder holds the user's own pages too,
 * so there only the standards' Markdown is kept from it.
 */
export async function ignoreSourceFiles({ config, options }: Session): Promise<void> {
  const input = path.resolve(config.directories.input);
  for (const source of options.sources.map((each) => path.resolve(each.path))) {
    if (!isInside(source, input)) config.ignores.add(`${asGlob(source)}/**`);
  }
  const files = await unlessFaulty(() => listSourceFiles(options));
  for (const file of files.filter(isMarkdown)) config.ignores.add(asGlob(file));
}

/** The same for files that appear while Eleventy watches. */
export function skipNewSourceFiles(session: Session): void {
  session.config.addPreprocessor("specsite", "md,markdown", ({ page }) =>
    session.build.project.files.has(path.resolve(page.inputPath)) ? false : undefined,
  );
}

/**
 * Has Eleventy watch the sources, and the includes and images that lie outside them. It takes its
 * targets before the first build, so this costs one more reading of the sources.
 */
export async function watchSources({ config, options }: Session): Promise<void> {
  if (process.env.ELEVENTY_RUN_MODE === "build") return;
  const sources = options.sources.map((source) => path.resolve(source.path));
  const touched = await unlessFaulty(async () => [
    ...(await readSources(options)).touched,
    ...prepareValidation(options).files,
  ]);
  const others = touched.filter((file) => !sources.some((source) => isInside(source, file)));
  for (const file of [...sources, ...others, ...themePaths(options)]) {
    config.addWatchTarget(asGlob(file));
  }
}

async function unlessFaulty(list: () => Promise<string[]>): Promise<string[]> {
  try {
    return await list();
  } catch (error) {
    // A later plugin may name the sources. If none does, the build reports this.
    if (error instanceof SpecsiteError) return [];
    throw error;
  }
}
