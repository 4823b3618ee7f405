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

/** The images and downloads of the text that is published, and no others: how to read each key. */
export function mediaSources(register: Register): Map<string, () => Buffer> {
  const files = new Map<string, () => Buffer>();
  for (const { spec } of register.standards) {
    for (const { found } of textsOfSpec(spec).flatMap((text) => text.assets)) {
      if (!found) continue;
      const { key, file, content = "" } = found;
      files.set(key, () => (file ? readFileSync(file) : Buffer.from(content)));
    }
  }
  return files;
}

export function mediaFiles(register: Register): SiteFile[] {
  return [...mediaSources(register)].map(([key, read]) => ({
    path: mediaPath(key),
    content: () => (key.endsWith(".svg") ? inertSvg(read()) : read()),
  }));
}
