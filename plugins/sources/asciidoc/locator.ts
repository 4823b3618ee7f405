import type { Position } from "../../model/finding.js";
import type { Parsed } from "./reading.js";
import type { Node } from "./tree.js";

/** Finds pieces of a node's text in the source. A piece that is asked for again is its next one. */
export function locatorIn(
  text: string,
  node: Node,
  { source, root }: Pick<Parsed, "source" | "root">,
): (written: string) => Position {
  const lastLines = new Map<string, number>();
  /** What an attribute gave is found at the attribute's name. */
  const asTyped = (written: string): string | undefined => {
    if (text.includes(written)) return written;
    const gives = (reference: string): boolean =>
      String(root.attributes[reference.slice(1, -1).toLowerCase()]).includes(written);
    const ending = written.split(/[/#=]/).at(-1)!;
    return text.match(/\{[\w-]+\}/g)?.find(gives) ?? (text.includes(ending) ? ending : undefined);
  };
  return (written) => {
    const piece = asTyped(written);
    if (text === node.rawTitle && node.context !== "section")
      return source.above(node, piece || text);
    const first = source.lineOf(node, text);
    if (!piece) return source.position(first, text);
    const length = text.split("\n").length;
    const earlier = lastLines.get(piece);
    const line = earlier
      ? (source.find(earlier + 1, piece, first + length - earlier - 1) ?? earlier)
      : (source.find(first, piece) ?? first);
    lastLines.set(piece, line);
    return source.position(line, piece);
  };
}
