import { readdirSync } from "node:fs";
import path from "node:path";
import { isInside } from "../model/file-names.js";
import { startOf, type Finding } from "../model/finding.js";
import type { Spec } from "../model/spec.js";
import { nearest } from "../model/suggest.js";
import type { SourceFiles } from "./files.js";
import { isMetaFile, isYaml } from "./text-names.js";
import type { Located } from "./locate.js";
import { looksLikeStandard } from "./markdown/detect.js";
import { META_FIELDS } from "./meta-schema.js";
import { mentionsHiding } from "./meta.js";
import { Vocabulary } from "./rows/vocabulary.js";
import { byName } from "./walk.js";
import { looksLikeModSpec } from "./yaml/reader.js";

const META_NAME = "_meta.yaml";
const META_KEY = new RegExp(`(?:^|")(?:${Object.keys(META_FIELDS).join("|")})"?\\s*[:=]`, "m");
const TEXT_SLIP = /^(.+\.(?:ya?ml|md|markdown))\.txt$/i;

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

/**
 * The files that were surely meant for a standard, and are not read. They lie in its folder, or in
 * one above within its source. `seen` gains those folders, so that standards do not share a finding.
 */
export function misnamedFiles(
  { found, files, source }: Located,
  spec: Spec,
  seen: Set<string>,
): Finding[] {
  const used = new Set(spec.files);
  const findings: Finding[] = [];
  let folder = found.files.includes(found.path) ? path.dirname(found.path) : found.path;
  for (; isInside(source, folder) && !seen.has(folder); folder = path.dirname(folder)) {
    seen.add(folder);
    findings.push(...misnamedIn(folder, files.assume(spec.encoding), used));
  }
  return findings;
}

function misnamedIn(folder: string, files: SourceFiles, used: Set<string>): Finding[] {
  const names = readdirSync(folder).sort(byName);
  const metaSlips = slipsFor(META_NAME, names).filter((name) => !isMetaFile(name));
  return names.flatMap((name) => {
    const meant = metaSlips.includes(name) ? META_NAME : TEXT_SLIP.exec(name)?.[1];
    const file = path.join(folder, name);
    const text = meant && !used.has(file) ? files.peek(file) : undefined;
    if (!meant || !text || !fits(text, meant)) return [];
    const loses = meant === META_NAME && mentionsHiding(text);
    return {
      rule: "misnamed-file",
      message: `The file "${name}" is not read${loses ? ", and the text that it withholds is published" : ""}.`,
      at: startOf(file),
      hint: `${names.includes(meant) ? "Move what it says" : "Rename it"} to "${meant}".`,
    };
  });
}

function fits(text: string, name: string): boolean {
  if (name === META_NAME) return META_KEY.test(text);
  return isYaml(name) ? looksLikeModSpec(text, new Vocabulary()) : looksLikeStandard(text);
}
