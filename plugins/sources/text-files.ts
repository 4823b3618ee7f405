import path from "node:path";
import { groupBy } from "../model/lists.js";
import type { Searched } from "./discover.js";
import type { SourceFiles } from "./files.js";
import { isMarkdown, isMetaFile, isYaml } from "./text-names.js";
import { vocabularyIn } from "./house-style.js";
import { frontMatterValue, looksLikeStandard } from "./markdown/detect.js";
import type { Vocabulary } from "./rows/vocabulary.js";
import { looksLikeModSpec } from "./yaml/reader.js";

const REPOSITORY_NOTES =
  /^(?:readme|licen[cs]e|copying|contributing|changelog|code[-_]of[-_]conduct|security|authors|notice)(?:\.[\w-]+)*$/i;

/** The files of one standard, in one folder. */
export interface Group {
  folder: string;
  files: string[];
  /** The folder stands for it. */
  whole: boolean;
}

export function isTextFile(file: string): boolean {
  return isYaml(file) ? !isMetaFile(file) : isMarkdown(file);
}

export function isRepositoryNote(file: string): boolean {
  return REPOSITORY_NOTES.test(path.basename(file));
}

/** The standards that YAML and Markdown make. The `_meta.yaml` of a `taken` folder is a document's. */
export function textStandards(all: string[], taken: Set<string>, searched: Searched): Group[] {
  const { source, files } = searched;
  const withMeta = new Set(all.filter(isMetaFile).map((file) => path.dirname(file)));
  const isDeclared = (folder: string): boolean => withMeta.has(folder) && !taken.has(folder);
  // A folder with _meta.yaml also has the subfolders that have none of their own.
  const folderOf = (file: string): string => {
    for (let folder = path.dirname(file); ; folder = path.dirname(folder)) {
      if (isDeclared(folder)) return folder;
      if (withMeta.has(folder) || folder === source) return path.dirname(file);
    }
  };
  const texts = all.filter((each) => isTextFile(each) && !isRepositoryNote(each));
  return [...groupBy(texts, folderOf)].flatMap(([folder, candidates]) => {
    const declared = isDeclared(folder);
    return groupFiles(candidates, declared, files, vocabularyIn(folder, files)).map(
      (own, _, { length }) => ({
        folder,
        files: own,
        whole: length === 1 && (declared || own.length > 1 || isYaml(own[0]!)),
      }),
    );
  });
}

/** Sorts the YAML and Markdown of one folder into standards. `declared`: it has a `_meta.yaml`. */
function groupFiles(
  candidates: string[],
  declared: boolean,
  files: SourceFiles,
  vocabulary: Vocabulary,
): string[][] {
  const isSource = (file: string): boolean => {
    const text = files.peek(file);
    // A file that cannot be looked at is kept, so that the reader says why.
    if (text === undefined) return declared || files.refusal(file)?.cause === "size";
    return isYaml(file) ? looksLikeModSpec(text, vocabulary) : looksLikeStandard(text);
  };
  const sources = new Set(candidates.filter(isSource));
  const markdown = candidates.filter(isMarkdown);
  if (sources.size === 0 && !(declared && markdown.length > 0)) return [];

  const stated = (file: string, key: string): string | undefined =>
    frontMatterValue(files.peek(file) ?? "", key);
  const own = markdown.filter((file) => sources.has(file));
  const bases = new Set(own.flatMap((file) => stated(file, "base") ?? []));
  const allTitled = own.length > 1 && own.every((file) => stated(file, "title"));
  const oneBaseForAll = bases.size === 1 && own.every((file) => stated(file, "base"));
  if (bases.size > 1 || (allTitled && !declared && !oneBaseForAll)) {
    const yaml = [...sources].filter(isYaml);
    return [...own.map((file) => [file]), ...(yaml.length > 0 ? [yaml] : [])];
  }
  // Markdown with no block is a chapter, unless it is a page of the user's own site.
  const isChapter = (file: string): boolean =>
    isMarkdown(file) && !stated(file, "layout") && !stated(file, "permalink");
  return [candidates.filter((file) => sources.has(file) || isChapter(file))];
}
