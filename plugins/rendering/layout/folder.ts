import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { UsageError } from "../../model/finding.js";
import type { Options } from "../../options.js";

/** The package's own templates, styles, scripts and labels. */
export const LAYOUTS = fileURLToPath(new URL("../../../layouts/", import.meta.url));

/** The files of one of its folders, by name, without such as the .DS_Store of macOS. */
export function layoutFolder(folder: string): { name: string; read(): string }[] {
  return readdirSync(LAYOUTS + folder)
    .filter((name) => !name.startsWith("."))
    .sort()
    .map((name) => ({ name, read: () => readFileSync(path.join(LAYOUTS, folder, name), "utf8") }));
}

/** Reads a file or folder that an option names, and says which option if that fails. */
export function readOption<Content>(
  { cwd }: Options,
  option: string,
  written: string,
  read: (file: string) => Content,
): Content {
  try {
    return read(path.resolve(cwd, written));
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    const causes: Record<string, string> = {
      ENOENT: "it does not exist",
      EISDIR: "it is a folder",
      ENOTDIR: "it is not a folder",
    };
    const cause = causes[code ?? ""] ?? message;
    throw new UsageError(`Cannot read "${written}", which the option "${option}" names: ${cause}.`);
  }
}

/** The publisher's files and folders that pages are made from, for a watcher. */
export function themePaths({
  cwd,
  logo,
  logoDark,
  css = [],
  templates,
  labels,
}: Options): string[] {
  return [logo, logoDark, ...css, templates, labels].flatMap((each) =>
    each ? path.resolve(cwd, each) : [],
  );
}
