import type { Report } from "../../model/finding.js";
import type { LineOrigins } from "./line-origins.js";
import { nodesOf, sourceOf, type Node } from "./tree.js";

/** Asciidoctor drops a block title, without a word, if another follows it or no block does. */
export function reportLostTitles(root: Node, source: LineOrigins, report: Report): void {
  const nodes = [...nodesOf(root)];
  const titles = new Set(nodes.map(({ rawTitle }) => rawTitle?.trim()));
  let lines: Set<string> | undefined;
  const isKept = (text: string): boolean =>
    titles.has(text) || (lines ??= linesOf(nodes)).has(text);
  let inComment = false;
  for (let line = 1; line <= source.length; line++) {
    const text = source.text(line).trimEnd();
    if (/^\/{4,}$/.test(text)) inComment = !inComment;
    // With a bar, the line may go on into the next cell of a table.
    if (inComment || !/^\.[^\s.][^|]*$/.test(text)) continue;
    if (isKept(text.slice(1)) || isKept(text)) continue;
    report({
      rule: "unsupported-markup",
      message: "This line is the title of a block, but it has no block of its own and is left out.",
      hint: 'Put a block after it. For an item of a list, write a space after the ".".',
      at: source.position(line),
    });
  }
}

/** Every line of text, as it was typed. */
function linesOf(nodes: Node[]): Set<string> {
  return new Set(nodes.flatMap((node) => sourceOf(node).split("\n")).map((line) => line.trim()));
}
