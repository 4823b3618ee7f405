import path from "node:path";
import { startOf } from "../model/finding.js";
import type { Metadata } from "../model/spec.js";
import type { SourceFiles } from "./files.js";
import { readMeta } from "./meta.js";
import { Vocabulary } from "./rows/vocabulary.js";
import { parseYaml } from "./yaml/parse.js";

/** For a search, which must know a house style's words before the standard is read and checked. */
export function vocabularyIn(folder: string, files: SourceFiles): Vocabulary {
  const { vocabulary } = metadataIn(path.join(folder, "_meta.yaml"), "vocabulary", files);
  return new Vocabulary(vocabulary);
}

/** What a `_meta.yaml` says, if it has `key` at all. Its faults are reported when it is read. */
export function metadataIn(metaFile: string, key: string, files: SourceFiles): Metadata {
  const text = files.peek(metaFile);
  if (!text?.includes(key)) return {};
  const quietly = (): void => {};
  return readMeta(parseYaml(text, startOf(metaFile), quietly)[0], quietly);
}
