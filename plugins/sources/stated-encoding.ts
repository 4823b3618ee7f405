import { encodingNamed } from "./decode.js";
import type { Found } from "./discover.js";
import type { SourceFiles } from "./files.js";
import { isMarkdown, isYaml } from "./text-names.js";
import { splitFrontMatter } from "./markdown/detect.js";
import { headerOf } from "./yaml/header.js";

const KEY = /^ *:?encoding:[^\S\n]*["']?([\w.:-]+)/m;

/**
 * The encoding that a standard's own files state. It is needed before they can be parsed, and its
 * name reads the same in any code page. A name that is wrong is reported with the other metadata.
 */
export function statedEncoding(
  { metaFile, files: own }: Found,
  files: SourceFiles,
): string | undefined {
  const metadataOf = (file: string): string | undefined => {
    if (isMarkdown(file)) return splitFrontMatter(files.peek(file) ?? "")?.yaml;
    if (isYaml(file)) return headerOf(files.peek(file) ?? "")?.yaml;
    if (!/\.a(?:scii)?doc$/i.test(file)) return undefined;
    // Templates say UTF-8 whatever the editor makes of the file.
    return /^:encoding: +(?!utf).*/im.exec(files.head(file) ?? "")?.[0];
  };
  return [metaFile && files.peek(metaFile), ...own.map(metadataOf)]
    .map((metadata) => KEY.exec(metadata ?? "")?.[1])
    .find((name) => encodingNamed(name));
}
