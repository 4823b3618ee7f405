import path from "node:path";
import type { Options } from "./options.js";
import { planSite, type PlanSettings } from "./plan.js";
import type { Project } from "./project.js";
import { writeSite, type Writing } from "./site/write.js";

export const DEFAULT_OUT = "_site";

/** Writes a project's site without Eleventy. Returns the number of pages. */
export async function publish(
  project: Project,
  options: Options,
  { warn, onProgress }: Pick<PlanSettings, "warn"> & Pick<Writing, "onProgress">,
): Promise<number> {
  const out = path.resolve(options.cwd, options.out ?? DEFAULT_OUT);
  const { pages, files, slowFiles, abandon } = await planSite(
    project,
    { ...options, out },
    { warn, keeps: true },
  );
  await writeSite(out, {
    files: [...pages, ...files],
    slowFiles: slowFiles(),
    store: options.store,
    onProgress,
  }).finally(abandon);
  return pages.length;
}
