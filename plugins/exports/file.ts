import { readFileSync, realpathSync, statSync, writeFileSync } from "node:fs";
import path from "node:path";
import { attempt } from "../model/attempt.js";
import { SpecsiteError, UsageError } from "../model/finding.js";
import { isInside, relativePath } from "../model/file-names.js";
import type { Register, Standard } from "../model/register.js";
import { publicView } from "../model/view.js";
import { mediaFiles, mediaPath } from "../site/media.js";
import { replaceFile } from "../sources/replace-file.js";
import { ExportContext } from "./export-context.js";
import { EXPORT_FORMATS, type ExportFormat, type FormatName } from "./formats.js";

export interface FileExport {
  format: FormatName;
  /** As the user wrote it. */
  out: string;
  cwd: string;
  includeHidden: boolean;
  publisher?: string;
  warn(message: string): void;
}

interface Sources {
  register: Register;
  /** The files that were read, none of which may be overwritten. */
  files: ReadonlySet<string>;
  touched: ReadonlySet<string>;
}

/** Writes a project's one standard to a file, with its images. Returns the number of objects. */
export async function exportFile(project: Sources, settings: FileExport): Promise<number> {
  const { out, cwd, warn } = settings;
  const file = path.resolve(cwd, out);
  const sources = new Set([...project.files, ...project.touched].map(identityOf));
  const isSource = (candidate: string): boolean =>
    identityOf(candidate) !== undefined && sources.has(identityOf(candidate));
  if (isSource(file)) {
    throw new UsageError(`"${out}" is a source, and is never overwritten. Choose another --out.`);
  }
  if (/[\\/]$/.test(out) || statsOf(file)?.isDirectory()) {
    throw new UsageError(`"${out}" is a folder. --out names a file.`);
  }
  const hiddenOf = settings.includeHidden ? () => new Set<never>() : undefined;
  const view = publicView(project.register, { publisher: settings.publisher, hiddenOf });
  const standard = onlyStandard(view, cwd);
  if (!settings.includeHidden && standard.hidden.size > 0) {
    const fields = [...standard.hidden].join(", ");
    warn(`Text under hide_fields is left out (${fields}). --include-hidden writes it.`);
  }

  const format: ExportFormat = EXPORT_FORMATS[settings.format];
  const media = new MediaFolder(file, isSource);
  const contents = new Map(mediaFiles(view).map((each) => [each.path, each.content]));
  const exporting = new ExportContext(standard, {
    holdsDocument: format.holdsDocument,
    assetUrl: (key) => media.add(key, contents.get(mediaPath(key)) as () => Buffer),
  });
  const content = (await format.load()).write(exporting);
  try {
    for (const [name, bytes] of [...media.files, [file, content] as const]) replace(name, bytes);
  } catch (error) {
    throw new SpecsiteError(`"${out}" could not be written: ${(error as Error).message}`);
  }
  for (const loss of exporting.losses) warn(`${format.title} cannot hold ${loss}.`);
  if (standard.baseMissing && ["turtle", "jsonld"].includes(settings.format)) {
    warn("The standard states no base, so its IRIs are relative. --base gives it one.");
  }
  if (isInside(standard.spec.path, file)) {
    warn(`"${out}" lies in the source's folder, so the next build of that folder reads both.`);
  }
  return standard.entries.length;
}

function onlyStandard({ standards }: Register, cwd: string): Standard {
  if (standards.length === 1) return standards[0]!;
  const names = standards.map(({ spec }) => `\n  ${relativePath(cwd, spec.path) || "."}`);
  throw new UsageError(
    `One file holds one standard, and the source has ${names.length}. Name one of:${names.join("")}`,
  );
}

function statsOf(file: string): ReturnType<typeof statSync> {
  return attempt(() => statSync(file, { bigint: true }));
}

/** The same for every name of one file: links, and other cases of its letters. */
function identityOf(file: string): string | undefined {
  const stats = statsOf(file);
  return stats?.isFile() ? `${stats.dev} ${stats.ino}` : undefined;
}

/** A failure leaves the earlier file whole. */
function replace(file: string, content: string | Uint8Array): void {
  const stats = statsOf(file);
  if (stats && !stats.isFile()) return writeFileSync(file, content);
  replaceFile(stats ? realpathSync(file) : file, content);
}

/** The folder beside an export that holds its images, under their own names where those are free. */
class MediaFolder {
  readonly files = new Map<string, Buffer>();
  readonly #urls = new Map<string, string>();
  readonly #taken = new Set<string>();

  constructor(
    readonly beside: string,
    readonly isSource: (file: string) => boolean,
  ) {}

  /** Gives the file's address, relative to the export. */
  add(key: string, content: () => Buffer): string {
    const known = this.#urls.get(key);
    if (known) return known;
    const { dir, name: stem } = path.parse(this.beside);
    const folder = `${stem.replace(/[^\p{L}\d_-]+/gu, "-")}-media`;
    const bytes = content();
    const isFree = (name: string): boolean => {
      const file = path.join(dir, folder, name);
      return !this.#taken.has(name) && (!this.isSource(file) || readFileSync(file).equals(bytes));
    };
    const own = key.replace(/^[^-]*-\.*/, "");
    const name = own && isFree(own) ? own : key;
    const file = path.join(dir, folder, name);
    if (!this.isSource(file)) this.files.set(file, bytes);
    this.#taken.add(name);
    this.#urls.set(key, `${folder}/${name}`);
    return `${folder}/${name}`;
  }
}
