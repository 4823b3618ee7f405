import { readFileSync } from "node:fs";
import { ASSETS_PATH } from "../model/paths.js";
import type { Register } from "../model/register.js";
import { textsOfSpec } from "../model/spec-texts.js";
import type { SiteFile } from "./site.js";
import { inertSvg } from "./svg.js";

/** The site path of the file behind `asset:KEY`. */
export function mediaPath(key: string): string {
  return `${ASSETS_PATH}media/${key}`;
}

/** The images and downloads of the text that is published, and no others: the file of each key. */
export function mediaSources(register: Register): Map<string, string> {
  const files = new Map<string, string>();
  for (const { spec } of register.standards) {
    for (const { found } of textsOfSpec(spec).flatMap((text) => text.assets)) {
      if (found) files.set(found.key, found.file);
    }
  }
  return files;
}

export function mediaFiles(register: Register): SiteFile[] {
  return [...mediaSources(register)].map(([key, file]) => ({
    path: mediaPath(key),
    content: () => (key.endsWith(".svg") ? inertSvg(readFileSync(file)) : readFileSync(file)),
  }));
}
