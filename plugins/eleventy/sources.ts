import { statSync } from "node:fs";
import path from "node:path";
import { configFileOf } from "../config/index.js";
import { SpecsiteError } from "../model/finding.js";
import type { Options } from "../options.js";
import { themePaths } from "../rendering/layout/folder.js";
import { isInside, relativePath } from "../model/file-names.js";
import { isMarkdown } from "../sources/text-names.js";
import { listSourceFiles, readSources } from "../sources/read.js";
import { prepareValidation } from "../validation/index.js";
import type { EleventyConfig } from "./config.js";
import type { Build, Session } from "./session.js";

const asInput = (file: string): string => `./${relativePath(process.cwd(), file)}`;

function asGlob(file: string): string {
  return asInput(file).replace(/[()[\]{}*?!|]/g, "\\$&");
}

/** The watcher knows no escapes, so a wildcard stands for what it would take for a pattern. */
function asWatchTarget(file: string): string {
  const isFolder = statSync(file, { throwIfNoEntry: false })?.isDirectory();
  return asInput(file).replace(/[()[\]{}*?!|+@^$\\"]+/g, "*") + (isFolder ? "/**" : "");
}

/**
 * Keeps Eleventy from taking the theme and the sources for pages: it would run the text, and publish
 * what `hide_fields` withholds. A source that holds the input folder holds the user's own pages too,
 * so there only the standards' Markdown is kept from it.
 */
export async function ignoreSourceFiles(config: EleventyConfig, options: Options): Promise<void> {
  const input = path.resolve(config.directories.input);
  for (const folder of namedPaths(options)) {
    if (!isInside(folder, input)) config.ignores.add(`${asGlob(folder)}/**`);
  }
  const files = await unlessFaulty(() => listSourceFiles(options));
  for (const file of files.filter(isMarkdown)) config.ignores.add(asGlob(file));
}

/** The same for files that appear while Eleventy watches, and for the templates of a document. */
export function skipNewSourceFiles(session: Session): void {
  session.config.addPreprocessor("specsite", "md,markdown,liquid", ({ page }) => {
    const [file, { files, register }] = [path.resolve(page.inputPath), session.build.project];
    const isTemplate =
      file.endsWith(".liquid") && register.standards.some(({ spec }) => spec.files?.includes(file));
    return isTemplate || files.has(file) ? false : undefined;
  });
}

/**
 * Has Eleventy watch the sources, and the includes and images that lie outside them. It takes its
 * targets before the first build, so this costs one more reading of the sources.
 */
export async function watchSources(config: EleventyConfig, options: Options): Promise<void> {
  if (process.env.ELEVENTY_RUN_MODE === "build") return;
  const named = namedPaths(options);
  const touched = await unlessFaulty(async () => [
    ...(await readSources(options)).touched,
    ...prepareValidation(options).files,
  ]);
  const others = touched.filter((file) => !named.some((folder) => isInside(folder, file)));
  for (const file of [...named, ...others]) config.addWatchTarget(asWatchTarget(file));
  const configFile = configFileOf(options);
  if (configFile) config.addWatchTarget(asWatchTarget(configFile), { resetConfig: true });
}

/** Whether a change to a file could change our pages. */
export function isMadeFrom({ project, options }: Build, file: string): boolean {
  const isTheme = themePaths(options).some((folder) => isInside(folder, file));
  // A reader may have listed its folder.
  const isRead = [file, path.dirname(file)].some((each) => project.touched.has(each));
  return isTheme || isRead || file === configFileOf(options);
}

function namedPaths(options: Options): string[] {
  return [...options.sources.map((source) => path.resolve(source.path)), ...themePaths(options)];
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
