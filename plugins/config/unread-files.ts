import { existsSync, readdirSync } from "node:fs";
import path from "node:path";
import { relativePath } from "../model/file-names.js";
import { printable } from "../model/printable.js";
import type { Options } from "../options.js";
import { CONFIG_NAME } from "../sources/formats.js";
import { DEFAULT_LOCK } from "../sources/locked-sources.js";
import { slipsFor } from "../sources/misnamed.js";
import { workTreeOf } from "../sources/root.js";

const MODULE = /^\.?specsite(?:\.config)?\.[cm]?[jt]s$/i;

/** Warnings of the files that a user will expect to be read, and that are not. */
export function unreadFiles({ config, lock, cwd }: Options): string[] {
  const names = readdirSync(cwd, { withFileTypes: true })
    .filter((entry) => !entry.isDirectory())
    .map(({ name }) => name)
    .sort();
  const wanted = [
    ...(config === undefined ? [CONFIG_NAME] : []),
    ...(lock === undefined ? [DEFAULT_LOCK] : []),
    "_headers",
    "_redirects",
  ].filter((name) => !existsSync(path.join(cwd, name)));
  const warnings = wanted.flatMap((name) =>
    slipsFor(name, names)
      // Without an ending it is a program, and the built site has a specsite.json.
      .filter((slip) => !/^specsite(?:\.json|\.txt)?$/i.test(slip))
      .filter((slip) => slip.startsWith("_") === name.startsWith("_"))
      .map((slip) => `"${slip}" is not read. Rename it to "${name}".`),
  );
  if (wanted.includes(CONFIG_NAME)) {
    for (const name of [...names.filter((each) => MODULE.test(each)), ...configAbove(cwd)]) {
      warnings.push(`"${name}" is not read unless you name it: --config ${name}.`);
    }
  }
  return warnings.map((each) => printable(each));
}

function configAbove(cwd: string): string[] {
  const top = workTreeOf(cwd) ?? cwd;
  for (let folder = cwd; folder !== top;) {
    folder = path.dirname(folder);
    const file = path.join(folder, CONFIG_NAME);
    if (existsSync(file)) return [relativePath(cwd, file)];
  }
  return [];
}
