import { createRequire } from "node:module";
import path from "node:path";
import { attempt } from "../model/attempt.js";

/**
 * The `require` that finds an optional peer dependency, if it is installed. It looks beside
 * Specsite, and then in the project, which a global install does not see.
 */
export function loaderOf(
  name: string,
  project: string,
  own = import.meta.filename,
): NodeJS.Require | undefined {
  return [own, path.join(project, "package.json")]
    .map((from) => createRequire(from))
    .find((load) => attempt(() => load.resolve(name)));
}
