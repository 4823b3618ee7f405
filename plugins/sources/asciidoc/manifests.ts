import path from "node:path";
import { isInside } from "../../model/file-names.js";
import { startOf } from "../../model/finding.js";
import type { SourceFiles } from "../files.js";
import { describe, itemsOf, valueOf, type Data } from "../yaml/data.js";
import { parseYaml } from "../yaml/parse.js";

/** The documents that each `metanorma.yml` lists, by its folder. */
export function manifestsOver(candidates: string[], files: SourceFiles): Map<string, string[]> {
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
