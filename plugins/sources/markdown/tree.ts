import type { Token } from "markdown-it";
import { fixAt, type Fix, type Position } from "../../model/finding.js";
import { isClass } from "../../model/kinds.js";
import { LIMITS } from "../limits.js";
import type { ReadContext } from "../reader.js";
import type { Opening } from "./markers.js";

export interface Block extends Opening {
  content: Node[];
}

export type Node = Token | Block;

export function isBlock(node: Node): node is Block {
  return "fields" in node;
}

/** Pairs the markers of `:::` blocks. */
export function nestBlocks(
  tokens: Token[],
  positionOf: (line: number) => Position,
  { report, vocabulary, files }: ReadContext,
): Node[] {
  // Only a class holds other objects, so any other object that meets one was left unclosed.
  const startsAnew = (inner: string, outer: string): boolean => {
    const holder = vocabulary.kindNamed(inner) && vocabulary.kindNamed(outer);
    return holder !== undefined && !isClass(holder.kind);
  };
  const top: Node[] = [];
  const open: { block: Block; level: number }[] = [];
  let tooDeep = 0;
  let lines: string[] | undefined;
  const closeUnclosed = (harmless?: boolean): void => {
    const { block, level } = open.pop()!;
    const heading = block.content.findIndex(
      (node) => !isBlock(node) && node.type === "heading_open" && node.level === level,
    );
    const outer = open.at(-1)?.block.content ?? top;
    if (heading >= 0) for (const node of block.content.splice(heading)) outer.push(node);
    const at = positionOf(block.line);
    report({
      rule: "syntax",
      message: `The block "::: ${block.name}" is never closed.`,
      at,
      hint: 'End it with a line ":::".',
      fix:
        level === 0
          ? closingFor(block, (lines ??= files.peek(at.file)?.split("\n") ?? []), positionOf)
          : undefined,
      harmless,
    });
  };

  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index]!;
    // A block that opens in a list item or a quotation must close there.
    while (open.length > 0 && token.level < open.at(-1)!.level) closeUnclosed(true);
    if (token.type === "block_start") {
      const block: Block = { ...(token.meta as unknown as Opening), content: [] };
      if (open.length >= LIMITS.nesting) {
        const message = `Blocks nest deeper than the limit of ${LIMITS.nesting} levels.`;
        if (tooDeep++ === 0) report({ rule: "limit", message, at: positionOf(block.line) });
        continue;
      }
      const outer = open.findIndex((each) => startsAnew(block.name, each.block.name));
      while (outer >= 0 && open.length > outer) closeUnclosed();
      (open.at(-1)?.block.content ?? top).push(block);
      open.push({ block, level: token.level });
    } else if (token.type !== "block_end") {
      (open.at(-1)?.block.content ?? top).push(token);
    } else if (tooDeep > 0) {
      tooDeep--;
    } else if (open.length === 0) {
      const at = positionOf(token.map![0]);
      report({ rule: "syntax", message: 'This ":::" closes no block.', at });
    } else {
      const { block, level } = open.pop()!;
      // Indented under a list, the marker comes before the list's end, which is the block's too.
      while (tokens[index + 1]?.nesting === -1 && tokens[index + 1]!.level >= level) {
        block.content.push(tokens[++index]!);
      }
    }
  }
  while (open.length > 0) closeUnclosed();
  return top;
}

/** Where a block ends is certain only if it holds one paragraph at most, which is its own. */
function closingFor(
  { name, line, fields, content }: Block,
  lines: string[],
  positionOf: (line: number) => Position,
): Fix | undefined {
  if (content.some(isBlock)) return undefined;
  const [paragraph, another] = (content as Token[]).filter(({ level, map }) => level === 0 && map);
  const last = positionOf(
    paragraph ? paragraph.map![1] - 1 : line + (fields ? fields.split("\n").length : 0),
  );
  // What follows a class or a placeholder may be the prose of the clause.
  if (another || (paragraph && /class|show|generated/i.test(name))) return undefined;
  return fixAt({ ...last, column: (lines[last.line - 1]?.length ?? 0) + 1 }, 0, "\n:::");
}
