import { classKindOf } from "../../model/kinds.js";
import { nearest } from "../../model/suggest.js";
import { KIND_NAMES, type NamedKind } from "../kind-names.js";
import type { Vocabulary } from "../rows/vocabulary.js";
import { rolesOf, styleOf, type Node } from "./tree.js";

const CLASS: NamedKind = { kind: "requirements-class" };
const TYPES = new Map<string, NamedKind>([
  ["class", CLASS],
  ["recommendationclass", CLASS],
  ["permissionclass", CLASS],
  ["verification", { kind: "test" }],
  ...[...KIND_NAMES].map(([name, named]) => [name.replaceAll("-", ""), named] as const),
]);

const compact = (name: string): string => name.toLowerCase().replace(/[\s_-]/g, "");
const namesOf = (node: Node): string[] => [styleOf(node), ...rolesOf(node)];

/** The kind that the style or a role of a block names. */
export function kindOfBlock(node: Node, vocabulary: Vocabulary): NamedKind | undefined {
  for (const name of namesOf(node)) {
    // These three mean a kind only as the value of `type`.
    if (name === "" || /^(?:class|verification|test)$/i.test(name)) continue;
    const named = vocabulary.kindNamed(name) ?? TYPES.get(compact(name));
    if (named) return named;
  }
  return undefined;
}

/** The style or role of a block that is nearly the name of a kind, and that name. */
export function misspeltKindOf(
  node: Node,
  vocabulary: Vocabulary,
): { written: string; likely: string } | undefined {
  // A role on a paragraph or a list is as likely to be meant for a style sheet.
  const isDelimited = !/^paragraph$|list$/.test(node.context);
  const known = (): string[] => vocabulary.kindNames.filter((name) => name !== "test");
  for (const written of isDelimited ? namesOf(node) : [styleOf(node)]) {
    const likely = written.length > 5 && nearest(written.replaceAll("_", "-"), known());
    if (likely)
      return { written, likely: written.includes("-") ? likely : likely.replace("-", "_") };
  }
  return undefined;
}

/** The kind that `type` makes of a block. Undefined if it names none. */
export function kindOfType(
  type: string,
  block: NamedKind,
  vocabulary: Vocabulary,
): NamedKind | undefined {
  const name = compact(type);
  if (name === "general" || name === "recommend") return block;
  if (name === "class") return { kind: classKindOf(block.kind) };
  const named = TYPES.get(name) ?? vocabulary.kindNamed(type);
  return named?.kind === block.kind && !named.abstract ? block : named;
}

export function likelyType(type: string): string | undefined {
  return nearest(compact(type), [...TYPES.keys(), "general"]);
}
