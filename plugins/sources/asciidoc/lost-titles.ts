import type { Report } from "../../model/finding.js";
import type { LineOrigins } from "./line-origins.js";
import { sourceOf, type Cell, type Node, type Table } from "./tree.js";

/** Asciidoctor drops a block title, without a word, if another follows it or no block does. */
export function reportLostTitles(root: Node, source: LineOrigins, report: Report): void {
  const kept = linesOf(root);
  let inComment = false;
  for (let line = 1; line <= source.length; line++) {
    const text = source.text(line).trimEnd();
    if (/^\/{4,}$/.test(text)) inComment = !inComment;
    // With a bar, the line may go on into the next cell of a table.
    if (inComment || !/^\.[^\s.][^|]*$/.test(text)) continue;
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
  // A description list holds arrays of its terms and descriptions, and a table those of its cells.
  const waiting: (Node | unknown[] | null)[] = [root];
  while (waiting.length > 0) {
    const node = waiting.pop();
    if (Array.isArray(node)) {
      for (const inner of node) waiting.push(inner as Node);
    } else if (node) {
      const { innerDocument, rows } = node as Partial<Cell & Table>;
      if (node.rawTitle) lines.add(node.rawTitle.trim());
      if (!innerDocument) for (const line of sourceOf(node).split("\n")) lines.add(line.trim());
      waiting.push(innerDocument ?? node.blocks);
      if (rows) waiting.push(rows.head, rows.body, rows.foot);
    }
  }
  return lines;
}
