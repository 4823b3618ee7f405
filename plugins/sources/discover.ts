import { readdirSync } from "node:fs";
import path from "node:path";
import type { Store } from "../cache/store.js";
import { isInside, relativePath } from "../model/file-names.js";
import { choose, passedOverAmong, REPOSITORY_NOTE } from "./candidates.js";
import type { Candidate, PassedOver } from "./candidates.js";
import type { SourceFiles } from "./files.js";
import { DOCUMENT_FORMATS, endingOf, formatOf } from "./formats.js";
import { isMetaFile } from "./text-names.js";
import { glossariesAmong, withGlossariesNamed } from "./glossary/detect.js";
import { metadataIn } from "./house-style.js";
import { KeptResult } from "./kept-result.js";
import { isRepositoryNote, isTextFile, textStandards, type Group } from "./text-files.js";
import { byName, walk } from "./walk.js";

/** The files of one standard. */
export interface Found {
  /** The root document, or the folder. */
  path: string;
  /** One root document, or any number of YAML and Markdown files. */
  files: string[];
  metaFile?: string;
  /** Linked folders that the search could not enter, as they leave the root. */
  unentered?: string[];
  /** See `Spec.name`. */
  name: string;
  /** See `Candidate.inferred`. */
  inferred?: boolean;
  /** It is read only because the search found nothing better. */
  doubtful?: boolean;
  /** A Glossarist dataset by itself. Its one file only gives it a place. */
  isGlossary?: boolean;
}

const stemOf = (file: string): string => path.parse(file).name;

/** The standard that some files make, which the user named and which lie in one folder. */
export function namedStandard(files: string[]): Found {
  const folder = path.dirname(files[0]!);
  const meta = readdirSync(folder).sort(byName).find(isMetaFile);
  const metaFile = meta && path.join(folder, meta);
  return files.length === 1
    ? { path: files[0]!, files, metaFile, name: stemOf(files[0]!) }
    : { path: folder, files, metaFile, name: path.basename(folder) };
}

/** A folder that is searched. */
export interface Searched {
  source: string;
  files: SourceFiles;
  kept: ReadonlySet<string>;
}

export interface Search {
  found: Found[];
  passedOver: PassedOver[];
}

/** The standards under a folder. No file of `kept` is passed over, and no configuration is read. */
export async function searchFolder(
  { source, files, kept }: Searched,
  isConfig: (file: string) => boolean,
  store: Store,
): Promise<Search> {
  const links: string[] = [];
  const all = walk(source, files.root, (link) => links.push(link)).filter(
    (file) => !isConfig(file),
  );
  const entry = { kind: "found", slot: source, key: [files.root, all, links, kept] };
  const result = new KeptResult<Search>(store, entry, files.access, files.touched);
  const searched = { source, files: result.files, kept };
  return result.get() ?? result.set(await searchAmong(all, links, searched));
}

async function searchAmong(all: string[], links: string[], searched: Searched): Promise<Search> {
  const { source, files, kept } = searched;
  const search = await standardsAmong(all, searched);
  const { found } = search;
  const glossaries = glossariesAmong(all, searched, found);
  const metaFiles = all.filter(isMetaFile);
  const taken = new Set([...found, ...glossaries].map(({ metaFile }) => metaFile));
  for (const metaFile of metaFiles.filter((each) => !taken.has(each))) {
    const named = metadataIn(metaFile, "model", files).models ?? [];
    const own = named.map(({ file }) => path.resolve(path.dirname(metaFile), file));
    if (own.length > 0 && formatOf(own[0]!, files))
      found.push({ path: own[0]!, files: own, metaFile, name: folderName(metaFile, source) });
  }
  const read = new Set(found.flatMap((each) => each.files));
  const unread = all.filter((file) => !read.has(file));
  const isAlone = found.length === 0;
  const others = (await documentsAmong(unread, searched, true)).map((each) =>
    isAlone || kept.has(each.file) || each.rank !== "standard" ? each : unnamed(each.file),
  );
  found.push(...lastResorts(others, metaFiles, source, isAlone), ...glossaries);
  const rest = passedOverAmong(others.filter(({ rank }) => rank !== "standard"));
  const passedOver = withGlossariesNamed(
    isAlone ? [...rest, ...search.passedOver] : [...search.passedOver, ...rest],
    all,
    searched,
  );
  for (const link of links) {
    // A whole repository may have such links for other ends; a folder of standards does not.
    const owner = found.findLast((each) => isInside(each.path, link));
    const told = owner ?? (source === files.root ? undefined : found[0]);
    if (told) (told.unentered ??= []).push(link);
  }
  return { found, passedOver };
}

function unnamed(file: string): Candidate {
  const reason =
    endingOf(file) === ".v"
      ? "is literate Coq beside another standard; name it or its folder as a source"
      : 'is a UML model beside another standard; name it as a source, or as "model" in the metadata';
  return { file, rank: "other", reason };
}

function folderName(metaFile: string, source: string): string {
  return relativePath(source, path.dirname(metaFile)) || path.basename(source);
}

