import path from "node:path";
import { loaderOf } from "../optional-packages.js";
import type { ReadingOptions } from "../options.js";

export const PACKAGE = "@plantuml/core";
/** Earlier releases are under the GPL, and are never loaded. */
export const OLDEST = "1.2026.6";

/** The package's folder. A reading with diagrams depends on this, as it does on its files. */
export function installedPlantUml({ cwd, project = cwd }: ReadingOptions): string | undefined {
  const manifest = `${PACKAGE}/package.json`;
  const load = loaderOf(manifest, project);
  if (!load) return undefined;
  const { version } = load(manifest) as { version: string };
  const isOld = version.localeCompare(OLDEST, "en", { numeric: true }) < 0;
  return isOld ? undefined : path.dirname(load.resolve(manifest));
}
