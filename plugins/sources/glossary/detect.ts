import path from "node:path";
import { isInside, relativePath } from "../../model/file-names.js";
import type { PassedOver } from "../candidates.js";
import type { Found, Searched } from "../discover.js";
import type { SourceFiles } from "../files.js";
import { isMetaFile, isYaml } from "../text-names.js";

const CONCEPT = /^termid:|^ +localized_?concepts:/im;
const CONCEPT_FOLDER = /^concepts?$/;

export const isRegister = (file: string): boolean => /^register\.ya?ml$/i.test(path.basename(file));

/**
 * The glossaries under `source` that are standards of their own: those that a `_meta.yaml` of no
 * other standard names, those that are `kept`, and where there are no `others` all.
 */
export function glossariesAmong(all: string[], searched: Searched, others: Found[]): Found[] {
  const { source, files, kept } = searched;
  const named = all
    .filter((file) => isMetaFile(file) && !others.some(({ metaFile }) => metaFile === file))
    .filter((file) => /^glossary:/m.test(files.peek(file) ?? ""))
    .map((file) => standardAt(path.dirname(file), file, file, source));
  const isAlone = others.length + named.length === 0;
  const taken = new Set([...others, ...named].map((each) => each.path));
  const locked = [...kept].filter((folder) => !taken.has(folder));
  const open = isAlone
    ? all
    : all.filter((file) => locked.some((folder) => isInside(folder, file)));
  const datasets = datasetsAmong(open, source, files).filter(
    (each) => isAlone || locked.includes(each.path),
  );
  return [...named, ...datasets];
}

/** Puts one line for each glossary, which says how to name it, in the place of those for its files. */
export function withGlossariesNamed(
  passedOver: PassedOver[],
  all: string[],
  { source, files }: Searched,
): PassedOver[] {
  const unread = new Set(passedOver.map(({ file }) => file));
  const open = all.filter((file) => unread.has(file) || isMetaFile(file));
  const datasets = datasetsAmong(open, source, files);
  const firsts = new Set(datasets.map(({ files: [first] }) => first));
  const isConcept = (file: string): boolean =>
    isYaml(file) &&
    datasets.some((each) => isInside(each.path, file)) &&
    (/^localized[_-]concepts?$/.test(path.basename(path.dirname(file))) ||
      CONCEPT.test(files.head(file) ?? ""));
  const reason =
    'is of a glossary beside another standard; name the folder as a source, or as "glossary" in the metadata';
  return passedOver.flatMap((each) => {
    if (firsts.has(each.file)) return { ...each, reason };
    return isConcept(each.file) ? [] : each;
  });
}

function standardAt(
  folder: string,
  file: string,
  metaFile: string | undefined,
  source: string,
): Found {
  const name = relativePath(source, folder) || path.basename(folder);
  return { path: folder, files: [file], metaFile, name, isGlossary: true };
}

/** A dataset is the folder of the nearest `register.yaml` or `_meta.yaml` above its concepts. */
export function datasetsAmong(all: string[], source: string, files: SourceFiles): Found[] {
  const marks = all.filter((file) => isRegister(file) || isMetaFile(file));
  const tops = marks.map((file) => path.dirname(file)).sort((a, b) => b.length - a.length);
  const found = new Map<string, Found>();
  const seen = new Set<string>();
  for (const file of all.filter(isYaml)) {
    const holder = path.dirname(file);
    if (seen.has(holder) || !CONCEPT.test(files.head(file) ?? "")) continue;
    seen.add(holder);
    const isInner = holder !== source && CONCEPT_FOLDER.test(path.basename(holder));
    const folder =
      tops.find((top) => isInside(top, file)) ?? (isInner ? path.dirname(holder) : holder);
    const own = marks.filter((mark) => path.dirname(mark) === folder);
    const first = own.find(isRegister) ?? file;
    if (!found.has(folder))
      found.set(folder, standardAt(folder, first, own.find(isMetaFile), source));
  }
  return [...found.values()];
}