/** Each file is a standard, but with `joins` those under one `_meta.yaml` are one. */
function lastResorts(
  candidates: Candidate[],
  metaFiles: string[],
  source: string,
  joins: boolean,
): Found[] {
  const found = new Map<string, Found>();
  for (const { file } of candidates.filter(({ rank }) => rank === "standard")) {
    const [metaFile] = metaFiles
      .filter((each) => isInside(path.dirname(each), file))
      .sort((one, other) => other.length - one.length);
    const shared = joins && metaFile;
    const name = shared
      ? folderName(shared, source)
      : path.posix.join(relativePath(source, path.dirname(file)), stemOf(file));
    const key = shared || file;
    if (found.has(key)) found.get(key)!.files.push(file);
    else found.set(key, { path: file, files: [file], metaFile, name });
  }
  return [...found.values()];
}

const folderOf = ({ file }: Candidate): string => path.dirname(file);

async function standardsAmong(all: string[], searched: Searched): Promise<Search> {
  const { source, kept } = searched;
  const metaFiles = new Map(all.filter(isMetaFile).map((file) => [path.dirname(file), file]));
  const candidates = await documentsAmong(all, searched);
  const marked = candidates.filter(({ inferred }) => !inferred);
  // Beside a standard, a _meta.yaml is not enough to make Markdown without objects another.
  const withMeta = new Set(metaFiles.keys());
  const isSoleStandard = (folder: string): boolean =>
    withMeta.has(folder) &&
    !kept.has(folder) &&
    !textStandards(all, withMeta, searched).some(
      (group) =>
        group.folder === folder || (isInside(folder, group.folder) && !withMeta.has(group.folder)),
    );
  const inferred = candidates.filter((each) => each.inferred && each.rank === "standard");
  const taken = [...marked.map(folderOf), ...inferred.map(folderOf).filter(isSoleStandard)];
  const data = new Set(choose(candidates, kept, true).flatMap((each) => each.data ?? []));
  const isData = ({ folder, files: own }: Group): boolean =>
    own.filter((file) => data.has(file)).length > own.length / 2 &&
    ![folder, ...own].some((each) => kept.has(each)) &&
    (!withMeta.has(folder) || taken.includes(folder));
  const groups = textStandards(all, new Set(taken), searched);
  const texts = groups.filter((group) => !isData(group));
  const amongData = new Set(groups.filter(isData).flatMap((group) => group.files));
  for (const folder of withMeta) {
    const beside = candidates.filter((each) => folderOf(each) === folder);
    shareMetaFile(
      beside,
      texts.some((group) => group.folder === folder),
    );
  }
  const chosen = choose(candidates, kept, texts.length > 0);

  // A stray file still counts as a neighbour, or the URI of the standard beside it would move.
  const nameOf = ({ folder, files: own, whole }: Group, rivals: Candidate[]): string => {
    const under = relativePath(source, folder);
    const inFolder = [...texts.map((each) => each.folder), ...rivals.map(folderOf)];
    const isAlone = inFolder.filter((each) => each === folder).length === 1;
    if (under && (isAlone || whole)) return under;
    return path.posix.join(under, whole ? path.basename(folder) : stemOf(own[0]!));
  };
  const toFound = (group: Group, document?: Candidate): Found => ({
    path: group.whole ? group.folder : group.files[0]!,
    files: group.files,
    metaFile: metaFiles.get(group.folder),
    name: nameOf(group, document?.inferred ? chosen : marked),
    inferred: document?.inferred,
    doubtful: document && choose([document], kept, true).length === 0,
  });
  const found = [
    ...chosen.map((each) =>
      toFound({ folder: folderOf(each), files: [each.file], whole: false }, each),
    ),
    ...texts.map((group) => toFound(group)),
  ].sort((one, other) => byName(one.path, other.path));

  const read = new Set(found.flatMap((each) => each.files));
  const rest = [
    ...candidates,
    ...all.filter(isTextFile).map((file) => unusedText(file, amongData)),
  ];
  return { found, passedOver: passedOverAmong(rest.filter(({ file }) => !read.has(file))) };
}

async function documentsAmong(
  all: string[],
  { source, files }: Searched,
  lastResort?: true,
): Promise<Candidate[]> {
  const selected: (string | Candidate)[][] = [];
  for (const format of DOCUMENT_FORMATS.filter((each) => each.lastResort === lastResort)) {
    const own = all.filter((file) => formatOf(file, files) === format);
    if (own.length > 0)
      selected.push(await (await format.load()).reader.select(own, files, source));
  }
  return selected
    .flat()
    .map((each) => (typeof each === "string" ? { file: each, rank: "standard" } : each));
}

/** A `_meta.yaml` says that a standard stands beside it, and may give a base that only one can have. */
function shareMetaFile(beside: Candidate[], hasTexts: boolean): void {
  const best = choose(beside, new Set(), hasTexts);
  const inferred = best.filter((each) => each.inferred);
  if (!hasTexts && (inferred.length === 0 || best.length === 1)) {
    for (const each of best) each.declared = true;
  }
  if (!hasTexts && inferred.length === best.length) return;
  for (const each of inferred) {
    each.rank = "excluded";
    each.reason = "has no title line, and the _meta.yaml beside it is another standard's";
  }
}

function unusedText(file: string, amongData: ReadonlySet<string>): Candidate {
  if (amongData.has(file))
    return { file, rank: "excluded", reason: "lies among the data of a document's templates" };
  const reason = isRepositoryNote(file) ? REPOSITORY_NOTE : "defines no object and states no base";
  return { file, rank: "other", reason };
}
