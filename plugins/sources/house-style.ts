import path from "node:path";
import { startOf } from "../model/finding.js";
import type { SourceFiles } from "./files.js";
import { readMeta } from "./meta.js";
import { Vocabulary } from "./rows/vocabulary.js";
import { parseYaml } from "./yaml/parse.js";

/** For a search, which must know a house style's words before the standard is read and checked. */
export function vocabularyIn(folder: string, files: SourceFiles): Vocabulary {
  const metaFile = path.join(folder, "_meta.yaml");
  const text = files.refusal(metaFile) ? undefined : files.peek(metaFile);
  if (!text?.includes("vocabulary")) return new Vocabulary();
  const quietly = (): void => {};
  return new Vocabulary(
    readMeta(parseYaml(text, startOf(metaFile), quietly)[0], quietly).vocabulary,
  );
}
