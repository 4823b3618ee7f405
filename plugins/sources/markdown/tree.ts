import type { Token } from "markdown-it";
import type { Position } from "../../model/finding.js";
import { isClass } from "../../model/object.js";
import { LIMITS } from "../limits.js";
import type { ReadContext } from "../reader.js";
import { openingOf, type Opening } from "./markers.js";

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
  { report, vocabulary }: ReadContext,
): Node[] {
  // Only a class holds other objects, so any other object that meets one was left unclosed.
  const startsAnew = (inner: string, outer: string): boolean => {
    const holder = vocabulary.kindNamed(inner) && vocabulary.kindNamed(outer);
    return holder !== undefined && !isClass(holder.kind);
  };
  const top: Node[] = [];
  const open: { block: Block; level: number }[] = [];
  let tooDeep = 0;
  const closeUnclosed = (): void => {
    const { name, line } = open.pop()!.block;
    const message = `The block "::: ${name}" is never closed.`;
    report({ rule: "syntax", message, at: positionOf(line), hint: 'End it with a line ":::".' });
  };

  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index]!;
    // A block that opens in a list item or a quotation must close there.
    while (open.length > 0 && token.level < open.at(-1)!.level) closeUnclosed();
    if (token.type === "block_start") {
      const block: Block = { ...openingOf(token), content: [] };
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
      const at = positionOf(openingOf(token).line);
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
