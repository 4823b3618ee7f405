import path from "node:path";
import { relativePath } from "../../model/file-names.js";
import { fileLines, type SourceLine } from "../liquid/lines.js";
import { headsBlock, Verbatim } from "./delimiters.js";
import type { Generation } from "./generation.js";
import type { Call } from "./generators.js";

/** `embed::FILE[]`: another document without its header, and without the clauses that this one has too. */
export async function embed({ target, at }: Call, generation: Generation): Promise<SourceLine[]> {
  const { files, report, includes } = generation;
  const beside = path.resolve(path.dirname(at.file), target);
  const file = files.refusal(beside) ? generation.fileOf([target], at) : beside;
  if (file === at.file || includes.isOpen(file)) {
    report({ rule: "limit", message: `The file "${target}" embeds itself.`, at });
    return [];
  }
  const text = files.text(file, report, at);
  if (text === undefined) return [];
  const taken = await generation.state(ownHeadings);
  const lines = await generation.expand(withoutHeader(fileLines(text, file)), [file]);
  const { imagesdir = "" } = generation.root.attributes;
  const own = imageFolder(file, text, lines, generation);
  const setting = (folder: string): SourceLine[] =>
    (own ? [`:imagesdir: ${folder}`, ""] : []).map((each) => ({ text: each, at }));
  const starts = clausesIn(lines);
  const kept = starts.flatMap(({ title, start }, index) =>
    taken.has(title) ? [] : lines.slice(start, starts[index + 1]?.start),
  );
  return [
    ...setting(own ?? ""),
    ...lines.slice(0, starts[0]?.start),
    ...kept,
    { text: "", at },
    ...setting(imagesdir),
  ];
}

/** From the root document, the folder that an embedded one has its images in, if its first is there. */
function imageFolder(
  file: string,
  text: string,
  lines: SourceLine[],
  { files, includes }: Generation,
): string | undefined {
  const folder = path.join(path.dirname(file), /^:imagesdir:(.*)/m.exec(text)?.[1]!.trim() ?? "");
  const [first] = lines.flatMap((line) => /\bimage::?([^\s:[][^:[]*)\[/.exec(line.text)?.[1] ?? []);
  if (!first || files.refusal(path.join(folder, first), Infinity)) return undefined;
  return relativePath(path.dirname(includes.source.start.file), folder) || ".";
}

async function ownHeadings(generation: Generation): Promise<Set<string>> {
  const lines = await generation.ownLines();
  return new Set(clausesIn(lines).map(({ title }) => title));
}

function withoutHeader(lines: SourceLine[]): SourceLine[] {
  const title = lines.findIndex(({ text }) => !/^(?:\s*$|\/\/|:|\[)/.test(text));
  if (!lines[title]?.text.startsWith("= ")) return lines;
  const end = lines.findIndex(({ text }, index) => index > title && text.trim() === "");
  return end < 0 ? [] : lines.slice(end);
}

/** The top clauses. Each starts at the anchor or the style over its heading. */
function clausesIn(lines: readonly SourceLine[]): { title: string; start: number }[] {
  const verbatim = new Verbatim();
  return lines.flatMap(({ text }, index) => {
    verbatim.pass(text.trimEnd());
    if (verbatim.isOpen || !text.startsWith("== ")) return [];
    let start = index;
    while (headsBlock(lines[start - 1]?.text.trimEnd() ?? "")) start--;
    return { title: text.slice(3).trim(), start };
  });
}
