import path from "node:path";
import { startOf } from "../../model/finding.js";
import { isInside, type SourceFiles } from "../files.js";
import { describe, itemsOf, valueOf, type Data } from "../yaml/data.js";
import { parseYaml } from "../yaml/parse.js";

const REPOSITORY_NOTES =
  /^(?:readme|licen[cs]e|contributing|changelog|code[-_]of[-_]conduct|security|authors)\b/i;
const BEFORE_TITLE = /^(?:$|\/\/|:!?[\w-]+!?:|\[.*\]$|(?:ifn?def|ifeval|endif|include)::)/;

/** The root documents among the AsciiDoc files of a folder. */
export function rootDocuments(candidates: string[], files: SourceFiles): string[] {
  const manifests = manifestsOver(candidates, files);
  const free = candidates.filter(
    (file) => ![...manifests.keys()].some((folder) => isInside(folder, file)),
  );
  const texts = new Map(
    free.length > 0
      ? candidates.map((file) => [file, withoutComments(files.peek(file) ?? "")])
      : [],
  );
  const isIncluded = includedBy(texts);
  const titled = free.filter(
    (file) =>
      isTitled(texts.get(file)!) &&
      !REPOSITORY_NOTES.test(path.basename(file)) &&
      !isIncluded(file),
  );
  return [...new Set([...[...manifests.values()].flat(), ...titled])];
}

/** The documents that each `metanorma.yml` lists, by its folder. */
function manifestsOver(candidates: string[], files: SourceFiles): Map<string, string[]> {
  const known = new Set(candidates);
  const folders = new Set<string>();
  for (const file of candidates) {
    let folder = path.dirname(file);
    for (; !folders.has(folder) && isInside(files.root, folder); folder = path.dirname(folder)) {
      folders.add(folder);
    }
  }
  const manifests = new Map<string, string[]>();
  for (const folder of folders) {
    const listed = ["metanorma.yml", "metanorma.yaml"].flatMap((name) =>
      listedIn(path.join(folder, name), files),
    );
    // One that is missing is kept, so that reading it says so.
    const isMissing = (file: string): boolean => files.refusal(file)?.cause === "missing";
    if (listed.some((file) => known.has(file))) {
      manifests.set(
        folder,
        listed.filter((file) => known.has(file) || isMissing(file)),
      );
    }
  }
  return manifests;
}

function listedIn(manifest: string, files: SourceFiles): string[] {
  const [data] = parseYaml(files.peek(manifest) ?? "", startOf(manifest), () => {});
  const list = ["metanorma", "source", "files"].reduce<Data | undefined>(
    (outer, key) => outer && valueOf(outer, key),
    data,
  );
  return itemsOf(list)
    .map((item) => path.resolve(path.dirname(manifest), describe(item)))
    .filter((file) => /\.a(?:scii)?doc$/i.test(file));
}

function withoutComments(text: string): string {
  let fence: string | undefined;
  const lines = text.split("\n").map((line) => line.trimEnd());
  const isText = (line: string): boolean => {
    const inComment = fence !== undefined;
    if (line === fence) fence = undefined;
    else if (!inComment && /^\/{4,}$/.test(line)) fence = line;
    return !inComment && fence === undefined;
  };
  return lines.filter(isText).join("\n");
}

function isTitled(text: string): boolean {
  const lines = text.split("\n");
  const index = lines.findIndex(
    (line, at) => !BEFORE_TITLE.test(line) && !lines[at - 1]?.endsWith(" \\"),
  );
  const [line = "", next = ""] = lines.slice(index, index + 2);
  return /^[=#] +\S/.test(line) || (/^=+$/.test(next) && Math.abs(next.length - line.length) < 2);
}

/** Where attributes make the folder of an include, what follows them is enough to tell the file. */
function includedBy(texts: Map<string, string>): (file: string) => boolean {
  const included = new Set<string>();
  const endings = new Set<string>();
  for (const [file, text] of texts) {
    for (const [, target = ""] of text.matchAll(/(?:^|[|[])(?:include|embed)::([^[\n]+)\[/gm)) {
      const ending = target.slice(target.lastIndexOf("}") + 1);
      const resolved = path.resolve(path.dirname(file), target);
      if (ending !== target && !/^\.\w+$/.test(ending)) endings.add(path.normalize(ending));
      else if (resolved !== file) included.add(resolved);
    }
  }
  return (file) => included.has(file) || [...endings].some((ending) => file.endsWith(ending));
}
