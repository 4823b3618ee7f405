import { realpathSync, statSync } from "node:fs";
import path from "node:path";
import { Store } from "../cache/store.js";
import { isInside, relativePath } from "../model/file-names.js";
import { SpecsiteError, UsageError } from "../model/finding.js";
import { printable } from "../model/printable.js";
import { Access } from "./access.js";
import type { PassedOver } from "./candidates.js";
import { namedStandard, searchFolder, type Found, type Search } from "./discover.js";
import { SourceFiles } from "./files.js";
import { CONFIG_NAME, DOCUMENT_FORMATS, formatOf } from "./formats.js";
import { isMarkdown, isMetaFile, isYaml } from "./text-names.js";
import { datasetsAmong, isRegister } from "./glossary/detect.js";
import { lockedSources } from "./locked-sources.js";
import type { SourceOptions, SourceSettings } from "./options.js";
import { defaultRoot } from "./root.js";
import { Vocabulary } from "./rows/vocabulary.js";
import { walk } from "./walk.js";
import { looksLikeModSpec } from "./yaml/reader.js";

export interface Located {
  found: Found;
  /** The folder of the source that gave it. */
  source: string;
  settings: Omit<SourceSettings, "path" | "root">;
  files: SourceFiles;
}

/** The standards of all sources, each once, and the files that searches passed over. */
export async function locate(
  options: SourceOptions,
  touched: Set<string>,
): Promise<{ located: Located[]; passedOver: PassedOver[] }> {
  const given = options.sources
    .map((source) => path.resolve(options.cwd, source.path))
    .filter((file) => statSync(file, { throwIfNoEntry: false })?.isFile());
  const kept = new Set([...given, ...lockedSources(options), ...(options.kept ?? [])]);
  // The copy of an old revision is searched once.
  const store = options.project === undefined ? options.store : Store.NONE;
  const all = new Map<string, Located>();
  const passedOver = new Map<string, PassedOver>();
  const config = options.config && path.resolve(options.cwd, options.config);
  const isConfig = (file: string): boolean =>
    file === config || path.basename(file) === CONFIG_NAME;
  for (const { path: written, root, ...settings } of options.sources) {
    let source = path.resolve(options.cwd, written);
    const stats = statSync(source, { throwIfNoEntry: false });
    if (!stats) throw new UsageError(`The source "${written}" does not exist.`);
    if (isConfig(source)) {
      throw new UsageError(`"${written}" holds options, and is no source. Name it with --config.`);
    }
    const folder = stats.isDirectory() ? source : path.dirname(source);
    if (isMetaFile(source)) source = folder;
    const access = new Access(rootOf(folder, written, root ?? options.root, options.cwd), folder);
    const files = new SourceFiles(access, touched);
    if (!isInside(realpathSync(files.root), realpathSync(folder))) {
      throw new SpecsiteError(
        `The source "${written}" lies behind a link that leaves the root; --root names a wider one.`,
      );
    }

    let search: Search =
      source === folder
        ? await searchFolder({ source, files, kept }, isConfig, store)
        : { found: [named(source, written, files)], passedOver: [] };
    if (search.found.length === 0) throw noStandard(written, search.passedOver, options.cwd);
    if ((settings.base ?? options.base) !== undefined) search = forOneBase(search, kept);
    for (const each of search.passedOver) passedOver.set(each.file, each);
    const located = search.found.map((found) => ({ found, source: folder, settings, files }));
    if (settings.base !== undefined && located.length > 1) throw oneBaseForMany(located);
    for (const each of located) {
      // YAML files that are named one by one are the pieces of one suite.
      const key = source !== folder && isYaml(source) ? `${folder}\0yaml` : each.found.files[0]!;
      const earlier = all.get(key);
      if (!earlier) all.set(key, each);
      else if (key.endsWith("\0yaml")) {
        earlier.found = namedStandard([...new Set([...earlier.found.files, source])]);
      } else {
        earlier.settings = { ...earlier.settings, ...settings };
        if (root !== undefined) earlier.files = files;
        if (earlier.found.inferred && source !== folder) earlier.found = each.found;
      }
    }
  }
  const located = [...all.values()];
  for (const file of located.flatMap(({ found }) => found.files)) passedOver.delete(file);
  return { located, passedOver: [...passedOver.values()] };
}

/** See `Candidate.inferred`. */
function forOneBase(search: Search, kept: ReadonlySet<string>): Search {
  const yields = (found: Found): boolean => Boolean(found.inferred) && !kept.has(found.path);
  const found = search.found.filter((each) => !yields(each));
  if (found.length !== 1) return search;
  const reason = "has no title line, and the base that was given serves another standard";
  const others = search.found
    .filter(yields)
    .map(({ path: file }) => ({ file, reason, near: true }));
  return { found, passedOver: [...others, ...search.passedOver] };
}

export function oneBaseForMany(located: Located[]): UsageError {
  const names = located.map(({ found }) => found.name).join(", ");
  return new UsageError(
    `One base cannot serve ${located.length} standards (${names}). ` +
      'Name each as a source with its own --base, or set "base" in each _meta.yaml.',
  );
}

const NEAREST = 5;

export class NoStandard extends SpecsiteError {
  constructor(
    readonly source: string,
    message: string,
  ) {
    super(message);
  }
}

function noStandard(written: string, passedOver: PassedOver[], cwd: string): NoStandard {
  const nearest = passedOver
    .slice(0, NEAREST)
    .map(({ file, reason }) => `  ${printable(`${relativePath(cwd, file)} ${reason}.`)}`);
  return new NoStandard(
    written,
    [
      `No standard was found in "${written}". Expected a document (${ENDINGS}) ` +
        "that defines requirements, or a folder with a _meta.yaml.",
      ...(nearest.length > 0 ? ["These came nearest. A file that you name is always read."] : []),
      ...nearest,
    ].join("\n"),
  );
}

const ENDINGS = [
  ".md",
  ".yaml",
  ...new Set(DOCUMENT_FORMATS.map(({ endings }) => endings[0])),
].join(", ");

function named(file: string, written: string, files: SourceFiles): Found {
  const folder = path.dirname(file);
  const isGlossary =
    isRegister(file) && !looksLikeModSpec(files.peek(file) ?? "", new Vocabulary());
  const datasets = isGlossary
    ? datasetsAmong(
        walk(folder, files.root, () => {}),
        folder,
        files,
      )
    : [];
  if (datasets[0]?.path === folder) return datasets[0];
  if (isYaml(file) || isMarkdown(file) || formatOf(file, files)) return namedStandard([file]);
  throw new UsageError(`"${written}" is in no format that can be read. Expected: ${ENDINGS}.`);
}

function rootOf(folder: string, written: string, root: string | undefined, cwd: string): string {
  if (root === undefined) return defaultRoot(folder, cwd);
  const resolved = path.resolve(cwd, root);
  if (isInside(resolved, folder)) return resolved;
  throw new UsageError(`The source "${written}" is outside the root "${root}".`);
}
