import { readdirSync } from "node:fs";
import path from "node:path";
import { attempt } from "../../model/attempt.js";
import { isInside, relativePath } from "../../model/file-names.js";
import { fixAt } from "../../model/finding.js";
import type { Standard } from "../../model/register.js";
import type { Facts, Fault } from "../rule.js";
import type { SourceLines } from "../source-lines.js";
import { differingWords, folded, haveSameMarks, isSlipFor, wordsIn } from "./likeness.js";

/** The file under `root` that a path to nothing was meant to name. */
function nearFile(missing: string, root: string): string | undefined {
  if (!isInside(root, missing)) return undefined;
  let found = root;
  for (const written of path.relative(root, missing).split(path.sep)) {
    const name = nearName(written, namesIn(found));
    if (name === undefined) return undefined;
    found = path.join(found, name);
  }
  return found === missing ? undefined : found;
}

function namesIn(folder: string): string[] {
  // A link could lead out of the root.
  return (attempt(() => readdirSync(folder, { withFileTypes: true })) ?? [])
    .filter((each) => !each.isSymbolicLink() && !each.name.startsWith("."))
    .map(({ name }) => name);
}

function nearName(written: string, names: string[]): string | undefined {
  const likenesses = [
    (name: string) => name === written,
    (name: string) => name.toLowerCase() === written.toLowerCase(),
    (name: string) => folded(name) === folded(written),
    (name: string) => path.parse(name).name === written,
    (name: string) => {
      const pair = haveSameMarks(written, name) && differingWords(wordsIn(written), wordsIn(name));
      return pair && isSlipFor(...pair, () => false);
    },
  ];
  const [name, another] =
    likenesses.map((isLike) => names.filter(isLike)).find((each) => each.length) ?? [];
  return another === undefined ? name : undefined;
}

/** A finding about a missing file, with the file that was meant, and a fix if only letter case is wrong. */
export function withNearFile<Given extends Fault>(
  finding: Given,
  { spec }: Standard,
  sources: SourceLines,
  folder = path.dirname(finding.at.file),
): Given & Facts {
  const { missingFile, at } = finding;
  const meantFile = missingFile && nearFile(missingFile, spec.root);
  if (!missingFile || !meantFile) return finding;
  const [wrong, right] = [relativePath(folder, missingFile), relativePath(folder, meantFile)];
  const advised = { ...finding, meantFile, hint: `Did you mean "${right}"?` };
  if (wrong.toLowerCase() !== right.toLowerCase()) return advised;
  // An attribute may give the start of the path.
  const start =
    wrong.lastIndexOf(
      "/",
      [...wrong].findIndex((each, index) => each !== right[index]),
    ) + 1;
  const place = sources.onLine(at, wrong.slice(start));
  return { ...advised, fix: place && fixAt(place, wrong.length - start, right.slice(start)) };
}
