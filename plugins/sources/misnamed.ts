import { readdirSync } from "node:fs";
import path from "node:path";
import { startOf, type Finding } from "../model/finding.js";
import { nearest } from "../model/suggest.js";
import type { Found } from "./discover.js";
import type { SourceFiles } from "./files.js";
import { isMetaFile } from "./formats.js";
import { META_FIELDS } from "./meta-schema.js";
import { mentionsHiding } from "./meta.js";
import { byName } from "./walk.js";

const META_NAME = "_meta.yaml";
const META_KEY = new RegExp(`(?:^|")(?:${Object.keys(META_FIELDS).join("|")})"?\\s*[:=]`, "m");

/**
 * The names in a folder that look like a slip for `wanted`: with an ending that an editor added, or
 * another for such data, in another case, or with a letter wrong.
 */
export function slipsFor(wanted: string, names: string[]): string[] {
  const stemOf = (name: string): string => name.replace(/^\.|[-_ ]|\.?(?:config|data)$/g, "");
  const { name: stem, ext } = path.parse(wanted);
  const endings = ext === ".yaml" ? [ext, ".yml", ".json", ".toml", ""] : [ext];
  return names.filter((name) => {
    const bare = name
      .trim()
      .toLowerCase()
      .replace(/\.(?:txt|rtf)$|(?<=\.ya?ml|\.lock)\.ya?ml$/, "");
    const slip = path.parse(bare);
    if (name === wanted) return false;
    if (slip.name === stem && ext && nearest(slip.ext, [ext])) return true;
    const [one, other] = [stemOf(slip.name), stemOf(stem)];
    // With another first letter it is another word: "beta", "readers".
    return endings.includes(slip.ext) && one[0] === other[0] && nearest(one, [other]) !== undefined;
  });
}

/** The files beside a standard that were surely meant as its `_meta.yaml`, and are not read. */
export function misnamedFiles({ files: own, path: place }: Found, files: SourceFiles): Finding[] {
  const folder = own.includes(place) ? path.dirname(place) : place;
  const names = readdirSync(folder).sort(byName);
  const hasMeta = names.some(isMetaFile);
  return slipsFor(META_NAME, names).flatMap((name) => {
    const file = path.join(folder, name);
    const text = isMetaFile(name) || files.used.has(file) ? "" : (files.peek(file) ?? "");
    if (!META_KEY.test(text)) return [];
    const loss = mentionsHiding(text) ? ", and the text that it withholds is published" : "";
    return {
      rule: "misnamed-file",
      message: `The file "${name}" is not read${loss}.`,
      at: startOf(file),
      hint: hasMeta ? `Move its keys to "${META_NAME}".` : `Rename it to "${META_NAME}".`,
    };
  });
}
