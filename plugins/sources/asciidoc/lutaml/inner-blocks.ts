import type { Position } from "../../../model/finding.js";
import { didYouMean } from "../../../model/suggest.js";
import type { SourceLine } from "../../liquid/lines.js";
import type { Generation } from "../generation.js";
import { closingOf, isFence } from "../calls.js";
import type { Call } from "../generators.js";

const ROLES = [
  "before",
  "after",
  "package_text",
  "include_block",
  "diagram_include_block",
] as const;
const HEAD = /^\[\s*\.(\w+)\s*(?:,(.*))?\]\s*$/;

export interface InnerBlock {
  role: (typeof ROLES)[number];
  named: Call["named"];
  isLiquid: boolean;
  lines: SourceLine[];
  at: Position;
  /** It has been put into the document. */
  isUsed?: boolean;
}

/** The blocks that say what goes around the tables of the packages, in the order of their `index`. */
export async function innerBlocks(
  body: SourceLine[],
  generation: Generation,
): Promise<InnerBlock[]> {
  const indexOf = ({ named }: InnerBlock): number =>
    parseFloat(named.index ?? "") || Number.MAX_VALUE;
  return (await blocksIn(body, generation, true)).sort(
    (one, other) => indexOf(one) - indexOf(other),
  );
}

async function blocksIn(
  lines: SourceLine[],
  generation: Generation,
  isTyped: boolean,
): Promise<InnerBlock[]> {
  const blocks: InnerBlock[] = [];
  const textAt = (index: number): string | undefined => lines[index]?.text;
  let isStray = false;
  for (let index = 0; index < lines.length; index++) {
    const { text, at } = lines[index]!;
    if (/^\/{4,}\s*$/.test(text)) index = Math.max(index, closingOf(textAt, index));
    if (/^(?:\s*$|\/\/)/.test(text)) continue;
    const included =
      isTyped && text.startsWith("include::") && (await generation.expand([lines[index]!]));
    if (included && included[0] !== lines[index]) {
      blocks.push(...(await blocksIn(included, generation, false)));
      continue;
    }
    const [, name = "", list = ""] = HEAD.exec(text) ?? [];
    const role = ROLES.find((each) => each === name);
    if (!role && !isStray) {
      const message = "This text is in no inner block of the model's description, and is left out.";
      const hint =
        didYouMean(name, ROLES) ??
        "Put it between lines of .... under [.package_text] or [.before].";
      generation.warn(message, at, hint);
    }
    isStray = !role;
    if (!role) continue;
    // With no delimiter, it is one paragraph.
    const isFenced = isFence(textAt(index + 1));
    const found = isFenced
      ? closingOf(textAt, index + 1)
      : lines.findIndex((line, each) => each > index && line.text.trim() === "");
    const end = found < 0 ? lines.length : found;
    if (isFenced && found < 0) {
      const message = "This inner block is never closed.";
      generation.report({ rule: "syntax", message, at: lines[index + 1]!.at, harmless: true });
    }
    const { named, positional } = await generation.attributesIn(list);
    const isLiquid = positional.includes("liquid") || (named.liquid ?? "false") !== "false";
    blocks.push({ role, named, isLiquid, lines: lines.slice(index + (isFenced ? 2 : 1), end), at });
    index = end;
  }
  return blocks;
}
