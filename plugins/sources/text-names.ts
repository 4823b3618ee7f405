import path from "node:path";

export function isYaml(file: string): boolean {
  return /\.ya?ml$/i.test(file);
}

export function isMarkdown(file: string): boolean {
  return /\.(?:md|markdown)$/i.test(file);
}

export function isMetaFile(file: string): boolean {
  return /^_meta\.ya?ml$/i.test(path.basename(file));
}
