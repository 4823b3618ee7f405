import path from "node:path";
import { fileLines, type SourceLine } from "../liquid/lines.js";
import { headsBlock, Verbatim } from "./delimiters.js";
import type { Generation } from "./generation.js";
import type { Call } from "./generators.js";

/** `embed::FILE[]`: another document without its header, and without the clauses that this one has too. */
export async function embed({ target, at }: Call, generation: Generation): Promise<SourceLine[]> {
  const { files, report, includes } = generation;
  const beside = path.resolve(path.dirname(at.file), target);
  const file = files.refusal(beside) ? generation.fileOf([target], at) : beside;
  if (includes.isOpen(file)) {
    report({ rule: "limit", message: `The file "${target}" embeds itself.`, at });
    return [];
  }
  const text = files.text(file, report, at);
  if (text === undefined) return [];
  const taken = await generation.state(ownHeadings);
  const lines = await generation.expand(withoutHeader(fileLines(text, file)), [file]);
  const starts = clausesIn(lines);
  const kept = starts.flatMap(({ title, start }, index) =>
    taken.has(title) ? [] : lines.slice(start, starts[index + 1]?.start),
  );
  return [...lines.slice(0, starts[0]?.start), ...kept, { text: "", at }];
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
