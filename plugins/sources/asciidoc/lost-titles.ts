import type { Report } from "../../model/finding.js";
import type { LineOrigins } from "./line-origins.js";
import { nodesOf, sourceOf, type Node } from "./tree.js";

/** Asciidoctor drops a block title, without a word, if another follows it or no block does. */
export function reportLostTitles(root: Node, source: LineOrigins, report: Report): void {
  let kept: Set<string> | undefined;
  let inComment = false;
  for (let line = 1; line <= source.length; line++) {
    const text = source.text(line).trimEnd();
    if (/^\/{4,}$/.test(text)) inComment = !inComment;
    // With a bar, the line may go on into the next cell of a table.
    if (inComment || !/^\.[^\s.][^|]*$/.test(text)) continue;
    kept ??= linesOf(root);
    if (kept.has(text) || kept.has(text.slice(1))) continue;
    report({
      rule: "unsupported-markup",
      message: "This line is the title of a block, but it has no block of its own and is left out.",
      hint: 'Put a block after it. For an item of a list, write a space after the ".".',
      at: source.position(line),
    });
  }
}

/** Every title and line of text in a tree, as it was typed. */
function linesOf(root: Node): Set<string> {
  const lines = new Set<string>();
  for (const node of nodesOf(root)) {
    if (node.rawTitle) lines.add(node.rawTitle.trim());
    for (const line of sourceOf(node).split("\n")) lines.add(line.trim());
  }
  return lines;
}
